package leastsquares

import (
	"slices"

	"ramify/core/tree"
)

// clade is the part of an unrooted tree on one side of a branch. Branch b has
// clades 2b and 2b+1. Taxon i is on branch i, and is clade 2i by itself.
type clade int

func (c clade) branch() int { return int(c >> 1) }

// rest returns the clade on the other side of the branch.
func (c clade) rest() clade { return c ^ 1 }

// topology is an unrooted binary tree that can be rearranged.
type topology struct {
	names  []string
	halves [][2]clade // of each clade but the single taxa
	size   []float64  // the taxa in each clade

	// What list last wrote: clades in preorder, and where each one's run ends.
	order []clade
	end   []int
}

// newTopology copies t, which is binary with three branches at its root.
func newTopology(t *tree.Tree, names []string) *topology {
	n := len(names)
	top := &topology{names: names, halves: make([][2]clade, 4*n-6), size: make([]float64, 4*n-6)}
	index, inner := indexOf(names), n
	below := make([]clade, t.Len())
	for node := tree.Node(t.Len() - 1); node >= 0; node-- {
		var around []clade
		for child := range t.Children(node) {
			around = append(around, below[child])
		}
		if node != tree.Root {
			if t.IsTip(node) {
				below[node] = clade(2 * index[t.Name(node)])
			} else {
				below[node], inner = clade(2*inner), inner+1
			}
			c := below[node]
			top.size[c], top.size[c.rest()] = float64(t.TipCount(node)), float64(n-t.TipCount(node))
			around = append(around, c.rest())
		}
		if !t.IsTip(node) {
			top.link(around[0], around[1], around[2])
		}
	}
	return top
}

func (t *topology) branches() int { return len(t.halves) / 2 }

func (t *topology) isTaxon(c clade) bool { return t.size[c] == 1 }

// link makes three clades meet at a node.
func (t *topology) link(a, b, c clade) {
	t.halves[a.rest()], t.halves[b.rest()], t.halves[c.rest()] = [2]clade{b, c}, [2]clade{a, c}, [2]clade{a, b}
}

// other returns the half of c that is not the given one.
func (t *topology) other(c, half clade) clade { return t.halves[c][0] + t.halves[c][1] - half }

// interchange swaps out, a half of c, with in, a half of the rest of the tree:
// a nearest-neighbour interchange.
func (t *topology) interchange(c, out, in clade) {
	stays, staysOutside := t.other(c, out), t.other(c.rest(), in)
	t.link(stays, in, c.rest())
	t.link(staysOutside, out, c)
	t.size[c], t.size[c.rest()] = t.size[stays]+t.size[in], t.size[staysOutside]+t.size[out]
}

// list puts c and all clades within it in order, parents first. Those within
// order[i] run from i+1 up to end[i].
func (t *topology) list(c clade) {
	count := 2*int(t.size[c]) - 1
	t.order, t.end = slices.Grow(t.order[:0], count)[:count], slices.Grow(t.end[:0], count)[:count]
	t.order[0] = c
	for i := range count {
		c := t.order[i]
		if t.end[i] = i + 2*int(t.size[c]) - 1; !t.isTaxon(c) {
			h := t.halves[c]
			t.order[i+1], t.order[i+2*int(t.size[h[0]])] = h[0], h[1]
		}
	}
}

// tree returns the topology with the given length for each branch.
func (t *topology) tree(length func(branch int) float64) *tree.Tree {
	var b tree.Builder
	node := make([]tree.Node, len(t.halves))
	const allButFirst = clade(1)
	node[allButFirst] = b.Add(tree.None, "", tree.Branch{})
	b.Add(node[allButFirst], t.names[0], tree.Length(length(0)))
	t.list(allButFirst)
	for _, c := range t.order {
		if t.isTaxon(c) {
			b.SetName(node[c], t.names[c.branch()])
			continue
		}
		for _, h := range t.halves[c] {
			node[h] = b.Add(node[c], "", tree.Length(length(h.branch())))
		}
	}
	return b.Tree(node[allButFirst], tree.Arbitrary)
}
