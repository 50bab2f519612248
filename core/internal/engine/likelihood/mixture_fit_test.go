package likelihood

import (
	"slices"
	"testing"

	"ramify/core/internal/engine/simd"
)

// The figures are from IQ-TREE 2.0.7: iqtree2 -s protein.fasta -te protein.newick -keep-ident -st AA -me 0.001 -m MODEL.
func TestMixturesFittedWithTheLengthsReachIQTreesLikelihood(t *testing.T) {
	for name, want := range map[string]float64{"LG+C10+F+G4": -1157.4643, "LG+C10+G4": -1257.1248, "LG4X": -1191.0787, "LG4M": -1199.7371} {
		part, top := peerProblem(t, "protein", name)
		e := loaded(simd.Best(), []Part{part}, top)
		got := e.Fit(t.Context(), 0.001)
		if exact := fromScratch(e.Parts(), e.Tree()); got < want-0.002 || !near(got, exact, 1e-8) {
			t.Errorf("%s: the fit reports %.4f, its tree has %.4f, and IQ-TREE reaches %.4f", name, got, exact, want)
		}
	}
}

// The tighter tolerance is below the noise of single precision.
func TestAnExactFitGainsNothingAfterAScreenedFitOfAMixture(t *testing.T) {
	for _, tolerance := range []float64{1e-3, 1e-5} {
		for _, name := range []string{"LG+C10+F+I+G4", "LG4M"} {
			part, top := peerProblem(t, "protein", name)
			plain, _ := peerProblem(t, "protein", "WAG+G4")
			e := loaded(simd.Best(), []Part{part, plain}, top)
			got := e.Fit(t.Context(), tolerance)
			e.fitModels(t.Context(), tolerance/10, true)
			if best := e.FitBranches(t.Context(), tolerance/10); best > got+2*tolerance {
				t.Errorf("%s: the fit to %g gives %.6f, and an exact round goes on to %.6f", name, tolerance, got, best)
			}
		}
	}
}

func TestAFitOfAMixtureResumesBetweenRoundsToTheSameBits(t *testing.T) {
	part, top := peerProblem(t, "protein", "LG+C10+F+G4")
	whole := loaded(simd.Best(), []Part{part}, top)
	want, state := whole.Fit(t.Context(), 0.01), loaded(simd.Best(), []Part{part}, top).Snapshot()
	var round Round
	for !round.Done {
		e := loaded(simd.Best(), []Part{part}, top)
		e.Restore(state)
		round = e.FitRound(t.Context(), 0.01, round)
		state = e.Snapshot()
	}
	if round.Count < 2 || round.LogLikelihood != want {
		t.Errorf("%d rounds in new engines give %v, and in one %v", round.Count, round.LogLikelihood, want)
	}
}

func TestScreensOfAMixtureAreSmallerAndKeepEverySitesLikelihood(t *testing.T) {
	for _, name := range []string{"LG+C20+F+G4", "LG+C10+I{0.3}+R3", "LG+C10{0.2,1e-12,0.1,0.1,0.1,0.1,0.1,0.1,0.1,0.1}+G2"} {
		part, top := peerProblem(t, "protein", name)
		e := loaded(simd.Best(), []Part{part}, top)
		want := e.SiteLogs([]float64{e.Smooth(t.Context(), 1)})
		e.Screen()
		c := e.classes[0]
		bytes := 8 * len(c.components) * c.blocks * c.categories * c.kernels.CellSize() // with nothing left out
		for _, rough := range []bool{false, true} {
			e.Roughen(rough)
			got := e.SiteLogs([]float64{e.LogLikelihood()})
			if !slices.EqualFunc(got, want, func(a, b float64) bool { return near(a, b, 1e-4) }) || e.MessageBytes() >= bytes {
				t.Errorf("%s, rough %v: messages of %d bytes, after %d, give %.5f, want %.5f", name, rough, e.MessageBytes(), bytes, got[0], want[0])
			}
			bytes = e.MessageBytes()
		}
	}
}
