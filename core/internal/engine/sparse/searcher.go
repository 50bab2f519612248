package sparse

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"

	"ramify/core/internal/checkpoint"
	"ramify/core/internal/engine/likelihood"
	"ramify/core/internal/engine/random"
	"ramify/core/internal/engine/search"
	"ramify/core/internal/engine/work"
)

// searcher is the state of one search. Its checkpoint keeps the tree of each start and of
// each round, and a resumed search fits those again.
type searcher struct {
	*Engine
	search.Problem
	plan Plan

	best    likelihood.Snapshot
	bestLog float64
	optima  []float64 // where each start ended
	// explained is, for each start, the log-likelihood of each pattern.
	explained     [][]float64
	steps, latest int // the starts and rounds that are done, and the last that gained
}

// sameOptimum is the difference in log-likelihood within which two trees count as one answer.
const sameOptimum = 0.1

// Search searches from the engine's tree and models, and leaves the best tree in the
// engine, also when ctx ends.
func (e *Engine) Search(ctx context.Context, p search.Problem, plan Plan, threads int) search.Outcome {
	s := &searcher{Engine: e, Problem: p, plan: plan, bestLog: math.Inf(-1)}
	s.judge(ctx, e.tree)
	s.round(ctx)
	s.optima = append(s.optima, s.bestLog)
	if plan.Starts > 1 {
		e.FitModels(ctx, looseTolerance)
		s.bestLog = math.Inf(-1)
		s.optima = nil
		s.judgeStart(ctx, e.tree)
		s.restart(ctx, threads)
		s.combine(ctx)
	}
	s.latest = s.steps
	for i := 0; i < plan.mostRounds && s.steps-s.latest < plan.fruitless && ctx.Err() == nil; i++ {
		s.round(ctx)
	}

	s.report("Fitting the model", nil)
	fitted := e.Fit(ctx, plan.tolerance)
	if plan != Starter && e.placeLongBranches(ctx, p.Constraint) {
		fitted = e.Fit(ctx, plan.tolerance)
	}
	outcome := search.Outcome{LogLikelihood: fitted, Starts: len(s.optima)}
	for _, log := range s.optima {
		if log > s.bestLog-sameOptimum {
			outcome.Agreed++
		}
	}
	return outcome
}

// round makes a round of the ratchet from the best tree.
func (s *searcher) round(ctx context.Context) {
	t := s.kept(ctx, s.steps, func(rng *rand.Rand) *likelihood.Topology {
		c := s.searchClimber(variedRates[s.steps%len(variedRates)], s.Constraint)
		if s.steps == 0 || s.ratesVary() { // the tree was built under other rates
			c.climb(ctx)
		}
		return s.improved(ctx, c, rng, s.steps)
	})
	s.steps++
	s.judge(ctx, t)
}

// restart tries the other starts, side by side. All have the models of the first, and site rates from its tree.
func (s *searcher) restart(ctx context.Context, threads int) {
	var processes []*process
	for _, rates := range variedRates {
		processes = append(processes, s.processWith(rates))
	}
	threads = max(threads, 1)
	for s.steps < s.plan.Starts && ctx.Err() == nil {
		trees := make([]*likelihood.Topology, min(threads, s.plan.Starts-s.steps))
		if work.Share(ctx, threads, len(trees), func() func(int) {
			return func(i int) {
				trees[i] = s.kept(ctx, s.steps+i, func(rng *rand.Rand) *likelihood.Topology {
					pr := processes[(s.steps+i)%len(processes)]
					if t := pr.newTree(ctx, s.Constraint, rng, looseOrder); t != nil {
						return s.improved(ctx, pr.searchOf(t, s.Constraint), rng, 0)
					}
					return nil
				})
			}
		}) != nil {
			return
		}
		for _, t := range trees {
			s.steps++
			s.judgeStart(ctx, t)
		}
	}
}

// combine gives the best tree what is better in the others.
func (s *searcher) combine(ctx context.Context) {
	const clearly = 2 // in log-likelihood units
	s.judge(ctx, once(ctx, s.Page.Sub("combined"), func() *likelihood.Topology {
		c, own := s.searchClimber(loweredRate, s.Constraint), s.patternLogs()
		for _, other := range s.explained {
			var better []int32
			for p, log := range other {
				if log > own[p]+clearly {
					better = append(better, int32(p))
				}
			}
			c.learn(ctx, better)
		}
		return s.atOwnRates(ctx, c.result(), s.Constraint)
	}))
}

func (s *searcher) improved(ctx context.Context, c *climber, rng *rand.Rand, pass int) *likelihood.Topology {
	c.ratchet(ctx, rng, pass, s.plan.effort*c.size())
	return s.atOwnRates(ctx, c.result(), s.Constraint)
}

// kept is once for a start or a round.
func (s *searcher) kept(ctx context.Context, step int, build func(*rand.Rand) *likelihood.Topology) *likelihood.Topology {
	return once(ctx, s.Page.Sub("steps").Nth(step), func() *likelihood.Topology { return build(random.Stream(s.Seed, random.Perturb, step)) })
}

// once returns the page's tree, or else builds it and puts it there.
func once(ctx context.Context, page checkpoint.Page, build func() *likelihood.Topology) *likelihood.Topology {
	t, ok := checkpoint.Load[*likelihood.Topology](page)
	if !ok {
		t = build()
		checkpoint.Save(ctx, page, func() *likelihood.Topology { return t })
	}
	return t
}

// judge fits a tree's lengths, and leaves the best tree in the engine.
func (s *searcher) judge(ctx context.Context, t *likelihood.Topology) {
	s.take(t)
	s.compare(s.FitBranches(ctx, sameOptimum/2))
}

// judgeStart is judge for the tree of a start.
func (s *searcher) judgeStart(ctx context.Context, t *likelihood.Topology) {
	s.take(t)
	log := s.FitBranches(ctx, sameOptimum/2)
	s.optima, s.explained = append(s.optima, log), append(s.explained, s.patternLogs())
	s.compare(log)
}

// compare keeps the engine's tree if its log-likelihood is the best, and else goes back to the best.
func (s *searcher) compare(log float64) {
	if log > s.bestLog+sameOptimum {
		s.latest = s.steps
	}
	if log > s.bestLog {
		s.best, s.bestLog = s.Snapshot(), log
		s.report("Searching", s.best.Tree.Clone())
	} else {
		s.Restore(s.best)
		s.report("Searching", nil)
	}
}

func (s *searcher) report(stage string, best *likelihood.Topology) {
	if s.Report != nil {
		s.Report(fmt.Sprintf("%s: ln L %.1f", stage, s.bestLog), float64(s.steps)/float64(s.plan.Starts+s.plan.mostRounds+1), best)
	}
}
