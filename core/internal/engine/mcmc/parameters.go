package mcmc

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"ramify/core/internal/engine/likelihood"
)

// step is the size of a proposal, tuned by ever smaller corrections so that the
// chain keeps its target (Roberts and Rosenthal 2007).
type step struct {
	log   float64
	tries int
}

func (s *step) tune(accepted bool, wanted float64) {
	s.tries++
	if accepted {
		wanted--
	}
	s.log -= 2 * wanted / math.Pow(float64(s.tries+2), 0.6)
}

// steps is the step sizes for one part at one temperature.
type steps struct {
	single []step // for each direction
	joint  step
}

func newSteps(s space) steps {
	return steps{single: slices.Repeat([]step{{log: -0.7}}, len(s.directions())), joint: step{log: -0.7}}
}

// effort is how many moves each part's parameters get in a cycle.
type effort struct {
	each          bool // every direction gets one of its own
	single, joint int
}

// updateParameters moves each part's parameters and its length of the tree. The
// branches keep their proportions, so a move computes only its own part. proposals
// is nil, or has one for each part.
func (c *chain) updateParameters(ctx context.Context, work effort, sizes []steps, proposals []*fittedProposal) {
	c.engine.Restart(c.tree)
	sweep := c.engine.PartSweeper()
	for i := range c.spaces {
		directions := c.spaces[i].directions()
		size, singles := len(directions), work.single
		if work.each {
			singles = size
		}
		first := c.rng.IntN(size)
		for k := 0; k < singles && ctx.Err() == nil; k++ {
			x, j := slices.Clone(c.points[i]), (first+k)%size
			s := &sizes[i].single[j]
			// Steps of nearly one size waste fewer tries than normal ones (Yang and Rodríguez 2013).
			shift := math.Exp(s.log) * (float64(2*c.rng.IntN(2)-1) + 0.33*c.rng.NormFloat64())
			floats.AddConst(shift, x[directions[j][0]:directions[j][1]])
			s.tune(c.tryParameters(i, x, 0, sweep), 0.33)
		}
		for k := 0; k < work.joint && proposals != nil && ctx.Err() == nil; k++ {
			s := &sizes[i].joint
			x, hastings := proposals[i].propose(c.points[i], math.Exp(s.log), c.power, c.rng)
			s.tune(c.tryParameters(i, x, hastings, sweep), 0.3)
			s.log = min(s.log, 0)
		}
	}
	length := c.meanLength(0, c.points[0])
	c.tree.MapLengths(func(t float64) float64 { return t * (length / c.length) })
	c.length = length
}

// meanLength returns the tree's length, averaged over the sites, if the i-th
// part had the parameters x.
func (c *chain) meanLength(i int, x []float64) (mean float64) {
	for j, y := range c.points {
		if j == i {
			y = x
		}
		mean += c.spaces[j].share * math.Exp(y[len(y)-1])
	}
	return mean
}

// tryParameters offers the i-th part the parameters x, and reports whether it took them.
func (c *chain) tryParameters(i int, x []float64, hastings float64, sweep func(int) float64) bool {
	s, old := &c.spaces[i], c.points[i]
	prior := s.logPrior(x) - s.logPrior(old) +
		logSumPrior(c.meanLength(i, x), len(c.spaces)) - logSumPrior(c.meanLength(i, old), len(c.spaces))
	if math.IsInf(prior, -1) || math.IsNaN(prior) {
		return false
	}
	var like *likelihood.Prepared
	if slices.Equal(x[:s.inMatrix()], old[:s.inMatrix()]) {
		like = c.models[i]
	}
	m := c.engine.Prepare(i, s.at(x), like)
	c.engine.Use(i, m, c.rate(x))
	log := sweep(i)
	if !c.accept(c.power*(log-c.logs[i]) + prior + hastings) {
		return false
	}
	c.points[i], c.models[i], c.logs[i] = x, m, log
	return true
}
