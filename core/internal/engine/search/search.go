// Package search looks for the tree of maximum likelihood.
//
// A climb is hill-climbing by nearest-neighbour interchange (NNI) and by subtree
// pruning and regrafting (SPR), until no move helps. A climb from a parsimony tree
// gives the first optimum. Each trial then climbs from a new starting tree or from a
// perturbed copy of the best tree, and any region in which its result is better is
// copied into the best tree (tree fusing). The search ends when enough trials in a row
// have brought no gain.
//
// Climbs work on the engine's screening approximation, and a gain counts once it holds exactly.
// Trials run side by side, in an order that the number of threads does not change.
package search

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"sync/atomic"

	"ramify/core/internal/checkpoint"
	"ramify/core/internal/engine/likelihood"
	"ramify/core/internal/engine/pattern"
	"ramify/core/internal/engine/work"
)

// Problem is the data and settings of a search.
type Problem struct {
	// Patterns is all sites together, for starting trees.
	Patterns *pattern.Table
	// Constraint is nil, or limits the trees.
	Constraint *Constraint
	Seed       uint64
	// Close is true for data that [HasCloseSequences].
	Close bool
	// Report is nil, or is told of progress. best is nil unless the best tree has
	// changed, and is then the receiver's to keep.
	Report func(stage string, fraction float64, best *likelihood.Topology)
	// Page keeps the search's state between its steps.
	Page checkpoint.Page
	// Fork is nil, or lets other processes climb from the starting trees.
	Fork work.Fork
}

// Outcome says how a search went. The best tree and its models are in the engine.
type Outcome struct {
	LogLikelihood float64
	// Starts counts the starting trees that were climbed to the end, and Agreed
	// those that reached the best likelihood on their own.
	Starts, Agreed int
	// Met is the best of the other optima at which its trials ended.
	Met []*likelihood.Topology
}

// Pooled returns the outcome of independent searches, taken together.
func Pooled(outcomes []Outcome) Outcome {
	all := Outcome{LogLikelihood: outcomes[0].LogLikelihood}
	for _, o := range outcomes {
		if all.Starts += o.Starts; o.LogLikelihood >= all.LogLikelihood {
			all.LogLikelihood, all.Met = o.LogLikelihood, o.Met
		}
	}
	for _, o := range outcomes {
		if o.LogLikelihood > all.LogLikelihood-sameOptimum {
			all.Agreed += o.Agreed
		}
	}
	return all
}

// searcher is the state of one search.
type searcher struct {
	*climber
	Problem
	plan    Plan
	workers *workers
	losses  losses

	progress
	fraction float64
	// Each of these is nil, or a fit of the best tree that runs beside the trials: the first
	// makes good the first climb's loose fits, and the second may be the search's last.
	settling, finishing *work.Task[fitted]
	// bests counts the best trees, so that a worker can drop the fit of one that has been beaten.
	bests atomic.Int64
}

// progress is how far a search has come. Checkpoints hold the names of its fields.
type progress struct {
	Best     *likelihood.Topology
	BestLog  float64
	FittedAt float64                // BestLog when the models were last fitted
	Optima   []*likelihood.Topology // where each start's own climb ended
	// ScreenedOn is nil, or the state for which the engine's approximation was made, under the present models.
	ScreenedOn *likelihood.Snapshot

	Steps    int     // the number of Run's steps that are done
	FirstLog float64 // BestLog after the first climb
	// Trials counts those done, Fruitless those since the last gain, and Strayed
	// those that did not come back to the best tree.
	Trials, Fruitless, Strayed int
	Agreed                     int
	Enumeration                enumeration
	// Bases is the best trees from which trials may still start, the oldest first.
	Bases []base
	// Met is the best of the distinct optima at which trials ended, the best first.
	Met []scored
	// Final is nil, or the last fit of Best.
	Final *fitted
}

func newSearcher(e *likelihood.Engine, p Problem, plan Plan) *searcher {
	s := &searcher{climber: newClimber(e), Problem: p, plan: plan, workers: newWorkers(e, max(plan.lag, sweepParts))}
	s.obey(&p)
	s.memory = newMemory(&s.losses, 0)
	return s
}

// obey gives a climber the limits of a problem.
func (c *climber) obey(p *Problem) {
	if c.polytomies = p.Close; p.Constraint != nil {
		c.allowed = p.Constraint.Allows
	}
}

// Run searches from the engine's tree and models. When ctx ends it leaves the
// best tree so far in the engine.
func Run(ctx context.Context, e *likelihood.Engine, p Problem, plan Plan) Outcome {
	s := newSearcher(e, p, plan)
	defer s.workers.close()
	s.resume()
	steps := append(s.firstClimb(), s.trials, s.finish)
	if plan.exhaustive {
		steps[len(steps)-2] = s.enumerate
	}
	for s.Steps < len(steps) {
		steps[s.Steps](ctx)
		if s.Steps++; s.Steps < len(steps) {
			checkpoint.Offer(ctx, s.Page, s.state)
		}
	}
	checkpoint.Save(ctx, s.Page, s.state)
	outcome := Outcome{LogLikelihood: s.BestLog, Starts: len(s.Optima), Agreed: s.Agreed}
	for _, optimum := range s.Met {
		outcome.Met = append(outcome.Met, optimum.Tree)
	}
	return outcome
}

func (s *searcher) report(stage string, fraction float64, changed bool) {
	if s.Report == nil {
		return
	}
	var best *likelihood.Topology
	if changed {
		best = s.engine.Tree().Clone()
	}
	s.fraction = max(s.fraction, fraction)
	s.Report(fmt.Sprintf("%s: ln L %.1f", stage, s.BestLog), s.fraction, best)
}

// firstClimb returns the steps that take the engine's tree to an optimum, with
// the models fitted loosely on the way.
func (s *searcher) firstClimb() []func(context.Context) {
	share := s.plan.firstShare(s.Patterns)
	// watched wraps a step so that it reports its progress, between two fractions of the
	// climb.
	watched := func(from, to float64, step func(context.Context)) func(context.Context) {
		return func(ctx context.Context) {
			s.step = func(done float64) {
				changed := s.logLikelihood != s.BestLog
				s.BestLog = s.logLikelihood
				s.report("Searching", share*(from+done*(to-from)), changed)
			}
			s.step(0)
			s.markAll()
			step(ctx)
			s.step = nil
		}
	}
	screened := func(step func(context.Context)) func(context.Context) {
		return func(ctx context.Context) {
			if ctx.Err() == nil {
				s.screen()
				step(ctx)
			}
		}
	}
	return []func(context.Context){
		screened(s.smooth),
		watched(0.05, 0.15, s.refit),
		watched(0.15, 0.25, screened(s.roughInterchange)),
		watched(0.25, 0.35, s.refit),
		watched(0.35, 0.6, screened(func(ctx context.Context) {
			s.sweepNNI(ctx)
			s.sweepSPR(ctx, s.plan.climbSPR, climbing)
		})),
		screened(s.smooth),
		watched(0.65, 0.95, func(ctx context.Context) { s.sweepSPR(ctx, s.plan.finalSPR, forgetful) }),
		func(ctx context.Context) {
			if s.outgrewModels() {
				s.refit(ctx)
			}
			s.verify()
			s.keepAsBest()
			if s.FirstLog = s.BestLog; ctx.Err() == nil {
				s.Optima = append(s.Optima, s.Best)
			}
		},
	}
}

// roughInterchange takes the many plain NNIs that a starting tree needs, with one rate for each
// site. What moves lose under those rates is no guide for later climbs, so it is forgotten.
func (s *searcher) roughInterchange(ctx context.Context) {
	s.engine.Roughen(true)
	s.logLikelihood = s.engine.LogLikelihood()
	s.interchange(ctx)
	clear(s.memory.own)
}

// screen has the engine work quickly on an approximation. That is made anew only if the tree has gained much since the models were fitted.
func (s *searcher) screen() {
	now := s.engine.Snapshot()
	if s.ScreenedOn == nil || s.outgrewModels() {
		s.ScreenedOn = &now
	}
	s.engine.AdoptScreenedOn(now, *s.ScreenedOn)
	s.logLikelihood = s.engine.LogLikelihood()
}

// outgrewModels reports whether the first climb has gained enough to call for a new fit.
func (s *searcher) outgrewModels() bool { return s.logLikelihood > s.FittedAt+3*s.plan.refitGain }

// refit fits the models loosely.
func (s *searcher) refit(ctx context.Context) {
	if ctx.Err() != nil {
		return
	}
	s.engine.FitModels(ctx, 0.1)
	s.ScreenedOn = nil
	s.screen()
	s.logLikelihood = s.engine.Smooth(ctx, 0.5)
	s.FittedAt = s.logLikelihood
}

// keepAsBest makes the engine's tree the best.
func (s *searcher) keepAsBest() {
	s.bests.Add(1)
	s.Best, s.BestLog, s.Final, s.finishing = s.engine.Tree().Clone(), s.logLikelihood, nil, nil
	s.report("Searching", s.fraction, true)
}

type scored struct {
	Tree          *likelihood.Topology
	LogLikelihood float64
}

func sortBestFirst(trees []scored) {
	slices.SortStableFunc(trees, func(a, b scored) int { return cmp.Compare(b.LogLikelihood, a.LogLikelihood) })
}
