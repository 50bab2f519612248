package model

import (
	"math"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"ramify/core/internal/engine/pattern"
	"ramify/core/seq"
)

func bound(t *testing.T, name string) *Model {
	t.Helper()
	m, err := Parse(name)
	if err != nil {
		t.Fatal(err)
	}
	rows := [][]byte{[]byte("AAACCGT"), []byte("AACCCGG"), []byte("AATCGGT")}
	if m, err = m.Bind(pattern.New(&seq.Alignment{Type: m.Family.Type, Names: []string{"a", "b", "c"}, Rows: rows}, nil)); err != nil {
		t.Fatal(err)
	}
	return m
}

func TestNamesAreReadInAnyCaseAndOrderAndWrittenOneWay(t *testing.T) {
	for given, want := range map[string]string{
		"gtr+g+i": "GTR+F+I+G4", "k2p": "K80", "HKY85 + FQ": "HKY+FQ", "lg+r3+f": "LG+F+R3", "TrN+FO": "TN+FO",
		"HKY{2}+F{0.3,0.2,0.2,0.3}+G4{0.5}": "HKY{2}+F{0.3,0.2,0.2,0.3}+G4{0.5}", "GTR{2/4/2/2/8/2}": "GTR{1,2,1,1,4}+F",
	} {
		if got := bound(t, given).Name(); got != want {
			t.Errorf("%s is written %s, want %s", given, got, want)
		}
	}
}

func TestFaultyNamesAreRefusedWithTheirCause(t *testing.T) {
	for given, cause := range map[string]string{
		"": "cannot be read", "+G": "cannot be read", "HKY{2": "cannot be read", "HKY{2,3}": "takes 1", "JC{1}": "takes no values",
		"HKY{x}": "not a number", "HKY{-1}": "not a number", "HKY{NaN}": "not a number", "JC+G4+R3": "both", "JC+G1": "from 2 to 32",
		"JC+I{1}": "below 1", "JC+I+I": "repeats", "JC+X": "+X is not known", "F81+F{1,1,1,1}": "add up to 4", "JC+I+ASC": "Choose one",
		"JC+R2{1,1}": "a weight and then a rate", "JC+G{0}": "at least",
	} {
		if _, err := Parse(given); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%q: want %q, got %v", given, cause, err)
		}
	}
}

// Yang (1994) gives these rates for a shape of 0.5.
func TestGammaRatesEqualYangs(t *testing.T) {
	if got := gammaRates(0.5, 4); !floats.EqualApprox(got, []float64{0.0334, 0.2519, 0.8203, 2.8944}, 1e-4) {
		t.Errorf("the rates are %v", got)
	}
}

func TestSiteRatesAverageOneAtEveryExtreme(t *testing.T) {
	for _, name := range []string{"JC+I+G4", "JC+G32", "JC+I+R5"} {
		m := bound(t, name)
		for _, pick := range []func(Parameter) float64{
			func(p Parameter) float64 { return p.Min }, func(p Parameter) float64 { return p.Max },
		} {
			var x []float64
			for _, p := range m.Parameters() {
				x = append(x, pick(p))
			}
			m.SetParameters(x)
			rates, weights := m.SiteRates()
			if !(math.Abs(floats.Dot(rates, weights)-1) < 1e-9 && math.Abs(floats.Sum(weights)+m.PInvariable-1) < 1e-9) || floats.Min(rates) < 0 {
				t.Errorf("%s has rates %v with weights %v", m, rates, weights)
			}
		}
	}
}

func TestJukesCantorTransitionsFollowTheFormula(t *testing.T) {
	p, change := bound(t, "JC").Eigen().Transition(0.3), (1-math.Exp(-0.4))/4
	if math.Abs(p[1]-change) > 1e-14 || math.Abs(p[0]-(1-3*change)) > 1e-14 {
		t.Errorf("the first row is %v", p[:4])
	}
}

func TestNestingFollowsTheRateClassesAndFrequencies(t *testing.T) {
	for pair, want := range map[[2]string]bool{
		{"HKY", "TN"}: true, {"TN", "TIM2"}: true, {"TPM2u", "TVM"}: true, {"JC", "SYM"}: true,
		{"TN", "TVM"}: false, {"K80", "HKY"}: false, {"TIM", "TIM2"}: false, {"LG", "WAG"}: false,
	} {
		if bound(t, pair[0]).NestsIn(bound(t, pair[1])) != want {
			t.Errorf("%v: want %t", pair, want)
		}
	}
}
