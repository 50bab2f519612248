package joining

import (
	"context"
	"math"
	"slices"

	"ramify/core/seq"
	"ramify/core/tree"
)

// Linkage gives the distance to a new cluster from the distances a and b to its
// halves, the first of which holds the given share of its taxa.
type Linkage func(a, b, share float64) float64

// UPGMA averages over all pairs of taxa (Sokal and Michener 1958).
func UPGMA(a, b, share float64) float64 { return b + share*(a-b) }

// WPGMA gives both halves the same weight.
func WPGMA(a, b, _ float64) float64 { return (a + b) / 2 }

// Single takes the nearest pair of taxa.
func Single(a, b, _ float64) float64 { return min(a, b) }

// Complete takes the farthest pair of taxa.
func Complete(a, b, _ float64) float64 { return max(a, b) }

// Tree returns the clock tree in which each node is half as high as its two
// clusters are far apart. It follows a chain of nearest neighbours until two
// are each other's, which takes O(n²) time (Murtagh 1983).
func (link Linkage) Tree(ctx context.Context, d *seq.Matrix, progress func(float64)) (*tree.Tree, Ties, error) {
	return link.start(d).run(ctx, progress)
}

// linker is a forest with the height and the number of taxa of each cluster.
type linker struct {
	forest
	link         Linkage
	height, size []float64
}

func (link Linkage) start(d *seq.Matrix) *linker {
	n := len(d.Names)
	return &linker{newForest(d), link, make([]float64, n), slices.Repeat([]float64{1}, n)}
}

func (f *linker) run(ctx context.Context, progress func(float64)) (*tree.Tree, Ties, error) {
	d, n := f.d, len(f.d.Names)
	chained := make([]bool, n)
	var chain []int
	for len(f.live) > 1 {
		if err := ctx.Err(); err != nil {
			return nil, Ties{}, err
		}
		if len(chain) == 0 {
			chain, chained[f.live[0]] = append(chain, f.live[0]), true
		}
		top, between := chain[len(chain)-1], math.Inf(1)
		if len(chain) > 1 {
			between = d.At(top, chain[len(chain)-2])
		}
		if next := f.nearer(top, between, chained); next >= 0 {
			chain, chained[next] = append(chain, next), true
			continue
		}
		lo, hi := min(top, chain[len(chain)-2]), max(top, chain[len(chain)-2])
		chain, chained[hi] = chain[:len(chain)-2], false
		f.join(lo, hi)
		progress(f.done())
	}
	return f.builder.Tree(f.node[n-1], tree.Clock), f.ties, nil
}

// heightOf returns that of the node which would join two clusters.
func (f *linker) heightOf(lo, hi int) float64 {
	return max(f.d.At(lo, hi)/2, f.height[lo], f.height[hi])
}

func (f *linker) join(lo, hi int) {
	h := f.heightOf(lo, hi)
	f.merge(lo, hi, h-f.height[lo], h-f.height[hi])
	f.height[hi], f.size[hi] = h, f.size[lo]+f.size[hi]
	f.relink(lo, hi, f.size[lo]/f.size[hi], f.link)
}

// nearer returns the nearest cluster to i outside the chain, or -1 if none is
// nearer than limit.
func (f *forest) nearer(i int, limit float64, chained []bool) int {
	nearest := -1
	limit *= 1 - tieShare
	for _, k := range f.live {
		if d := f.d.At(i, k); d < limit && !chained[k] {
			nearest, limit = k, d*(1-tieShare)
		}
	}
	return nearest
}

// relink sets the distances to the new cluster. It notes a tie if a third
// cluster was as near to one half as the other half was; equal joins of
// separate clusters give the same tree in any order.
func (f *forest) relink(lo, hi int, share float64, link Linkage) {
	rival, limit := -1, f.d.At(lo, hi)*(1+tieShare)
	for _, k := range f.live {
		if k == hi {
			continue
		}
		a, b := f.d.At(lo, k), f.d.At(hi, k)
		if rival < 0 && (a <= limit || b <= limit) {
			rival = k
		}
		f.d.Set(hi, k, link(a, b, share))
	}
	if rival >= 0 {
		f.noteTie(lo, hi, rival)
	}
}
