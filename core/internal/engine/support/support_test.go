package support

import (
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"ramify/core/tree"
	"ramify/internal/testkit"
)

// naiveMoves counts, name by name, the fewest taxa to move to get a clade from any branch of t.
func naiveMoves(clade []string, t *tree.Tree) int {
	all := t.Taxa(tree.Root)
	fewest := len(all)
	for n := tree.Node(1); int(n) < t.Len(); n++ {
		moves := 0
		for _, name := range all {
			if slices.Contains(clade, name) != slices.Contains(t.Taxa(n), name) {
				moves++
			}
		}
		fewest = min(fewest, moves, len(all)-moves)
	}
	return fewest
}

func TestTalliesEqualTheirDefinitions(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		taxa := rapid.IntRange(4, 12).Draw(t, "taxa")
		best := testkit.Tree(t, taxa)
		replicates := []*tree.Tree{testkit.Tree(t, taxa), testkit.Tree(t, taxa).RootAbove(1), best.RootAbove(2)}
		plain, transfer := NewTally(false, []*tree.Tree{best}), NewTally(true, []*tree.Tree{best})
		for _, r := range replicates {
			plain.Add(plain.Compare(r))
			transfer.Add(transfer.Compare(r))
		}
		got := transfer.Annotate(plain.Annotate(best, "plain"), "transfer")
		for n := range best.InnerBranches() {
			held, moves := 0, 0
			for _, r := range replicates {
				m := naiveMoves(best.Taxa(n), r)
				if moves += m; m == 0 {
					held++
				}
			}
			most := 3 * (min(best.TipCount(n), taxa-best.TipCount(n)) - 1)
			want := []float64{percent(float64(held) / 3), percent(float64(most-moves) / float64(most))}
			if !slices.Equal(got.Branch(n).Support, want) {
				t.Fatalf("%v has %v, want %v", best.Taxa(n), got.Branch(n).Support, want)
			}
		}
	})
}

func TestReplicatesHaveSettledOnlyIfTheirHalvesAgree(t *testing.T) {
	trees := rapid.Custom(func(t *rapid.T) *tree.Tree { return testkit.Tree(t, 20) })
	var scattered []*tree.Tree
	for seed := range 50 {
		scattered = append(scattered, trees.Example(seed))
	}
	rng := rand.New(rand.NewPCG(1, 2))
	if !Settled(slices.Repeat(scattered[:1], 50), rng) || Settled(scattered, rng) {
		t.Error("equal trees have not settled, or random ones have")
	}
}
