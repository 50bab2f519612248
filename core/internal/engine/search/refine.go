package search

import (
	"context"

	"ramify/core/internal/checkpoint"
	"ramify/core/internal/engine/likelihood"
	"ramify/core/internal/engine/work"
)

// Refine returns each replicate's tree after a climb by NNIs under its own site weights, with
// the engine's models (Hoang et al. 2018). It reports the share of them that is done.
func Refine(ctx context.Context, e *likelihood.Engine, p Problem, trees []*likelihood.Topology, weights func(replicate int) []int) ([]*likelihood.Topology, error) {
	s := &searcher{Problem: p, workers: newWorkers(e, len(trees))}
	defer s.workers.close()
	from := base{Engine: e.Snapshot()}
	defer e.Adopt(from.Engine)

	refined := make([]*likelihood.Topology, len(trees))
	done := work.NewCounter(func(done int) { p.Report("", float64(done)/float64(len(trees)), nil) })
	s.workers.Share(ctx, len(trees), func(worker, i int) {
		defer done.Add()
		if saved, ok := checkpoint.Load[*likelihood.Topology](p.Page.Nth(i)); ok {
			refined[i] = saved
			return
		}
		t := s.begin(worker, from, 0)
		t.engine.SetTree(trees[i])
		t.engine.SetWeights(weights(i))
		t.logLikelihood = t.engine.Smooth(ctx, 1)
		for ctx.Err() == nil {
			before := t.logLikelihood
			t.markAll()
			if t.interchange(ctx); t.logLikelihood < before+1 {
				break
			}
			// After such a gain the lengths have shifted, and with them what other moves lose.
			t.smooth(ctx)
			clear(t.memory.own)
		}
		t.engine.SetWeights(p.Patterns.Weights)
		refined[i] = t.engine.Tree().Clone()
		checkpoint.Save(ctx, p.Page.Nth(i), func() *likelihood.Topology { return refined[i] })
	})
	return refined, ctx.Err()
}
