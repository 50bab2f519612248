package search

import (
	"math"
	"math/rand/v2"
	"testing"

	"pgregory.net/rapid"

	"ramify/core/internal/engine/likelihood"
	"ramify/core/internal/engine/model"
	"ramify/core/internal/engine/pattern"
	"ramify/core/internal/engine/simd"
	"ramify/core/seq"
	"ramify/core/tree"
	"ramify/internal/testkit"
)

func TestEveryTreeIsVisitedOnce(t *testing.T) {
	keys, visits := map[uint64]bool{}, 0
	everyTree(MaxExactTaxa, func(t *likelihood.Topology) bool {
		keys[t.Key()] = true
		visits++
		return true
	})
	if visits != 10395 || len(keys) != visits {
		t.Errorf("%d visits to %d trees", visits, len(keys))
	}
}

// clearData has three sites for each branch of t, which change there and nowhere else.
func clearData(t *tree.Tree) []likelihood.Part {
	a := &seq.Alignment{Type: seq.DNA}
	for tip := range tree.Node(t.Len()) {
		if !t.IsTip(tip) {
			continue
		}
		var row []byte
		for n := tree.Node(1); int(n) < t.Len(); n++ {
			if n <= tip && tip < t.End(n) {
				row = append(row, "CGT"...)
			} else {
				row = append(row, "ACG"...)
			}
		}
		a.Names, a.Rows = append(a.Names, t.Name(tip)), append(a.Rows, row)
	}
	data := pattern.New(a, nil)
	m, _ := model.Parse("JC")
	m, _ = m.Bind(data)
	return []likelihood.Part{{Patterns: data, Model: m, Rate: 1}}
}

// astray returns an engine with data that fit one random tree, and holding another.
func astray(t *rapid.T) (e *likelihood.Engine, truth *likelihood.Topology) {
	taxa := rapid.IntRange(5, 14).Draw(t, "taxa")
	source := testkit.Tree(t, taxa)
	parts := clearData(source)
	truth = likelihood.NewTopology(source, parts[0].Patterns.Names)
	e = likelihood.New(simd.Best(), 1)
	e.Load(parts, truth)
	e.Smooth(t.Context(), 0.01)
	truth = e.Tree().Clone()
	e.SetTree(likelihood.NewTopology(testkit.Tree(t, taxa), parts[0].Patterns.Names))
	return e, truth
}

func TestAClimbFromARandomTreeFindsTheOneThatTheDataFit(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		e, truth := astray(t)
		Run(t.Context(), e, Problem{Patterns: e.Parts()[0].Patterns}, Replicate)
		if e.Tree().Key() != truth.Key() {
			t.Fatal("the climb ended elsewhere")
		}
	})
}

func TestFusingTakesEveryRegionThatTheDonorHasBetter(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		e, truth := astray(t)
		e.SetTree(truth)
		s := &trial{worker: &worker{climber: newClimber(e)}}
		s.applyRandomNNIs(rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0)))
		s.smooth(t.Context())
		s.fuse(t.Context(), truth, nil)
		if e.Tree().Key() != truth.Key() || math.Abs(s.logLikelihood-e.LogLikelihood()) > 1e-8 {
			t.Fatal("the fused tree is not the donor, or its likelihood is wrong")
		}
	})
}

func TestAnyTreeCanBeMadeToMeetAConstraintOnSomeOfItsTaxa(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		e, _ := astray(t)
		names, top := e.Parts()[0].Patterns.Names, e.Tree().Clone()
		wanted := testkit.Tree(t, rapid.IntRange(4, len(names)).Draw(t, "constrained"))
		c := NewConstraint(wanted, names)
		c.impose(top)
		if !c.Allows(top) || top.Tree(names).TipCount(tree.Root) != len(names) {
			t.Fatal("the constraint is not met")
		}
		if wanted.TipCount(tree.Root) == len(names) && top.Key() != likelihood.NewTopology(wanted, names).Key() {
			t.Fatal("a full constraint does not give its own tree")
		}
	})
}
