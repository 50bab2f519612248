// Package support measures how firmly the data hold each split of a tree.
package support

import (
	"math"
	"slices"

	"ramify/core/tree"
)

// Tally sums, over replicate trees, their agreement with each split of some
// reference trees. Sums are whole numbers, so their order does not matter.
type Tally struct {
	transfer bool
	index    map[tree.Split]int
	splits   []reference
	sums     []int
	trees    int
}

// reference is a split, as a clade of a reference tree.
type reference struct {
	tree *tree.Tree
	node tree.Node
	// full is a replicate's agreement when it has the split.
	full int
}

// NewTally returns an empty tally. It gives the frequency of each split
// (Felsenstein 1985), or else the transfer bootstrap expectation (Lemoine et al. 2018).
func NewTally(transfer bool, references []*tree.Tree) *Tally {
	t := &Tally{transfer: transfer, index: map[tree.Split]int{}}
	for _, ref := range references {
		splits := ref.Splits()
		for n := range ref.InnerBranches() {
			if _, ok := t.index[splits[n]]; ok {
				continue
			}
			full := 1
			if transfer {
				full = min(ref.TipCount(n), ref.TipCount(tree.Root)-ref.TipCount(n)) - 1
			}
			t.index[splits[n]], t.splits = len(t.splits), append(t.splits, reference{ref, n, full})
		}
	}
	t.sums = make([]int, len(t.splits))
	return t
}

// Agreement is one replicate's term in each of a tally's sums.
type Agreement []int

// Compare returns a replicate's agreement. It may run beside any other method.
func (t *Tally) Compare(replicate *tree.Tree) Agreement {
	agreement, splits := make(Agreement, len(t.splits)), replicate.Splits()
	for n := range replicate.InnerBranches() {
		if i, ok := t.index[splits[n]]; ok {
			agreement[i] = t.splits[i].full
		}
	}
	if t.transfer {
		m := newTransferIndex(replicate)
		for i, s := range t.splits {
			if agreement[i] == 0 && s.full > 1 {
				agreement[i] = s.full - m.distance(s)
			}
		}
	}
	return agreement
}

// Add counts one replicate.
func (t *Tally) Add(a Agreement) {
	t.trees++
	for i, v := range a {
		t.sums[i] += v
	}
}

// Trees returns the number of replicates counted.
func (t *Tally) Trees() int { return t.trees }

// Clone returns a tally that later additions to t do not change.
func (t *Tally) Clone() *Tally {
	out := *t
	out.sums = slices.Clone(t.sums)
	return &out
}

// Annotate returns one of the references with its splits' percentages, or as it
// is if nothing has been counted.
func (t *Tally) Annotate(ref *tree.Tree, kind tree.SupportKind) *tree.Tree {
	if t.trees == 0 {
		return ref
	}
	splits := ref.Splits()
	return ref.WithSupport(kind, func(n tree.Node) float64 {
		i := t.index[splits[n]]
		return percent(float64(t.sums[i]) / float64(t.trees*t.splits[i].full))
	})
}

// percent returns a proportion as a percentage with one decimal place.
func percent(proportion float64) float64 {
	return math.Round(1000*proportion) / 10
}
