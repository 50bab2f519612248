package support

import "ramify/core/tree"

// transferIndex finds transfer distances to the branches of one replicate.
type transferIndex struct {
	replicate *tree.Tree
	tipOf     map[string]tree.Node

	// tips holds the replicate's tip for each tip of the reference last used.
	reference *tree.Tree
	tips      []tree.Node
	inside    []int32
}

func newTransferIndex(replicate *tree.Tree) *transferIndex {
	m := &transferIndex{replicate: replicate, tipOf: map[string]tree.Node{}, inside: make([]int32, replicate.Len())}
	for n := range tree.Node(replicate.Len()) {
		if replicate.IsTip(n) {
			m.tipOf[replicate.Name(n)] = n
		}
	}
	return m
}

// distance returns the fewest taxa that must change sides to turn any branch
// of the replicate into the split. It takes time in proportion to the taxa.
func (m *transferIndex) distance(s reference) int {
	if m.reference != s.tree {
		m.reference, m.tips = s.tree, make([]tree.Node, s.tree.Len())
		for n := range tree.Node(s.tree.Len()) {
			m.tips[n] = m.tipOf[s.tree.Name(n)]
		}
	}
	clear(m.inside)
	for n := s.node; n < s.tree.End(s.node); n++ {
		if s.tree.IsTip(n) {
			m.inside[m.tips[n]] = 1
		}
	}
	t, size := m.replicate, s.tree.TipCount(s.node)
	fewest := s.full
	for n := tree.Node(t.Len() - 1); n > tree.Root; n-- {
		moves := size + t.TipCount(n) - 2*int(m.inside[n])
		fewest = min(fewest, moves, t.TipCount(tree.Root)-moves)
		m.inside[t.Parent(n)] += m.inside[n]
	}
	return fewest
}
