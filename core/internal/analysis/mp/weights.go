package mp

import (
	"math"
	"slices"

	"ramify/core/internal/engine/pattern"
)

// mostTotalWeight bounds the sum of the sites' whole weights, so that no length overflows under any costs.
const mostTotalWeight = 1 << 28

// wholeWeights returns the weight of each pattern as a whole number, or nil if all are 1, with the
// factor that they were multiplied by. exact is false if any had to be rounded.
func wholeWeights(data *pattern.Table) (weights []int, scale float64, exact bool) {
	var distinct []float64
	total := 0.0
	for p, c := range data.Characters {
		distinct, total = append(distinct, c.Weight), total+c.Weight*float64(data.Weights[p])
	}
	slices.Sort(distinct)
	if distinct = slices.Compact(distinct); len(distinct) == 0 || slices.Equal(distinct, []float64{1}) {
		return nil, 1, true
	}
	scale, exact = commonDenominator(distinct, mostTotalWeight/total)
	for _, c := range data.Characters {
		weights = append(weights, max(1, int(math.Round(c.Weight*scale))))
	}
	return weights, scale, exact
}

// commonDenominator returns a factor of at most limit that makes all the weights whole:
// a small number, as for thirds, or else a power of ten. Failing that it returns the greatest such power.
func commonDenominator(weights []float64, limit float64) (factor float64, found bool) {
	const mostSmall, rounding = 1000, 1e-12
	fits := func(factor float64) bool {
		return !slices.ContainsFunc(weights, func(w float64) bool { return math.Abs(w*factor-math.Round(w*factor)) > rounding*w*factor })
	}
	for factor = 1; factor <= min(mostSmall, limit); factor++ {
		if fits(factor) {
			return factor, true
		}
	}
	greatest := math.Pow10(int(math.Floor(math.Log10(limit))))
	for factor = 10 * mostSmall; factor < greatest; factor *= 10 {
		if fits(factor) {
			return factor, true
		}
	}
	return greatest, fits(greatest)
}

// weigh multiplies the counts of the patterns by their characters' weights. A
// replicate thus draws characters with equal chance, and each keeps its weight.
func (r *Run) weigh(counts []int) []int {
	if r.weights == nil {
		return counts
	}
	weighed := slices.Clone(counts)
	for p, w := range r.weights {
		weighed[p] *= w
	}
	return weighed
}

// warnOfAssumptions says what became of those of the file that could not be applied as they are.
func (r *Run) warnOfAssumptions() {
	if r.rounded {
		r.Warnf("The character weights were rounded to multiples of %g, so that lengths can be compared exactly.", r.costScale/r.Scale)
	}
	switch {
	case !r.Patterns.HasOrdered():
	case r.options.Costs != nil:
		r.Warnf("The cost matrix applies to every character, so the file's ordering of characters was not used.")
	case r.options.gapIsState():
		r.Warnf("A gap has no place in the order of states, so in the ordered characters it counts as missing.")
	}
}
