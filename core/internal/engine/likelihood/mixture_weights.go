package likelihood

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"ramify/core/internal/engine/model"
)

// componentLikelihoods returns, from a survey, the likelihood of each of a part's patterns under each component,
// relative to that under the mixture. Under +ASC the second result has each component's chance of a constant site.
func (p *part) componentLikelihoods() (values [][]float64, constant []float64) {
	c := p.classes[0]
	found, count := &c.screens, len(c.components)
	values = matrixOf(len(found.shares), count)
	for i, row := range values {
		for k := range row {
			row[k] = floats.Sum(found.shares[i][k*c.categories:][:c.categories])
			if i < len(c.constant) && c.constant[i] != 0 {
				row[k] += p.Model.PInvariable * model.Share(c.components[k].matrices[0].freqs, c.constant[i]) * math.Exp(-found.siteLogs[i])
			}
		}
	}
	constant = make([]float64, count)
	for s, copies := range c.copies {
		at := c.constantBlock(s) * c.kernels.Lanes()
		floats.AddScaled(constant, copies*math.Exp(found.siteLogs[at]), values[at])
	}
	return values[:c.Patterns.Len()], constant
}

// fitWeights fits the weights of a part's components by expectation maximisation (Dempster, Laird
// and Rubin 1977). The components' likelihoods do not depend on the weights, so one survey serves all
// the steps. Its shares are brought up to date.
func (e *Engine) fitWeights(ctx context.Context, p *part, tolerance float64) {
	values, constant := p.componentLikelihoods()
	weights := p.Model.ProfileWeights
	slopes, least := make([]float64, len(weights)), 1e-4/p.sites
	const (
		maxSteps = 2000
		settled  = 1.01 // a weight that grows faster may be on its way back from almost nothing
	)
	for step := 1; step <= maxSteps && (step%64 != 0 || ctx.Err() == nil); step++ {
		// The constant sites that +ASC never sees count as missing data.
		variable := variableChance(floats.Dot(weights, constant))
		floats.ScaleTo(slopes, p.sites/variable, constant)
		for i, count := range p.counts {
			if count > 0 {
				floats.AddScaled(slopes, count/max(floats.Dot(values[i], weights), tiniest), values[i])
			}
		}
		floats.Scale(variable/p.sites, slopes)
		gain := 0.0
		for k, slope := range slopes {
			gain += p.sites * weights[k] * (slope - 1) * (slope - 1)
			weights[k] = max(weights[k]*slope, least)
		}
		if floats.Scale(1/floats.Sum(weights), weights); gain < tolerance/100 && floats.Max(slopes) < settled {
			break
		}
	}
	for i, row := range values {
		floats.Scale(1/max(floats.Dot(row, weights), tiniest), p.classes[0].screens.shares[i])
	}
	e.applyModel(p, false)
}

// tiniest stands in for a likelihood of zero as a divisor.
const tiniest = 1e-300

// Posteriors returns, for each pattern of a part whose model is a mixture of profiles,
// the probability of each component.
func (e *Engine) Posteriors(i int) [][]float64 {
	e.Exact()
	e.ensureSurvey()
	p := e.parts[i]
	posteriors, _ := p.componentLikelihoods()
	for _, row := range posteriors {
		if floats.Mul(row, p.Model.ProfileWeights); floats.Sum(row) == 0 {
			copy(row, p.Model.ProfileWeights)
		}
		floats.Scale(1/floats.Sum(row), row)
	}
	return posteriors
}
