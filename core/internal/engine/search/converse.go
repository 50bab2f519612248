package search

import "ramify/core/internal/engine/likelihood"

// Converse returns the constraint that allows just the trees that c does not.
// c has one group, and names every taxon.
func (c *Constraint) Converse() *Constraint {
	converse := *c
	converse.apart = !c.apart
	return &converse
}

// Nearest returns a copy of t, changed as little as makes it allowed.
func (c *Constraint) Nearest(t *likelihood.Topology) *likelihood.Topology {
	t = t.Clone()
	c.impose(t)
	return t
}

// breakUp makes an NNI across the group's branch, if t has it.
func (c *Constraint) breakUp(t *likelihood.Topology) {
	clades := t.Clades()
	if v, held := clades.ByHash()[c.groups[0].hash]; held {
		m := t.Interchanges(v, clades.Up[v])[0]
		t.Swap(m.U, m.A, m.V, m.B)
	}
}
