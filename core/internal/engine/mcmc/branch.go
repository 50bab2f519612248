package mcmc

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"

	"ramify/core/internal/engine/likelihood/kernel"
)

// drawLength updates the length of a branch, and returns the log-likelihood afterwards.
func (c *chain) drawLength(u, v int32) float64 {
	const scaleChance = 0.1 // the blind move frees a branch that is far from its mode
	if c.rng.Float64() < scaleChance {
		return c.moveLength(u, v, c.proposeMultiplier)
	}
	return c.moveLength(u, v, c.proposeGamma)
}

// lengthProposal offers a length for the open branch in place of t, with the
// likelihood there and the log of the Hastings ratio.
type lengthProposal func(t float64, at kernel.Sums) (next float64, there kernel.Sums, hastings float64)

func (c *chain) moveLength(u, v int32, propose lengthProposal) float64 {
	e := c.engine
	e.OpenBranch(u, v)
	t := e.Tree().Length(u, v)
	at := e.BranchAt(t)
	next, there, hastings := propose(t, at)
	length := c.length - t + next
	prior := logSumPrior(length, c.branches()) - logSumPrior(c.length, c.branches())
	if next <= 0 || !c.accept(c.power*(there.Log-at.Log)+prior+hastings) {
		return at.Log
	}
	e.SetLength(u, v, next)
	c.length = length
	return there.Log
}

// proposeMultiplier multiplies the length by a random factor.
func (c *chain) proposeMultiplier(t float64, _ kernel.Sums) (float64, kernel.Sums, float64) {
	logFactor := c.rng.NormFloat64() * 0.7
	next := t * math.Exp(logFactor)
	return next, c.engine.BranchAt(next), logFactor
}

// proposeGamma draws from a gamma distribution that is close to the length's
// conditional posterior, so that most draws are accepted and nearly independent.
func (c *chain) proposeGamma(t float64, at kernel.Sums) (float64, kernel.Sums, float64) {
	forward := c.gammaAt(t, at, c.length-t)
	next := forward.Rand()
	there := c.engine.BranchAt(next)
	return next, there, c.gammaAt(next, there, c.length-t).LogProb(t) - forward.LogProb(next)
}

// gammaAt returns the density t^a exp(-bt) whose log has the slope and the
// curvature of the log posterior at t, made a little wider. rest is the sum of
// the other branches.
func (c *chain) gammaAt(t float64, at kernel.Sums, rest float64) distuv.Gamma {
	const width, reach = 0.9, 4
	a := max(0, -c.power*at.Second*t*t)
	b := a/t - c.power*at.First + float64(c.branches()-1)/(rest+t) + lengthRate
	shape := 1 + width*a
	// Where the posterior is still rising, the mean is kept within reach.
	rate := max(b*shape/(1+a), shape/(reach*max(t, rest/float64(c.branches()))))
	if math.IsNaN(shape+rate) || math.IsInf(shape+rate, 0) {
		shape, rate = 1, 1/t
	}
	return distuv.Gamma{Alpha: shape, Beta: rate, Src: c.rng}
}

// interchange chooses among the three topologies round an inner branch, given
// the log-likelihood of the present one.
func (c *chain) interchange(u, v int32, present float64) {
	t := c.engine.Tree()
	a := c.eitherOther(t, u, v)
	others := c.engine.Exchanged(u, a, v)
	if i := c.choose([]float64{c.power * present, c.power * others[0], c.power * others[1]}); i > 0 {
		b, second := t.Others(v, u)
		if i == 2 {
			b = second
		}
		c.engine.Exchange(u, a, v, b.To)
	}
}

// choose moves from the first of several states to one of them, given their log
// weights, which it overwrites. It is Liu's (1996) Metropolised Gibbs step, which
// stays put less often than a plain draw.
func (c *chain) choose(weights []float64) int {
	top, others := weights[0], 0.0
	for _, w := range weights {
		if w > top {
			top = w
		}
	}
	for i, w := range weights {
		if weights[i] = math.Exp(w - top); math.IsNaN(weights[i]) {
			weights[i] = 0
		}
		if i > 0 {
			others += weights[i]
		}
	}
	left := c.rng.Float64() * others
	for i := 1; i < len(weights); i++ {
		if left -= weights[i]; left < 0 {
			if c.rng.Float64()*(others-weights[i]+weights[0]) < others {
				return i
			}
			break
		}
	}
	return 0
}
