package tree

import "slices"

// Unrooted returns the tree with nothing but tips and forks of three or more
// branches. A stem above the first fork goes. The branches that meet at a
// two-way root or at a node with one child become one. A tree of two taxa keeps
// its root, having nothing else to be held from.
func (t *Tree) Unrooted() *Tree {
	b, top, _ := t.unrooted(Root)
	return t.derive(b, top, Arbitrary)
}

// besideFirstTaxon returns the tree unrooted and held from the fork next to its
// alphabetically first taxon.
func (t *Tree) besideFirstTaxon() *Tree {
	first := Node(t.Len() - 1)
	for n := range first {
		if t.IsTip(n) && t.name[n] < t.name[first] {
			first = n
		}
	}
	b, top, _ := t.unrooted(Root)
	if first != top {
		top = b.parent[first]
		b.turn(top, None, Branch{}, nil)
	}
	return t.derive(b, top, Arbitrary)
}

// builder returns a copy of t with the same node numbers.
func (t *Tree) builder() *Builder {
	return &Builder{
		parent: roomy(t.parent), name: roomy(t.name), branch: roomy(t.branch),
		onNode: slices.Clone(t.onNode), onBranch: slices.Clone(t.onBranch),
	}
}

// roomy copies a list, with room for the two nodes that rooting may add.
func roomy[T any](list []T) []T { return append(make([]T, 0, len(list)+2), list...) }

// unrooted is Unrooted as a builder with t's node numbers. It also returns the
// node that it is held from, and the one that now has the branch that was above n.
func (t *Tree) unrooted(n Node) (b *Builder, top, moved Node) {
	b, top, n = t.builder(), t.forkBelow(Root), t.forkBelow(n)
	b.Attach(top, None, Branch{})
	for c := top + 1; c < t.end[Root]; c++ {
		if p := t.parent[c]; t.tips[p] == t.tips[c] {
			b.joinAttributes(c, p)
			b.absorb(c, p, joined(b.branch[p], b.branch[c]))
		}
	}
	top, below, twoWay := t.rootPair()
	if !twoWay || t.tips[Root] < 3 {
		return b, t.forkBelow(Root), n
	}
	b.joinAttributes(below, top)
	b.onBranch.set(top, nil)
	b.Attach(below, top, joined(b.branch[top], b.branch[below]))
	b.Attach(top, None, Branch{})
	if t.softRoot {
		for c := range t.Children(below) {
			b.parent[c] = top
		}
		b.absorb(top, below, Branch{})
		b.onNode.set(top, b.onNode.at(top).union(b.onNode.at(below)))
		b.parent[top] = None
	}
	if n == top {
		n = below
	}
	return b, top, n
}

// absorb puts n in the place of gone, whose label it takes if it has none.
func (b *Builder) absorb(n, gone Node, above Branch) {
	b.Attach(n, b.parent[gone], above)
	b.parent[gone] = None
	if b.name[n] == "" {
		b.name[n] = b.name[gone]
	}
}

// turn hangs n from a new parent, turning round each branch between n and the
// top together with its length, support and attributes.
func (b *Builder) turn(n, parent Node, above Branch, attributes Attributes) {
	for n != None {
		next, nextAbove, nextAttributes := b.parent[n], b.branch[n], b.onBranch.at(n)
		b.Attach(n, parent, above)
		b.onBranch.set(n, attributes)
		parent, n, above, attributes = n, next, nextAbove, nextAttributes
	}
}

// joinAttributes gives n's branch the attributes of another with the same split. The longer one's values prevail.
func (b *Builder) joinAttributes(n, other Node) {
	longer, shorter := n, other
	if b.branch[other].Length > b.branch[n].Length {
		longer, shorter = other, n
	}
	b.onBranch.set(n, b.onBranch.at(longer).union(b.onBranch.at(shorter)))
}

// joined makes one branch of two that have the same split. Where their supports
// differ, the lower is kept.
func joined(a, b Branch) Branch {
	support := a.Support
	if len(support) == 0 || len(b.Support) > 0 && slices.Compare(b.Support, support) < 0 {
		support = b.Support
	}
	return Branch{Length: a.Length + b.Length, HasLength: a.HasLength || b.HasLength, Support: support}
}
