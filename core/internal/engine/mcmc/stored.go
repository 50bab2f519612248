package mcmc

import "ramify/core/internal/engine/likelihood"

// Stored is a Sample in a form that can be saved. Its fields are part of the
// checkpoint's format.
type Stored struct {
	Cycle  int
	Values []float64
	Points [][]float64 // needed only to go on sampling
	// Taxa and Lengths are the tree in preorder, hung from the first taxon, which
	// is left out. A fork has the taxon -1.
	Taxa    []int32
	Lengths []float32
}

// Stored returns the sample in a form that can be saved.
func (s *Sample) Stored() Stored {
	out := Stored{s.Cycle, s.Values, s.points, make([]int32, len(s.nodes)), make([]float32, len(s.nodes))}
	for i, n := range s.nodes {
		out.Taxa[i], out.Lengths[i] = n.taxon, n.length
	}
	return out
}

// Sample returns the sample that was stored. ok is false unless it holds a binary
// tree of so many taxa.
func (s Stored) Sample(taxa int) (_ *Sample, ok bool) {
	if taxa < 3 || len(s.Taxa) != 2*taxa-3 || len(s.Lengths) != len(s.Taxa) {
		return nil, false
	}
	nodes, seen, open := make([]node, len(s.Taxa)), make([]bool, taxa), 1
	for i, taxon := range s.Taxa {
		switch {
		case open == 0:
			return nil, false
		case taxon == likelihood.None:
			open++
		case taxon < 1 || int(taxon) >= taxa || seen[taxon]:
			return nil, false
		default:
			open, seen[taxon] = open-1, true
		}
		nodes[i] = node{taxon, s.Lengths[i]}
	}
	return &Sample{s.Cycle, s.Values, s.Points, nodes}, open == 0
}
