package tree

import (
	"errors"
	"fmt"
	"slices"
)

// Flat is all that a Tree holds, as plain lists by node, for storing it.
type Flat struct {
	Parents  []Node
	Names    []string
	Branches []Branch
	Rooting  Rooting
	Kinds    []SupportKind
	// SoftRoot marks a root that only divides a polytomy to show an outgroup.
	SoftRoot bool
	// ByClade is as [Tree.ByClade].
	ByClade bool
	// NodeAttributes and BranchAttributes may stop short of the last node.
	NodeAttributes, BranchAttributes []Attributes
	Attributes                       Attributes
}

// Flat returns the tree's lists, which must not be changed.
func (t *Tree) Flat() Flat {
	return Flat{t.parent, t.name, t.branch, t.rooting, t.kinds, t.softRoot, t.byClade, t.onNode, t.onBranch, t.onTree}
}

// Select returns the lists with the names and attributes of these nodes alone, in
// this order. The caller gives them their Parents and Branches.
func (f Flat) Select(nodes []Node) Flat {
	names := make([]string, len(nodes))
	for i, n := range nodes {
		names[i] = f.Names[n]
	}
	f.Parents, f.Branches, f.Names = nil, nil, names
	f.NodeAttributes, f.BranchAttributes = byNode(f.NodeAttributes).selected(nodes), byNode(f.BranchAttributes).selected(nodes)
	return f
}

// Tree returns the tree that was flattened, or says why the lists make none. The
// tree takes them over.
func (f Flat) Tree() (*Tree, error) {
	size := len(f.Parents)
	if size == 0 || len(f.Names) != size || len(f.Branches) != size || f.Parents[Root] != None {
		return nil, errors.New("a tree needs a root, and a name and a branch for each node")
	}
	if !slices.Contains([]Rooting{Arbitrary, Given, Outgroup, Midpoint, Clock}, f.Rooting) {
		return nil, fmt.Errorf("there is no rooting called %.40q", f.Rooting)
	}
	for n := Node(1); int(n) < size; n++ {
		above := n - 1
		for above != None && above != f.Parents[n] {
			above = f.Parents[above]
		}
		if above == None {
			return nil, fmt.Errorf("node %d of a tree is not in preorder", n)
		}
	}
	t := &Tree{parent: f.Parents, name: f.Names, branch: f.Branches, rooting: f.Rooting, kinds: f.Kinds, softRoot: f.SoftRoot}
	t.byClade, t.onTree = f.ByClade && f.Rooting != Arbitrary, f.Attributes
	t.onNode = byNode(f.NodeAttributes[:min(size, len(f.NodeAttributes))]).trimmed()
	t.onBranch = byNode(f.BranchAttributes[:min(size, len(f.BranchAttributes))]).trimmed()
	t.measureClades()
	if children := slices.Collect(t.Children(Root)); f.SoftRoot && (len(children) != 2 || t.IsTip(children[0]) || t.IsTip(children[1])) {
		return nil, errors.New("a soft root must lie between two forks")
	}
	return t, nil
}
