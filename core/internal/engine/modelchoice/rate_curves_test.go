package modelchoice

import (
	"math"
	"testing"

	"ramify/core/internal/engine/likelihood"
)

func TestRateCurvesGiveTheLikelihoodAndTheOptimumOfTheTreeItself(t *testing.T) {
	e, request := primates(t)
	r := newRanker(enginesOf(e, 1), request)
	pilot := r.derive(matrices(request.Patterns.Type)[0], gamma, &Score{Part: r.Pilot, Tree: r.Tree})
	curves := r.newRateCurves(t.Context(), pilot)
	for _, rates := range []rateHeterogeneity{uniform, invariable, invariableGamma, freeRates(2), freeRates(3), invariable + freeRates(2)} {
		part := r.derive(pilot.matrix, rates, pilot).Part
		predicted := curves.fit(t.Context(), &part)
		part.Model.FixedExchange = true
		e.Load([]likelihood.Part{part}, request.Tree)
		if actual, best := e.LogLikelihood(), e.FitModelsAndRates(t.Context(), 0.01); math.Abs(predicted-actual) > 0.1 || best > actual+fitTolerance {
			t.Errorf("%s: the curves give %.3f, the tree %.3f, and a fit %.3f", part.Model.Name(), predicted, actual, best)
		}
	}
}
