package search

import (
	"context"
	"math"
)

// sameOptimum is the difference in log-likelihood within which two trees count
// as one answer. They differ, if at all, in branches of no length.
const sameOptimum = 0.1

// finish fits the best tree to the plan's tolerance. The other starts' optima were
// compared under the best tree's model values, so those that come close are fitted
// with values of their own too.
func (s *searcher) finish(ctx context.Context) {
	const rivalMargin, mostRefits = 1.0, 3
	e := s.engine
	s.report("Fitting the model", 0.98, false)
	s.BestLog = e.Fit(ctx, s.plan.Tolerance)
	best := e.Snapshot()

	logs := map[uint64]float64{best.Tree.Clades().Key(): s.BestLog}
	var rivals []scored
	for _, t := range s.Optima {
		key := t.Clades().Key()
		if _, seen := logs[key]; !seen && ctx.Err() == nil {
			e.SetTree(t)
			logs[key] = e.FitBranches(ctx, lengthTolerance)
			if logs[key] > s.BestLog-rivalMargin && math.Abs(logs[key]-s.BestLog) > minGain {
				rivals = append(rivals, scored{e.Tree().Clone(), logs[key]})
			}
		}
	}
	e.SetTree(best.Tree)

	sortBestFirst(rivals)
	for _, rival := range rivals[:min(len(rivals), mostRefits)] {
		if ctx.Err() != nil {
			break
		}
		e.SetTree(rival.Tree)
		logLikelihood := e.Fit(ctx, s.plan.Tolerance)
		if logs[rival.Tree.Clades().Key()] = logLikelihood; logLikelihood > s.BestLog+minGain {
			best, s.BestLog = e.Snapshot(), logLikelihood
		} else {
			e.Restore(best)
		}
	}

	s.Agreed = 0
	for _, t := range s.Optima {
		if logLikelihood, ok := logs[t.Clades().Key()]; ok && logLikelihood > s.BestLog-sameOptimum {
			s.Agreed++
		}
	}
}
