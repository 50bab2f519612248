package mcmc

import (
	"math"
	"math/rand/v2"
	"testing"

	"ramify/core/internal/engine/likelihood"
	"ramify/core/internal/engine/pattern"
)

// judged records made-up samples of four taxa, in which the first taxon's
// neighbour is the one that choose gives, and whose one parameter mixes at once.
// It returns the diagnosis at convergence, or at the limit.
func judged(limit int, choose func(cycle, run int, rng *rand.Rand) int32) (Diagnosis, int) {
	s := &Sampler{
		data: &pattern.Table{Names: []string{"a", "b", "c", "d"}}, runs: [Runs]*run{{}, {}},
		minESS: 200, stride: 1, splits: splits{}, interval: 1, capacity: 8192,
	}
	rng := rand.New(rand.NewPCG(5, 6))
	for ; ; s.cycles++ {
		var pair [Runs]*Sample
		for run := range pair {
			k := choose(s.cycles, run, rng)
			pair[run] = &Sample{Cycle: s.cycles, Values: []float64{rng.NormFloat64()}, nodes: []node{
				{likelihood.None, 1}, {k, 1}, {likelihood.None, 1}, {k%3 + 1, 1}, {(k+1)%3 + 1, 1},
			}}
		}
		s.record(pair)
		if d, _ := s.Judge(); d.Converged || s.cycles == limit {
			return s.Diagnose(), s.cycles
		}
	}
}

func TestRunsThatAgreeByChanceOnASlowSplitHaveNotConverged(t *testing.T) {
	d, _ := judged(3000, func(cycle, _ int, _ *rand.Rand) int32 { return int32(1 + cycle/150%2) })
	if d.Converged || d.Deviation != 0 || d.ESS < 2000 || d.SplitESS > 100 {
		t.Errorf("got %+v", d)
	}
}

// A chain of two states that changes with chance q has the autocorrelation 1 - 2q,
// and so the effective size n q/(1 - q).
func TestASplitsEffectiveSizeIsThatOfItsMarkovChain(t *testing.T) {
	const q = 0.02
	var states [Runs]int32
	d, cycles := judged(8000, func(_, run int, rng *rand.Rand) int32 {
		if rng.Float64() < q {
			states[run] = 1 - states[run]
		}
		return 1 + states[run]
	})
	if want := Runs * 0.75 * float64(cycles) * q / (1 - q); math.Abs(d.SplitESS/want-1) > 0.25 {
		t.Errorf("the size is %.0f, want %.0f", d.SplitESS, want)
	}
}

func TestAgreementMustHoldWhileTheRunsDouble(t *testing.T) {
	d, cycles := judged(3000, func(int, int, *rand.Rand) int32 { return 1 })
	if !d.Converged || cycles < 300 || cycles > 320 {
		t.Errorf("a certain tree took %d cycles: %+v", cycles, d)
	}
	// Both runs find a better peak after they have agreed on the first.
	d, cycles = judged(3000, func(cycle, _ int, _ *rand.Rand) int32 { return int32(1 + min(cycle/250, 1)) })
	if !d.Converged || cycles < 1400 {
		t.Errorf("a late peak took %d cycles: %+v", cycles, d)
	}
}
