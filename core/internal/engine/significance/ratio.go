// Package significance turns likelihoods into p-values: for nested models by their
// ratio, and for trees by resampling their site log-likelihoods.
package significance

import "gonum.org/v1/gonum/stat/distuv"

// RatioP returns the chance of a likelihood-ratio statistic at least this large.
// Of the df parameters that the null hypothesis fixes, atBoundary are at the edge
// of their range. Each of those counts in half of all samples, so the null
// distribution is a binomial mixture of chi-squares (Self and Liang 1987).
func RatioP(statistic float64, df, atBoundary int) float64 {
	const fittingError = 1e-3
	if statistic < fittingError {
		return 1
	}
	p := 0.0
	for inside := range atBoundary + 1 {
		weight := 1.0
		if atBoundary > 0 {
			weight = distuv.Binomial{N: float64(atBoundary), P: 0.5}.Prob(float64(inside))
		}
		if k := df - atBoundary + inside; k > 0 {
			p += weight * distuv.ChiSquared{K: float64(k)}.Survival(statistic)
		}
	}
	return p
}
