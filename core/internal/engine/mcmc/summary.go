package mcmc

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

// Summary describes the samples of one value from both runs.
type Summary struct {
	Mean float64
	// Low and High bound the shortest interval that holds 95% of them.
	Low, High float64
	// ESS is the effective sample size, and PSRF the potential scale reduction
	// factor (Gelman and Rubin 1992). Both are 0 if the value has not yet varied.
	ESS, PSRF float64
}

// summarise describes series of equal length, and overwrites them.
func summarise(series [Runs][]float64) Summary {
	all := slices.Concat(series[:]...)
	s := Summary{Mean: stat.Mean(all, nil)}
	slices.Sort(all)
	span := int(math.Ceil(0.95*float64(len(all)))) - 1
	s.Low, s.High = all[0], all[span]
	for i, low := range all[:len(all)-span] {
		if all[i+span]-low < s.High-s.Low {
			s.Low, s.High = low, all[i+span]
		}
	}
	s.ESS, s.PSRF = essAndPSRF(series)
	return s
}

// essAndPSRF returns the effective size of all series together and their scale
// reduction factor, and overwrites them. Autocorrelations count the variance
// between the series too (Gelman et al. 2013, section 11.5), so runs that differ
// get a small size. They are summed by Geyer's (1992) initial monotone sequence.
func essAndPSRF(series [Runs][]float64) (ess, psrf float64) {
	n := len(series[0])
	var means [Runs]float64
	for i, x := range series {
		means[i] = stat.Mean(x, nil)
		floats.AddConst(-means[i], x)
	}
	covariance := func(lag int) (sum float64) {
		for _, x := range series {
			sum += floats.Dot(x[lag:], x[:n-lag])
		}
		return sum / float64(Runs*n)
	}
	within := covariance(0)
	if n < 2 || within == 0 {
		return 0, 0
	}
	total := within + stat.Variance(means[:], nil)
	const maxLag = 500 // a series that is correlated this far has a tiny size anyway
	time, pair := -1.0, 2.0
	for lag := 0; lag+1 < min(n, maxLag); lag += 2 {
		if pair = min(pair, 2-(2*within-covariance(lag)-covariance(lag+1))/total); pair <= 0 {
			break
		}
		time += 2 * pair
	}
	return float64(Runs*n) / max(time, 1), math.Sqrt(total / within * float64(n-1) / float64(n))
}
