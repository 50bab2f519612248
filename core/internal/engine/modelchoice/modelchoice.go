// Package modelchoice ranks substitution models by an information criterion, and
// chooses which partitions share one.
//
// A model is a matrix with its frequencies, and a model of rate heterogeneity across
// sites, such as +I+G4. The two hardly affect each other's ranking. So the matrices
// are compared under one rate model, the rate models under the best matrix, and only
// the close runners-up of both in combination. The pilot is the general model that is
// fitted first. Each other model is evaluated once, at values predicted from those
// already fitted, and is fitted itself only if that could make it the best.
package modelchoice

import (
	"cmp"
	"context"
	"slices"

	"ramify/core/internal/checkpoint"
	"ramify/core/internal/engine/likelihood"
	"ramify/core/internal/engine/model"
	"ramify/core/internal/engine/pattern"
	"ramify/core/seq"
)

// Request is what to rank models for.
type Request struct {
	Patterns *pattern.Table
	// Counted is the data that frequencies are counted in. It may have more taxa.
	Counted *pattern.Table
	Tree    *likelihood.Topology
	// Pilot is the fitted model of Pilot, and its rate on Tree.
	Pilot likelihood.Part
	// Given is true if the user named the pilot's model, which is then the only candidate.
	Given bool
	// SharedLengths is true if other parts share the tree, so that only a
	// multiplier of its branch lengths is fitted.
	SharedLengths bool
	Criterion     func(*Score) float64
	// Sites is the size of the sample in the criterion, or 0 for that of Patterns.
	Sites int
	// ExchangeLimit is 0, or the greatest exchange rate that a candidate may have.
	ExchangeLimit float64
	// Thorough is true to fit every model within RoughBeyond of the best, for a table of them.
	Thorough bool
	// Report is nil, or is told of each fit. Several goroutines call it.
	Report func(name string, fraction float64)
	// FirstMatrices is true to rank proteins as release 0.1 did, by a fit of each of its matrices.
	FirstMatrices bool
	// Page keeps the ranking, and each fit that includes the branch lengths.
	Page checkpoint.Page
}

type ranker struct {
	Request
	engines Engines
	binder  *model.Binder
	scores  []*Score
	asc     bool
	fits    int // begun so far
	// stepwise is true while a checkpoint of an earlier release is resumed.
	stepwise bool
}

// These margins are in units of the criterion.
const (
	// closeMargin is how far behind the best a matrix or a rate model may be, and still be tried with the other's runners-up.
	closeMargin = 12
	// contenderMargin is how far behind the best a model may end, at the best that can be hoped for, and still be fitted.
	contenderMargin = 3
	// RoughBeyond is how far behind the best a model is fitted in a thorough ranking.
	RoughBeyond = 40
)

func newRanker(engines Engines, request Request) *ranker {
	r := &ranker{Request: request, engines: engines, binder: model.NewBinder(request.Counted), asc: request.Pilot.Model.Ascertained}
	r.Pilot.Patterns, r.Sites = r.Patterns, cmp.Or(r.Sites, r.Patterns.Sites())
	return r
}

// Rank tries the promising models. If ctx ends it ranks those tried so far.
func Rank(ctx context.Context, engines Engines, request Request) Ranking {
	page := request.Page.Sub("ranking")
	if saved, ok := checkpoint.Load[savedRanking](page); ok {
		return saved.restore(request)
	}
	ranking := newRanker(engines, request).rank(ctx)
	checkpoint.Save(ctx, page, func() savedRanking { return ranking.save(request) })
	return ranking
}

func (r *ranker) rank(ctx context.Context) Ranking {
	if r.Given {
		r.Pilot.Model = rebound(r.Pilot.Model, r.Counted)
		given := r.try(ctx, fully, r.newScore(r.Pilot, r.Tree))
		return Ranking{Scores: given, Pilot: given[0]}
	}
	all := matrices(r.Patterns.Type)
	if r.FirstMatrices {
		all = slices.DeleteFunc(all, func(m matrix) bool { return m.family.Recent })
	}
	pilot := r.derive(all[0], gamma, &Score{Part: r.Pilot, Tree: r.Tree})
	r.stepwise = r.Page.Sub(pilot.Part.Model.Name()).Filled()
	r.try(ctx, fully, pilot)
	if r.stepwise {
		r.rankStepwise(ctx, all, pilot)
	} else {
		r.rankByPrediction(ctx, all, pilot)
	}
	r.sort(r.scores)
	if ctx.Err() != nil {
		return Ranking{Scores: r.scores, Pilot: pilot, Stopped: true}
	}
	return Ranking{Scores: r.scores, Skipped: len(all)*r.countRateModels() - len(r.scores), Pilot: pilot}
}

func (r *ranker) rankByPrediction(ctx context.Context, all []matrix, pilot *Score) {
	// Protein matrices are ranked before the rate models, as each is a poor stand-in
	// for the others. DNA's are all special cases of the first.
	near := []*Score{pilot}
	if r.Patterns.Type == seq.Protein {
		near = r.nearBest(r.compareProteinMatrices(ctx, all, pilot))
	}
	rates := r.nearBest(r.predictRates(ctx, near[0]))
	if r.Patterns.Type == seq.DNA {
		near = r.nearBest(r.compareDNAMatrices(ctx, all, rates[0]))
	}
	var combined []*Score
	r.eachCombination(near, rates, func(m, s *Score) { combined = append(combined, r.derive(m.matrix, s.rates, combine(m, s))) })
	r.settle(ctx, r.try(ctx, evaluated, combined...), contenderMargin, closeMargin)
	if r.Thorough {
		r.fitWithin(ctx, r.scores, RoughBeyond, r.Criterion)
	}
}

// eachCombination visits the pairs of a matrix and a rate model that are together close to the best, and not yet tried.
func (r *ranker) eachCombination(near, rates []*Score, visit func(m, s *Score)) {
	for _, s := range rates {
		for _, m := range near {
			behind := r.Criterion(s) - r.Criterion(rates[0]) + r.Criterion(m) - r.Criterion(near[0])
			if behind < closeMargin && r.find(m.matrix, s.rates) == nil {
				visit(m, s)
			}
		}
	}
}

// combine returns a starting point with the matrix of m and the rates of s.
func combine(m, s *Score) *Score {
	start := *s
	start.Part.Model = s.Part.Model.Clone()
	start.Part.Model.Family, start.Part.Model.Exchange, start.Part.Model.Freqs = m.Part.Model.Family, m.Part.Model.Exchange, m.Part.Model.Freqs
	return &start
}

func (r *ranker) find(m matrix, s rateHeterogeneity) *Score {
	for _, score := range r.scores {
		if score.matrix == m && score.rates == s {
			return score
		}
	}
	return nil
}

func (r *ranker) compare(a, b *Score) int { return cmp.Compare(r.Criterion(a), r.Criterion(b)) }

func (r *ranker) sort(scores []*Score) { slices.SortStableFunc(scores, r.compare) }

func (r *ranker) best() *Score { return slices.MinFunc(r.scores, r.compare) }

// nearBest returns the best of some scores and those within closeMargin of it, in order.
func (r *ranker) nearBest(scores []*Score) []*Score {
	scores = slices.Clone(scores)
	r.sort(scores)
	limit := r.Criterion(scores[0]) + closeMargin
	return slices.DeleteFunc(scores, func(s *Score) bool { return r.Criterion(s) > limit })
}
