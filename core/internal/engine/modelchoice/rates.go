package modelchoice

import (
	"context"
	"math"
	"slices"
	"strconv"
)

// rateHeterogeneity is the part of a model's name that gives its rates across sites.
type rateHeterogeneity string

const (
	uniform         rateHeterogeneity = ""
	invariable      rateHeterogeneity = "+I"
	gamma           rateHeterogeneity = "+G4"
	invariableGamma rateHeterogeneity = "+I+G4"
)

// maxFreeRates is the most categories of +R that are tried. With +I, the invariable sites count as one.
const maxFreeRates = 10

// triesInvariableFree reports whether +I+R is among the candidates. Earlier releases lacked it.
func (r *ranker) triesInvariableFree() bool { return !r.asc && !r.stepwise }

func (r *ranker) countRateModels() int {
	count := 2 + maxFreeRates - 1
	if !r.asc {
		count += 2
	}
	if r.triesInvariableFree() {
		count += maxFreeRates - 2
	}
	return count
}

func freeRates(categories int) rateHeterogeneity {
	return rateHeterogeneity("+R" + strconv.Itoa(categories))
}

// eachRateModel gives fit each rate model under the matrix of first, which has +G4, and
// returns them all. Categories are added to +R for as long as each one pays for itself.
func (r *ranker) eachRateModel(first *Score, fit func(s *Score, how effort)) []*Score {
	scores := []*Score{first}
	try := func(rates rateHeterogeneity, from *Score, how effort) *Score {
		s := r.derive(first.matrix, rates, from)
		fit(s, how)
		scores = append(scores, s)
		return s
	}
	try(uniform, first, ifClose)
	if !r.asc {
		try(invariable, first, ifClose)
		try(invariableGamma, first, fully)
	}
	free := []*Score{try(freeRates(2), first, ifClose)}
	for n := 3; n <= maxFreeRates; n++ {
		previous := free[len(free)-1]
		from := previous
		if first.LogLikelihood > previous.LogLikelihood {
			from = first
		}
		next := try(freeRates(n), from, fully)
		if free = append(free, next); r.Criterion(next) >= r.Criterion(previous) {
			break
		}
	}
	// +I+R is +R with one more category, whose rate is 0. It is thus no more likely than that, and has one parameter less.
	for _, general := range free[1:] {
		bound := *general
		bound.Parameters--
		if r.triesInvariableFree() && r.Criterion(&bound) < r.Criterion(slices.MinFunc(scores, r.compare))+r.rateMargin() {
			try(invariable+freeRates(general.Part.Model.Categories-1), general, fully)
		}
	}
	return scores
}

// rateMargin is how far behind the best the bound on a model of +I+R may be, for it to be tried.
func (r *ranker) rateMargin() float64 {
	if r.Thorough {
		return RoughBeyond
	}
	return contenderMargin
}

// fitRatesInTurn fits each rate model to the tree.
func (r *ranker) fitRatesInTurn(ctx context.Context, first *Score) []*Score {
	return r.eachRateModel(first, func(s *Score, how effort) { r.try(ctx, how, s) })
}

// predictRates fits the rate models to the sites' rate curves, and only the contenders to the tree.
func (r *ranker) predictRates(ctx context.Context, first *Score) []*Score {
	curves := r.newRateCurves(ctx, first)
	if curves == nil {
		return r.fitRatesInTurn(ctx, first)
	}
	var scores []*Score
	r.engines.occupy(1, func() {
		scores = r.eachRateModel(first, func(s *Score, _ effort) { s.LogLikelihood = curves.fit(ctx, &s.Part) })
	})
	for _, s := range scores[1:] {
		s.LogLikelihood = math.Inf(-1) // the ranking holds only likelihoods from the tree itself
	}
	r.try(ctx, evaluated, scores[1:]...)
	// The branch lengths were fitted under +G4, and the more there are, the more another model gains from its own.
	r.settle(ctx, scores, contenderMargin, RoughBeyond+float64(len(r.Patterns.Names))/4)
	return scores
}
