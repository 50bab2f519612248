package search

import (
	"context"
	"math"
	"math/rand/v2"

	"ramify/core/internal/checkpoint"
	"ramify/core/internal/engine/random"
)

// perturbation is the way in which a trial gets the tree that it climbs from.
type perturbation int

const (
	restart    perturbation = iota // from a new parsimony tree
	ratchet                        // by NNI and SPR under resampled site weights
	nniRatchet                     // the same by NNI alone
	randomNNI                      // by random NNIs
)

// In log-likelihood units:
const (
	significantGain = 0.1 // the gain that makes a trial successful
	refitGain       = 3.0 // the gain after which the models are fitted again
)

// trials runs trials until too many in a row are unsuccessful, or the budget is spent.
func (s *searcher) trials(ctx context.Context) {
	plan, taxa := &s.plan, s.Best.Taxa
	most, share := plan.maxTrials(taxa), plan.firstShare(taxa)
	if taxa > 4 {
		s.forkStarts(ctx)
	}
	for taxa > 4 && ctx.Err() == nil { // a climb sees all trees of four taxa
		// The more trials have ended on other optima, the more unsuccessful ones are allowed.
		allowed := plan.unsuccessful[0] + (plan.unsuccessful[1]-plan.unsuccessful[0])*s.Strayed/(s.Trials+1)
		left := min(max(allowed-s.Fruitless, plan.starts-1-s.Trials), most-s.Trials)
		if left <= 0 {
			break
		}
		s.report("Searching", share+(0.95-share)*float64(s.Trials)/float64(s.Trials+left), false)
		s.trial(ctx)
		checkpoint.Offer(ctx, s.Page, s.state)
	}
	if s.BestLog > s.FirstLog+refitGain {
		s.finalSPRRound(ctx)
		s.keepAsBest()
	}
}

func (s *searcher) trial(ctx context.Context) {
	kind, before := restart, s.BestLog
	if later := s.Trials - (s.plan.starts - 1); later >= 0 {
		kind = s.plan.perturbations[later%len(s.plan.perturbations)]
	}
	if !s.adoptStart(ctx) {
		s.perturb(ctx, kind, s.stream(s.Trials))
		s.climbDifferences(ctx)
	}
	if kind == restart && ctx.Err() == nil {
		s.Optima = append(s.Optima, s.engine.Tree().Clone())
	}
	if math.Abs(s.logLikelihood-before) > sameOptimum {
		s.Strayed++
	}
	s.merge(ctx)
	s.Trials++
	if s.Fruitless++; s.BestLog > before+significantGain {
		s.Fruitless = 0
	}
}

func (s *searcher) stream(trial int) *rand.Rand { return random.Stream(s.Seed, random.Perturb, trial) }

// perturb puts in the engine the tree that a trial climbs from.
func (s *searcher) perturb(ctx context.Context, kind perturbation, rng *rand.Rand) {
	switch kind {
	case restart:
		s.restart(ctx, rng)
	case ratchet, nniRatchet:
		s.ratchet(ctx, rng, kind == ratchet)
	case randomNNI:
		s.applyRandomNNIs(rng)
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
		s.regraft(ctx, narrowSPR)
	}
	e.SetWeights(s.Patterns.Weights)
	t := e.Tree().Clone()
	s.borrowLengths(t)
	e.SetTree(t)
}

// applyRandomNNIs makes random NNIs, about one for every two inner branches.
func (s *searcher) applyRandomNNIs(rng *rand.Rand) {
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

// climbDifferences climbs from the engine's tree, looking only where it differs
// from the best tree: elsewhere that has been done.
func (s *searcher) climbDifferences(ctx context.Context) {
	s.fitDifferences(ctx)
	s.interchange(ctx)
	if s.fitDifferences(ctx) {
		s.climb(ctx, s.plan.climbSPR)
		s.fitDifferences(ctx)
	}
}

// fitDifferences fits and marks the branches around those that the best tree lacks,
// and reports whether there are any.
func (s *searcher) fitDifferences(ctx context.Context) bool {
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
	if s.logLikelihood < s.BestLog+minGain {
		donor = e.Tree().Clone()
		e.SetTree(s.Best)
		s.logLikelihood = s.BestLog
	}
	clear(s.forNNI)
	clear(s.forSPR)
	s.fuse(ctx, donor)
	if s.logLikelihood < s.BestLog+minGain {
		e.SetTree(s.Best)
		s.logLikelihood = s.BestLog
		return
	}
	s.climb(ctx, s.plan.climbSPR)
	if s.logLikelihood > s.FittedAt+refitGain {
		s.refit(ctx)
	} else {
		s.logLikelihood = e.Smooth(ctx, 0.05)
	}
	s.keepAsBest()
}
