package figure

import (
	"cmp"
	"slices"

	"ramify/core/tree"
	"ramify/internal/branch"
)

// edit makes the tree that is shown.
func (s *Scene) edit(named *taxa) {
	rotated := map[tree.Node]bool{}
	for _, g := range s.style.Groups {
		if !g.Rotated {
			continue
		}
		if fork := newSide(s.source, named.tips(g.Taxa)).fork(s.source); fork != tree.None {
			rotated[fork] = !rotated[fork]
		}
	}
	s.makePolytomies()
	s.dissolve()
	s.prune(named.tips(s.style.Only), named.tips(s.style.Pruned))
	if s.style.Order != AsGiven || len(rotated) > 0 {
		s.reorder(rotated)
	}
}

// makePolytomies removes the branches of no length. A character's states need every fork.
func (s *Scene) makePolytomies() {
	if s.style.KeepNoLength || s.style.States != nil {
		return
	}
	if s.noLength = branch.CountNoLength(s.tree); s.noLength == 0 {
		return
	}
	empty := branch.NoLength(s.tree)
	s.without(func(n tree.Node) bool { return empty[n] }, func(own, above tree.Branch) tree.Branch {
		own.Length += max(0, above.Length)
		return own
	})
}

// dissolve removes weak branches. Their lengths pass to those below, so each tip stays as far from the root.
func (s *Scene) dissolve() {
	if !slices.ContainsFunc(s.style.Support.Values, func(v SupportValue) bool { return v.CollapseBelow > 0 }) {
		return
	}
	t := s.tree
	weak := func(n tree.Node) bool { return n != tree.Root && s.support.weak(splitSupport(t, n)) }
	for n := range tree.Node(t.Len()) {
		if !t.IsTip(n) && n != tree.Root && s.support.weak(t.Branch(n).Support) {
			s.dissolved++
		}
	}
	if s.dissolved > 0 {
		s.without(weak, func(own, above tree.Branch) tree.Branch {
			own.Length += above.Length
			return own
		})
	}
}

// prune leaves taxa out, unless that would leave none.
func (s *Scene) prune(only, pruned []tree.Node) {
	if len(only)+len(pruned) == 0 {
		return
	}
	t := s.tree
	kept := make([]int, t.Len())
	for _, n := range only {
		kept[s.Find(n)] = 1
	}
	for n := range tree.Node(t.Len()) {
		if len(only) == 0 && t.IsTip(n) {
			kept[n] = 1
		}
	}
	for _, n := range pruned {
		kept[s.Find(n)] = 0
	}
	branches := make([]int, t.Len())
	for n := tree.Node(t.Len() - 1); n > 0; n-- {
		kept[t.Parent(n)] += kept[n]
		branches[t.Parent(n)] += min(kept[n], 1)
	}
	if kept[tree.Root] == 0 || kept[tree.Root] == t.TipCount(tree.Root) {
		return
	}
	s.without(func(n tree.Node) bool { return kept[n] == 0 || branches[n] == 1 }, func(own, above tree.Branch) tree.Branch {
		own.Length += above.Length
		// Both now make one split, which has at least the support of each. The lower is kept, as in unrooting.
		if len(own.Support) > 0 && len(above.Support) > 0 && slices.Compare(above.Support, own.Support) < 0 {
			own.Support = above.Support
		}
		return own
	})
}

// without removes nodes. join gives the branch of a node whose parent has gone.
func (s *Scene) without(gone func(tree.Node) bool, join func(own, above tree.Branch) tree.Branch) {
	t := s.tree
	var order, parents []tree.Node
	var branches []tree.Branch
	removed, branch := make([]bool, t.Len()), make([]tree.Branch, t.Len())
	holder := make([]tree.Node, t.Len()) // the new node for its children to hang from
	for n := range tree.Node(t.Len()) {
		holder[n], branch[n], removed[n] = tree.None, t.Branch(n), gone(n)
		if p := t.Parent(n); p != tree.None {
			if holder[n] = holder[p]; removed[p] {
				branch[n] = join(branch[n], branch[p])
			}
		}
		if !removed[n] {
			order, parents, branches = append(order, n), append(parents, holder[n]), append(branches, branch[n])
			holder[n] = tree.Node(len(order) - 1)
		}
	}
	branches[tree.Root] = tree.Branch{}
	s.rebuild(order, parents, branches, false)
}

// reorder ladderises, and then rotates forks of the source.
func (s *Scene) reorder(rotated map[tree.Node]bool) {
	t := s.tree
	order, parents, branches := make([]tree.Node, 0, t.Len()), make([]tree.Node, 0, t.Len()), make([]tree.Branch, 0, t.Len())
	var children []tree.Node
	type visit struct{ node, parent tree.Node }
	for stack := []visit{{tree.Root, tree.None}}; len(stack) > 0; {
		v := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if children = slices.AppendSeq(children[:0], t.Children(v.node)); len(children) > 1 {
			if s.style.Order != AsGiven {
				slices.SortStableFunc(children, func(a, b tree.Node) int { return cmp.Compare(t.TipCount(a), t.TipCount(b)) })
			}
			if (s.style.Order == Decreasing) != rotated[s.Source(v.node)] {
				slices.Reverse(children)
			}
		}
		for _, c := range slices.Backward(children) {
			stack = append(stack, visit{c, tree.Node(len(order))})
		}
		order, parents, branches = append(order, v.node), append(parents, v.parent), append(branches, t.Branch(v.node))
	}
	s.rebuild(order, parents, branches, t.Flat().SoftRoot)
}

// rebuild shows the tree whose nodes, in preorder, are these of the one now shown.
func (s *Scene) rebuild(order, parents []tree.Node, branches []tree.Branch, softRoot bool) {
	flat := s.tree.Flat().Select(order)
	flat.Parents, flat.Branches, flat.SoftRoot = parents, branches, softRoot
	shownAs := slices.Repeat([]tree.Node{tree.None}, s.source.Len())
	for i, n := range order {
		order[i] = s.Source(n)
		shownAs[order[i]] = tree.Node(i)
	}
	// Only a tree with an unknown rooting is refused, and is then shown as it is.
	if t, err := flat.Tree(); err == nil {
		s.tree, s.sourceOf, s.shownAs = t, order, shownAs
	}
}
