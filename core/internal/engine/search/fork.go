package search

import (
	"context"
	"maps"

	"ramify/core/internal/checkpoint"
	"ramify/core/internal/engine/likelihood"
)

// No plan's lag is less than its further starts, so they all climb from the first climb's
// tree and models. Other processes can thus do just what the search itself would.

// remoteStart is a start that another process has made.
type remoteStart struct {
	Start *likelihood.Topology
	// Climbed is nil if the climb is still to be made.
	Climbed       *likelihood.Snapshot
	LogLikelihood float64
	Losses        map[uint64]float32
}

func (s *searcher) startPage(trial int) checkpoint.Page { return s.Page.Sub("starts").Nth(trial) }

// forkStarts offers the starts to other processes, unless the trials have begun.
func (s *searcher) forkStarts(ctx context.Context) {
	if s.Fork == nil || !s.plan.Forks() || s.Trials > 0 {
		return
	}
	checkpoint.Save(ctx, s.Page, s.state)
	s.Fork(s.plan.starts-1, func(trial int) bool { return s.startPage(trial).Filled() }, func(trials []int) {
		s.workers.Share(ctx, len(trials), func(worker, i int) {
			t := s.begin(worker, s.Bases[0], 0)
			start, err := t.newStartingTree(ctx, s.stream(trials[i]))
			if err != nil {
				return
			}
			t.load(start.Clone())
			t.climbDifferences(ctx)
			checkpoint.Save(ctx, s.startPage(trials[i]), func() remoteStart {
				return remoteStart{start, new(t.engine.Snapshot()), t.logLikelihood, t.memory.own}
			})
		})
	})
}

// adoptStart brings the engine to the end of the trial's climb, if another process has made its start.
func (t *trial) adoptStart(ctx context.Context, page checkpoint.Page) bool {
	ahead, ok := checkpoint.Load[remoteStart](page)
	switch {
	case !ok:
	case ahead.Climbed != nil && t.from.Since == 0:
		t.engine.Place(*ahead.Climbed)
		t.logLikelihood = ahead.LogLikelihood
		maps.Copy(t.memory.own, ahead.Losses)
	default:
		t.load(ahead.Start)
		t.climbDifferences(ctx)
	}
	return ok
}
