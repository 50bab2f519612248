package likelihood

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/optimize"
	"pgregory.net/rapid"

	"ramify/core/internal/engine/simd"
	"ramify/core/tree"
	"ramify/internal/testkit"
)

// fromScratch is the likelihood of a tree in an engine that has computed nothing else.
func fromScratch(parts []Part, t *Topology) float64 {
	return loaded(simd.Go, parts, t).LogLikelihood()
}

func TestMovesReportTheLikelihoodOfTheTreeTheyMake(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		top, parts := drawProblem(t, rapid.IntRange(5, 12).Draw(t, "taxa"), 20)
		e := loaded(simd.Best(), parts, top)
		expect := func(what string, logLikelihood float64, apply func(*Topology)) *Topology {
			next := e.Tree().Clone()
			apply(next)
			if want := fromScratch(parts, next); !near(logLikelihood, want, 1e-6) {
				t.Fatalf("%s gives %.8f, and its tree %.8f", what, logLikelihood, want)
			}
			return next
		}
		for range 5 {
			u := top.Taxa + rapid.Int32Range(0, top.Taxa-3).Draw(t, "node")
			v := e.Tree().Links[u][rapid.IntRange(0, 2).Draw(t, "link")].To
			if !top.IsTip(v) && rapid.Bool().Draw(t, "nni") {
				m := e.Tree().Interchanges(u, v)[rapid.IntRange(0, 1).Draw(t, "side")]
				e.FitCentre(&m, 0.01)
				expect("an NNI", m.LogLikelihood, m.Apply)
				e.FitArms(&m, 0.01)
				e.SetTree(expect("a fitted NNI", m.LogLikelihood, m.Apply))
			} else if moves := e.Scan(u, v, Reach{Nodes: 99, Depth: 99}); len(moves) > 0 {
				m := &moves[rapid.IntRange(0, len(moves)-1).Draw(t, "move")]
				expect("a lazy SPR", m.LogLikelihood, m.Apply)
				e.FitRegraft(m, 0.01)
				e.SetTree(expect("a fitted SPR", m.LogLikelihood, m.Apply))
			}
			e.FitBranch(u, e.Tree().Links[u][0].To, 0.01)
			expect("the engine", e.LogLikelihood(), func(*Topology) {})
		}
	})
}

func TestFullScanOffersEveryOtherBranch(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		taxa := rapid.IntRange(4, 12).Draw(t, "taxa")
		top, parts := drawProblem(t, taxa, 2)
		moves := loaded(simd.Best(), parts, top).Scan(top.Links[0][0].To, 0, Reach{Nodes: 99, Depth: 99})
		keys := map[uint64]bool{top.Key(): true}
		for i := range moves {
			next := top.Clone()
			moves[i].Apply(next)
			keys[next.Key()] = true
		}
		if want := 2*(taxa-1) - 3; len(keys) != want || len(moves) != want-1 {
			t.Fatalf("%d moves gave %d trees, want %d", len(moves), len(keys), want)
		}
	})
}

func TestDerivativesEqualFiniteDifferences(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		top, parts := drawProblem(t, 5, 20)
		u, v := top.Taxa, top.Links[top.Taxa][rapid.IntRange(0, 2).Draw(t, "link")].To
		length, h := top.Length(u, v), top.Length(u, v)/1000
		at := func(x float64) float64 {
			changed := top.Clone()
			changed.SetLength(u, v, x)
			return fromScratch(parts, changed)
		}
		first, second := (at(length+h)-at(length-h))/(2*h), (at(length+h)-2*at(length)+at(length-h))/(h*h)
		for _, level := range simd.Levels() {
			e := loaded(level, parts, top)
			e.fitLength(e.beside(u, v), e.below(v), length, 1)
			got := e.derivativesAt(length)
			if !near(got.Log, at(length), 1e-7) || !near(got.First*length, first*length, 1e-3) || !near(got.Second*length*length, second*length*length, 1e-3) {
				t.Fatalf("%s gives %+v, and differences %g and %g", level, got, first, second)
			}
		}
	})
}

func exampleProblem(name string, taxa, sites int) (*Topology, []Part) {
	tr := rapid.Custom(func(t *rapid.T) *tree.Tree { return testkit.Tree(t, taxa) }).Example(1)
	part := randomPart(tr, name, sites, rand.New(rand.NewPCG(3, 4)))
	return NewTopology(tr, part.Patterns.Names), []Part{part}
}

func TestFitLeavesNothingForNelderMead(t *testing.T) {
	for _, name := range []string{"HKY+FO+I+G4", "TN+R2", "LG+I+G4", "MK+ASC+G4"} {
		top, parts := exampleProblem(name, 7, 150)
		e := loaded(simd.Best(), parts, top)
		fitted := e.Fit(context.Background(), 1e-4)
		top, parts = e.Tree().Clone(), e.Parts()

		parameters := parts[0].Model.Parameters()
		var start []float64
		for _, p := range parameters {
			start = append(start, p.Value)
		}
		result, err := optimize.Minimize(optimize.Problem{Func: func(x []float64) float64 {
			x = slices.Clone(x)
			for i, p := range parameters {
				x[i] = min(max(x[i], p.Min), p.Max)
			}
			parts[0].Model.SetParameters(x)
			e.Load(parts, top)
			return -e.LogLikelihood()
		}}, start, &optimize.Settings{FuncEvaluations: 400}, &optimize.NelderMead{})
		if err != nil || -result.F > fitted+0.01 {
			t.Errorf("%s: the fit gives %.4f, and Nelder-Mead goes on to %.4f (%v)", name, fitted, -result.F, err)
		}
	}
}

// A branch that no site needs has a convex likelihood, on which Newton's step is of no use.
func TestFitTakesAnUnneededBranchToTheMinimum(t *testing.T) {
	_, parts := exampleProblem("JC+G4{0.5}", 4, 100)
	parts[0].Patterns.Codes[1] = parts[0].Patterns.Codes[0]
	top := Unlinked(4)
	for _, b := range [][2]int32{{0, 4}, {1, 4}, {2, 5}, {3, 5}, {4, 5}} {
		top.Connect(b[0], b[1], 3e-4)
	}
	e := loaded(simd.Best(), parts, top)
	if e.FitBranch(4, 0, 0.1); e.Tree().Length(4, 0) != e.MinLength() {
		t.Errorf("the length is %g", e.Tree().Length(4, 0))
	}
}

func TestThreadsChangeNoBit(t *testing.T) {
	// Threads share the chunks of a long alignment, and the parameters of short ones.
	long, longParts := exampleProblem("GTR+I+G4", 12, 3000)
	short, shortParts := exampleProblem("GTR+FO+R3", 12, 300)
	gappy, gappyParts := gappyProblem("GTR+I+G4", "HKY+G4", "K80+ASC+G2", "LG+I+G2")
	for top, parts := range map[*Topology][]Part{long: longParts, short: shortParts, gappy: gappyParts} {
		results := func(threads int) []float64 {
			e := New(simd.Best(), threads)
			defer e.Close()
			e.Load(parts, top)
			e.focusOn(top.Taxa + 3)
			logs := []float64{e.Fit(context.Background(), 1)}
			e.FitModels(context.Background(), 0.005)
			return e.SiteLogs(append(logs, e.LogLikelihood()))
		}
		if !floats.Equal(results(1), results(3)) {
			t.Errorf("%s: three threads give other numbers than one", parts[0].Model.Name())
		}
	}
}

func TestAWorkersPanicReachesTheCaller(t *testing.T) {
	c := newWorkerPool(2)
	defer c.close()
	defer func() {
		if recover() != "fault" {
			t.Error("the panic was lost")
		}
	}()
	c.run(8, func(_, i int) {
		if i == 7 {
			panic("fault")
		}
	})
}
