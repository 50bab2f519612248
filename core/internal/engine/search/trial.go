package search

import (
	"context"
	"math"
	"math/rand/v2"

	"ramify/core/internal/checkpoint"
	"ramify/core/internal/engine/random"
)

// trialKind is a way of getting away from the best tree.
type trialKind int

const (
	restart      trialKind = iota // from a new parsimony tree
	ratchet                       // by NNI and SPR under resampled site weights
	lightRatchet                  // the same by NNI alone
	shake                         // by random NNIs
)

// In log-likelihood units:
const (
	worthwhile = 0.1 // the gain that renews a search's patience
	refitGain  = 3.0 // the gain after which the models are fitted again
)

// trials runs trials until patience or the budget runs out.
func (s *searcher) trials(ctx context.Context) {
	plan, taxa := &s.plan, s.Best.Taxa
	most, share := plan.mostTrials(taxa), plan.firstShare(taxa)
	if taxa > 4 {
		s.forkStarts(ctx)
	}
	for taxa > 4 && ctx.Err() == nil { // a climb sees all trees of four taxa
		// The surface is as rough as the share of trials that end somewhere else.
		patience := plan.patience[0] + (plan.patience[1]-plan.patience[0])*s.Strayed/(s.Trials+1)
		left := min(max(patience-s.Fruitless, plan.starts-1-s.Trials), most-s.Trials)
		if left <= 0 {
			break
		}
		s.report("Searching", share+(0.95-share)*float64(s.Trials)/float64(s.Trials+left), false)
		s.trial(ctx)
		checkpoint.Offer(ctx, s.Page, s.state)
	}
	if s.BestLog > s.FirstLog+refitGain {
		s.polish(ctx)
		s.keep()
	}
}

func (s *searcher) trial(ctx context.Context) {
	kind, before := restart, s.BestLog
	if later := s.Trials - (s.plan.starts - 1); later >= 0 {
		kind = s.plan.mix[later%len(s.plan.mix)]
	}
	if !s.adoptStart(ctx) {
		s.leave(ctx, kind, s.stream(s.Trials))
		s.climbBack(ctx)
	}
	if kind == restart && ctx.Err() == nil {
		s.Optima = append(s.Optima, s.engine.Tree().Clone())
	}
	if math.Abs(s.logLikelihood-before) > sameOptimum {
		s.Strayed++
	}
	s.merge(ctx)
	s.Trials++
	if s.Fruitless++; s.BestLog > before+worthwhile {
		s.Fruitless = 0
	}
}

func (s *searcher) stream(trial int) *rand.Rand { return random.Stream(s.Seed, random.Perturb, trial) }

// leave replaces the engine's tree with another.
func (s *searcher) leave(ctx context.Context, kind trialKind, rng *rand.Rand) {
	switch kind {
	case restart:
		s.restart(ctx, rng)
	case ratchet, lightRatchet:
		s.ratchet(ctx, rng, kind == ratchet)
	case shake:
		s.shake(rng)
	}
}

// ratchet climbs under resampled site weights, which moves just those parts of
// the tree that the data hold loosely (Nixon 1999; Vos 2003).
func (s *searcher) ratchet(ctx context.Context, rng *rand.Rand, withSPR bool) {
	e := s.engine
	e.SetWeights(s.Patterns.Bootstrap(rng))
	s.smooth(ctx)
	s.markAll()
	s.interchange(ctx)
	if withSPR {
		s.regraft(ctx, brisk)
	}
	e.SetWeights(s.Patterns.Weights)
	t := e.Tree().Clone()
	s.borrowLengths(t)
	e.SetTree(t)
}

// shake makes random NNIs, about one for every two inner branches.
func (s *searcher) shake(rng *rand.Rand) {
	t := s.engine.Tree().Clone()
	inner := int(t.Taxa) - 2
	for range max(2, inner*3/4) {
		u := t.Taxa + int32(rng.IntN(inner))
		v := t.Links[u][rng.IntN(3)].To
		if t.IsTip(v) {
			continue
		}
		m := t.Interchanges(u, v)[rng.IntN(2)]
		if t.Swap(m.U, m.A, m.V, m.B); s.allowed != nil && !s.allowed(t) {
			t.Swap(m.U, m.B, m.V, m.A)
		}
	}
	s.engine.SetTree(t)
}

// climbBack climbs from the engine's tree, looking only where it differs
// from the best tree: elsewhere that has been done.
func (s *searcher) climbBack(ctx context.Context) {
	s.settleDifferences(ctx)
	s.interchange(ctx)
	if s.settleDifferences(ctx) {
		s.climb(ctx, s.plan.pace)
		s.settleDifferences(ctx)
	}
}

// settleDifferences fits and marks the surroundings of the branches that the best
// tree lacks, and reports whether there are any.
func (s *searcher) settleDifferences(ctx context.Context) bool {
	differs := s.markDifferences()
	if !differs {
		s.engine.SetTree(s.Best)
	}
	s.fitMarked(ctx)
	return differs
}

// markDifferences marks just the surroundings of the branches that the best tree
// lacks, and reports whether there are any.
func (s *searcher) markDifferences() bool {
	clear(s.forNNI)
	clear(s.forSPR)
	ours, known, differs := s.engine.Tree().Clades(), s.Best.Clades().ByHash(), false
	for v := ours.Taxa; int(v) < len(ours.Links); v++ {
		if _, shared := known[ours.Hash[v]]; !shared {
			s.mark(v)
			s.mark(ours.Up[v])
			differs = true
		}
	}
	return differs
}

// merge fuses the engine's tree with the best, and leaves the best in the engine.
func (s *searcher) merge(ctx context.Context) {
	e := s.engine
	donor := s.Best
	if s.logLikelihood < s.BestLog+leastGain {
		donor = e.Tree().Clone()
		e.SetTree(s.Best)
		s.logLikelihood = s.BestLog
	}
	clear(s.forNNI)
	clear(s.forSPR)
	s.fuse(ctx, donor)
	if s.logLikelihood < s.BestLog+leastGain {
		e.SetTree(s.Best)
		s.logLikelihood = s.BestLog
		return
	}
	s.climb(ctx, s.plan.pace)
	if s.logLikelihood > s.FittedAt+refitGain {
		s.refit(ctx)
	} else {
		s.logLikelihood = e.Smooth(ctx, 0.05)
	}
	s.keep()
}
