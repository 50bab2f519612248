package modelchoice

import (
	"slices"

	"ramify/core/internal/engine/pattern"
)

// strayShare is the share of its bases in which a stray differs from the consensus. It is 3/4 for an
// unrelated sequence. Among SNPs it is that of the rarer alleles, which is under 1/2 on average.
const strayShare = 0.6

// WithoutStrays returns DNA without the sequences that are hardly more like its consensus than chance
// would have them, as one from the other strand is. Any of those makes most constant sites vary.
func WithoutStrays(data *pattern.Table) *pattern.Table {
	counts := make([][4]int, data.Len())
	for _, row := range data.Codes {
		for p, code := range row {
			if code < data.Missing() {
				counts[p][code]++
			}
		}
	}
	rest := *data
	rest.Names, rest.Codes = nil, nil
	for i, row := range data.Codes {
		known, differing := 0, 0
		for p, code := range row {
			if code < data.Missing() {
				if known += data.Weights[p]; counts[p][code] < slices.Max(counts[p][:]) {
					differing += data.Weights[p]
				}
			}
		}
		if float64(differing) <= strayShare*float64(known) {
			rest.Names, rest.Codes = append(rest.Names, data.Names[i]), append(rest.Codes, row)
		}
	}
	if 2*len(rest.Codes) <= len(data.Codes) {
		return data
	}
	return &rest
}
