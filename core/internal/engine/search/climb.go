package search

import (
	"cmp"
	"context"
	"math"
	"slices"

	"ramify/core/internal/engine/likelihood"
)

// In log-likelihood units:
const (
	minGain           = 0.01 // the least gain for which a move is taken
	lengthTolerance   = 0.05 // the gain below which the fit of one branch ends
	outerBranchMargin = 3.0  // an NNI this close after its middle branch is fitted has its four outer branches fitted too
)

// After a move, a climb tries NNIs and SPRs again at the nodes within so many branches
// of it. How far an SPR reaches is set by [sprLimits].
const nniRetryDistance, sprRetryDistance = 1, 2

// climber improves the engine's tree by NNI and SPR until no move helps. It looks
// only at nodes near a change since it last looked.
type climber struct {
	engine        *likelihood.Engine
	logLikelihood float64 // of the engine's tree
	// allowed is nil, or says whether a tree meets the constraint.
	allowed func(*likelihood.Topology) bool
	// observe is nil, or is shown each fitted tree while the engine holds its site
	// likelihoods. apply turns the engine's tree into that one.
	observe func(logLikelihood float64, apply func(*likelihood.Topology))
	// step is nil, or is told the share of a round that is done.
	step func(done float64)
	// polytomies is true if SPR is to look across branches of no length.
	polytomies bool
	// hasty gives up an NNI whose middle branch gets no length. That is a polytomy, which the
	// present tree could be too, and only beside long branches does further fitting make it better.
	hasty bool

	memory  memory
	caution caution
	sides   sides // of the engine's tree, during a round

	forNNI, forSPR []bool // by node
	order          []int32
	moves          [2]likelihood.Interchange
	spare          *likelihood.Topology
}

func newClimber(e *likelihood.Engine) *climber {
	nodes := len(e.Tree().Links)
	return &climber{engine: e, memory: newMemory(&losses{}, 0), caution: climbing, forNNI: make([]bool, nodes), forSPR: make([]bool, nodes), spare: e.Tree().Clone()}
}

// verify ends the screening, and finds the tree's exact likelihood.
func (c *climber) verify() {
	c.engine.Exact()
	c.logLikelihood = c.engine.LogLikelihood()
}

// leastGain is minGain, unless rounding could account for more.
func (c *climber) leastGain() float64 { return max(minGain, c.engine.Noise()) }

// markAll makes the next climb look everywhere.
func (c *climber) markAll() {
	for v := c.spare.Taxa; int(v) < len(c.forNNI); v++ {
		c.forNNI[v], c.forSPR[v] = true, true
	}
}

// mark makes the next climb look at the nodes near v.
func (c *climber) mark(v int32) { c.markBeyond(v, likelihood.None, 0) }

func (c *climber) markBeyond(v, from int32, distance int) {
	t := c.engine.Tree()
	if t.IsTip(v) || distance > sprRetryDistance {
		return
	}
	c.forSPR[v] = true
	c.forNNI[v] = c.forNNI[v] || distance <= nniRetryDistance
	for _, l := range t.Links[v] {
		if l.To != from {
			c.markBeyond(l.To, v, distance+1)
		}
	}
}

// round calls try for each marked node, in an order that keeps the engine's
// focus moving in short steps. It reports whether any was marked.
func (c *climber) round(ctx context.Context, marked []bool, try func(v int32)) bool {
	t := c.engine.Tree()
	c.order, c.sides = c.order[:0], sidesOf(t)
	t.Walk(0, likelihood.None, func(_ int32, l likelihood.Link) {
		if marked[l.To] {
			c.order = append(c.order, l.To)
		}
	})
	for i, v := range c.order {
		if ctx.Err() != nil {
			return false
		}
		marked[v] = false
		try(v)
		if c.step != nil {
			c.step(float64(i+1) / float64(len(c.order)))
		}
	}
	return len(c.order) > 0
}

// interchange takes NNIs until none near a change helps.
func (c *climber) interchange(ctx context.Context) {
	for c.round(ctx, c.forNNI, c.interchangeAt) {
		// A round that takes a move marks nodes for the next.
	}
}

func (c *climber) interchangeAt(u int32) {
	e := c.engine
	for _, l := range e.Tree().Links[u] {
		if c.forNNI[l.To] { // a marked neighbour will try this branch itself
			continue
		}
		if best := c.bestInterchange(u, l.To); best != nil {
			e.SetTree(c.after(best.Apply))
			c.logLikelihood, c.sides = best.LogLikelihood, sidesOf(e.Tree())
			c.mark(u)
			c.mark(l.To)
			return
		}
	}
}

// bestInterchange returns the better NNI of the branch from the inner node u to v, or nil if none helps.
func (c *climber) bestInterchange(u, v int32) (best *likelihood.Interchange) {
	e := c.engine
	if e.Tree().IsTip(v) {
		return nil
	}
	c.moves = e.Tree().Interchanges(u, v)
	for k := range c.moves {
		m := &c.moves[k]
		key := c.sides.interchangeKey(m)
		if c.memory.lostBy(key, c.caution.nni) || c.allowed != nil && !c.allowed(c.after(m.Apply)) {
			continue
		}
		e.FitCentre(m, lengthTolerance)
		if m.LogLikelihood > c.logLikelihood-outerBranchMargin && (!c.hasty || m.Centre() > 10*e.MinLength()) {
			e.FitArms(m, lengthTolerance)
		}
		c.memory.keep(key, c.logLikelihood-m.LogLikelihood)
		if c.observe != nil {
			c.observe(m.LogLikelihood, m.Apply)
		}
		if m.LogLikelihood > c.logLikelihood+c.leastGain() && (best == nil || m.LogLikelihood > best.LogLikelihood) {
			best = m
		}
	}
	return best
}

// after returns, in the spare tree, the engine's tree after a move.
func (c *climber) after(apply func(*likelihood.Topology)) *likelihood.Topology {
	copy(c.spare.Links, c.engine.Tree().Links)
	apply(c.spare)
	return c.spare
}

// regraft tries once each subtree that hangs from a marked node.
func (c *climber) regraft(ctx context.Context, p sprLimits) bool {
	return c.round(ctx, c.forSPR, func(joint int32) {
		for _, sub := range c.engine.Tree().Links[joint] {
			if c.regraftSubtree(joint, sub.To, p) {
				return
			}
		}
	})
}

// bestRegraft returns the best move of a subtree, or nil if none helps.
func (c *climber) bestRegraft(joint, sub int32, p sprLimits) *likelihood.Regraft {
	e, key := c.engine, c.sides.regraftKey(joint, sub)
	if c.memory.lostBy(key, c.caution.spr) {
		return nil
	}
	reach := likelihood.Reach{Floor: c.logLikelihood - p.scanMargin, Nodes: p.maxNodes, Depth: p.minDepth}
	if c.polytomies && !e.HasNoLength(joint, sub) { // a subtree with no change of its own has none to share
		reach.Free = polytomyNodes
	}
	moves := e.Scan(joint, sub, reach)
	var near []*likelihood.Regraft
	for i := range moves {
		if m := &moves[i]; m.LogLikelihood > c.logLikelihood-p.fitMargin && (m.Depth > 1 || p.fitAdjacent) {
			near = append(near, m)
		}
	}
	slices.SortStableFunc(near, func(a, b *likelihood.Regraft) int { return cmp.Compare(b.LogLikelihood, a.LogLikelihood) })

	var best *likelihood.Regraft
	fits, last := 0, math.Inf(1)
	for _, m := range near {
		if c.polytomies && last-m.LogLikelihood < minGain || c.allowed != nil && !c.allowed(c.after(m.Apply)) {
			continue
		}
		last = m.LogLikelihood
		e.FitRegraft(m, lengthTolerance)
		if c.observe != nil {
			c.observe(m.LogLikelihood, m.Apply)
		}
		if best == nil || m.LogLikelihood > best.LogLikelihood {
			best = m
		}
		if fits++; fits == p.maxFits {
			break
		}
	}
	if best == nil || best.LogLikelihood < c.logLikelihood+c.leastGain() {
		least := p.scanMargin // the adjacent places are NNIs, which have keys of their own
		for i := range moves {
			if moves[i].Depth > 1 {
				least = min(least, c.logLikelihood-moves[i].LogLikelihood)
			}
		}
		c.memory.keep(key, least)
		return nil
	}
	return best
}

func (c *climber) regraftSubtree(joint, sub int32, p sprLimits) bool {
	e, best := c.engine, c.bestRegraft(joint, sub, p)
	if best == nil {
		return false
	}
	q, r := e.Tree().Others(joint, sub)
	e.SetTree(c.after(best.Apply))
	c.sides = sidesOf(e.Tree())
	c.fitAround(joint, q.To, r.To)
	c.mark(joint)
	c.mark(q.To)
	c.mark(r.To)
	return true
}

// fitAround fits the branches at some nodes.
func (c *climber) fitAround(nodes ...int32) {
	e := c.engine
	for _, v := range nodes {
		if !e.Tree().IsTip(v) {
			for _, l := range e.Tree().Links[v] {
				e.FitBranch(v, l.To, lengthTolerance)
			}
		}
	}
	c.logLikelihood = e.LogLikelihood()
}

// fitMarked fits the branches at the nodes that are marked for NNI.
func (c *climber) fitMarked(ctx context.Context) {
	e := c.engine
	e.Tree().Walk(0, likelihood.None, func(parent int32, l likelihood.Link) {
		switch {
		case ctx.Err() != nil:
		case c.forNNI[parent]:
			e.FitBranch(parent, l.To, lengthTolerance)
		case c.forNNI[l.To]:
			e.FitBranch(l.To, parent, lengthTolerance)
		}
	})
	c.logLikelihood = e.LogLikelihood()
}

// smooth fits each branch once.
func (c *climber) smooth(ctx context.Context) {
	c.logLikelihood = c.engine.FitBranches(ctx, lengthTolerance)
}

// climb takes NNIs, which are cheap, and then SPRs, until neither helps.
func (c *climber) climb(ctx context.Context, p sprLimits) {
	for more := true; more; {
		c.interchange(ctx)
		more = c.regraft(ctx, p)
	}
}
