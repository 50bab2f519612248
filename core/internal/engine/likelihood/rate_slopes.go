package likelihood

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"ramify/core/internal/engine/model"
)

// A site's likelihood is I p + the sum over categories of w L(r). Each category's share of it, and the slope
// of ln L by ln r, therefore give the slopes by all parameters that are not in the matrix. Two
// sweeps find them, where differences take one or two for each of up to twenty parameters.

// jointCount returns how many of the last parameters can be differentiated in that way, if that is quicker.
func (v *evaluator) jointCount() int {
	const least = 4
	first := slices.IndexFunc(v.parameters, func(p model.Parameter) bool { return !p.InMatrix })
	c := v.part.classes[0]
	// Under LG4X the frequencies of invariable sites change with the weights too.
	coupled := c.ascertained || v.part.Model.Invariable && len(c.components[0].matrices) > 1
	if first < 0 || len(v.parameters)-first < least || coupled || len(v.part.classes) > 1 {
		return 0
	}
	return len(v.parameters) - first
}

// differentiateRates sets, for each of the last parameters, the slope of each site's log-likelihood at x. Those are siteLogs.
func (v *evaluator) differentiateRates(x, siteLogs []float64, slopes [][]float64) {
	byWeight, byRate, byInvariable := v.categorySlopes(x, siteLogs)
	rates, weights, invariable := v.siteRatesAt(x)
	for j, out := range slopes {
		const h = 1e-6
		moved := slices.Clone(x)
		moved[len(x)-len(slopes)+j] += h
		movedRates, movedWeights, movedInvariable := v.siteRatesAt(moved)
		floats.ScaleTo(out, (movedInvariable-invariable)/h, byInvariable)
		for c := range rates {
			floats.AddScaled(out, math.Log(movedWeights[c]/weights[c])/h, byWeight[c])
			floats.AddScaled(out, math.Log(movedRates[c]/rates[c])/h, byRate[c])
		}
	}
}

// siteRatesAt returns the categories' rates and probabilities, and the share of invariable sites, under some values.
func (v *evaluator) siteRatesAt(x []float64) (rates, weights []float64, invariable float64) {
	m := v.part.Model.Clone()
	m.SetParameters(x)
	if rates, weights = m.SiteRates(); v.withRate {
		floats.Scale(math.Exp(x[len(x)-1]), rates)
	}
	return rates, weights, m.PInvariable
}

// categorySlopes returns the slopes of the sites' log-likelihoods by the logarithms of each
// category's probability and rate, and by the share of invariable sites.
func (v *evaluator) categorySlopes(x, siteLogs []float64) (byWeight, byRate [][]float64, byInvariable []float64) {
	p, h := v.part, 1e-5
	if p.isSingle() {
		h = 5e-3
	}
	c, n := p.classes[0], len(siteLogs)
	if v.room == nil {
		v.room = matrixOf(2*c.categories+2, n)
	}
	byWeight, byRate, byInvariable, sums := v.room[:c.categories], v.room[c.categories:][:c.categories], v.room[2*c.categories], v.room[2*c.categories+1]
	v.apply(x)
	v.categoryLogs(math.Exp(-h), byWeight)
	v.categoryLogs(math.Exp(h), byRate)

	freqs := p.Model.InvariableFreqs()
	for i, states := range c.constant {
		if states != 0 {
			byInvariable[i] = model.Share(freqs, states) * math.Exp(-siteLogs[i])
		}
	}
	floats.ScaleTo(sums, p.Model.PInvariable, byInvariable)
	for k, shares := range byWeight {
		for i, faster := range byRate[k] {
			const negligible = -25
			slower, share := shares[i], 0.0
			if log := (slower+faster)/2 - siteLogs[i]; log > negligible {
				share = math.Exp(log)
			}
			shares[i], byRate[k][i], sums[i] = share, share*(faster-slower)/(2*h), sums[i]+share
		}
	}
	// The shares must add up to 1, which takes out most of the error of their being means.
	for i, sum := range sums {
		sums[i] = 1 / max(sum, 0.5)
	}
	for _, row := range v.room[:2*c.categories+1] {
		floats.Mul(row, sums)
	}
	return byWeight, byRate, byInvariable
}

// categoryLogs sets the logarithm of each category's term in each site's likelihood, with all rates
// multiplied by a factor. The model must be applied again before any other likelihood is computed.
func (v *evaluator) categoryLogs(factor float64, logs [][]float64) {
	e, p, c := v.engine, v.part, v.part.classes[0]
	rates, mix := p.Model.SiteRates()
	clear(c.invariableRows)
	e.tables.reset()
	var ends [3]message
	for category, out := range logs {
		c.mix = make([]float64, len(mix))
		c.mix[category] = mix[category]
		for _, component := range c.components {
			component.setRates(rates, factor*p.Rate)
		}
		if category == 0 {
			ends = e.sweep(v.sizes)
		} else {
			e.queueLikelihood(ends[0], end{a: ends[1]}, end{a: ends[2]})
			e.run()
		}
		e.SiteLogs(out[:0])
	}
}
