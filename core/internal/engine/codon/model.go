package codon

import (
	"math"
	"math/bits"
	"slices"

	"ramify/core/internal/engine/model"
	"ramify/core/internal/engine/pattern"
	"ramify/core/seq"
)

// Data is a coding alignment as the likelihood engine takes it.
type Data struct {
	Patterns *pattern.Table
	code     Code
	// freqs is F3x4: each codon's is the product of its bases' frequencies at their positions.
	freqs []float64
}

// Read compresses an alignment that passes Check. A triplet with gaps or
// ambiguities stands for every codon that fits it, and a stop is missing data.
func Read(a *seq.Alignment, c Code) *Data {
	r := newReader(c)
	t := &pattern.Table{Type: seq.DNA, States: len(r.sense)}
	for state := range r.sense {
		t.WideSets = append(t.WideSets, 1<<state)
	}
	all := uint64(1)<<t.States - 1
	t.WideSets = append(t.WideSets, all, all)

	order := pattern.Order(a.Names)
	for _, i := range order {
		t.Names, t.Codes = append(t.Names, a.Names[i]), append(t.Codes, nil)
	}

	var counts [3][4]float64
	patterns, column := map[string]int32{}, make([]uint8, len(order))
	for site := 0; site < a.Sites(); site += 3 {
		for k, i := range order {
			triplet := a.Rows[i][site : site+3]
			set := r.states(triplet)
			column[k] = codeOf(t, set)
			for position, residue := range triplet {
				if base := uint32(seq.DNA.States(residue)); set != 0 && bits.OnesCount32(base) == 1 {
					counts[position][bits.TrailingZeros32(base)]++
				}
			}
		}
		p, seen := patterns[string(column)]
		if !seen {
			p = int32(t.Len())
			patterns[string(column)], t.Weights = p, append(t.Weights, 0)
			for k, code := range column {
				t.Codes[k] = append(t.Codes[k], code)
			}
		}
		t.Weights[p]++
		t.Site = append(t.Site, p)
	}
	return &Data{t, c, frequencies(r.sense, counts)}
}

// codeOf returns the table's code for a set of states, which it adds if there is room.
func codeOf(t *pattern.Table, set uint64) uint8 {
	code := slices.Index(t.WideSets, set)
	switch {
	case code >= 0:
		return uint8(code)
	case set == 0 || len(t.WideSets) > math.MaxUint8:
		return t.Missing()
	}
	t.WideSets = append(t.WideSets, set)
	return uint8(len(t.WideSets) - 1)
}

func frequencies(sense []int, counts [3][4]float64) []float64 {
	const unseen = 1e-6 // of a base, so that no product is 0
	freqs, total := make([]float64, len(sense)), 0.0
	for state, codon := range sense {
		freqs[state] = 1
		for position := range counts {
			freqs[state] *= max(counts[position][baseAt(codon, position)], unseen)
		}
		total += freqs[state]
	}
	for state := range freqs {
		freqs[state] /= total
	}
	return freqs
}

// Model returns the model M0, whose Exchange holds the transition/transversion
// ratio kappa and then dN/dS. Given only kappa to start from, dN/dS is fixed at 1.
// Branch lengths are in substitutions per codon.
func (d *Data) Model(start ...float64) *model.Model {
	sense, aminoAcids := d.code.sense(), d.code.aminoAcids()
	return model.Custom("GY+F3X4", d.freqs, start, func(free []float64) []float64 {
		kappa, omega, n := free[0], 1.0, len(sense)
		if len(free) > 1 {
			omega = free[1]
		}
		exchanges := make([]float64, n*n)
		for i, from := range sense {
			for j, to := range sense[:i] {
				rate, changes := 1.0, 0
				for position := range 3 {
					difference := baseAt(from^to, position)
					if difference != 0 {
						changes++
					}
					if difference == 2 { // A and G, or C and T
						rate = kappa
					}
				}
				if aminoAcids[from] != aminoAcids[to] {
					rate *= omega
				}
				if changes == 1 {
					exchanges[i*n+j], exchanges[j*n+i] = rate, rate
				}
			}
		}
		return exchanges
	})
}
