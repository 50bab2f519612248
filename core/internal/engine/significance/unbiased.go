package significance

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"
)

// approximatelyUnbiased returns the p-value of the approximately unbiased test (Shimodaira
// 2002). A tree won wins[k] of the replicates that had scales[k] times the sites.
//
// Its chance of winning at scale r is Φ(-(d√r + c/√r)), where d is the signed
// distance from the data to the edge of the tree's region and c the curvature of
// that edge, and the p-value is Φ(c - d). d and c are fitted by maximum
// likelihood, which can use the scales with no wins or no losses too.
func approximatelyUnbiased(scales []float64, wins []int, replicates int) float64 {
	n, won, informative := float64(replicates), 0, map[float64]bool{}
	for k, w := range wins {
		if won += w; w > 0 && w < replicates {
			informative[scales[k]] = true
		}
	}
	all := replicates * len(wins)
	share := float64(won) / float64(all)
	const fewest = 10 // wins or losses from which a curve can be drawn
	if len(informative) < 2 || min(won, all-won) < fewest {
		return share
	}

	normal := distuv.UnitNormal
	d, c := -normal.Quantile(share), 0.0
	const maxSteps = 100
	for range maxSteps {
		// Fisher scoring. A unit normal prior on c steadies it when wins are rare.
		byD, byC, dd, dc, cc := 0.0, -c, 1e-9, 0.0, 1.0
		for k, scale := range scales {
			root := math.Sqrt(scale)
			z := min(max(d*root+c/root, -7), 7)
			p, density := normal.CDF(-z), normal.Prob(z)
			score, information := (n*p-float64(wins[k]))*density/(p*(1-p)), n*density*density/(p*(1-p))
			byD, byC = byD+score*root, byC+score/root
			dd, dc, cc = dd+information*scale, dc+information, cc+information/scale
		}
		determinant := dd*cc - dc*dc
		stepD, stepC := (cc*byD-dc*byC)/determinant, (dd*byC-dc*byD)/determinant
		size := math.Hypot(stepD, stepC)
		if d, c = d+stepD/max(1, size), c+stepC/max(1, size); size < 1e-9 {
			break
		}
	}
	return normal.CDF(c - d)
}
