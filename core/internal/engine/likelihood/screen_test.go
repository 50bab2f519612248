package likelihood

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"ramify/core/internal/engine/simd"
	"ramify/core/tree"
	"ramify/internal/testkit"
)

// tryMoves fits the NNIs at every inner branch and scans every subtree, and shows each likelihood with its tree.
func tryMoves(e *Engine, show func(logLikelihood float64, apply func(*Topology))) {
	t := e.Tree()
	for u := t.Taxa; int(u) < len(t.Links); u++ {
		v := t.Links[u][int(u)%3].To
		if !t.IsTip(v) {
			m := t.Interchanges(u, v)[u%2]
			e.FitCentre(&m, 0.05)
			e.FitArms(&m, 0.05)
			show(m.LogLikelihood, m.Apply)
		}
		moves := e.Scan(u, v, Reach{Nodes: 3, Depth: 99})
		for i := range moves {
			show(moves[i].LogLikelihood, moves[i].Apply)
		}
		if len(moves) > 0 {
			m := &moves[len(moves)-1]
			e.FitRegraft(m, 0.05)
			show(m.LogLikelihood, m.Apply)
		}
	}
}

// exactAfter returns a function that gives the exact likelihood of e's tree after a move.
func exactAfter(e *Engine) func(apply func(*Topology)) float64 {
	judge := loaded(simd.Best(), e.Parts(), e.Tree())
	return func(apply func(*Topology)) float64 {
		next := e.Tree().Clone()
		apply(next)
		judge.Restart(next)
		return judge.LogLikelihood()
	}
}

func TestScreeningKeepsThePresentTreesLikelihoodAtEverySite(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		top, parts := drawProblem(t, rapid.IntRange(3, 30).Draw(t, "taxa"), 60)
		e := loaded(simd.Best(), parts, top)
		want := e.SiteLogs([]float64{e.LogLikelihood()})
		e.Screen()
		for i, got := range e.SiteLogs([]float64{e.LogLikelihood()}) {
			if !near(got, want[i], 1e-4) {
				t.Fatalf("value %d is %.6f when screened, and exactly %.6f", i, got, want[i])
			}
		}
		if e.Exact(); !slices.Equal(e.SiteLogs([]float64{e.LogLikelihood()}), want) {
			t.Fatal("screening left a trace")
		}
	})
}

// Workers come to a state from different ones, and must all find the same there.
func TestAnAdoptedScreenDoesNotDependOnWhatTheEngineDidBefore(t *testing.T) {
	for _, name := range []string{"GTR+F+I+G4", "LG+C10+G2"} {
		top, parts := exampleProblem(name, 12, 100)
		e := loaded(simd.Best(), parts, top)
		on := e.Snapshot()
		e.FitBranches(t.Context(), 1)
		state := e.Snapshot()
		adopt := func(e *Engine) []float64 {
			e.AdoptScreenedOn(state, on)
			return e.SiteLogs([]float64{e.LogLikelihood()})
		}
		want := adopt(loaded(simd.Best(), parts, top))
		for before, do := range []func(){
			e.Screen,
			func() { e.Roughen(true); e.FitBranches(t.Context(), 1) },
			e.Exact,
			func() { e.FitModels(t.Context(), 1) },
		} {
			if do(); !slices.Equal(adopt(e), want) {
				t.Errorf("%s: step %d left a trace", name, before)
			}
		}
	}
}

func TestScreenedMovesAreCloseToExactOnes(t *testing.T) {
	for _, name := range []string{"GTR+F", "GTR+F+I+G4", "HKY+R5", "LG+G4", "LG4X", "LG+C10+I+G2"} {
		top, parts := exampleProblem(name, 12, 100)
		e := loaded(simd.Best(), parts, top)
		present := e.Smooth(context.Background(), 0.1)
		exact := exactAfter(e)
		e.Screen()
		tryMoves(e, func(got float64, apply func(*Topology)) {
			// The error is a small share of what the move changes.
			if want := exact(apply); !near(got, want, 0.02+max(present-want, want-present)/200) {
				t.Errorf("%s: a move gives %.4f, and exactly %.4f, from %.4f", name, got, want, present)
			}
		})
	}
}

// Here a change is a million times less likely than none, which would cancel in a plain sum over the eigenvalues.
func TestScreeningIsAccurateOnTheShortestBranches(t *testing.T) {
	for _, name := range []string{"GTR{1,5,0.3,2,9}+F", "LG"} {
		top, parts := exampleProblem(name, 6, 50)
		top.MapLengths(func(float64) float64 { return 1e-5 })
		e := loaded(simd.Best(), parts, top)
		e.OpenBranch(top.Links[0][0].To, 0)
		want := e.BranchAt(1e-5)
		e.Screen()
		e.OpenBranch(top.Links[0][0].To, 0)
		if got := e.BranchAt(1e-5); !near(got.Log, want.Log, 0.005) || !near(got.First/want.First, 1, 1e-3) || !near(got.Second/want.Second, 1, 1e-3) {
			t.Errorf("%s gives %+v when screened, and exactly %+v", name, got, want)
		}
	}
}

func TestScreeningFollowsNewWeights(t *testing.T) {
	top, parts := exampleProblem("GTR+G4", 20, 300)
	e, weights := loaded(simd.Best(), parts, top), parts[0].Patterns.Bootstrap(rand.New(rand.NewPCG(1, 2)))
	e.Screen()
	e.SetWeights(weights)
	got := e.LogLikelihood()
	if e.Exact(); !near(got, e.LogLikelihood(), 1e-3) {
		t.Errorf("screening gives %.5f, and exactly %.5f", got, e.LogLikelihood())
	}
}

// gappyProblem has genes that each lack about half of the taxa.
func gappyProblem(names ...string) (*Topology, []Part) {
	tr, rng := rapid.Custom(func(t *rapid.T) *tree.Tree { return testkit.Tree(t, 9) }).Example(2), rand.New(rand.NewPCG(5, 6))
	var parts []Part
	for _, name := range names {
		part := randomPart(tr, name, 12, rng)
		for _, row := range part.Patterns.Codes[2:] {
			if rng.IntN(3) > 0 {
				copy(row, slices.Repeat([]uint8{part.Patterns.Gap()}, len(row)))
			}
		}
		parts = append(parts, part)
	}
	return NewTopology(tr, parts[0].Patterns.Names), parts
}

func TestSkippingSubtreesThatLackAGeneChangesNoLikelihood(t *testing.T) {
	top, parts := gappyProblem("GTR+I+G4", "HKY", "K80+ASC", "MK+G2")
	if got, want := fromScratch(parts, top), naiveLogLikelihood(top, parts); !near(got, want, 1e-7) {
		t.Errorf("the engine gives %.8f, and naive pruning %.8f", got, want)
	}
	top, parts = gappyProblem("GTR+I+G4", "HKY", "K80+ASC", "LG+C10", "LG")
	results := func(skip bool) (logs []float64) {
		e := loaded(simd.Best(), parts, top)
		for _, c := range e.program.chunks {
			if !skip {
				c.blank = nil
			} else if c.blank == nil && c.copies == 0 {
				t.Fatal("a gene has no blank taxon")
			}
		}
		logs = append(logs, e.FitBranches(context.Background(), 0.01))
		tryMoves(e, func(logLikelihood float64, _ func(*Topology)) { logs = append(logs, logLikelihood) })
		return e.SiteLogs(logs)
	}
	want := results(false)
	for i, got := range results(true) {
		if !near(got, want[i], 1e-6) {
			t.Fatalf("value %d is %.8f, and %.8f without skipping", i, got, want[i])
		}
	}
}

func TestEveryKernelGivesTheSameBits(t *testing.T) {
	for _, name := range []string{"GTR+F+I+G4", "LG+R3", "LG+C10"} {
		top, parts := exampleProblem(name, 6, 40)
		results := func(level simd.Level) []float64 {
			e := loaded(level, parts, top)
			logs := e.SiteLogs([]float64{e.Fit(context.Background(), 1)})
			e.Screen()
			tryMoves(e, func(logLikelihood float64, _ func(*Topology)) { logs = append(logs, logLikelihood) })
			return e.SiteLogs(logs)
		}
		want := results(simd.Go)
		for _, level := range simd.Levels()[1:] {
			if !slices.Equal(results(level), want) {
				t.Errorf("%s: %s gives other numbers than plain Go", name, level)
			}
		}
	}
}

func TestALooseFitInSinglePrecisionEndsWhereAnExactOneDoes(t *testing.T) {
	for _, name := range []string{"GTR+F+G4", "HKY+FO+I+G4", "LG+G4"} {
		top, parts := exampleProblem(name, 8, 300)
		e := loaded(simd.Best(), parts, top)
		if e.screenForFit(t.Context(), 0.01); !e.screening {
			t.Fatalf("%s is not fitted in single precision", name)
		}
		got := e.Fit(context.Background(), 0.01)
		if exact := fromScratch(e.Parts(), e.Tree()); !near(got, exact, 1e-8) {
			t.Errorf("%s: the fit reports %.9f, and its tree has %.9f", name, got, exact)
		}
		if best := e.Fit(context.Background(), 1e-4); best > got+0.03 {
			t.Errorf("%s: the fit gives %.4f, and an exact one goes on to %.4f", name, got, best)
		}
	}
}

func TestRoughScreeningKeepsOneCategoryAndThePresentLikelihood(t *testing.T) {
	for _, name := range []string{"GTR+G4", "HKY+I{0.2}+G4", "LG+R3", "JC"} {
		top, parts := exampleProblem(name, 15, 200)
		e := loaded(simd.Best(), parts, top)
		want := e.Smooth(context.Background(), 0.1)
		e.Screen()
		fine := e.LogLikelihood()
		e.Roughen(true)
		if c := e.components[0]; c.size >= (c.blocks+c.categories)*c.kernels.CellSize() || !near(e.LogLikelihood(), want, 1e-3) {
			t.Errorf("%s: %d floats for %d blocks give %.4f, want %.4f", name, c.size, c.blocks, e.LogLikelihood(), want)
		}
		if e.Roughen(false); e.LogLikelihood() != fine {
			t.Errorf("%s: the fine screen gives %.6f, and before %.6f", name, e.LogLikelihood(), fine)
		}
	}
}

func TestScreeningDoesNotDependOnWhatWasScreenedBefore(t *testing.T) {
	top, parts := exampleProblem("GTR+G4", 15, 200)
	results := func(e *Engine) (logs []float64) {
		e.Screen()
		tryMoves(e, func(logLikelihood float64, _ func(*Topology)) { logs = append(logs, logLikelihood) })
		return logs
	}
	used := loaded(simd.Best(), parts, top)
	for what, change := range map[string]func(){
		"nothing":     func() {},
		"a length":    func() { used.SetLength(0, top.Links[0][0].To, 3) },
		"a new model": func() { used.FitModelsToLengths(context.Background(), 0.1) },
	} {
		before := used.Snapshot()
		results(used)
		used.Adopt(before)
		used.Screen()
		change()
		unused := loaded(simd.Best(), parts, top)
		unused.Restore(used.Snapshot())
		if !slices.Equal(results(used), results(unused)) {
			t.Errorf("after a change of %s, screening differs from that of a new engine", what)
		}
	}
}
