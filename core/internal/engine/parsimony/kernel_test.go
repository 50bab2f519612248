package parsimony

import (
	"context"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"ramify/core/tree"
	"ramify/internal/testkit"
)

func TestVectorKernelsEqualThePlainOnes(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		c, rng := drawCharacters(t, 6, 700)
		fast := c.pack(c.variable, c.table.Weights)
		var plain kernel = newFitch(c, c.variable, c.table.Weights)
		if c.costs != nil {
			plain = newSankoff(c, c.variable, c.table.Weights)
		}
		views := slices.Clone(fast.tips)
		for range 8 {
			x, a, b := views[rng.IntN(len(views))], views[rng.IntN(len(views))], views[rng.IntN(len(views))]
			// The words round the result must stay zero.
			got, want := make(vector, fast.size()+2), make(vector, fast.size()+2)
			for _, pair := range [][2]func(dst, a, b vector){{fast.meet, plain.meet}, {fast.join, plain.join}} {
				pair[0](got[1:len(got)-1], a, b)
				pair[1](want[1:len(want)-1], a, b)
				if !slices.Equal(got, want) {
					t.Fatal("the vectors differ")
				}
			}
			views = append(views, got[1:len(got)-1])
			cost, added := plain.cost(x, a, unbounded), plain.insert(x, a, b, unbounded)
			for _, k := range []kernel{fast, plain} {
				if k.cost(x, a, cost) != cost || k.cost(x, a, cost/2-1) < cost/2 ||
					k.insert(x, a, b, added) != added || k.insert(x, a, b, added/2-1) < added/2 {
					t.Fatalf("%T gives other costs than %d and %d", k, cost, added)
				}
			}
		}
	})
}

func TestEveryMoveAddsWhatWasPredictedAndKeepsTheViewsRight(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		c, rng := drawCharacters(t, 14, 60)
		data := c.pack(c.variable, c.table.Weights)
		w, fresh := newWorkspace(data), newWorkspace(data)
		if err := w.randomAddition(context.Background(), rng); err != nil {
			t.Fatal(err)
		}
		for _, e := range w.shuffledEnds(rng) {
			var chosen move
			want, count := 0, 0
			w.reconnect(context.Background(), e, neighbourhood{99, 99}, unbounded/2, func(m move, added int) int {
				if count++; rng.IntN(count) == 0 {
					chosen, want = m, w.length()+added
				}
				return unbounded / 2
			})
			if count == 0 {
				continue
			}
			fresh.load(w.moved(w.back, chosen))
			w.apply(chosen)
			if w.length() != want || !slices.Equal(w.back, fresh.back) || !slices.EqualFunc(w.view, fresh.view, slices.Equal) {
				t.Fatalf("move %+v gives length %d, predicted %d, afresh %d", chosen, w.length(), want, fresh.length())
			}
		}
	})
}

// The sizes are those of Allen and Steel (2001).
func TestNeighbourhoodsHaveTheirKnownSizes(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		c, rng := drawCharacters(t, 14, 10)
		w, n := newWorkspace(c.pack(nil, c.table.Weights)), c.taxa()
		if err := w.randomAddition(context.Background(), rng); err != nil {
			t.Fatal(err)
		}
		for swap, want := range map[Swap]int{NNI: 2 * (n - 3), SPR: 2 * (n - 3) * (2*n - 7)} {
			s := &search{Characters: c, Plan: Plan{Swap: swap, MaxTrees: 1000}}
			if got, _ := s.neighbours(context.Background(), w); len(got) != want {
				t.Fatalf("swap %d of %d taxa has %d neighbours, want %d", swap, n, len(got), want)
			}
		}
	})
}

// loosened returns t rooted at random, with some inner branches collapsed.
func loosened(t *rapid.T, from *tree.Tree) *tree.Tree {
	from = from.RootAbove(tree.Node(rapid.IntRange(0, from.Len()-1).Draw(t, "root")))
	var b tree.Builder
	copies := []tree.Node{b.Add(tree.None, "", tree.Branch{})}
	for n := tree.Root + 1; int(n) < from.Len(); n++ {
		copies = append(copies, copies[from.Parent(n)])
		if from.IsTip(n) || rapid.Bool().Draw(t, "keep") {
			copies[n] = b.Add(copies[n], from.Name(n), tree.Branch{})
		}
	}
	return b.Tree(tree.Root, tree.Given)
}

func TestScoreOfAnyTreeEqualsTheNaiveOneAndLiesInTheRange(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		c, _ := drawCharacters(t, 9, 30)
		given := loosened(t, testkit.Tree(t, c.taxa()))
		counted, length, err := c.Score(context.Background(), given)
		if want := naiveLength(c, given); err != nil || length != want || sumOfBranches(counted) != want {
			t.Fatalf("length %d, branches %d, %v, want %d", length, sumOfBranches(counted), err, want)
		}
		if least, most := c.Range(); length > most || length < least && (c.costs == nil || c.states <= maxSpareStates) {
			t.Fatalf("length %d is outside %d to %d", length, least, most)
		}
	})
}

func TestLeastLengthOfASiteIsThatOfItsBestTree(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		c, _ := drawCharacters(t, 7, 1)
		if least, _ := c.Range(); c.costs == nil || c.states <= maxSpareStates {
			c.informative = c.variable
			if best := mustSearch(t, c, Plan{Starts: 1, MaxTrees: 1, Proof: Enumeration}).Length; best != least {
				t.Fatalf("the best tree has %d, the least is given as %d", best, least)
			}
		}
	})
}
