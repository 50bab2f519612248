package tree

import (
	"cmp"
	"slices"
	"strings"
)

// Builder collects nodes in any order and makes a Tree of them. The zero value
// is ready to use. Its node numbers count up from 0 and are not the tree's.
type Builder struct {
	parent []Node
	name   []string
	branch []Branch

	onNode, onBranch byNode
	byClade          bool
}

// Add adds a node below parent, which is None for the root or for a node that
// will be attached later. Children keep the order in which they were added.
func (b *Builder) Add(parent Node, name string, above Branch) Node {
	b.parent = append(b.parent, parent)
	b.name = append(b.name, name)
	b.branch = append(b.branch, above)
	return Node(len(b.parent) - 1)
}

// Attach puts n below parent, on the given branch.
func (b *Builder) Attach(n, parent Node, above Branch) {
	b.parent[n], b.branch[n] = parent, above
}

// SetName names n.
func (b *Builder) SetName(n Node, name string) { b.name[n] = name }

// SetAttributes gives n, and the branch above it, their attributes.
func (b *Builder) SetAttributes(n Node, node, branch Attributes) {
	b.onNode.set(n, node)
	b.onBranch.set(n, branch)
}

// SetByClade says whether the tree, if it is rooted, is to be [Tree.ByClade].
func (b *Builder) SetByClade(byClade bool) { b.byClade = byClade }

// Tree returns the tree made of root and all nodes below it. Where both
// branches at a two-way root hold the same support, it is kept once,
// unless the tree is by clade.
func (b *Builder) Tree(root Node, rooting Rooting) *Tree {
	shape, order := b.shape(root)
	return shape.filled(order, b, rooting)
}

// shape returns the tree below root without names or branches, and the builder's number for each of its nodes.
func (b *Builder) shape(root Node) (shape *Tree, order []Node) {
	size := len(b.parent)
	lastChild := slices.Repeat([]Node{None}, size)
	elder := make([]Node, size)
	for n, p := range b.parent {
		if p != None && Node(n) != root {
			elder[n], lastChild[p] = lastChild[p], Node(n)
		}
	}
	return walk(root, size, func(n Node, children []Node) []Node {
		for c := lastChild[n]; c != None; c = elder[c] {
			children = append(children, c)
		}
		return children
	})
}

// walk numbers up to size nodes in preorder. lastFirst appends a node's children, backwards.
func walk(root Node, size int, lastFirst func(Node, []Node) []Node) (shape *Tree, order []Node) {
	shape, order = &Tree{parent: make([]Node, 0, size)}, make([]Node, 0, size)
	for nodes, parents := []Node{root}, []Node{None}; len(nodes) > 0; {
		last := len(nodes) - 1
		order, shape.parent = append(order, nodes[last]), append(shape.parent, parents[last])
		nodes, parents = lastFirst(nodes[last], nodes[:last]), parents[:last]
		for len(parents) < len(nodes) {
			parents = append(parents, Node(len(order)-1))
		}
	}
	shape.measureClades()
	return shape, order
}

// filled gives node n of a shape all that the builder has at order[n], and returns it.
func (t *Tree) filled(order []Node, b *Builder, rooting Rooting) *Tree {
	t.name, t.branch, t.rooting = make([]string, len(order)), make([]Branch, len(order)), rooting
	for n, from := range order {
		t.name[n], t.branch[n] = b.name[from], b.branch[from]
	}
	t.onNode, t.onBranch = b.onNode.selected(order), b.onBranch.selected(order)
	t.byClade = b.byClade && rooting != Arbitrary
	t.settleRootSupport()
	return t
}

func (t *Tree) measureClades() {
	t.end = make([]Node, t.Len())
	t.tips = make([]int32, t.Len())
	for n := Node(t.Len() - 1); n >= 0; n-- {
		if t.tips[n] == 0 {
			t.tips[n], t.end[n] = 1, n+1
		}
		if p := t.parent[n]; p != None {
			t.tips[p] += t.tips[n]
			t.end[p] = max(t.end[p], t.end[n])
		}
	}
}

// settleRootSupport puts the support of the split at a two-way root on the side
// with more taxa. Two different values both stay, as do those of a tree by clade.
func (t *Tree) settleRootSupport() {
	greater, lesser, ok := t.rootPair()
	if !ok || t.byClade {
		return
	}
	from, to := &t.branch[lesser], &t.branch[greater]
	if len(to.Support) == 0 || slices.Equal(from.Support, to.Support) {
		from.Support, to.Support = nil, from.Support
	}
}

// Ladderised returns the tree with each node's children ordered by their number
// of tips, fewest first, and then by their alphabetically first taxon. Equal
// trees with equal roots therefore come out identical.
func (t *Tree) Ladderised() *Tree {
	shape, order := t.ladder(t.Name)
	out := shape.filled(order, &Builder{name: t.name, branch: t.branch, onNode: t.onNode, onBranch: t.onBranch, byClade: t.byClade}, t.rooting)
	out.kinds, out.onTree, out.softRoot = t.kinds, t.onTree, t.softRoot
	return out
}

// ladder returns t's shape ladderised, and t's number for each of its nodes.
func (t *Tree) ladder(name func(Node) string) (shape *Tree, order []Node) {
	// Only clades of equal size need their first taxon. Such a clade is at most
	// half of its parent, so each name is read no more than log n times.
	first := make([]Node, t.Len())
	firstName := func(top Node) string {
		if first[top] == Root {
			first[top] = t.end[top] - 1
			for n := top; n < t.end[top]-1; n++ {
				if t.IsTip(n) && name(n) < name(first[top]) {
					first[top] = n
				}
			}
		}
		return name(first[top])
	}
	return walk(Root, t.Len(), func(n Node, nodes []Node) []Node {
		from := len(nodes)
		for c := range t.Children(n) {
			nodes = append(nodes, c)
		}
		slices.SortFunc(nodes[from:], func(y, x Node) int {
			if t.tips[x] != t.tips[y] {
				return cmp.Compare(t.tips[x], t.tips[y])
			}
			return cmp.Or(strings.Compare(firstName(x), firstName(y)), cmp.Compare(x, y))
		})
		return nodes
	})
}

// deriveLadderised is derive and then Ladderised, with one copy of the names and branches.
func (t *Tree) deriveLadderised(b *Builder, root Node, rooting Rooting) *Tree {
	held, inBuilder := b.shape(root)
	shape, order := held.ladder(func(n Node) string { return b.name[inBuilder[n]] })
	for i, n := range order {
		order[i] = inBuilder[n]
	}
	shape.kinds, shape.onTree = t.kinds, t.onTree
	return shape.filled(order, b, rooting)
}

// derive builds a tree with t's kinds of support, and its attributes as a whole.
func (t *Tree) derive(b *Builder, root Node, rooting Rooting) *Tree {
	out := b.Tree(root, rooting)
	out.kinds, out.onTree = t.kinds, t.onTree
	return out
}
