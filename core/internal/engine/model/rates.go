package model

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mathext"
)

// SiteRates returns the rate and the probability of each category of variable
// sites. The probabilities sum to 1 - PInvariable, and the mean rate over all
// sites is 1.
func (m *Model) SiteRates() (rates, weights []float64) {
	switch m.Variation {
	case Uniform:
		rates, weights = []float64{1}, []float64{1}
	case Gamma:
		rates, weights = gammaRates(m.Alpha, m.Categories), equalWeights(m.Categories)
	case FreeRate:
		rates, weights = slices.Clone(m.Rates), slices.Clone(m.Weights)
	}
	floats.Scale(1/(1-m.PInvariable), rates)
	floats.Scale(1-m.PInvariable, weights)
	return rates, weights
}

// gammaRates returns the means of n equally likely slices of the gamma
// distribution with shape alpha and mean 1 (Yang 1994, equation 10).
func gammaRates(alpha float64, n int) []float64 {
	rates := make([]float64, n)
	below := 0.0
	for c := range rates {
		upTo := 1.0
		if c < n-1 {
			cut := gammaQuantile(alpha, float64(c+1)/float64(n))
			upTo = mathext.GammaIncReg(alpha+1, cut)
		}
		rates[c], below = (upTo-below)*float64(n), upTo
	}
	return rates
}

func equalWeights(n int) []float64 {
	return slices.Repeat([]float64{1 / float64(n)}, n)
}

func (m *Model) normaliseFreeRates() {
	floats.Scale(1/floats.Dot(normalised(m.Weights), m.Rates), m.Rates)
}

// gammaQuantile returns the x at which the gamma distribution of scale 1 reaches p.
// Gonum's inverse is slow for small shapes, so those use Newton's method in ln x.
// There ln P is concave, and the steps rise to the root from P <= x^a/Γ(a+1).
func gammaQuantile(alpha, p float64) float64 {
	if alpha > 5 {
		return mathext.GammaIncRegInv(alpha, p)
	}
	logGamma, _ := math.Lgamma(alpha)
	y := (math.Log(p*alpha) + logGamma) / alpha
	const exact, settled = -40, 1e-8 // the bound is exact below the first; the error after a step is its square
	for step := 1.0; y > exact && step > settled; y += step {
		below := mathext.GammaIncReg(alpha, math.Exp(y))
		step = math.Log(p/below) * below / math.Exp(alpha*y-math.Exp(y)-logGamma)
	}
	return math.Exp(y)
}
