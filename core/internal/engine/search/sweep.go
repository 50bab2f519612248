package search

import (
	"context"

	"ramify/core/internal/engine/likelihood"
)

// sweepParts is the number of parts in which a tree is swept, so that so many threads can share it.
const sweepParts = 16

// markPart makes the next climb look at one of the tree's parts, whose nodes lie together.
func (c *climber) markPart(part int) {
	clear(c.forNNI)
	clear(c.forSPR)
	t, place := c.engine.Tree(), 0
	t.Walk(0, likelihood.None, func(_ int32, l likelihood.Link) {
		if !t.IsTip(l.To) {
			mine := place*sweepParts/int(t.Taxa-2) == part
			c.forNNI[l.To], c.forSPR[l.To] = mine, mine
			place++
		}
	})
}

// sweep tries every subtree of the engine's tree within the limits. Threads first find the nodes
// at which a move helps, in parts of the unchanged tree, and a climb then starts from those.
func (s *searcher) sweep(ctx context.Context, limits sprLimits, care caution) {
	if ctx.Err() != nil {
		return
	}
	from := base{Engine: s.engine.Snapshot()}
	s.engine.Screen()
	from.LogLikelihood = s.engine.LogLikelihood()
	s.shareLosses()
	var promising [sweepParts][]int32
	var found [sweepParts]map[uint64]float32
	step := s.step
	s.workers.Share(ctx, sweepParts, func(worker, part int) {
		if worker == 0 && step != nil {
			step(float64(part) / sweepParts)
		}
		t := s.begin(worker, from, s.Trials)
		t.caution, found[part] = care, t.memory.own
		t.markPart(part)
		t.round(ctx, t.forSPR, func(joint int32) {
			for _, sub := range t.engine.Tree().Links[joint] {
				if t.bestRegraft(joint, sub.To, limits) != nil {
					promising[part] = append(promising[part], joint)
					return
				}
			}
		})
	})
	s.engine.AdoptScreened(from.Engine)
	s.logLikelihood = from.LogLikelihood
	clear(s.forNNI)
	clear(s.forSPR)
	for part, joints := range promising {
		s.losses.add(found[part], s.Trials)
		for _, joint := range joints {
			s.forSPR[joint] = true
		}
	}
	s.caution = forgetful
	s.regraft(ctx, limits)
	s.caution = climbing
	s.climb(ctx, s.plan.climbSPR)
}
