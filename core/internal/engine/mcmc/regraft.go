package mcmc

import (
	"math"
	"slices"

	"ramify/core/internal/engine/likelihood"
)

// grafts is the room that regraft works in.
type grafts struct {
	pruned
	centres, ball, reached []int32
	places                 []likelihood.Place
	weights                []float64
}

// pruned is a view of a tree without the node joint, whose neighbours q and r meet.
type pruned struct {
	*likelihood.Topology
	joint, q, r int32
}

// within appends the inner nodes fewer than radius steps from v, not going back to from.
func (p *pruned) within(nodes []int32, v, from int32, radius int) []int32 {
	if radius == 0 || p.IsTip(v) {
		return nodes
	}
	nodes = append(nodes, v)
	for i := range p.Links[v] {
		next := p.Links[v][i].To
		if next == p.joint {
			next = p.q + p.r - v
		}
		if next != from {
			nodes = p.within(nodes, next, v, radius-1)
		}
	}
	return nodes
}

// around returns the inner nodes fewer than radius steps from an end of a branch.
func (p *pruned) around(room []int32, u, v int32, radius int) []int32 {
	return p.within(p.within(room[:0], u, v, radius), v, u, radius)
}

// regraft prunes the subtree beyond sub, and chooses its new place by likelihood
// among all branches within radius of a centre.
//
// The centre is drawn from the n nodes around the present branch, and each other
// branch gets a uniform point. Given those, a place on a branch of length l has
// the weight likelihood × l / n, where l is the Jacobian of splitting the branch.
// The same places are on offer from each of them, so no reverse move is computed.
func (c *chain) regraft(joint, sub int32, radius int) {
	t, g := c.engine.Tree(), &c.grafts
	q, r := t.Others(joint, sub)
	g.pruned = pruned{t, joint, q.To, r.To}
	if g.centres = g.around(g.centres, q.To, r.To, radius); len(g.centres) == 0 {
		return
	}
	g.ball = g.within(g.ball[:0], g.centres[c.rng.IntN(len(g.centres))], likelihood.None, radius)
	g.places = g.places[:0]
	c.listPlaces(q.To, joint)
	c.listPlaces(r.To, joint)

	present := c.engine.ScorePlaces(joint, sub, g.places)
	g.weights = append(g.weights[:0], c.power*present+math.Log((q.Length+r.Length)/float64(len(g.centres))))
	for _, p := range g.places {
		g.reached = g.around(g.reached, p.Near, p.Far, radius)
		g.weights = append(g.weights, c.power*p.LogLikelihood+math.Log((p.ToNear+p.ToFar)/float64(len(g.reached))))
	}
	i := c.choose(g.weights)
	if i == 0 {
		return
	}
	p, next := g.places[i-1], c.tree
	copy(next.Links, t.Links)
	next.Regraft(joint, sub, p.Near, p.Far)
	next.SetLength(joint, p.Near, p.ToNear)
	next.SetLength(joint, p.Far, p.ToFar)
	if links := &next.Links[joint]; c.rng.IntN(2) == 0 { // the tour needs a uniform order
		links[1], links[2] = links[2], links[1]
	}
	c.engine.SetTree(next)
}

// listPlaces adds a point on each branch beyond v that touches the ball, in preorder.
func (c *chain) listPlaces(v, from int32) {
	g := &c.grafts
	if !slices.Contains(g.ball, v) {
		return
	}
	a, b := g.Others(v, from)
	for _, l := range [2]likelihood.Link{a, b} {
		share := (float64(c.rng.Uint32()) + 0.5) / (1 << 32)
		g.places = append(g.places, likelihood.Place{Near: v, Far: l.To, ToNear: share * l.Length, ToFar: (1 - share) * l.Length})
		c.listPlaces(l.To, v)
	}
}
