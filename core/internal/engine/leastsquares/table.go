package leastsquares

import (
	"context"

	"ramify/core/seq"
)

// table holds a value for every two clades that do not overlap. Any two
// branches have one such pair of clades, so it takes 16n² bytes for n taxa.
//
// The value for two clades is the sum of those for their pairs of taxa, or, if
// balanced, the average in which both halves of any clade count the same.
type table struct {
	*topology
	values   *seq.Matrix
	balanced bool
}

func newTable(ctx context.Context, top *topology, balanced bool, taxa func(i, j int) float64) (*table, error) {
	t := &table{top, seq.NewMatrix(make([]string, top.branches())), balanced}
	fillRow := func(c clade, others []clade) {
		for k := len(others) - 1; k >= 0; k-- {
			switch o := others[k]; {
			case !t.isTaxon(c):
				t.combine(c, o)
			case !t.isTaxon(o):
				t.combine(o, c)
			default:
				t.values.Set(c.branch(), o.branch(), taxa(c.branch(), o.branch()))
			}
		}
	}
	// Seen from the first taxon: clades side by side, and then each with the
	// rest of the tree beyond each of its ancestors.
	t.list(clade(0).rest())
	for i := len(t.order) - 1; i >= 0 && ctx.Err() == nil; i-- {
		fillRow(t.order[i], t.order[t.end[i]:])
	}
	for i := 0; i < len(t.order) && ctx.Err() == nil; i++ {
		fillRow(t.order[i].rest(), t.order[i+1:t.end[i]])
	}
	return t, ctx.Err()
}

func (t *table) at(a, b clade) float64 { return t.values.At(a.branch(), b.branch()) }

// combine sets the value of a and b from those of a's halves.
func (t *table) combine(a, b clade) {
	value := t.at(t.halves[a][0], b) + t.at(t.halves[a][1], b)
	if t.balanced {
		value /= 2
	}
	t.values.Set(a.branch(), b.branch(), value)
}

// across returns the sum for the two sides of a branch.
func (t *table) across(branch int) (sum float64) {
	c := clade(2 * branch)
	for _, outer := range t.halves[c.rest()] {
		if t.isTaxon(c) {
			sum += t.at(c, outer)
		} else {
			sum += t.at(t.halves[c][0], outer) + t.at(t.halves[c][1], outer)
		}
	}
	return sum
}

// update follows an interchange at c's branch. Sums change only for that
// branch, in O(n) time. Balanced averages change for every clade that holds it,
// in O(n × depth), and are left half done if ctx ends.
func (t *table) update(ctx context.Context, c clade) {
	for _, side := range [2]clade{c, c.rest()} {
		t.list(side)
		for i, ancestor := range t.order {
			if i > 0 && (!t.balanced || i%64 == 0 && ctx.Err() != nil) {
				break
			}
			for _, within := range t.order[i+1 : t.end[i]] {
				t.combine(ancestor.rest(), within)
			}
		}
	}
}
