package leastsquares

import (
	"context"
	"math"

	"ramify/core/internal/engine/distance"
	"ramify/core/tree"
)

// leastWeighted is the share of the largest distance below which weights stop
// growing. Beyond it the normal equations lose their precision.
const leastWeighted = 1e-5

// squares is the weighted sum of squares as a function of the lengths x:
// constant - 2 b·x + x'Gx. G[e][f] sums the weights of the pairs of taxa whose
// path takes both branches, and b[e] sums weight times distance across e.
type squares struct {
	*topology
	weights, weighted *table
	diagonal          []float64 // of G
	constant          float64
	tolerance         float64 // of the score

	lengths  []float64
	residual []float64 // b - Gx
	score    float64

	solver solver
	chosen []int // the branches to be refitted
	path   []clade
}

func newSquares(ctx context.Context, d distance.View, start *tree.Tree, nonNegative bool) (*squares, error) {
	smallest, largest := math.Inf(1), 0.0
	for i := range d.Names {
		for j := range i {
			if given := d.At(i, j); given > 0 {
				smallest, largest = min(smallest, given), max(largest, given)
			}
		}
	}
	if smallest = max(smallest, 2*leastWeighted*largest); largest == 0 {
		smallest = 1
	}
	f := &squares{topology: newTopology(start, d.Names), solver: solver{nonNegative: nonNegative, tiny: 1e-12 * largest}}
	var err error
	if f.weights, err = newTable(ctx, f.topology, false, func(i, j int) float64 { return weight(d.At(i, j), smallest) }); err != nil {
		return nil, err
	}
	f.weighted, err = newTable(ctx, f.topology, false, func(i, j int) float64 {
		given := d.At(i, j)
		f.constant += weight(given, smallest) * given * given
		return weight(given, smallest) * given
	})
	f.tolerance = 1e-12 * max(f.constant, 1)
	f.lengths, f.residual, f.diagonal = make([]float64, f.branches()), make([]float64, f.branches()), make([]float64, f.branches())
	return f, err
}

func (f *squares) found() Found {
	return Found{f.tree(func(branch int) float64 { return f.lengths[branch] }), max(f.score, 0)}
}

// gram returns an entry of G.
func (f *squares) gram(a, b int) float64 {
	if a == b {
		return f.diagonal[a]
	}
	return f.weights.values.At(a, b)
}

// measure takes a branch's diagonal entry and residual afresh.
func (f *squares) measure(branch int) {
	f.diagonal[branch] = f.weights.across(branch)
	residual := f.weighted.across(branch)
	for b, length := range f.lengths {
		residual -= f.gram(branch, b) * length
	}
	f.residual[branch] = residual
}

func (f *squares) setLength(branch int, length float64) {
	change := length - f.lengths[branch]
	if change == 0 {
		return
	}
	f.lengths[branch] = length
	f.score += change * (change*f.diagonal[branch] - 2*f.residual[branch])
	for b := range f.residual {
		f.residual[b] -= change * f.gram(branch, b)
	}
}

// fitAll fits every length, and rids the residuals and the score of rounding error.
func (f *squares) fitAll(ctx context.Context) error {
	f.chosen = f.chosen[:0]
	for b := range f.lengths {
		if f.measure(b); ctx.Err() != nil {
			return ctx.Err()
		}
		f.chosen = append(f.chosen, b)
	}
	if f.solver.solve(ctx, f); ctx.Err() != nil {
		return ctx.Err()
	}
	copy(f.lengths, f.solver.lengths)
	f.score = f.constant
	for b, length := range f.lengths {
		if f.measure(b); ctx.Err() != nil {
			return ctx.Err()
		}
		f.score -= length * (f.weighted.across(b) + f.residual[b])
	}
	return nil
}

// swap shrinks c's branch to nothing and makes an interchange there.
func (f *squares) swap(ctx context.Context, c, out, in clade) {
	f.setLength(c.branch(), 0)
	f.interchange(c, out, in)
	f.weights.update(ctx, c)
	f.weighted.update(ctx, c)
	f.measure(c.branch())
}
