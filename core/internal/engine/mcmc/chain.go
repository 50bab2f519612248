package mcmc

import (
	"context"
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"

	"ramify/core/internal/engine/likelihood"
	"ramify/core/internal/engine/pattern"
	"ramify/core/internal/engine/search"
)

// chain is one state of the tree and the parameters. It borrows an engine for
// each cycle, so memory grows with the threads and not with the chains.
type chain struct {
	source *rand.PCG // behind rng
	rng    *rand.Rand
	spaces []space

	tree   *likelihood.Topology
	length float64     // the sum of the tree's branches
	points [][]float64 // each part's parameters
	models []*likelihood.Prepared
	logs   []float64 // each part's log-likelihood

	// During a cycle:
	engine *likelihood.Engine
	power  float64 // of the likelihood: 1 for the cold chain, less for heated ones
	grafts grafts
}

// randomStart gives the chain a start of its own: the parsimony tree of a resampled
// alignment, disturbed at random, and parameters scattered round plausible values.
func (c *chain) randomStart(ctx context.Context, data *pattern.Table) error {
	t, err := search.Start(ctx, search.Problem{Patterns: data.Reweighted(data.Bootstrap(c.rng)).Compact()}, c.rng)
	if err != nil {
		return err
	}
	for range t.Taxa/2 + 1 {
		u := t.Taxa + c.rng.Int32N(t.Taxa-2)
		if v := t.Links[u][c.rng.IntN(3)].To; !t.IsTip(v) {
			t.Swap(u, c.eitherOther(t, u, v), v, c.eitherOther(t, v, u))
		}
	}
	c.points = nil
	for _, s := range c.spaces {
		x := s.origin()
		for i := range x {
			x[i] += c.rng.NormFloat64() / 2
		}
		c.points = append(c.points, x)
	}
	c.setTree(t)
	return nil
}

// setTree gives the chain a tree on which all parts have the same rate.
func (c *chain) setTree(t *likelihood.Topology) {
	c.tree, c.length = t, treeLength(t)
	for _, x := range c.points {
		x[len(x)-1] = math.Log(c.length)
	}
}

func treeLength(t *likelihood.Topology) (sum float64) {
	t.Walk(0, likelihood.None, func(_ int32, l likelihood.Link) { sum += l.Length })
	return sum
}

// eitherOther picks one of the neighbours of v other than from.
func (c *chain) eitherOther(t *likelihood.Topology, v, from int32) int32 {
	a, b := t.Others(v, from)
	return [2]int32{a.To, b.To}[c.rng.IntN(2)]
}

// evaluate computes the likelihood of a new chain.
func (c *chain) evaluate(e *likelihood.Engine) {
	c.prepare(e)
	c.load()
	c.logs = make([]float64, len(c.spaces))
	e.PartLogs(c.logs)
}

// prepare makes the models of the chain's parameters.
func (c *chain) prepare(e *likelihood.Engine) {
	c.engine, c.models = e, nil
	for i := range c.spaces {
		c.models = append(c.models, e.Prepare(i, c.spaces[i].at(c.points[i]), nil))
	}
}

// load puts the chain's state in its engine.
func (c *chain) load() {
	c.engine.Restart(c.tree)
	for i, m := range c.models {
		c.engine.Use(i, m, c.rate(c.points[i]))
	}
}

// rate returns the factor on the tree's lengths for a part with the parameters x.
func (c *chain) rate(x []float64) float64 { return math.Exp(x[len(x)-1]) / c.length }

func (c *chain) logLikelihood() float64 { return floats.Sum(c.logs) }

// accept is the Metropolis-Hastings test. It refuses NaN.
func (c *chain) accept(logRatio float64) bool {
	return logRatio >= 0 || -c.rng.ExpFloat64() < logRatio
}

// The chances, at each step of a tour, of regrafting nearby and far away.
const (
	nearGraftChance, nearRadius = 0.08, 2
	farGraftChance, farRadius   = 0.02, 4
)

// updateTree offers every branch, about once, a new length and new neighbours.
func (c *chain) updateTree(ctx context.Context) {
	c.tour(ctx, func(u, v int32) {
		if u > v {
			if log := c.drawLength(u, v); !c.tree.IsTip(v) {
				c.interchange(u, v, log)
			}
		}
		switch p := c.rng.Float64(); {
		case p < farGraftChance:
			c.regraft(u, v, farRadius)
		case p < farGraftChance+nearGraftChance:
			c.regraft(u, v, nearRadius)
		}
	})
}

// tour walks round the tree and calls move on each branch that it takes from an
// inner node, so that each move needs only one or two new messages.
//
// The walk is valid although moves change the tree under it. The directed branch
// and the cyclic order of each node's links are auxiliary variables, uniform
// given the tree. A step permutes the directed branches, and each move keeps its
// own branch and is reversible with the orders counted in.
func (c *chain) tour(ctx context.Context, move func(u, v int32)) {
	c.load()
	t, before := c.engine.Tree(), c.length
	steps := 2 * c.branches()
	u, slot := int32(c.rng.IntN(steps)), int32(0)
	if u >= t.Taxa {
		u, slot = t.Taxa+(u-t.Taxa)/3, (u-t.Taxa)%3
	}
	v := t.Links[u][slot].To
	for ; steps > 0 && ctx.Err() == nil; steps-- {
		if !t.IsTip(u) {
			move(u, v)
		}
		next := u
		for i, l := range t.Links[v] {
			if l.To == u && !t.IsTip(v) {
				next = t.Links[v][(i+1)%3].To
			}
		}
		u, v = v, next
	}
	if ctx.Err() == nil {
		c.takeTree(before)
	}
}

// takeTree makes the engine's tree the chain's. The parts keep the rates that they
// had on a tree of the length before.
func (c *chain) takeTree(before float64) {
	copy(c.tree.Links, c.engine.Tree().Links)
	c.length = treeLength(c.tree)
	for _, x := range c.points {
		x[len(x)-1] += math.Log(c.length / before)
	}
	c.engine.PartLogs(c.logs)
}

func (c *chain) branches() int { return 2*int(c.tree.Taxa) - 3 }
