// Package tree holds phylogenetic trees and what is done to them without data:
// rooting, splits, consensus and comparison.
//
// A Tree never changes. Each operation returns a new one, so a tree can be
// shared between goroutines and kept for undo.
package tree

import (
	"iter"
	"slices"
)

// Node numbers a node of one tree. Nodes are numbered in preorder: a loop
// upwards from 0 meets parents first, and a loop downwards meets children first.
type Node int32

// Root is the first node of every tree, and None is its parent.
const (
	Root Node = 0
	None Node = -1
)

// Branch is what is known of the branch above a node.
type Branch struct {
	Length    float64
	HasLength bool
	// Support holds one value for each of the tree's [Tree.SupportKinds], or
	// nothing. It belongs to the split that the branch makes.
	Support []float64
}

// Length returns a branch of the given length with no support.
func Length(length float64) Branch {
	return Branch{Length: length, HasLength: true}
}

// SupportKind says how a support value was obtained, in words fit for a caption.
type SupportKind string

// The kinds of support that are percentages.
const (
	Bootstrap SupportKind = "bootstrap"
	Jackknife SupportKind = "jackknife"
	// Frequency is the share of the trees behind a consensus that have the split.
	Frequency SupportKind = "split frequency"
)

// Posterior is the probability of a split given the data. It runs from 0 to 1.
const Posterior SupportKind = "posterior probability"

// Tree is a tree with named tips. Nodes may have any number of children. An
// unrooted tree is held from an arbitrary node.
type Tree struct {
	parent  []Node
	end     []Node // the clade of n is the nodes from n up to, not including, end[n]
	tips    []int32
	name    []string
	branch  []Branch
	rooting Rooting
	kinds   []SupportKind
	// softRoot marks a root that divides one polytomy to show an outgroup. That
	// division is no finding, so it is no split and unrooting undoes it.
	softRoot bool
	byClade  bool

	onNode, onBranch byNode
	onTree           Attributes
}

// Len returns the number of nodes.
func (t *Tree) Len() int { return len(t.parent) }

// Parent returns the node above n, or None for the root.
func (t *Tree) Parent(n Node) Node { return t.parent[n] }

// End returns the node after the last one of n's clade: the clade is the range
// from n to End(n)-1.
func (t *Tree) End(n Node) Node { return t.end[n] }

// IsTip reports whether n has no children.
func (t *Tree) IsTip(n Node) bool { return t.end[n] == n+1 }

// TipCount returns the number of tips in n's clade.
func (t *Tree) TipCount(n Node) int { return int(t.tips[n]) }

// Name returns the taxon at a tip, or the label of an inner node, often empty.
func (t *Tree) Name(n Node) string { return t.name[n] }

// Branch returns the branch above n. Its Support must not be changed.
func (t *Tree) Branch(n Node) Branch { return t.branch[n] }

// Children yields the nodes just below n, in order.
func (t *Tree) Children(n Node) iter.Seq[Node] {
	return func(yield func(Node) bool) {
		for c := n + 1; c < t.end[n] && yield(c); {
			c = t.end[c]
		}
	}
}

// Taxa returns the names of the tips in n's clade, in order.
func (t *Tree) Taxa(n Node) []string {
	names := make([]string, 0, t.tips[n])
	for c := n; c < t.end[n]; c++ {
		if t.IsTip(c) {
			names = append(names, t.name[c])
		}
	}
	return names
}

// SupportKinds names the values in each branch's Support. It is empty when the
// kinds are unknown, as for a tree read from a file.
func (t *Tree) SupportKinds() []SupportKind { return t.kinds }

// ByClade reports whether the root is part of the estimate, as under a clock. Support
// then belongs to clades, so each of the two at the root has a value of its own.
func (t *Tree) ByClade() bool { return t.byClade }

// WithSupport returns the tree with one more kind of support. value is asked
// once for each split between two or more taxa on both sides.
func (t *Tree) WithSupport(kind SupportKind, value func(Node) float64) *Tree {
	out := *t
	out.kinds = append(slices.Clone(t.kinds), kind)
	out.branch = slices.Clone(t.branch)
	for n := range t.InnerBranches() {
		out.branch[n].Support = append(slices.Clone(t.branch[n].Support), value(n))
	}
	return &out
}

// WithLengths returns the tree with a new length on the branch above each node
// but the root.
func (t *Tree) WithLengths(length func(Node) float64) *Tree {
	out := *t
	out.branch = slices.Clone(t.branch)
	out.branch[Root].Length, out.branch[Root].HasLength = 0, false
	for n := Node(1); n < t.end[Root]; n++ {
		out.branch[n].Length, out.branch[n].HasLength = length(n), true
		if t.parent[n] == Root && out.branch[n].Length != 0 {
			out.softRoot = false // a branch with a length is a split like any other
		}
	}
	return &out
}

// WithoutSupport returns the tree with no support values.
func (t *Tree) WithoutSupport() *Tree {
	out := *t
	out.kinds, out.branch = nil, slices.Clone(t.branch)
	for n := range out.branch {
		out.branch[n].Support = nil
	}
	return &out
}

// InnerBranches yields a fork for each split that has two or more taxa on both
// sides: the one below the branch. The two branches at a two-way root are one
// split, yielded once, and so are those above and below a node with one child.
func (t *Tree) InnerBranches() iter.Seq[Node] {
	return func(yield func(Node) bool) {
		greater, lesser, _ := t.rootPair()
		for n := Node(1); n < t.end[Root]; n++ {
			if t.tips[n] < 2 || t.tips[Root]-t.tips[n] < 2 {
				continue
			}
			skipped := n == lesser || t.tips[n+1] == t.tips[n] || t.softRoot && n == greater
			if !skipped && !yield(n) {
				return
			}
		}
	}
}

// forkBelow returns n, or if it has one child, the first node below that has not.
func (t *Tree) forkBelow(n Node) Node {
	for !t.IsTip(n) && t.tips[n+1] == t.tips[n] {
		n++
	}
	return n
}

// rootPair returns the forks or tips on the two sides of a two-way root, or
// None. The one with more tips, or else the first, carries their split's support.
func (t *Tree) rootPair() (greater, lesser Node, ok bool) {
	root := t.forkBelow(Root)
	if t.IsTip(root) || t.end[t.end[root+1]] != t.end[root] {
		return None, None, false
	}
	greater, lesser = t.forkBelow(root+1), t.forkBelow(t.end[root+1])
	if t.tips[greater] < t.tips[lesser] {
		greater, lesser = lesser, greater
	}
	return greater, lesser, true
}
