package tree

import (
	"errors"
	"slices"
)

// Rooting says why a tree's root is where it is.
type Rooting string

// The reasons for a root.
const (
	Arbitrary Rooting = "arbitrary" // the tree is unrooted
	Given     Rooting = "given"     // the file that it came from rooted it
	Outgroup  Rooting = "outgroup"  // on chosen taxa or a chosen branch
	Midpoint  Rooting = "midpoint"  // halfway along the longest path
	Clock     Rooting = "clock"     // by a method that assumes equal rates
)

// Rooting returns the reason for the tree's root.
func (t *Tree) Rooting() Rooting { return t.rooting }

// RootAbove returns the tree rooted in the middle of the branch above n. Every
// split keeps its length, its support and its attributes.
func (t *Tree) RootAbove(n Node) *Tree {
	if t.tips[n] == t.tips[Root] {
		return t
	}
	if t.softRoot && t.parent[n] == Root {
		return t.withRooting(Outgroup)
	}
	b, _, n := t.unrooted(n)
	return t.unlessRootedSo(t.rootOn(b, n, b.branch[n].Length/2, Outgroup))
}

// RootAtMidpoint returns the tree rooted halfway along the longest path between
// two tips (Farris 1972). Negative lengths count as zero in finding the place.
func (t *Tree) RootAtMidpoint() (*Tree, error) {
	u := t.besideFirstTaxon().Ladderised()
	n, distance := u.midpoint()
	if n == None {
		return nil, errors.New("this tree has no branch lengths above zero, so it has no midpoint. Root it on an outgroup instead")
	}
	return t.unlessRootedSo(u.rootOn(u.builder(), n, distance, Midpoint)), nil
}

// midpoint returns the place, as a distance above a node, that is halfway along
// the longest path of an unrooted tree. The node is None if all paths are zero.
func (t *Tree) midpoint() (n Node, distance float64) {
	length := func(n Node) float64 { return max(t.branch[n].Length, 0) }
	// deepest[n] is the tip furthest below n, and reach[n] how far that is.
	deepest, reach := slices.Repeat([]Node{None}, t.Len()), make([]float64, t.Len())
	longest, end := 0.0, None
	for n := Node(t.Len() - 1); n > 0; n-- {
		if t.IsTip(n) {
			deepest[n] = n
		}
		p, d := t.parent[n], reach[n]+length(n)
		other, otherReach := deepest[p], reach[p]
		if other == None || d > otherReach {
			deepest[p], reach[p] = deepest[n], d
		}
		if other != None && d+otherReach > longest {
			longest, end = d+otherReach, deepest[p]
		}
	}
	if end == None {
		return None, 0
	}
	// The midpoint lies above the end that is further from the path's top.
	n, distance = end, longest/2
	for t.parent[n] != Root && distance > length(n) {
		n, distance = t.parent[n], distance-length(n)
	}
	return n, min(distance, length(n))
}

// Centred returns the tree unrooted, ladderised and held from the fork nearest
// its midpoint, which draws well and does not depend on how it was held before.
func (t *Tree) Centred() *Tree {
	u := t.besideFirstTaxon().Ladderised()
	n, distance := u.midpoint()
	if n == None {
		return u
	}
	if u.IsTip(n) || distance > u.branch[n].Length/2 {
		n = u.parent[n]
	}
	b := u.builder()
	b.turn(n, None, Branch{}, nil)
	return u.deriveLadderised(b, n, Arbitrary)
}

// unlessRootedSo returns rooted, which is t with a new root. If the old root was on the same
// branch, it stays, for the sake of its attributes and of its two clades' own values. Only a
// midpoint moves it along that branch.
func (t *Tree) unlessRootedSo(rooted *Tree) *Tree {
	supported := t.byClade && slices.ContainsFunc(t.branch, func(b Branch) bool { return len(b.Support) > 0 })
	if t.rooting == Arbitrary || !supported && !t.HasAttributes() {
		return rooted
	}
	old, _, twoWay := t.rootPair()
	if !twoWay || t.Splits()[old] != rooted.Splits()[1] {
		return rooted
	}
	kept := t.Ladderised()
	kept.rooting = rooted.rooting
	if rooted.rooting == Midpoint {
		if kept.Len() != rooted.Len() { // it has nodes with one child
			return rooted
		}
		for n := range kept.Children(Root) {
			kept.branch[n].Length = rooted.branch[n].Length
		}
	}
	return kept
}

func (t *Tree) withRooting(r Rooting) *Tree {
	out := *t
	out.rooting = r
	return &out
}

// rootOn roots the builder's unrooted tree at a distance above n.
func (t *Tree) rootOn(b *Builder, n Node, distance float64, why Rooting) *Tree {
	above, p := b.branch[n], b.parent[n]
	if t.tips[Root] == 2 {
		// The branch between two taxa is held in two parts, from a root.
		other := t.forkBelow(p + 1)
		if other == n {
			other = t.forkBelow(t.end[p+1])
		}
		whole := joined(above, b.branch[other])
		whole.Length /= 2
		b.branch[n], b.branch[other] = whole, whole
		return t.deriveLadderised(b, p, why)
	}
	root := b.Add(None, "", Branch{})
	b.Attach(n, root, Branch{Length: distance, HasLength: above.HasLength})
	above.Length -= distance
	b.turn(p, root, above, b.onBranch.at(n))
	return t.deriveLadderised(b, root, why)
}
