package search

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"ramify/core/internal/checkpoint"
	"ramify/core/internal/engine/random"
	"ramify/core/internal/engine/work"
)

// In log-likelihood units:
const (
	significantGain = 0.1 // the gain that makes a trial successful
	sweepGain       = 3.0 // the trials' gain after which the whole tree is swept again
)

// trials runs trials until too many in a row are unsuccessful, or the budget is spent.
func (s *searcher) trials(ctx context.Context) {
	if s.Best.Taxa > 4 && s.trialsLeft() > 0 && ctx.Err() == nil { // a climb sees all trees of four taxa
		if s.Bases == nil {
			s.shareLosses()
			s.rebase()
		}
		giveBack := s.workers.takeThreads()
		if s.forkStarts(ctx); s.Trials == 0 && s.plan.Forks() {
			const tolerance = 0.2
			s.settling = s.beginFit(ctx, tolerance)
		}
		work.Relay[ending]{Lag: s.plan.lag, Prepare: s.prepare, Take: func(_ int, end ending) bool {
			s.take(ctx, end)
			checkpoint.Offer(ctx, s.Page, s.state)
			return ctx.Err() == nil && s.trialsLeft() > 0
		}}.Run(ctx, s.workers.Team, s.Trials)
		giveBack()
		s.returnToBest()
	}
	if s.BestLog > s.FirstLog+sweepGain {
		s.ScreenedOn = nil
		s.sweepSPR(ctx, s.plan.finalSPR, forgetful)
		if s.verify(); s.logLikelihood > s.BestLog+minGain {
			s.keepAsBest()
		} else if s.Bases != nil {
			s.returnToBest()
		}
	}
}

// Trials on tiny data take no time to speak of. Every plan allows as many unsuccessful ones
// as have tinyCells taxa times patterns between them, up to tinyTrials.
const tinyCells, tinyTrials = 20_000, 14

// trialsLeft returns how many more trials there will be if none is successful.
func (s *searcher) trialsLeft() int {
	// The more trials have ended on other optima, the more unsuccessful ones are allowed.
	p := &s.plan
	allowed := p.unsuccessful[0] + (p.unsuccessful[1]-p.unsuccessful[0])*s.Strayed/(s.Trials+1)
	allowed = max(allowed, min(tinyCells/(int(s.Best.Taxa)*s.Patterns.Len()), tinyTrials))
	return min(max(allowed-s.Fruitless, p.starts-1-s.Trials), p.maxTrials(s.Patterns)-s.Trials)
}

func (s *searcher) stream(trial int) *rand.Rand { return random.Stream(s.Seed, random.Perturb, trial) }

// prepare returns the trial of a number.
func (s *searcher) prepare(number int) func(context.Context, int) ending {
	if number >= s.plan.maxTrials(s.Patterns) {
		return nil
	}
	known := max(0, number+1-s.plan.lag)
	from, page := s.baseAfter(known), s.startPage(number)
	return func(ctx context.Context, worker int) ending {
		t := s.begin(worker, from, known)
		if !t.adoptStart(ctx, page) {
			t.perturb(ctx, s.plan.perturbation(number), s.stream(number))
			t.climbDifferences(ctx)
		}
		return t.end(ctx)
	}
}

// perturbation returns the kind of a trial.
func (p *Plan) perturbation(trial int) perturbation {
	if later := trial - (p.starts - 1); later >= 0 {
		return p.perturbations[later%len(p.perturbations)]
	}
	return restart
}

// take merges the next trial's findings into the best tree.
func (s *searcher) take(ctx context.Context, end ending) {
	if s.plan.perturbation(s.Trials) == restart && ctx.Err() == nil {
		s.Optima = append(s.Optima, end.optimum.Tree)
	}
	if math.Abs(end.optimum.LogLikelihood-end.from.LogLikelihood) > sameOptimum {
		s.Strayed++
		s.meet(end.optimum)
	}
	s.Trials++
	s.losses.add(end.losses, s.Trials)
	s.memory.upTo = s.Trials
	if s.settling != nil {
		s.settle()
	}
	before := s.BestLog
	if end.improved != nil {
		s.merge(ctx, end)
	}
	if s.Fruitless++; s.BestLog > before+significantGain {
		s.Fruitless = 0
	}
	if s.Final == nil && s.finishing == nil && s.trialsLeft() < s.plan.lag*3/2 {
		s.finishing = s.beginFit(ctx, s.plan.Tolerance) // whenever it is begun, the result is the same
	}
	share := s.plan.firstShare(s.Patterns)
	s.report("Searching", share+(0.95-share)*float64(s.Trials)/float64(s.Trials+max(1, s.trialsLeft())), false)
}

// beginFit has a worker fit the best tree and its models.
func (s *searcher) beginFit(ctx context.Context, tolerance float64) *work.Task[fitted] {
	best, count := s.Bases[len(s.Bases)-1].Engine, s.bests.Load()
	return work.Begin(ctx, s.workers.Team, func(number int) fitted {
		if s.bests.Load() != count {
			return fitted{} // nothing waits for it
		}
		w := s.workers.at(number)
		w.engine.Adopt(best)
		return w.fit(ctx, tolerance)
	})
}

// settle takes in the fit that ran beside the first trials.
func (s *searcher) settle() {
	fit := s.settling.Wait()
	s.engine.Adopt(fit.Engine)
	s.FirstLog += fit.LogLikelihood - s.BestLog // it is no gain of the tree's
	s.logLikelihood, s.FittedAt, s.settling = fit.LogLikelihood, fit.LogLikelihood, nil
	s.keepAsBest()
	s.rebase()
}

// mostMet is the most optima that a search keeps for the ultrafast bootstrap.
const mostMet = 16

// meet keeps an optimum if it is new, and among the best.
func (s *searcher) meet(optimum scored) {
	same := func(other scored) bool { return math.Abs(other.LogLikelihood-optimum.LogLikelihood) < minGain }
	if !slices.ContainsFunc(s.Met, same) {
		s.Met = append(s.Met, optimum)
		sortBestFirst(s.Met)
		s.Met = s.Met[:min(len(s.Met), mostMet)]
	}
}

// merge takes in what a trial gained. Other trials may have improved on its base meanwhile.
func (s *searcher) merge(ctx context.Context, end ending) {
	e := s.engine
	newest := s.Bases[len(s.Bases)-1]
	if end.improved.Key() == s.Best.Key() {
		return
	}
	e.AdoptScreened(newest.Engine)
	e.SetTree(end.improved)
	if end.from.Since != newest.Since {
		s.logLikelihood = e.LogLikelihood()
		if !s.combine(ctx, scored{s.Best, s.BestLog}, end.from.Engine.Tree.Clades().ByHash()) {
			return
		}
		s.fitMarked(ctx)
		s.interchange(ctx)
	}
	if s.verify(); s.logLikelihood < s.BestLog+minGain {
		return
	}
	if s.logLikelihood > s.FittedAt+s.plan.refitGain {
		s.refit(ctx)
		s.verify()
	}
	s.keepAsBest()
	s.shareLosses()
	s.rebase()
}

// shareLosses lets later trials use the losses that the searcher itself has found.
func (s *searcher) shareLosses() {
	s.losses.add(s.memory.own, s.Trials)
	s.memory = newMemory(&s.losses, s.Trials)
}

// rebase makes the engine's state the base of later trials, and drops the bases that none needs.
func (s *searcher) rebase() {
	s.Bases = append(s.Bases, base{s.Trials, s.engine.Snapshot(), s.BestLog})
	for len(s.Bases) > 1 && s.Bases[1].Since <= s.Trials+1-s.plan.lag {
		s.Bases = slices.Delete(s.Bases, 0, 1)
	}
}

// baseAfter returns the base as it stood after so many trials, or else the oldest.
func (s *searcher) baseAfter(trials int) base {
	i := len(s.Bases) - 1
	for i > 0 && s.Bases[i].Since > trials {
		i--
	}
	return s.Bases[i]
}

// returnToBest puts the newest base in the engine, which a trial may have used.
func (s *searcher) returnToBest() {
	s.engine.Adopt(s.Bases[len(s.Bases)-1].Engine)
	s.logLikelihood = s.BestLog
}
