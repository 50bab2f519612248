package search

import (
	"context"
	"math"

	"ramify/core/internal/engine/likelihood"
)

// sameOptimum is the difference in log-likelihood within which two trees count
// as one answer. They differ, if at all, in branches of no length.
const sameOptimum = 0.1

// fitted is a tree with its models fitted to the plan's tolerance.
type fitted struct {
	Engine        likelihood.Snapshot
	LogLikelihood float64
}

// looseTolerance is that of a fit which the engine can do in single precision.
const looseTolerance = 0.02

func (c *climber) fit(ctx context.Context, tolerance float64) fitted {
	logLikelihood := c.engine.Fit(ctx, max(tolerance, looseTolerance))
	if tolerance < looseTolerance {
		logLikelihood = c.engine.Fit(ctx, tolerance)
	}
	return fitted{c.engine.Snapshot(), logLikelihood}
}

// finish fits the best tree to the plan's tolerance. The other starts' optima were
// compared under the best tree's model values, so those that come close are fitted
// with values of their own too.
func (s *searcher) finish(ctx context.Context) {
	const rivalMargin, mostRefits = 0.6, 2
	s.report("Fitting the model", 0.98, false)
	if s.finishing != nil {
		s.Final = new(s.finishing.Wait())
	} else if s.Final == nil {
		s.Final = new(s.fit(ctx, s.plan.Tolerance))
	}
	best := *s.Final
	logs := map[uint64]float64{best.Engine.Tree.Key(): best.LogLikelihood}
	var others []scored
	for _, t := range s.Optima {
		if _, seen := logs[t.Key()]; !seen {
			logs[t.Key()] = math.Inf(-1)
			others = append(others, scored{t, math.Inf(-1)})
		}
	}
	s.share(ctx, len(others), func(c *climber, i int) {
		c.engine.AdoptScreened(best.Engine)
		c.engine.SetTree(others[i].Tree)
		c.smooth(ctx)
		c.verify()
		others[i].LogLikelihood = c.logLikelihood
		others[i].Tree = c.engine.Tree().Clone()
	})

	var rivals []scored
	for _, other := range others {
		logs[other.Tree.Key()] = other.LogLikelihood
		if behind := best.LogLikelihood - other.LogLikelihood; behind < rivalMargin && math.Abs(behind) > sameOptimum {
			rivals = append(rivals, other)
		}
	}
	sortBestFirst(rivals)
	refits := make([]*fitted, min(len(rivals), mostRefits))
	s.share(ctx, len(refits), func(c *climber, i int) {
		c.engine.Adopt(best.Engine)
		c.engine.SetTree(rivals[i].Tree)
		refits[i] = new(c.fit(ctx, looseTolerance))
	})
	for _, refit := range refits {
		if refit != nil {
			if logs[refit.Engine.Tree.Key()] = refit.LogLikelihood; refit.LogLikelihood > best.LogLikelihood+minGain {
				s.engine.Adopt(refit.Engine)
				best = s.fit(ctx, s.plan.Tolerance)
			}
		}
	}
	s.engine.Adopt(best.Engine)

	s.BestLog, s.Agreed = best.LogLikelihood, 0
	for _, t := range s.Optima {
		if logs[t.Key()] > s.BestLog-sameOptimum {
			s.Agreed++
		}
	}
}

// share does some tasks, each with a climber to itself, until ctx ends.
func (s *searcher) share(ctx context.Context, count int, do func(c *climber, task int)) {
	if count == 1 && ctx.Err() == nil {
		do(s.climber, 0) // the main engine's threads can share that
		return
	}
	s.workers.Share(ctx, count, func(worker, task int) { do(s.workers.at(worker).climber, task) })
}
