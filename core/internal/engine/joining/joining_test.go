package joining

import (
	"context"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"ramify/core/internal/engine/distance"
	"ramify/core/seq"
	"ramify/core/tree"
	"ramify/internal/testkit"
)

func quiet(float64) {}

func copyOf(t testing.TB, d *seq.Matrix) *seq.Matrix {
	t.Helper()
	out, err := distance.InOrder(d).Copy(context.Background())
	if err != nil {
		t.Fatal(err)
	}
	return out
}

// shapes are matrices that are kind and unkind to a bounded search.
var shapes = []struct {
	name string
	make func(n int) *seq.Matrix
}{
	{"tree", func(n int) *seq.Matrix { return testkit.NoisyMatrix(1, n, 0.05) }},
	{"identical", func(n int) *seq.Matrix {
		few := testkit.NoisyMatrix(2, n, 0.05)
		return filled(n, func(i, j int, _ *rand.Rand) float64 { return few.At(i%7, j%7) })
	}},
	{"zero", func(n int) *seq.Matrix { return filled(n, func(int, int, *rand.Rand) float64 { return 0 }) }},
	{"star", func(n int) *seq.Matrix {
		return filled(n, func(i, j int, _ *rand.Rand) float64 { return 0.1 + float64(i%13+j%13)/100 })
	}},
	{"noisy-star", func(n int) *seq.Matrix {
		return filled(n, func(_, _ int, rng *rand.Rand) float64 { return 1 + rng.Float64()/10 })
	}},
	{"few-values", func(n int) *seq.Matrix {
		return filled(n, func(_, _ int, rng *rand.Rand) float64 { return float64(3 + rng.IntN(3)) })
	}},
	{"balanced-clock", func(n int) *seq.Matrix {
		return filled(n, func(i, j int, _ *rand.Rand) float64 { return float64(bits.Len(uint(i^j))) / 10 })
	}},
	{"shuffled-clock", func(n int) *seq.Matrix {
		place := rand.New(rand.NewPCG(2, 2)).Perm(n)
		return filled(n, func(i, j int, _ *rand.Rand) float64 { return float64(bits.Len(uint(place[i]^place[j]))) / 10 })
	}},
	{"ladder-clock", func(n int) *seq.Matrix {
		return filled(n, func(i, _ int, _ *rand.Rand) float64 { return float64(i) / 1000 })
	}},
	{"outbreak", func(n int) *seq.Matrix {
		// Each genome copies an earlier one, half of the time with one more mutation.
		rng := rand.New(rand.NewPCG(3, 0))
		d := filled(n, func(int, int, *rand.Rand) float64 { return 0 })
		for i := 1; i < n; i++ {
			source, step := rng.IntN(i), float64(rng.IntN(2))/1000
			for j := range i {
				d.Set(i, j, d.At(source, j)+step)
			}
		}
		return d
	}},
}

func filled(n int, at func(i, j int, rng *rand.Rand) float64) *seq.Matrix {
	d, rng := testkit.NoisyMatrix(0, n, 0), rand.New(rand.NewPCG(1, 1))
	for i := range n {
		for j := range i {
			d.Set(i, j, at(i, j, rng))
		}
	}
	return d
}

// naiveBest lists the best joins from the definition, in the order of the matrix.
func naiveBest(f *forest) (pairs []pair) {
	sum := make([]float64, len(f.node))
	for _, i := range f.live {
		for _, k := range f.live {
			sum[i] += f.d.At(i, k)
		}
	}
	best := math.Inf(1)
	for at, i := range f.live {
		for _, k := range f.live[:at] {
			switch q := f.d.At(i, k) - (sum[i]+sum[k])/float64(len(f.live)-2); {
			case q < best-f.tolerance:
				best, pairs = q, []pair{{k, i}}
			case q <= best+f.tolerance:
				pairs = append(pairs, pair{k, i})
			}
		}
	}
	return pairs
}

func TestBoundedSearchFindsThePairsThatFullSearchFinds(t *testing.T) {
	for _, shape := range shapes {
		for _, bionj := range []bool{false, true} {
			j := newJoiner(shape.make(150))
			if bionj {
				j.excess = make([]float64, 150)
			}
			for len(j.live) > 4 {
				got, err := j.bestPairs(t.Context(), 5)
				want := naiveBest(&j.forest)
				if want = want[:min(5, len(want))]; err != nil || !slices.Equal(got, want) {
					t.Fatalf("%s, %d clusters: got %v, %v, want %v", shape.name, len(j.live), got, err, want)
				}
				j.join(got[0])
			}
		}
	}
}

func TestLinkageEqualsJoiningTheClosestPairEachTime(t *testing.T) {
	for name, link := range map[string]Linkage{"upgma": UPGMA, "wpgma": WPGMA, "single": Single, "complete": Complete} {
		d := testkit.NoisyMatrix(4, 60, 0.3)
		got, ties, err := link.Tree(t.Context(), copyOf(t, d), quiet)
		if err != nil || ties.Steps != 0 {
			t.Fatal(name, ties, err)
		}
		f := newForest(d)
		height, size := make([]float64, 60), slices.Repeat([]float64{1}, 60)
		for len(f.live) > 1 {
			lo, hi := f.live[0], f.live[1]
			for at, i := range f.live {
				for _, k := range f.live[:at] {
					if d.At(i, k) < d.At(lo, hi) {
						lo, hi = k, i
					}
				}
			}
			h := d.At(lo, hi) / 2
			f.merge(lo, hi, h-height[lo], h-height[hi])
			height[hi], size[hi] = h, size[lo]+size[hi]
			f.relink(lo, hi, size[lo]/size[hi], link)
		}
		want := f.builder.Tree(f.node[59], tree.Clock)
		if off := testkit.LargestDifference(testkit.PathMatrix(got), testkit.PathMatrix(want)); off > 1e-12 {
			t.Errorf("%s: paths differ by %g", name, off)
		}
	}
}

func TestFollowingEveryTieOfAStarGivesEveryTree(t *testing.T) {
	star := func(n int) distance.View {
		return distance.InOrder(filled(n, func(int, int, *rand.Rand) float64 { return 1 }))
	}
	for taxa, want := range map[int]int{3: 1, 4: 3, 5: 15, 6: 105} {
		if tied, err := AllNJ(t.Context(), star(taxa), 105, quiet); err != nil || len(tied.Trees) != want || tied.Incomplete {
			t.Errorf("%d taxa: %d trees, incomplete %v, %v, want %d", taxa, len(tied.Trees), tied.Incomplete, err, want)
		}
	}
	if tied, _ := AllNJ(t.Context(), star(6), 10, quiet); len(tied.Trees) != 10 || !tied.Incomplete {
		t.Errorf("with a cap of 10: %d trees, incomplete %v", len(tied.Trees), tied.Incomplete)
	}
}

func BenchmarkJoin4000(b *testing.B) {
	for _, shape := range shapes {
		d := shape.make(4000)
		for name, join := range map[string]func(context.Context, *seq.Matrix, func(float64)) (*tree.Tree, Ties, error){
			"nj": NJ, "upgma": Linkage(UPGMA).Tree,
		} {
			b.Run(name+"/"+shape.name, func(b *testing.B) {
				for b.Loop() {
					if _, _, err := join(b.Context(), copyOf(b, d), quiet); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
