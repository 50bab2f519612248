package parsimony

import (
	"slices"

	"ramify/core/tree"
)

// Tracer reconstructs the patterns on one tree. One goroutine uses it at a time.
type Tracer struct {
	*Characters // those of the pattern last traced
	all         *Characters
	tree        *tree.Tree
	codes       [][]uint8 // by node; nil for an inner one
	costs       []int
	// history and possible hold a value for each node.
	history  []int
	possible []uint64
}

// Tracer returns a tracer for a tree of the table's taxa.
func (c *Characters) Tracer(t *tree.Tree) *Tracer {
	size := t.Len()
	r := &Tracer{c, c, t, make([][]uint8, size), make([]int, size*c.states), make([]int, size), make([]uint64, size)}
	for n := range tree.Node(size) {
		if t.IsTip(n) {
			row, _ := slices.BinarySearch(c.table.Names, t.Name(n))
			r.codes[n] = c.table.Codes[row]
		}
	}
	return r
}

// below returns the least cost of n's clade for each state of n.
func (r *Tracer) below(n tree.Node) []int { return r.costs[int(n)*r.states:][:r.states] }

// Trace returns each node's state in one most parsimonious reconstruction, by
// Sankoff's traceback, and its length. A node keeps its parent's state if that
// is as good as any. The next call overwrites the states.
func (r *Tracer) Trace(pattern int) (states []int, length int) {
	t, size := r.tree, tree.Node(r.tree.Len())
	r.Characters = r.all.of(pattern)
	clear(r.costs)
	for n := size - 1; n > tree.Root; n-- {
		above := r.below(t.Parent(n))
		if !t.IsTip(n) {
			r.addBranch(above, r.below(n))
			continue
		}
		for s, cost := range r.reach[r.codes[n][pattern]] {
			above[s] += int(cost)
		}
	}
	length = slices.Min(r.below(tree.Root))
	r.history[tree.Root] = slices.Index(r.below(tree.Root), length)
	for n := tree.Root + 1; n < size; n++ {
		if from := r.history[t.Parent(n)]; t.IsTip(n) {
			r.history[n], _ = r.nearest(from, r.sets[r.codes[n][pattern]])
		} else {
			r.history[n] = r.follow(from, r.below(n))
		}
	}
	return r.history, length
}

// Possible follows Trace, once. It returns, as bits, the states that each inner
// node has in any most parsimonious reconstruction. For equal costs on a binary
// tree these are the sets of Fitch's downward pass.
func (r *Tracer) Possible() []uint64 {
	t, rest := r.tree, make([]int, r.states)
	length := slices.Min(r.below(tree.Root))
	for n := range tree.Node(t.Len()) {
		if t.IsTip(n) {
			continue
		}
		// From the root down, a node's costs become those of the whole tree.
		whole := r.below(n)
		if n != tree.Root {
			clear(rest)
			r.addBranch(rest, whole)
			for s, cost := range r.below(t.Parent(n)) {
				rest[s] = cost - rest[s]
			}
			r.addBranch(whole, rest)
		}
		r.possible[n] = 0
		for s, cost := range whole {
			if cost == length {
				r.possible[n] |= 1 << s
			}
		}
	}
	return r.possible
}
