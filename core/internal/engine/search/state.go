package search

import (
	"ramify/core/internal/checkpoint"
	"ramify/core/internal/engine/likelihood"
)

// state is a search between two steps, as a checkpoint keeps it.
type state struct {
	Engine         likelihood.Snapshot
	LogLikelihood  float64
	ForNNI, ForSPR []bool
	Standing       progress // checkpoints hold this name
}

func (s *searcher) state() state {
	return state{s.engine.Snapshot(), s.logLikelihood, s.forNNI, s.forSPR, s.progress}
}

func (s *searcher) restore(saved state) {
	s.engine.Restore(saved.Engine)
	s.logLikelihood, s.forNNI, s.forSPR, s.progress = saved.LogLikelihood, saved.ForNNI, saved.ForSPR, saved.Standing
}

// resume takes up the state on the search's page, if there is one.
func (s *searcher) resume() {
	if saved, ok := checkpoint.Load[state](s.Page); ok {
		s.restore(saved)
		s.report("Resuming", 0, true)
	}
}
