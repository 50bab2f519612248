// Package joining builds trees by joining two clusters at a time: neighbour
// joining and the linkage methods. Each overwrites the matrix it is given.
//
// Of tied joins, the one that comes first in the matrix is taken.
package joining

import (
	"slices"

	"ramify/core/seq"
	"ramify/core/tree"
)

// tieShare is the share of the largest distance within which two values are
// equal. It is well above rounding error and far below any real difference.
const tieShare = 1e-12

// Ties tells of the steps at which more than one join was best.
type Ties struct {
	Steps int
	// First names one taxon from each cluster in the first tie.
	First []string
}

// forest is the clusters that are still apart. Each has a row of the matrix.
// A join keeps the later of its two rows.
type forest struct {
	d         *seq.Matrix
	live      []int // the rows in use, ascending
	node      []tree.Node
	builder   tree.Builder
	tolerance float64
	ties      Ties
	// observe, if set, is told of each join before the matrix changes.
	observe func(lo, hi int, loLength, hiLength float64)
}

func newForest(d *seq.Matrix) forest {
	f := forest{d: d}
	for i, name := range d.Names {
		f.live = append(f.live, i)
		f.node = append(f.node, f.builder.Add(tree.None, name, tree.Branch{}))
	}
	return f
}

// merge joins the cluster of row lo to that of the later row hi.
func (f *forest) merge(lo, hi int, loLength, hiLength float64) {
	if f.observe != nil {
		f.observe(lo, hi, loLength, hiLength)
	}
	parent := f.builder.Add(tree.None, "", tree.Branch{})
	f.builder.Attach(f.node[lo], parent, tree.Length(loLength))
	f.builder.Attach(f.node[hi], parent, tree.Length(hiLength))
	f.node[hi] = parent
	at, _ := slices.BinarySearch(f.live, lo)
	f.live = slices.Delete(f.live, at, at+1)
}

// noteTie records a tie among the clusters of the given rows.
func (f *forest) noteTie(rows ...int) {
	if f.ties.Steps++; f.ties.Steps == 1 {
		slices.Sort(rows)
		for _, row := range slices.Compact(rows) {
			f.ties.First = append(f.ties.First, f.d.Names[row])
		}
	}
}

// done returns the share of the work that lies behind.
func (f *forest) done() float64 {
	left := float64(len(f.live)) / float64(len(f.node))
	return 1 - left*left
}
