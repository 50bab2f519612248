package sparse

import (
	"cmp"
	"math"
	"slices"

	"ramify/core/internal/engine/likelihood"
)

const none = likelihood.None

// branch is the two nodes of a branch.
type branch struct{ u, v int32 }

// climber is a tree under rearrangement, with the messages along each branch in both
// directions. A branch of no length has the length 0.
type climber struct {
	junction
	tree *likelihood.Topology
	// allows is nil, or says whether a tree meets the constraint.
	allows func(*likelihood.Topology) bool

	// omitted is nil, or gives the covers of the taxa that the tree lacks.
	omitted []int32

	root int32        // a tip
	up   []int32      // each node's neighbour towards the root
	out  [][3]message // by node and link: the message of the node's side
	// changes lists, for each pattern, the branches on which it may change. Some of them
	// may be gone.
	changes [][]branch
	tidied  []int32 // the length of each list when it was last tidied

	nothing, spare message
	finder
	router
	agenda
	trials
	journal
}

func newClimber(pr *process, t *likelihood.Topology, root int32) *climber {
	nodes := len(t.Links)
	c := &climber{
		junction: junction{process: pr}, tree: t, root: root, up: make([]int32, nodes), out: make([][3]message, nodes),
		changes: make([][]branch, len(pr.weight)), nothing: message{{end: int32(len(pr.weight)), kind: missing}},
	}
	c.tried, c.tidied, c.waiting = make([][3]int32, nodes), make([]int32, len(pr.weight)), map[subtree]bool{}
	c.marks, c.added, c.trials = make([]mark, nodes), make([]float64, len(pr.weight)), trials{}
	for taxon := range t.Taxa {
		c.out[taxon][0] = pr.tipMessage(taxon)
	}
	var order []int32
	c.up[root] = none
	t.Walk(root, none, func(parent int32, l likelihood.Link) {
		if c.up[l.To] = parent; !t.IsTip(l.To) {
			order = append(order, l.To)
		}
	})
	for _, v := range slices.Backward(order) {
		c.compute(v, c.slot(v, c.up[v]))
	}
	for _, v := range order {
		for i, l := range t.Links[v] {
			if l.To != c.up[v] {
				c.compute(v, i)
			}
		}
	}
	return c
}

// slot returns which of v's links leads to a node, or none.
func (c *climber) slot(v, to int32) int {
	switch l := &c.tree.Links[v]; to {
	case l[0].To:
		return 0
	case l[1].To:
		return 1
	case l[2].To:
		return 2
	}
	return none
}

// from returns the message that v sends to its neighbour.
func (c *climber) from(v, to int32) message { return c.out[v][c.slot(v, to)] }

// compute brings one message up to date, and reports whether it has changed.
func (c *climber) compute(v int32, slot int) bool {
	a, b := c.tree.Links[v][(slot+1)%3], c.tree.Links[v][(slot+2)%3]
	c.spare = c.merge(c.spare, c.from(a.To, v), c.from(b.To, v), a.Length, b.Length)
	c.spend(c.spare, c.out[v][slot])
	if c.alike(c.spare, c.out[v][slot]) {
		return false
	}
	room := c.roomFor(v, slot)
	if cap(room) < len(c.spare) {
		room = nil // or else append would double it
	}
	c.out[v][slot] = append(room, c.spare...)
	return true
}

// spread passes on a change in what v hears from a neighbour, as far as it makes a difference.
func (c *climber) spread(v, from int32) {
	if c.tree.IsTip(v) {
		return
	}
	for i, l := range c.tree.Links[v] {
		if l.To != from && c.compute(v, i) {
			c.spread(l.To, v)
		}
	}
}

// survey fits a branch's length, and lists it under the patterns that may change on it.
func (c *climber) survey(u, v int32) {
	const leastChance = 0.01
	c.gather(c.from(u, v), c.from(v, u), c.nothing)
	length, old := c.fitBranch(), c.tree.Length(u, v)
	for i := range c.sites {
		if s := &c.sites[i]; s.changeChance() > leastChance {
			c.changes[s.pattern] = append(c.changes[s.pattern], branch{min(u, v), max(u, v)})
		}
	}
	if math.Abs(length-old) > 0.01*max(length, old) {
		c.setLength(u, v, length)
		c.spread(u, v)
		c.spread(v, u)
	}
}

func (c *climber) surveyAround(joint int32) {
	for _, l := range c.tree.Links[joint] {
		c.survey(joint, l.To)
	}
}

// changesAt returns the branches that are listed for a pattern and still there, once each.
func (c *climber) changesAt(p int32) []branch {
	if list := c.changes[p]; len(list) != int(c.tidied[p]) {
		list = slices.DeleteFunc(list, func(b branch) bool { return c.slot(b.u, b.v) == none })
		slices.SortFunc(list, func(a, b branch) int { return cmp.Or(int(a.u-b.u), int(a.v-b.v)) })
		c.changes[p] = slices.Compact(list)
		c.tidied[p] = int32(len(c.changes[p]))
	}
	return c.changes[p]
}

// surveyAll fits every length and lists the changes afresh.
func (c *climber) surveyAll() {
	for p := range c.changes {
		c.changes[p], c.tidied[p] = c.changes[p][:0], 0
	}
	c.tree.Walk(c.root, none, func(parent int32, l likelihood.Link) { c.survey(parent, l.To) })
}
