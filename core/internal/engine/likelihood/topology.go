package likelihood

import (
	"slices"

	"ramify/core/tree"
)

// None stands where a tip has no second or third neighbour.
const None = -1

// Link is a branch as one of its nodes sees it.
type Link struct {
	To     int32
	Frozen bool // the branch only resolves a polytomy, and its length stays 0
	Length float64
}

// Topology is an unrooted binary tree with branch lengths. Nodes below Taxa are
// the rows of the data, and use only their first link.
type Topology struct {
	Taxa  int32
	Links [][3]Link
}

// NewTopology converts a tree of three or more taxa, all of which are in the
// sorted names. Polytomies are resolved by frozen branches.
func NewTopology(t *tree.Tree, names []string) *Topology {
	t = t.Unrooted()
	top := &Topology{Taxa: int32(len(names)), Links: make([][3]Link, len(names), 2*len(names)-2)}
	for i := range top.Links {
		top.Links[i] = unlinked
	}
	// below[n] leads to the subtree of n, from a parent that is not yet made.
	below := make([]Link, t.Len())
	for n := tree.Node(t.Len() - 1); n >= tree.Root; n-- {
		var loose []Link
		for c := range t.Children(n) {
			loose = append(loose, below[c])
		}
		if t.IsTip(n) {
			row, _ := slices.BinarySearch(names, t.Name(n))
			loose = []Link{{To: int32(row)}}
		}
		for len(loose) > 3 || len(loose) == 3 && n != tree.Root {
			loose = append(loose[2:], Link{To: top.join(loose[:2]), Frozen: true})
		}
		if below[n] = loose[0]; len(loose) > 1 {
			below[n] = Link{To: top.join(loose)}
		}
		below[n].Length += t.Branch(n).Length
	}
	return top
}

var unlinked = [3]Link{{To: None}, {To: None}, {To: None}}

// Unlinked returns the nodes of a tree of so many taxa, for Connect to link.
func Unlinked(taxa int32) *Topology {
	return &Topology{taxa, slices.Repeat([][3]Link{unlinked}, int(2*taxa-2))}
}

// Connect adds a branch between two nodes that each have a link to spare.
func (t *Topology) Connect(u, v int32, length float64) {
	*t.link(u, None), *t.link(v, None) = Link{To: v, Length: length}, Link{To: u, Length: length}
}

// join adds a node with the given links.
func (t *Topology) join(links []Link) int32 {
	v := int32(len(t.Links))
	t.Links = append(t.Links, unlinked)
	for i, l := range links {
		t.Links[v][i] = l
		*t.link(l.To, None) = Link{v, l.Frozen, l.Length}
	}
	return v
}

// Tree converts the topology back, with frozen branches as polytomies.
func (t *Topology) Tree(names []string) *tree.Tree {
	var b tree.Builder
	copyOf := make([]tree.Node, len(t.Links))
	root := t.Links[0][0].To
	copyOf[root] = b.Add(tree.None, "", tree.Branch{})
	t.Walk(root, None, func(parent int32, l Link) {
		switch {
		case l.Frozen:
			copyOf[l.To] = copyOf[parent]
		case t.IsTip(l.To):
			b.Add(copyOf[parent], names[l.To], tree.Length(l.Length))
		default:
			copyOf[l.To] = b.Add(copyOf[parent], "", tree.Length(l.Length))
		}
	})
	return b.Tree(copyOf[root], tree.Arbitrary)
}

// Clone returns a copy that can be changed.
func (t *Topology) Clone() *Topology {
	return &Topology{t.Taxa, slices.Clone(t.Links)}
}

// IsTip reports whether v is a taxon.
func (t *Topology) IsTip(v int32) bool { return v < t.Taxa }

// Walk visits, in preorder, each branch beyond v as seen from its neighbour
// from, which is None for the whole tree.
func (t *Topology) Walk(v, from int32, visit func(parent int32, l Link)) {
	for i := range t.Links[v] {
		if l := t.Links[v][i]; l.To != from && l.To != None {
			visit(v, l)
			t.Walk(l.To, v, visit)
		}
	}
}

// Others returns the two links of an inner node that do not lead to from.
func (t *Topology) Others(v, from int32) (a, b Link) {
	switch l := &t.Links[v]; from {
	case l[0].To:
		return l[1], l[2]
	case l[1].To:
		return l[0], l[2]
	default:
		return l[0], l[1]
	}
}

func (t *Topology) link(from, to int32) *Link {
	switch l := &t.Links[from]; to {
	case l[0].To:
		return &l[0]
	case l[1].To:
		return &l[1]
	default:
		return &l[2]
	}
}

// Length returns the length of the branch between two neighbours.
func (t *Topology) Length(u, v int32) float64 { return t.link(u, v).Length }

// SetLength sets the length of the branch between two neighbours.
func (t *Topology) SetLength(u, v int32, length float64) {
	t.link(u, v).Length, t.link(v, u).Length = length, length
}

// MapLengths replaces the length of each branch that is not frozen.
func (t *Topology) MapLengths(f func(float64) float64) {
	for v := range t.Links {
		for i := range t.Links[v] {
			if l := &t.Links[v][i]; l.To != None && !l.Frozen {
				l.Length = f(l.Length)
			}
		}
	}
}

// Redirect makes the link from v that leads to old lead to next. The caller
// mends the links at the other ends.
func (t *Topology) Redirect(v, old, next int32) { t.link(v, old).To = next }

// Swap exchanges a, a neighbour of u, with b, a neighbour of v. Each keeps the
// length of its branch. For neighbours u and v this is an NNI.
func (t *Topology) Swap(u, a, v, b int32) {
	toA, toB := t.link(u, a), t.link(v, b)
	t.link(a, u).To, t.link(b, v).To = v, u
	*toA, *toB = *toB, *toA
}

// Regraft takes the node joint out of its place, with the subtree beyond its
// neighbour sub, and puts it in the middle of the branch between u and v.
func (t *Topology) Regraft(joint, sub, u, v int32) {
	q, r := t.Others(joint, sub)
	*t.link(q.To, joint) = Link{To: r.To, Length: q.Length + r.Length}
	*t.link(r.To, joint) = Link{To: q.To, Length: q.Length + r.Length}

	half := t.Length(u, v) / 2
	*t.link(u, v), *t.link(v, u) = Link{To: joint, Length: half}, Link{To: joint, Length: half}
	t.Links[joint] = [3]Link{*t.link(joint, sub), {To: u, Length: half}, {To: v, Length: half}}
}
