package leastsquares

import (
	"fmt"
	"math"
	"testing"

	"gonum.org/v1/gonum/mat"

	"ramify/core/internal/engine/distance"
	"ramify/core/internal/engine/joining"
	"ramify/core/tree"
	"ramify/internal/testkit"
)

// problem returns noisy distances, and as a start the tree of other ones.
func problem(t testing.TB, seed uint64, taxa int, startSeed uint64) (distance.View, *tree.Tree) {
	t.Helper()
	start, _, err := joining.NJ(t.Context(), testkit.NoisyMatrix(startSeed, taxa, 0.3), func(float64) {})
	if err != nil {
		t.Fatal(err)
	}
	return distance.InOrder(testkit.NoisyMatrix(seed, taxa, 0.3)), start
}

// crossings returns a row for each pair of taxa, with a 1 for each branch on its path.
func crossings(top *topology) *mat.Dense {
	n := len(top.names)
	a := mat.NewDense(n*(n-1)/2, top.branches(), nil)
	for branch := range top.branches() {
		paths := testkit.PathMatrix(top.tree(func(b int) float64 {
			if b == branch {
				return 1
			}
			return 0
		}))
		for i := range n {
			for j, on := range paths.Row(i) {
				a.Set(i*(i-1)/2+j, branch, on)
			}
		}
	}
	return a
}

// naiveLength returns Pauplin's sum of 2^(1-branches) d over the pairs, or the
// sum of the lengths from a general least-squares solver.
func naiveLength(t *testing.T, top *topology, d distance.View, balanced bool) (length float64) {
	t.Helper()
	a := crossings(top)
	var given []float64
	for i := range d.Names {
		for j := range i {
			length += d.At(i, j) * math.Exp2(1-mat.Sum(a.RowView(len(given))))
			given = append(given, d.At(i, j))
		}
	}
	if balanced {
		return length
	}
	var x mat.VecDense
	if err := x.SolveVec(a, mat.NewVecDense(len(given), given)); err != nil {
		t.Fatal(err)
	}
	return mat.Sum(&x)
}

func TestEachRegraftShortensTheTreeByItsPredictedGain(t *testing.T) {
	for _, balanced := range []bool{true, false} {
		d, start := problem(t, 1, 14, 2)
		table, err := newTable(t.Context(), newTopology(start, d.Names), balanced, d.At)
		if err != nil {
			t.Fatal(err)
		}
		e, longest := &evolution{table: table}, 0
		for c := range clade(len(e.halves)) {
			before := naiveLength(t, e.topology, d, balanced)
			if got := e.found().Score; math.Abs(got-before) > 1e-12 {
				t.Fatalf("balanced %v: length %v, want %v", balanced, got, before)
			}
			m := e.bestRegraft(c, math.MaxInt, move{})
			if m.path == nil {
				continue
			}
			longest = max(longest, len(m.path))
			e.regraft(t.Context(), m)
			if want := before - naiveLength(t, e.topology, d, balanced); math.Abs(m.gain-want) > 1e-12 {
				t.Fatalf("balanced %v: gain %v, want %v", balanced, m.gain, want)
			}
		}
		if longest < 5 {
			t.Errorf("the longest move had %d branches, too few to test a chain", longest)
		}
	}
}

// A convex sum is least where no length can move downhill.
func TestFitchMargoliashLengthsCannotBeBettered(t *testing.T) {
	for seed := range uint64(6) {
		nonNegative := seed%2 == 0
		d, start := problem(t, seed, 25, seed)
		found, err := FitchMargoliash(t.Context(), d, start, nonNegative, Search{Radius: 2})
		if err != nil {
			t.Fatal(err)
		}
		score := func(nudged tree.Node, by float64) (sum float64) {
			var b tree.Builder
			for n := range tree.Node(found.Tree.Len()) {
				branch := found.Tree.Branch(n)
				if n == nudged {
					branch.Length += by
				}
				b.Add(found.Tree.Parent(n), found.Tree.Name(n), branch)
			}
			paths := testkit.PathMatrix(b.Tree(tree.Root, tree.Arbitrary))
			for i := range d.Names {
				for j, path := range paths.Row(i) {
					sum += (1 - path/d.At(i, j)) * (1 - path/d.At(i, j))
				}
			}
			return sum
		}
		best := score(tree.None, 0)
		if fit, _ := Assess(t.Context(), found.Tree, d); math.Abs(best-found.Score) > 1e-9 || math.Abs(best-fit.SumOfSquares) > 1e-9 {
			t.Errorf("the search says %v and Assess %v, want %v", found.Score, fit.SumOfSquares, best)
		}
		for n := tree.Node(1); n < found.Tree.End(tree.Root); n++ {
			length := found.Tree.Branch(n).Length
			if nonNegative && length < 0 || score(n, 1e-6) < best || (!nonNegative || length > 1e-6) && score(n, -1e-6) < best {
				t.Errorf("seed %d: the length %v is not the best", seed, length)
			}
		}
	}
}

func TestSearchesReachAnAdditiveTreeFromAWrongStart(t *testing.T) {
	_, start := problem(t, 1, 16, 9)
	paths := testkit.NoisyMatrix(1, 16, 0)
	d, s := distance.InOrder(paths), Search{Radius: 8}
	balanced, _ := MinimumEvolution(t.Context(), d, start, true, s)
	ordinary, _ := MinimumEvolution(t.Context(), d, start, false, s)
	squares, _ := FitchMargoliash(t.Context(), d, start, true, s)
	for i, found := range []Found{balanced, ordinary, squares} {
		if off := testkit.LargestDifference(testkit.PathMatrix(found.Tree), paths); off > 1e-9 {
			t.Errorf("search %d: paths are off by %g", i, off)
		}
	}
}

func BenchmarkMinimumEvolution1000(b *testing.B) {
	d, start := problem(b, 1, 1000, 1)
	for b.Loop() {
		if _, err := MinimumEvolution(b.Context(), d, start, true, Search{Radius: math.MaxInt}); err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkFitchMargoliash100(b *testing.B) {
	d, start := problem(b, 1, 100, 1)
	for _, radius := range []int{1, 3} {
		b.Run(fmt.Sprint("radius", radius), func(b *testing.B) {
			for b.Loop() {
				if _, err := FitchMargoliash(b.Context(), d, start, true, Search{Radius: radius}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
