// Package sparse is maximum likelihood for many near-identical DNA sequences, such as
// the genomes of an outbreak. It stores each sequence as its differences from the
// consensus, so that time and memory follow the differences and not the sites.
//
// It has two halves. The search compares trees by a likelihood that is first-order in
// the branch lengths, after MAPLE (De Maio et al. 2023). The [Engine] computes the exact
// likelihood, fits the models and lengths, and judges what the search finds.
//
// A message is the partial likelihood of the subtree on one side of a branch. A place is a
// branch on which a subtree may be put, with the three lengths that suit it there.
package sparse

import (
	"math/bits"
	"slices"
	"sync"

	"ramify/core/internal/engine/likelihood"
	"ramify/core/internal/engine/mismatch"
	"ramify/core/internal/engine/pattern"
)

const states = 4

// A set of states has a bit for each. The empty set stands for the consensus.
const (
	asConsensus = 0
	anyState    = 1<<states - 1
)

// run is a taxon's patterns from the end of the run before. Only the consensus and
// missing data run over more than one.
type run struct {
	end int32
	set uint8
}

// data is the patterns of all parts, one part after another. The four constant patterns
// of each part follow them all, with no weight, because +ASC needs their likelihoods.
type data struct {
	tables []*pattern.Table
	first  []int // each part's first pattern, and lastly the first constant one
	rows   [][]run
	// covers gives each taxon's cover, or none. It is found when a search first needs it.
	covers func() []int32

	// By pattern:
	part      []int32
	weight    []float64
	consensus []uint8
	shared    []uint8 // the states that all taxa could have

	changed []int32 // room for encode
}

func newData(tables []*pattern.Table) *data {
	d := &data{tables: tables, rows: make([][]run, len(tables[0].Codes))}
	for k, t := range tables {
		d.first = append(d.first, len(d.weight))
		d.consensus = append(d.consensus, consensusOf(t)...)
		for _, w := range t.Weights {
			d.weight, d.part = append(d.weight, float64(w)), append(d.part, int32(k))
		}
	}
	d.first = append(d.first, len(d.weight))
	for k := range tables {
		for s := range uint8(states) {
			d.weight, d.part, d.consensus = append(d.weight, 0), append(d.part, int32(k)), append(d.consensus, s)
		}
	}
	var row []run
	for taxon := range d.rows {
		row = d.encode(row[:0], taxon)
		d.rows[taxon] = slices.Clone(row)
	}
	d.findShared()
	d.covers = sync.OnceValue(d.findCovers)
	return d
}

// consensusOf returns each pattern's commonest state among some evenly spaced taxa.
// No likelihood depends on it.
func consensusOf(t *pattern.Table) []uint8 {
	sample, counts := min(len(t.Codes), 100), make([][states]uint8, t.Len())
	for k := range sample {
		for p, code := range t.Codes[k*len(t.Codes)/sample] {
			if code < states {
				counts[p][code]++
			}
		}
	}
	consensus := make([]uint8, t.Len())
	for p, c := range counts {
		consensus[p] = uint8(slices.Index(c[:], slices.Max(c[:])))
	}
	return consensus
}

func (d *data) encode(row []run, taxon int) []run {
	add := func(end int, set uint8) {
		switch last := len(row) - 1; {
		case last >= 0 && int(row[last].end) == end, last < 0 && end == 0:
		case last >= 0 && row[last].set == set && (set == asConsensus || set == anyState):
			row[last].end = int32(end)
		default:
			row = append(row, run{int32(end), set})
		}
	}
	for k, t := range d.tables {
		consensus := d.consensus[d.first[k]:d.first[k+1]]
		d.changed = mismatch.Append(d.changed[:0], t.Codes[taxon], consensus)
		for _, p := range d.changed {
			add(d.first[k]+int(p), asConsensus)
			add(d.first[k]+int(p)+1, uint8(t.Sets[t.Codes[taxon][p]]))
		}
	}
	add(len(d.weight), asConsensus)
	return row
}

func (d *data) findShared() {
	d.shared = slices.Repeat([]uint8{anyState}, len(d.weight))
	agreeing := make([]int, len(d.weight)+1) // the change in the number of taxa that have the consensus
	for _, row := range d.rows {
		start := int32(0)
		for _, r := range row {
			if r.set == asConsensus {
				agreeing[start]++
				agreeing[r.end]--
			} else {
				d.shared[start] &= r.set
			}
			start = r.end
		}
	}
	count := 0
	for p, s := range d.consensus {
		if count += agreeing[p]; count > 0 {
			d.shared[p] &= 1 << s
		}
	}
}

// size returns the number of taxa, or more in proportion if their rows have many runs.
func (d *data) size() int {
	const usualRuns = 17
	runs := 0
	for _, row := range d.rows {
		runs += len(row)
	}
	return max(len(d.rows), runs/usualRuns)
}

// constantPattern returns the first of a part's constant patterns.
func (d *data) constantPattern(part int) int { return d.first[len(d.tables)] + states*part }

// distance returns the sites at which a taxon has one state that is not the consensus,
// and the patterns at which it has no data.
func (d *data) distance(taxon int) (differences float64, missing int32) {
	start := int32(0)
	for _, r := range d.rows[taxon] {
		if bits.OnesCount8(r.set) == 1 {
			differences += d.weight[start]
		} else if r.set == anyState {
			missing += r.end - start
		}
		start = r.end
	}
	return differences, missing
}

func tablesOf(parts []likelihood.Part) (tables []*pattern.Table) {
	for _, part := range parts {
		tables = append(tables, part.Patterns)
	}
	return tables
}
