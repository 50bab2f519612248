package model

import (
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
)

func TestValuesBeyondTheirRangeAreRefused(t *testing.T) {
	for name, want := range map[string]string{
		"JC+G4{1e308}": "gamma shape", "JC+G4{2e6}": "gamma shape", "HKY{1e308}": "exchange rate", "GTR{1,1,1,1,1,1e-30}": "exchange rate",
		"JC+I{0.9999999999}": "invariable", "JC+R2{1e308,1e308,1e308,1}": "+R", "JC+R2{1e-300,1,1,1}": "+R", "JC+R2{1,1e-300,1,1}": "+R", "JC+OWN": "MK alone",
	} {
		if _, err := Parse(name); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gives %v, want %q", name, err, want)
		}
	}
}

func TestValuesAtTheEdgeOfTheirRangeGiveProbabilities(t *testing.T) {
	for _, name := range []string{"JC+G32{1e6}", "JC+G32{0.001}", "K80{1e9}+I{0.999999}", "SYM{0,0,0,0,0}", "GTR{1e9,0,0,0,0}+F{0,0,0,1}", "JC+R2{1e-8,1e8,1,1}"} {
		m, err := Parse(name)
		if err != nil {
			t.Fatal(err)
		}
		m, _ = m.Standalone(0)
		rates, weights := m.SiteRates()
		p := m.Eigen().Transition(0.1)
		if !(math.Abs(floats.Dot(rates, weights)-1) < 1e-6 && slices.Min(rates) >= 0 && math.Abs(floats.Sum(p)-4) < 1e-4) {
			t.Errorf("%s has rates %v and P(0.1) = %v", name, rates, p)
		}
	}
}
