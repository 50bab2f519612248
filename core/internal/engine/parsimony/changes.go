package parsimony

import "ramify/core/tree"

// tree returns t with the changes of one most parsimonious reconstruction on
// its branches. The packed patterns must be all that vary.
func (w *workspace) tree(t topology, names []string) *tree.Tree {
	copy(w.back, t)
	top := w.back[0]
	w.gather(top)
	states := w.cut.toward // by depth
	var b tree.Builder
	var descend func(e end, parent tree.Node, depth int) int
	descend = func(e end, parent tree.Node, depth int) int {
		if w.isTip(e) {
			changes := w.cost(w.view[e], states[depth], unbounded)
			b.Add(parent, names[e], tree.Length(float64(changes)))
			return changes
		}
		left, right := w.others(e)
		left, right = w.back[left], w.back[right]
		w.meet(w.spare, w.view[left], w.view[right])
		changes := w.choose(states[depth+1], states[depth], w.spare)
		node := b.Add(parent, "", tree.Length(float64(changes)))
		descend(left, node, depth+1)
		descend(right, node, depth+1)
		return changes
	}
	// The reconstruction starts from a point on the first taxon's branch.
	w.meet(w.spare, w.view[0], w.view[top])
	w.choose(states[0], nil, w.spare)
	changes := w.cost(w.view[0], states[0], unbounded) + descend(top, tree.None, 0)
	b.Attach(tree.Root, tree.None, tree.Branch{})
	b.Add(tree.Root, names[0], tree.Length(float64(changes)))
	return b.Tree(tree.Root, tree.Arbitrary)
}
