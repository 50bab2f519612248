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

// sweepNNI takes NNIs all over the engine's tree, until none helps.
func (s *searcher) sweepNNI(ctx context.Context) {
	s.survey(ctx, s.forNNI, func(t *trial, found func(node int32)) {
		t.hasty = false
		t.round(ctx, t.forNNI, func(u int32) {
			for _, l := range t.engine.Tree().Links[u] {
				if t.sides.Up[l.To] == u && t.bestInterchange(u, l.To) != nil {
					found(u)
				}
			}
		})
	})
	s.interchange(ctx)
}

// sweepSPR tries every subtree of the engine's tree within the limits, and climbs from the moves that help.
func (s *searcher) sweepSPR(ctx context.Context, limits sprLimits, care caution) {
	s.survey(ctx, s.forSPR, func(t *trial, found func(node int32)) {
		t.caution = care
		t.round(ctx, t.forSPR, func(joint int32) {
			for _, sub := range t.engine.Tree().Links[joint] {
				if t.bestRegraft(joint, sub.To, limits) != nil {
					found(joint)
					return
				}
			}
		})
	})
	s.caution = forgetful
	s.regraft(ctx, limits)
	s.caution = climbing
	s.climb(ctx, s.plan.climbSPR)
}

// survey has the workers look at the parts of the unchanged tree, and marks just the nodes at which they find that a move helps.
func (s *searcher) survey(ctx context.Context, marked []bool, look func(t *trial, found func(node int32))) {
	if ctx.Err() != nil {
		return
	}
	s.screen()
	now, from := s.engine.Snapshot(), base{Engine: *s.ScreenedOn, LogLikelihood: s.logLikelihood}
	s.shareLosses()
	var promising [sweepParts][]int32
	var losses [sweepParts]map[uint64]float32
	s.workers.Share(ctx, sweepParts, func(worker, part int) {
		if worker == 0 && s.step != nil {
			s.step(float64(part) / sweepParts)
		}
		t := s.begin(worker, from, s.Trials)
		t.engine.Place(now)
		losses[part] = t.memory.own
		t.markPart(part)
		look(t, func(node int32) { promising[part] = append(promising[part], node) })
	})
	s.engine.AdoptScreenedOn(now, from.Engine)
	s.logLikelihood = from.LogLikelihood
	clear(s.forNNI)
	clear(s.forSPR)
	for part, nodes := range promising {
		s.losses.add(losses[part], s.Trials)
		for _, node := range nodes {
			marked[node] = true
		}
	}
}
