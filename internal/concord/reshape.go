package concord

import (
	"slices"

	"ramify/core/tree"
)

func taxaOf(t *tree.Tree) map[string]bool {
	taxa := make(map[string]bool, t.TipCount(tree.Root))
	for _, name := range t.Taxa(tree.Root) {
		taxa[name] = true
	}
	return taxa
}

// within returns the paths from the root of t to some of its taxa, with every
// node on them, and the node of t that each one was.
func within(t *tree.Tree, taxa map[string]bool) (_ *tree.Tree, origin []tree.Node) {
	kept := make([]bool, t.Len())
	for n := tree.Node(t.Len() - 1); n > 0; n-- {
		if kept[n] = kept[n] || t.IsTip(n) && taxa[t.Name(n)]; kept[n] {
			kept[t.Parent(n)] = true
		}
	}
	return only(t, func(n tree.Node) bool { return kept[n] })
}

// Collapsed returns t unrooted, without the inner branches up to a length.
func Collapsed(t *tree.Tree, length float64) *tree.Tree {
	u := t.Unrooted()
	u, _ = only(u, func(n tree.Node) bool { return u.IsTip(n) || u.Branch(n).Length > length })
	return u
}

// only returns the tree of the root and the nodes that are kept, each below the
// nearest such node above it, and the node of t that each one was.
func only(t *tree.Tree, kept func(tree.Node) bool) (_ *tree.Tree, origin []tree.Node) {
	var b tree.Builder
	copyOf := make([]tree.Node, t.Len())
	addCopy(&b, tree.None, t, tree.Root)
	origin = []tree.Node{tree.Root}
	for n := tree.Node(1); int(n) < t.Len(); n++ {
		if copyOf[n] = copyOf[t.Parent(n)]; kept(n) {
			copyOf[n], origin = addCopy(&b, copyOf[n], t, n), append(origin, n)
		}
	}
	return finished(&b, t, false), origin
}

// addCopy adds t's node n below parent. A root has no branch.
func addCopy(b *tree.Builder, parent tree.Node, t *tree.Tree, n tree.Node) tree.Node {
	branch := t.Branch(n)
	if parent == tree.None {
		branch = tree.Branch{}
	}
	added := b.Add(parent, t.Name(n), branch)
	b.SetAttributes(added, t.NodeAttributes(n), t.BranchAttributes(n))
	return added
}

// finished builds a tree with the kinds of support, the rooting and the attributes as a whole of another.
func finished(b *tree.Builder, like *tree.Tree, softRoot bool) *tree.Tree {
	b.SetByClade(like.ByClade())
	f := b.Tree(tree.Root, like.Rooting()).Flat()
	f.Kinds, f.SoftRoot, f.Attributes = like.SupportKinds(), softRoot, like.Attributes()
	return rebuilt(f)
}

func rebuilt(f tree.Flat) *tree.Tree {
	t, err := f.Tree()
	if err != nil {
		panic(err) // the lists are those of a tree
	}
	return t
}

// Named returns t with a label on its root, which Newick writes before the semicolon.
func Named(t *tree.Tree, name string) *tree.Tree {
	f := t.Flat()
	f.Names = slices.Concat([]string{name}, f.Names[1:])
	return rebuilt(f)
}
