package likelihood

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"ramify/core/internal/engine/likelihood/kernel/number"
)

// These are the least shares that the fine and the rough screen of a mixture of profiles keep.
const fineShare, roughShare = 1e-5, 0.1

// mixtureScreen keeps, for each pattern, the categories of each component that hold at least some share
// of its likelihood, and always the one that holds most. Each component then has only the patterns that need it.
func (c *class) mixtureScreen(format *number.Format, least float64) *screen {
	all, n := c.screens.shares, c.categories
	weights := []float64{1}
	if c.mixture != nil {
		weights = c.mixture.Weights
	}
	cutoffs, left := make([]float64, len(all)), make([]float64, len(all))
	for p, own := range all {
		for k, weight := range weights {
			cutoffs[p] = max(cutoffs[p], weight*floats.Max(own[k*n:][:n]))
			left[p] += weight * floats.Sum(own[k*n:][:n])
		}
		cutoffs[p] = min(cutoffs[p], least)
	}
	s, needed := &screen{format: format, shortfalls: left}, make([]categoryRange, len(all))
	for k, weight := range weights {
		for p, own := range all {
			needed[p] = categoryRange{n, -1}
			for category, share := range own[k*n:][:n] {
				if weight*share >= cutoffs[p] {
					needed[p] = needed[p].with(categoryRange{category, category})
				}
			}
		}
		a := arrange(format, needed)
		for lane, p := range a.order {
			kept := a.categoriesOf(lane / format.Lanes())
			left[p] -= weight * floats.Sum(all[p][k*n:][kept.first:kept.last+1])
		}
		s.arrangements = append(s.arrangements, a)
	}
	for p, share := range left {
		s.shortfalls[p] = -math.Log1p(-share)
	}
	return s
}
