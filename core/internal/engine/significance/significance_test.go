package significance

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"ramify/core/internal/engine/pattern"
)

// The 5% points are those of Goldman and Whelan (2000) for the mixtures.
func TestRatioGivesFivePercentAtPublishedCriticalValues(t *testing.T) {
	for _, c := range []struct {
		statistic      float64
		df, atBoundary int
	}{{3.841, 1, 0}, {18.307, 10, 0}, {2.706, 1, 1}, {5.138, 2, 1}, {4.231, 2, 2}} {
		if p := RatioP(c.statistic, c.df, c.atBoundary); math.Abs(p-0.05) > 1e-4 {
			t.Errorf("%+v: p = %g", c, p)
		}
	}
	if p := RatioP(0, 1, 1); p != 1 {
		t.Errorf("no gain gives p = %g", p)
	}
}

func TestUnbiasedRecoversDistanceAndCurvature(t *testing.T) {
	const replicates = 1_000_000
	scales := []float64{0.5, 0.75, 1, 1.25, 1.5}
	for _, c := range [][2]float64{{1.5, 0.4}, {-1, 0.3}, {0, 0}, {3, 0.5}} {
		var wins []int
		for _, r := range scales {
			wins = append(wins, int(math.Round(replicates*distuv.UnitNormal.CDF(-c[0]*math.Sqrt(r)-c[1]/math.Sqrt(r)))))
		}
		if got, want := approximatelyUnbiased(scales, wins, replicates), distuv.UnitNormal.CDF(c[1]-c[0]); !(math.Abs(got-want) < 1e-3) {
			t.Errorf("d, c = %v: p = %g, want %g", c, got, want)
		}
	}
	never, always := approximatelyUnbiased(scales, make([]int, 5), 100), approximatelyUnbiased(scales, slices.Repeat([]int{100}, 5), 100)
	if never != 0 || always != 1 {
		t.Errorf("a tree that never wins has p = %g, and one that always does %g", never, always)
	}
}

func TestPartitionsAreResampledApart(t *testing.T) {
	// Each partition has one pattern, so every replicate equals the data.
	parts := []*pattern.Table{{Weights: []int{50}}, {Weights: []int{50}}}
	q := Request{Patterns: &pattern.Table{Weights: []int{50, 50}, Parts: parts}, SiteLogs: [][]float64{{-1, -2}, {-2, -1.1}}, Replicates: 1000}
	apart, _ := Compare(t.Context(), q)
	q.Patterns.Parts = nil
	pooled, _ := Compare(t.Context(), q)
	// Pooled, the difference of 5 has a standard deviation of 9.5.
	if want := distuv.UnitNormal.CDF(-5 / 9.5); apart[1].KH != 0 || math.Abs(pooled[1].KH-want) > 0.06 {
		t.Errorf("KH is %g apart and %g pooled, want 0 and %g", apart[1].KH, pooled[1].KH, want)
	}
}
