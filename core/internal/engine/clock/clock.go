// Package clock fits a strict molecular clock by maximum likelihood: the heights
// of a rooted tree's nodes, with every tip at height 0.
package clock

import (
	"context"
	"math"
	"slices"

	"ramify/core/internal/engine/likelihood"
	"ramify/core/tree"
)

// Clock is the heights of one rooted tree, on an engine that holds it unrooted.
type Clock struct {
	engine           *likelihood.Engine
	tree             *tree.Tree
	edges            [][2]int32 // by node: the engine's branch that the one above it lies on
	sharesRootBranch []bool     // by node: that branch is shared with the root's other child
	heights          []float64
	// LogLikelihood is that of the heights.
	LogLikelihood float64
}

// New starts a clock for t, which has no node with one child. free is t's
// topology as the engine has it, with lengths fitted without a clock.
func New(e *likelihood.Engine, free *likelihood.Topology, t *tree.Tree, names []string) *Clock {
	c := &Clock{engine: e, tree: t, edges: make([][2]int32, t.Len()), sharesRootBranch: make([]bool, t.Len()), heights: make([]float64, t.Len())}
	clades := free.Clades()
	nodes, hashes := clades.ByHash(), make([]uint64, t.Len())
	for n := tree.Node(t.Len() - 1); n > tree.Root; n-- {
		if t.IsTip(n) {
			row, _ := slices.BinarySearch(names, t.Name(n))
			hashes[n] = likelihood.TaxonHash(int32(row))
		}
		hashes[t.Parent(n)] += hashes[n]
	}
	twoWay := len(slices.Collect(t.Children(tree.Root))) == 2
	const shortestStart = 1e-4
	for n := tree.Node(t.Len() - 1); n >= tree.Root; n-- {
		mean, highest := 0.0, 0.0
		for child := range t.Children(n) {
			v, found := nodes[hashes[child]]
			if !found {
				v = nodes[hashes[tree.Root]-hashes[child]]
			}
			c.edges[child], c.sharesRootBranch[child] = [2]int32{v, clades.Up[v]}, twoWay && n == tree.Root
			length := free.Length(v, clades.Up[v])
			if c.sharesRootBranch[child] {
				length /= 2
			}
			mean += (c.heights[child] + length) * float64(t.TipCount(child)) / float64(t.TipCount(n))
			highest = max(highest, c.heights[child]+max(length/10, shortestStart))
		}
		c.heights[n] = max(mean, highest)
	}
	return c
}

// Parameters returns the number of heights that are fitted.
func (c *Clock) Parameters() int { return c.tree.Len() - c.tree.TipCount(tree.Root) }

// length returns that of the branch above n.
func (c *Clock) length(heights []float64, n tree.Node) float64 {
	return heights[c.tree.Parent(n)] - heights[n]
}

// evaluate puts heights in the engine and returns their log-likelihood.
func (c *Clock) evaluate(heights []float64) float64 {
	e, acrossRoot := c.engine, 0.0
	for n := tree.Node(1); int(n) < c.tree.Len(); n++ {
		length := c.length(heights, n)
		if c.sharesRootBranch[n] {
			acrossRoot += length
			length = acrossRoot
		}
		e.SetLength(c.edges[n][0], c.edges[n][1], max(length, e.MinLength()))
	}
	return e.LogLikelihood()
}

// fitHeights fits the heights to the engine's models, until a step gains less
// than tolerance or ctx ends.
func (c *Clock) fitHeights(ctx context.Context, tolerance float64) {
	c.LogLikelihood = c.evaluate(c.heights)
	const maxSteps = 500
	for step := 0; step < maxSteps && ctx.Err() == nil; step++ {
		before := c.LogLikelihood
		if c.lineSearch(c.springs(ctx)); c.LogLikelihood-before < tolerance {
			return
		}
	}
}

// springs measures the slope and the curvature of the likelihood on each branch.
func (c *Clock) springs(ctx context.Context) []spring {
	springs := slices.Repeat([]spring{{stiffness: 1}}, c.tree.Len())
	for n := tree.Node(1); int(n) < c.tree.Len() && ctx.Err() == nil; n++ {
		first, second := c.engine.Slopes(c.edges[n][0], c.edges[n][1])
		length := c.length(c.heights, n)
		// Where the curve is flat or convex, the slope sets a step of modest size.
		stiffness := max(-second, math.Abs(first)/(2*max(length, 0.05)), 1e-3)
		if c.sharesRootBranch[n] {
			stiffness *= 2 // (a + b)² <= 2a² + 2b²
		}
		springs[n] = spring{length + first/stiffness, stiffness}
	}
	return springs
}

// lineSearch moves the heights towards the maximum of the approximations, as far as
// the true likelihood rises.
func (c *Clock) lineSearch(springs []spring) {
	origin, target, start := c.heights, balance(c.tree, springs), c.LogLikelihood
	slope := 0.0
	for n := tree.Node(1); int(n) < c.tree.Len(); n++ {
		length := c.length(origin, n)
		slope += springs[n].stiffness * (springs[n].rest - length) * (c.length(target, n) - length)
	}
	const maxPoints = 12
	for point, size := 0, 1.0; point < maxPoints && slope > 0; point++ {
		heights := make([]float64, len(origin))
		for n := range heights {
			heights[n] = origin[n] + size*(target[n]-origin[n])
		}
		raiseParents(c.tree, heights)
		at, gained := c.evaluate(heights), c.LogLikelihood > start
		if at > c.LogLikelihood {
			c.heights, c.LogLikelihood = heights, at
		}
		next := 3 * size // or the top of the parabola through this point
		if curvature := (start + slope*size - at) / (size * size); curvature > 0 {
			next = min(max(slope/(2*curvature), size/5), next)
		}
		if gained || at > start && math.Abs(next-size) < size/4 {
			break
		}
		size = next
	}
	c.evaluate(c.heights)
}

// Fit fits the heights and the engine's models in turn. It returns the clock
// tree, and leaves it in the engine with the parts' rates averaging 1.
func (c *Clock) Fit(ctx context.Context, tolerance float64) *tree.Tree {
	e := c.engine
	c.fitHeights(ctx, tolerance/10)
	const maxRounds = 100
	for round := 0; round < maxRounds && ctx.Err() == nil; round++ {
		before := c.LogLikelihood
		e.FitModelsAndRates(ctx, tolerance)
		c.absorbRate()
		if c.fitHeights(ctx, tolerance/10); c.LogLikelihood-before < tolerance {
			break
		}
	}
	var b tree.Builder
	b.Add(tree.None, "", tree.Branch{})
	for n := tree.Node(1); int(n) < c.tree.Len(); n++ {
		b.Add(c.tree.Parent(n), c.tree.Name(n), tree.Length(c.length(c.heights, n)))
	}
	return b.Tree(tree.Root, tree.Clock).Ladderised()
}

// absorbRate moves the parts' mean rate into the heights.
func (c *Clock) absorbRate() {
	parts, mean, sites := c.engine.Parts(), 0.0, 0.0
	for _, p := range parts {
		mean, sites = mean+p.Rate*float64(p.Patterns.Sites()), sites+float64(p.Patterns.Sites())
	}
	for i := range parts {
		parts[i].Rate /= mean / sites
	}
	for n := range c.heights {
		c.heights[n] *= mean / sites
	}
	c.engine.Load(parts, c.engine.Tree().Clone())
}
