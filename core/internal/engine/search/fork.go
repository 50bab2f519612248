package search

import (
	"context"

	"ramify/core/internal/checkpoint"
	"ramify/core/internal/engine/likelihood"
)

// A starting tree depends on its number alone, but its climb uses the best tree's
// branch lengths and models. Other processes therefore climb on the assumption that
// the first climb's tree is still the best. Once a start has improved on that tree,
// the search takes only their starting trees and repeats the climbs itself. Either way
// its result is that of an undivided search.

// remoteStart is a start that another process has made.
type remoteStart struct {
	Start *likelihood.Topology
	// Climbed is nil if the start is the best tree, so that there is no climb.
	Climbed       *likelihood.Snapshot
	LogLikelihood float64
}

func (s *searcher) startPage(trial int) checkpoint.Page { return s.Page.Sub("starts").Nth(trial) }

// forkStarts offers the starts to other processes, unless the trials have begun.
func (s *searcher) forkStarts(ctx context.Context) {
	if s.Fork == nil || !s.plan.Forks() || s.Trials > 0 || ctx.Err() != nil {
		return
	}
	checkpoint.Save(ctx, s.Page, s.state)
	s.Fork(s.plan.starts-1, func(trial int) bool { return s.startPage(trial).Filled() }, func(trials []int) {
		for _, trial := range trials {
			t, err := s.newStartingTree(ctx, s.stream(trial))
			if err != nil {
				return
			}
			ahead := remoteStart{Start: t.Clone()}
			if s.loadStart(t); s.markDifferences() {
				s.climbDifferences(ctx)
				ahead.Climbed, ahead.LogLikelihood = new(s.engine.Snapshot()), s.logLikelihood
			}
			checkpoint.Save(ctx, s.startPage(trial), func() remoteStart { return ahead })
		}
	})
}

// adoptStart brings the engine to the end of the present trial's climb, if
// another process has made its start.
func (s *searcher) adoptStart(ctx context.Context) bool {
	ahead, ok := checkpoint.Load[remoteStart](s.startPage(s.Trials))
	switch {
	case !ok:
	case ahead.Climbed != nil && s.BestLog == s.FirstLog:
		s.engine.Restore(*ahead.Climbed)
		s.logLikelihood = ahead.LogLikelihood
	default:
		s.loadStart(ahead.Start)
		s.climbDifferences(ctx)
	}
	return ok
}
