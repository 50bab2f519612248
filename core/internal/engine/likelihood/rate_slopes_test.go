package likelihood

import (
	"math"
	"slices"
	"testing"

	"ramify/core/internal/engine/model"
	"ramify/core/internal/engine/simd"
)

func TestJointSlopesByTheRatesEqualDifferences(t *testing.T) {
	for _, c := range [][2]string{{"primates", "HKY+R4"}, {"ambiguous", "GTR+FO+I+R2"}, {"protein", "LG4X"}, {"protein", "LG+C10+I+R2"}, {"binary", "MK+R3"}} {
		part, top := peerProblem(t, c[0], c[1])
		e := loaded(simd.Best(), []Part{part}, top)
		parameters := append(part.Model.Parameters(), model.Parameter{Value: 0.2})
		v := &evaluator{engine: e, part: e.parts[0], parameters: parameters, withRate: true, sizes: e.subtreeSizes()}
		x, n := newMaximiser(parameters, e.parts[0].counts, nil).x, part.Patterns.Len()
		want, logs := matrixOf(v.jointCount(), n), matrixOf(2, n)
		for j, slopes := range want {
			const h = 1e-5
			for side, step := range []float64{-h, h} {
				moved := slices.Clone(x)
				moved[len(x)-len(want)+j] += step
				v.evaluate(moved, logs[side])
			}
			for p := range slopes {
				slopes[p] = (logs[1][p] - logs[0][p]) / (2 * h)
			}
		}
		if len(want) < 4 {
			t.Fatalf("%s has %d joint parameters", c[1], len(want))
		}
		for _, tolerance := range []float64{1e-4, 5e-3} { // in double precision, and then screened
			got := matrixOf(len(want), n)
			v.evaluate(x, logs[0])
			v.differentiateRates(x, logs[0], got)
			for j := range got {
				if !slices.EqualFunc(got[j], want[j], func(a, b float64) bool { return near(a, b, tolerance*(1+math.Abs(b))) }) {
					t.Errorf("%s, parameter %d, to %g: the slopes are %.5f, and differences give %.5f", c[1], j, tolerance, got[j][:4], want[j][:4])
				}
			}
			v.apply(x)
			e.Screen()
		}
	}
}
