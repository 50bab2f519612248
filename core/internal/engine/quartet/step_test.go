package quartet

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"ramify/core/internal/engine/random"
	"ramify/core/tree"
	"ramify/internal/testkit"
)

func TestAStepRecoversAnyTreeFromItsQuartets(t *testing.T) {
	testkit.Check(t, func(r *rapid.T) {
		taxa := rapid.IntRange(4, 14).Draw(r, "taxa")
		want := testkit.Tree(r, taxa)
		m := testkit.PathMatrix(want)
		q := &Quartets{taxa: taxa}
		for d := range taxa {
			for c := range d {
				for b := range c {
					for a := range b {
						sums := []float64{m.At(a, b) + m.At(c, d), m.At(a, c) + m.At(b, d), m.At(a, d) + m.At(b, c)}
						q.best = append(q.best, 1<<slices.Index(sums, slices.Min(sums)))
					}
				}
			}
		}
		got := q.Step(random.Stream(rapid.Uint64().Draw(r, "seed"), random.Puzzling, 0)).Tree(m.Names)
		if c, err := tree.Compare(got, want); err != nil || c.RobinsonFoulds != 0 {
			r.Fatalf("%+v, %v", c, err)
		}
	})
}

func TestRegionsMeetWhereTheFigureDrawsThem(t *testing.T) {
	for weights, want := range map[[3]float64]int{
		{0.68, 0.16, 0.16}: 0, {0.66, 0.17, 0.17}: 6, {0.24, 0.76, 0}: 1, {0.26, 0.74, 0}: 3,
		{0.16, 0.42, 0.42}: 4, {0.18, 0.41, 0.41}: 6, {0, 0, 1}: 2, {0.5, 0, 0.5}: 5,
	} {
		if got := regionOf(weights); got != want {
			t.Errorf("%v is in region %d, want %d", weights, got, want)
		}
	}
}
