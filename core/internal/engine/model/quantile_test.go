package model

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/mathext"
)

func TestGammaQuantileInvertsTheDistribution(t *testing.T) {
	for alpha := 0.01; alpha < 20; alpha *= 1.3 {
		for c := 1.0; c < maxCategories; c++ {
			if got := mathext.GammaIncReg(alpha, gammaQuantile(alpha, c/maxCategories)); !(math.Abs(got-c/maxCategories) < 1e-11) {
				t.Errorf("shape %g: the quantile of %g has %g below it", alpha, c/maxCategories, got)
			}
		}
	}
}
