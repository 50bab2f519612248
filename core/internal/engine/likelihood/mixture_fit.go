package likelihood

import (
	"context"
	"math"
	"slices"

	"ramify/core/internal/engine/likelihood/kernel/number"
)

// A mixture is fitted in rounds. Each starts from a survey, which is exact and gives the
// weights their values. All else is fitted on a screen of the components and categories that matter
// to each site. The next survey then says what the round has gained.

func (e *Engine) hasMixture() bool { return slices.ContainsFunc(e.classes, (*class).isMixed) }

// Round is the outcome of a round of a fit. Its zero value is the start.
type Round struct {
	LogLikelihood, Gain float64
	// Count is the number of rounds so far.
	Count int
	Done  bool
}

// FitRound is one round of [Engine.Fit] for an engine that holds a mixture, other than one under PMSF.
func (e *Engine) FitRound(ctx context.Context, tolerance float64, last Round) Round {
	return e.mixtureRound(ctx, tolerance, last, func() {
		if e.fitModels(ctx, tolerance, last.Count > 0); last.Count == 0 {
			e.FitBranches(ctx, branchTolerance(tolerance))
			return
		}
		// Near the top most of the gain is in the lengths, and a pass over them costs a third of a round.
		const share = 0.01
		e.Smooth(ctx, max(tolerance, share*last.Gain))
	})
}

// untilDone does the rounds of a fit, and returns the log-likelihood.
func untilDone(next func(last Round) Round) float64 {
	var r Round
	for !r.Done {
		r = next(r)
	}
	return r.LogLikelihood
}

// mixtureRound fits the weights, and has fit do the rest.
func (e *Engine) mixtureRound(ctx context.Context, tolerance float64, last Round, fit func()) Round {
	const maxRounds = 100
	if last.Count == 0 {
		e.survey()
		last.LogLikelihood, last.Gain = e.total(0).Log, math.Inf(1)
	}
	// Single precision serves for as long as the gains are well above its noise.
	noise, format := noisePerSite*e.sites(), number.Single
	if tolerance < noise && last.Gain < 100*noise {
		format = number.Double
	}
	e.screenMixtures(ctx, format, tolerance)
	fit()
	e.survey()
	next := Round{LogLikelihood: e.total(0).Log, Count: last.Count + 1}
	next.Gain = next.LogLikelihood - last.LogLikelihood
	settled := !(next.Gain >= tolerance) && (tolerance >= noise || format == number.Double)
	next.Done = settled || ctx.Err() != nil || next.Count >= maxRounds
	return next
}

func (e *Engine) sites() (sites float64) {
	for _, p := range e.parts {
		sites += p.sites
	}
	return sites
}

// screenMixtures fits the weights of the mixtures, and screens them for a fit of all else.
func (e *Engine) screenMixtures(ctx context.Context, format *number.Format, tolerance float64) {
	e.Exact()
	e.ensureSurvey()
	for _, p := range e.parts {
		if p.Model.FitsWeights() && ctx.Err() == nil {
			e.fitWeights(ctx, p, tolerance/float64(len(e.parts)))
		}
	}
	// What is left out moves the top by about its share, and so lowers it by the square of that for each site.
	// The margin allows for a site's leaving out several, whose slopes are steep.
	const margin = 30
	least := math.Sqrt(tolerance/e.sites()) / margin
	e.useScreens(func(c *class) *screen {
		switch {
		case c.isMixed():
			return c.mixtureScreen(format, least)
		case format == number.Single && tolerance >= leastSingleTolerance:
			return c.wholeScreen()
		}
		return nil
	})
}
