package screen

import (
	"math/bits"
	"slices"

	"ramify/core/internal/engine/mismatch"
	"ramify/core/seq"
)

// unrelatedShare is the share of sites at which unrelated sequences differ, at
// least, once an aligner has done its best with them.
var unrelatedShare = map[seq.Type]float64{seq.DNA: 0.53, seq.Protein: 0.88}

// Unrelated reports whether some taxa, which are sorted, differ from every other
// one as much as unrelated sequences do. The first few stand for them all.
func Unrelated(a *seq.Alignment, taxa []string) bool {
	const sampled, fewestSites = 3, 30
	compared := false
	for _, part := range a.ByType() {
		least, ok := unrelatedShare[part.Type]
		if !ok {
			continue
		}
		var certain [256]bool
		for c := range certain {
			certain[c] = bits.OnesCount64(uint64(part.Type.States(byte(c)))) == 1
		}
		rows, other := mismatch.RowsOf(part), []byte(nil)
		for _, name := range taxa[:min(len(taxa), sampled)] {
			row := mismatch.Row(rows, nil, slices.Index(part.Names, name))
			for i := range rows.Len() {
				if _, inside := slices.BinarySearch(taxa, part.Names[i]); inside {
					continue
				}
				other = mismatch.Row(rows, other, i)
				shared, differing := 0, 0
				for site, c := range other {
					if certain[c] && certain[row[site]] {
						if shared++; c != row[site] {
							differing++
						}
					}
				}
				if shared < fewestSites {
					continue
				}
				if compared = true; float64(differing) < least*float64(shared) {
					return false
				}
			}
		}
	}
	return compared
}
