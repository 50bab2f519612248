package likelihood

import (
	"context"

	"ramify/core/internal/engine/likelihood/kernel/number"
)

// Fit fits the models and branch lengths in turn, until a round gains less than
// tolerance or ctx ends. It returns the exact log-likelihood.
func (e *Engine) Fit(ctx context.Context, tolerance float64) float64 {
	if e.hasMixture() {
		return untilDone(func(last Round) Round { return e.FitRound(ctx, tolerance, last) })
	}
	const maxRounds = 100
	e.screenForFit(ctx, tolerance)
	logLikelihood := e.FitBranches(ctx, branchTolerance(tolerance))
	for round := range maxRounds {
		before := logLikelihood
		e.fitModels(ctx, tolerance, round > 0)
		if logLikelihood = e.FitBranches(ctx, branchTolerance(tolerance)); logLikelihood-before < tolerance || ctx.Err() != nil {
			break
		}
	}
	if e.screening {
		e.Exact()
		return e.LogLikelihood()
	}
	return logLikelihood
}

// leastSingleTolerance is the tightest to which exchange rates can be fitted in single precision.
const leastSingleTolerance = 0.01

// screenForFit turns to single precision if that pays, and if the fit is loose enough not to notice. It
// otherwise makes the engine exact. All categories stay, since their shares change with the model.
// A mixture has its weights fitted, and is screened as for one round.
func (e *Engine) screenForFit(ctx context.Context, tolerance float64) {
	const leastSize = 2 << 10 // floats in a message
	if e.hasMixture() {
		e.screenMixtures(ctx, number.Single, tolerance)
		return
	}
	if e.Exact(); tolerance >= max(leastSingleTolerance, noisePerSite*e.sites()) && e.messageSize >= leastSize {
		e.useScreens((*class).wholeScreen)
	}
}

// FitModels fits each part's model and rate to the tree. The rates are then
// scaled to average 1, and the tree's lengths the other way: rate variation and
// tree length depend on each other so strongly that they must move together.
func (e *Engine) FitModels(ctx context.Context, tolerance float64) {
	e.screenForFit(ctx, tolerance)
	e.fitModels(ctx, tolerance, false)
	e.Exact()
}

func (e *Engine) fitModels(ctx context.Context, tolerance float64, nearTheTop bool) {
	if ctx.Err() != nil {
		return
	}
	mean, sites := 0.0, 0.0
	for _, p := range e.parts {
		e.fitPart(ctx, p, partFit{true, nearTheTop, minRelativeGain, tolerance / float64(len(e.parts))})
		mean, sites = mean+p.Rate*p.sites, sites+p.sites
	}
	mean /= sites
	e.tree.MapLengths(func(t float64) float64 { return min(max(t*mean, e.minLength), MaxLength) })
	for _, p := range e.parts {
		p.Rate /= mean
		e.applyModel(p, false)
	}
}

// FitModelsToLengths fits the models and leaves the branch lengths as they are.
// Several parts have their rates fitted too. It returns the log-likelihood.
func (e *Engine) FitModelsToLengths(ctx context.Context, tolerance float64) float64 {
	return e.fitParts(ctx, len(e.parts) > 1, tolerance)
}

// FitModelsAndRates is FitModelsToLengths with the rate of a single part fitted too.
func (e *Engine) FitModelsAndRates(ctx context.Context, tolerance float64) float64 {
	return e.fitParts(ctx, true, tolerance)
}

func (e *Engine) fitParts(ctx context.Context, withRates bool, tolerance float64) float64 {
	fit := func() {
		for _, p := range e.parts {
			e.fitPart(ctx, p, partFit{withRate: withRates, tolerance: tolerance / float64(len(e.parts))})
		}
	}
	if e.hasMixture() {
		return untilDone(func(last Round) Round { return e.mixtureRound(ctx, tolerance, last, fit) })
	}
	e.screenForFit(ctx, tolerance)
	fit()
	e.Exact()
	return e.LogLikelihood()
}

// minRelativeGain ends a fit once a step gains less than this share of what its best
// step gained. The remaining gain is cheaper to find after the branch lengths have
// moved.
const minRelativeGain = 0.05
