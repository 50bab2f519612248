package hypothesis

import (
	"ramify/core/internal/engine/significance"
)

// LikelihoodRatio is the test of a null hypothesis against one that includes it.
type LikelihoodRatio struct {
	// Statistic is twice the difference in log-likelihood.
	Statistic float64
	// DF counts the parameters that the null hypothesis fixes, and AtBoundary those
	// of them at the edge of their range. If there are any such, PValue is from a
	// mixture of chi-square distributions with DF-AtBoundary to DF degrees of freedom.
	DF, AtBoundary int
	PValue         float64
}

// RatioTolerance is that of fits whose difference is tested, in log-likelihood units.
const RatioTolerance = 1e-4

// TestRatio tests the first hypothesis against the second.
func (r *Run) TestRatio(df, atBoundary int) (p float64) {
	h := r.Outcome.Hypotheses
	statistic := max(0, 2*(h[1].LogLikelihood()-h[0].LogLikelihood()))
	p = significance.RatioP(statistic, df, atBoundary)
	r.Outcome.Ratio = &LikelihoodRatio{statistic, df, atBoundary, p}
	return p
}
