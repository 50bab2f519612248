package sparse

import (
	"context"
	"math/rand/v2"
	"slices"

	"ramify/core/internal/engine/likelihood"
	"ramify/core/internal/engine/random"
	"ramify/core/internal/engine/search"
)

// Plan is how much work a search does.
type Plan struct {
	Starts int
	// After the starts, rounds of the ratchet go on until so many in a row have brought
	// no gain, or there have been mostRounds.
	fruitless, mostRounds int
	// effort bounds the ratchet of one start or round, for each unit of [data.size].
	effort int
	// tolerance is the gain in log-likelihood below which the final fit ends.
	tolerance float64
}

// The plans.
var (
	// Starter gives another search its starting tree.
	Starter = Plan{Starts: 1, effort: 100, tolerance: 10}

	Fast     = Plan{Starts: 1, effort: 120, tolerance: 0.02}
	Standard = Plan{Starts: 8, fruitless: 3, mostRounds: 12, effort: 100, tolerance: 0.002}
	Thorough = Plan{Starts: 20, fruitless: 15, mostRounds: 100, effort: 400, tolerance: 0.001}
)

// looseTolerance is for the fits within a search, in log-likelihood units.
const looseTolerance = 0.5

// Start gives an engine that has data and models its first tree, and fits the models to it loosely.
func (e *Engine) Start(ctx context.Context, p search.Problem) error {
	t := once(ctx, p.Page.Sub("start"), func() *likelihood.Topology {
		return e.process().newTree(ctx, p.Constraint, random.Stream(p.Seed, random.Search, 0), strictOrder)
	})
	if t == nil {
		return ctx.Err()
	}
	e.take(t)
	e.FitModels(ctx, looseTolerance)
	return nil
}

// Replicate returns the tree of one climb from a new start, under the models as they are.
func Replicate(ctx context.Context, parts []likelihood.Part, constraint *search.Constraint, rng *rand.Rand) (*likelihood.Topology, error) {
	var e Engine
	e.Load(parts, nil)
	t := e.process().newTree(ctx, constraint, rng, looseOrder)
	if t != nil {
		e.take(t)
		e.climb(ctx, constraint)
		e.FitBranches(ctx, looseTolerance)
		e.placeLongBranches(ctx, constraint)
	}
	return e.tree, ctx.Err()
}

// newTree adds the taxa and climbs. It returns nil if ctx ends before all are added.
func (pr *process) newTree(ctx context.Context, constraint *search.Constraint, rng *rand.Rand, chance float64) *likelihood.Topology {
	covers := pr.covers()
	c := pr.grow(ctx, slices.DeleteFunc(pr.additionOrder(rng, chance), func(taxon int32) bool { return covers[taxon] != none }))
	if c == nil {
		return nil
	}
	c.omitted = covers
	if c.climb(ctx); constraint != nil {
		c = pr.climberOf(constraint.Nearest(c.result()), constraint)
		c.climb(ctx)
	}
	return c.result()
}

func (pr *process) climberOf(t *likelihood.Topology, constraint *search.Constraint) *climber {
	c := newClimber(pr, t, 0)
	if constraint != nil {
		c.allows = constraint.Allows
	}
	return c
}

// searchOf is climberOf for a search, which leaves out the covered taxa unless there is a constraint.
func (pr *process) searchOf(t *likelihood.Topology, constraint *search.Constraint) *climber {
	if constraint != nil {
		return pr.climberOf(t, constraint)
	}
	covers := pr.covers()
	c := newClimber(pr, withoutCovered(t, covers), int32(slices.Index(covers, none)))
	c.omitted = covers
	return c
}

// result returns the tree of all taxa with its polytomies balanced, unless the constraint forbids that.
func (c *climber) result() *likelihood.Topology {
	if c.omitted != nil {
		return balanced(withCovered(c.tree, c.omitted))
	}
	if t := balanced(c.tree); c.allows == nil || c.allows(t) {
		return t
	}
	return c.tree
}

// take gives the engine a tree from a climber.
func (e *Engine) take(t *likelihood.Topology) {
	e.SetTree(t)
	e.tree.MapLengths(e.bounded)
}

// climber returns one with the engine's tree and models.
func (e *Engine) climber(constraint *search.Constraint) *climber {
	pr, t := e.forClimber(meanRate)
	return pr.climberOf(t, constraint)
}

// searchClimber is climber for a search.
func (e *Engine) searchClimber(rates siteRates, constraint *search.Constraint) *climber {
	pr, t := e.forClimber(rates)
	return pr.searchOf(t, constraint)
}

// forClimber returns the engine's models and tree as a climber takes them.
func (e *Engine) forClimber(rates siteRates) (*process, *likelihood.Topology) {
	t := e.tree.Clone()
	t.MapLengths(func(length float64) float64 {
		if length <= e.minLength {
			return 0
		}
		return length
	})
	pr := e.processWith(rates)
	e.rooms = nil // the climber can use their memory
	return pr, t
}

func (e *Engine) climb(ctx context.Context, constraint *search.Constraint) {
	c := e.searchClimber(meanRate, constraint)
	c.climb(ctx)
	e.take(c.result())
}

// atOwnRates returns a tree after a climb under the sites' mean rates on that tree itself. It only reads the engine.
func (e *Engine) atOwnRates(ctx context.Context, t *likelihood.Topology, constraint *search.Constraint) *likelihood.Topology {
	if !e.ratesVary() {
		return t
	}
	own := Engine{data: e.data, parts: e.Parts(), sites: e.sites, minLength: e.minLength}
	own.take(t)
	own.FitBranches(ctx, 10*looseTolerance)
	c := own.searchClimber(meanRate, constraint)
	c.climb(ctx)
	return c.result()
}
