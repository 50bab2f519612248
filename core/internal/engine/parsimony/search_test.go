package parsimony

import (
	"context"
	"errors"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"ramify/core/seq"
	"ramify/core/tree"
	"ramify/internal/testkit"
)

func TestEnumerationMeetsEveryTreeOnce(t *testing.T) {
	for taxa, want := range map[int]int{3: 1, 4: 3, 5: 15, 7: 945, 8: 10395} {
		same := New(evolve(rand.New(rand.NewPCG(1, 1)), seq.DNA, "ACGT", taxa, 5, 0), false, nil)
		o := mustSearch(t, same, Plan{Starts: 1, MaxTrees: want, Proof: Enumeration, Threads: 3})
		if got := len(slices.Compact(shapes(o.Trees))); got != want || o.Capped {
			t.Errorf("%d taxa: %d trees, want %d", taxa, got, want)
		}
	}
}

func TestBranchAndBoundFindsWhatEnumerationFinds(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		rng := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 1))
		table := evolve(rng, seq.DNA, []string{"ACGT", "ACGTACGTRY-?"}[rng.IntN(2)], 6+rng.IntN(4), 10+rng.IntN(80), 0.1+rng.Float64()/2)
		var costs Costs
		if rng.IntN(3) == 0 {
			costs = drawCosts(rng, 5)
		}
		c := New(table, rng.IntN(2) == 0, costs)
		plan := Plan{Starts: 1, Swap: NNI, MaxTrees: 300, Proof: Enumeration}
		want := mustSearch(t, c, plan)
		plan.Proof = BranchAndBound
		got := mustSearch(t, c, plan)
		if got.Length != want.Length || got.Capped != want.Capped || !got.Capped && !slices.Equal(shapes(got.Trees), shapes(want.Trees)) {
			t.Fatalf("%d trees of length %d, want %d of %d", len(got.Trees), got.Length, len(want.Trees), want.Length)
		}
	})
}

func drawPlan(rng *rand.Rand) Plan {
	return Plan{
		Swap: Swap(rng.IntN(3)), Starts: 1 + rng.IntN(4), Patience: rng.IntN(3),
		Proof: Proof(rng.IntN(2)), MaxTrees: 1 + rng.IntN(8), Seed: rng.Uint64(),
	}
}

func TestEveryTreeFoundIsDistinctAndHasTheStatedLengthOnItsBranches(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		c, rng := drawCharacters(t, 9, 25)
		plan := drawPlan(rng)
		o := mustSearch(t, c, plan)
		if n := len(o.Trees); len(slices.Compact(shapes(o.Trees))) != n || n > plan.MaxTrees || o.Capped && n < plan.MaxTrees {
			t.Fatalf("%d trees, capped %v, under %+v", n, o.Capped, plan)
		}
		for _, found := range o.Trees {
			if naiveLength(c, found) != o.Length || sumOfBranches(found) != o.Length {
				t.Fatalf("length %d, branches %d, stated %d", naiveLength(c, found), sumOfBranches(found), o.Length)
			}
		}
	})
}

func TestThreadsDoNotChangeTheOutcome(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		c, rng := drawCharacters(t, 10, 20)
		plan := drawPlan(rng)
		one := mustSearch(t, c, plan)
		if plan.Threads = 5; !reflect.DeepEqual(mustSearch(t, c, plan), one) {
			t.Fatalf("the outcomes of %+v differ", plan)
		}
	})
}

func TestSankoffWithUnitCostsEqualsFitch(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		table, rng := drawTable(t, 8, 30)
		gaps := rng.IntN(2)
		unit := make(Costs, table.States+gaps)
		for s := range unit {
			unit[s] = slices.Repeat([]int32{1}, len(unit))
			unit[s][s] = 0
		}
		plan := Plan{Starts: 1, MaxTrees: 50, Proof: BranchAndBound}
		want, got := mustSearch(t, New(table, gaps == 1, nil), plan), mustSearch(t, New(table, gaps == 1, unit), plan)
		if got.Length != want.Length || got.Capped != want.Capped || !got.Capped && !slices.Equal(shapes(got.Trees), shapes(want.Trees)) {
			t.Fatalf("%d trees of length %d, want %d of %d", len(got.Trees), got.Length, len(want.Trees), want.Length)
		}
	})
}

func TestCollapsedTreeIsTheStrictConsensusOfItsEquallyShortNeighbours(t *testing.T) {
	strict := func(t *rapid.T, trees ...*tree.Tree) *tree.Tree {
		consensus, err := tree.Consensus(trees, tree.ConsensusOptions{Rule: tree.Strict})
		if err != nil {
			t.Fatal(err)
		}
		return consensus
	}
	testkit.Check(t, func(t *rapid.T) {
		c, rng := drawCharacters(t, 9, 15)
		s := &search{Characters: c, Plan: Plan{MaxTrees: 1000}}
		w := newWorkspace(c.pack(c.variable, c.table.Weights))
		if err := w.randomAddition(context.Background(), rng); err != nil {
			t.Fatal(err)
		}
		w.climb(context.Background(), s.whole(), rng)
		got := w.collapsed(context.Background(), s.whole(), c.table.Names)
		equals, _ := s.neighbours(context.Background(), w)
		var trees []*tree.Tree
		for _, equal := range append(equals, w.save()) {
			trees = append(trees, w.tree(equal, c.table.Names))
		}
		if d, err := tree.Compare(got, strict(t, trees...)); err != nil || d.RobinsonFoulds != 0 {
			t.Fatalf("%+v, %v", d, err)
		}
	})
}

func TestStopInAnyStageKeepsATreeOfTheStatedLength(t *testing.T) {
	c := New(evolve(rand.New(rand.NewPCG(2, 2)), seq.DNA, "ACGT", 40, 60, 0.3), false, nil)
	for stage, proof := range map[Stage]Proof{Adding: NoProof, Ratcheting: NoProof, Collecting: NoProof, Proving: BranchAndBound} {
		ctx, stop := context.WithCancel(t.Context())
		o, err := c.Search(ctx, c.table.Weights, Plan{Starts: 2, Patience: 3, MaxTrees: 1000, Proof: proof, Report: func(s Status) {
			if s.Stage == stage {
				stop()
			}
		}})
		if !errors.Is(err, context.Canceled) || o == nil || naiveLength(c, o.Trees[0]) != o.Length {
			t.Errorf("stage %d: %+v, %v", stage, o, err)
		}
		stop()
	}
}

func TestFusingGivesTheDonorIfEverySectorIsTakenAndNeverLengthens(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		c, rng := drawCharacters(t, 20, 40)
		w := newWorkspace(c.pack(c.variable, c.table.Weights))
		var parents [2]topology
		for i := range parents {
			if err := w.randomAddition(context.Background(), rng); err != nil {
				t.Fatal(err)
			}
			parents[i] = w.save()
		}
		before := w.length()
		u, sectors := newFusion(w.forks, parents[1], parents[0])
		for _, e := range sectors {
			u.source[e] = 1
		}
		if child := u.build(); w.shape(child, child[0]) != w.shape(parents[0], parents[0][0]) {
			t.Fatal("the child is not the donor")
		}
		fused, length := w.fuse(context.Background(), parents[1], parents[0], before)
		if got := naiveLength(c, w.tree(fused, c.table.Names)); got != length || length > before {
			t.Fatalf("length %d, stated %d, before %d", got, length, before)
		}
	})
}
