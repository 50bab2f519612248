package parsimony

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"ramify/core/internal/engine/pattern"
	"ramify/core/seq"
	"ramify/internal/testkit"
)

// drawPartlyOrdered draws morphology with sets of states, some with holes, of which about half
// the sites are ordered. It also returns each kind of site alone, costed in the plain way.
func drawPartlyOrdered(t *rapid.T) (whole, unordered, ordered *Characters) {
	rng := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 1))
	const residues = "001122334401234-?\x83\x86\x85\x99"
	a, sites := &seq.Alignment{Type: seq.Standard}, 2+rng.IntN(20)
	for i := range 4 + rng.IntN(5) {
		row := make([]byte, sites)
		for s := range row {
			if row[s] = residues[rng.IntN(len(residues))]; i > 0 && rng.IntN(2) == 0 {
				row[s] = a.Rows[i-1][s]
			}
		}
		a.Names, a.Rows = append(a.Names, fmt.Sprint("t", i)), append(a.Rows, row)
	}
	var kinds [2][]int
	for s, place := range rng.Perm(sites) {
		kinds[place%2] = append(kinds[place%2], s)
	}
	gaps, steps := rng.IntN(2) == 0, pattern.New(a, kinds[1])
	unordered, ordered = New(pattern.New(a, kinds[0]), gaps, nil), New(steps, false, linearCosts(steps.States))
	a.Assumptions.Ordered = kinds[1]
	return New(pattern.New(a, nil), gaps, nil), unordered, ordered
}

func TestPartlyOrderedDataCostTheSumOfBothKinds(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		c, unordered, ordered := drawPartlyOrdered(t)
		o := mustSearch(t, c, Plan{Starts: 1, Patience: 1, MaxTrees: 3})
		for _, found := range o.Trees {
			want := naiveLength(unordered, found) + naiveLength(ordered, found)
			scored, length, _ := c.Score(t.Context(), found)
			if o.Length != want || sumOfBranches(found) != want || length != want || sumOfBranches(scored) != want {
				t.Fatalf("searched %d with branches %d, scored %d with branches %d, want %d", o.Length, sumOfBranches(found), length, sumOfBranches(scored), want)
			}
		}
		least, most := c.Range()
		leastA, mostA := unordered.Range()
		leastB, mostB := ordered.Range()
		if least != leastA+leastB || most != mostA+mostB {
			t.Fatalf("range %d to %d, want %d to %d", least, most, leastA+leastB, mostA+mostB)
		}
	})
}

func TestBranchAndBoundHoldsForPartlyOrderedData(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		c, _, _ := drawPartlyOrdered(t)
		plan := Plan{Starts: 1, Swap: NNI, MaxTrees: 100, Proof: Enumeration}
		want := mustSearch(t, c, plan)
		plan.Proof = BranchAndBound
		got := mustSearch(t, c, plan)
		if got.Length != want.Length || got.Capped != want.Capped || !got.Capped && !slices.Equal(shapes(got.Trees), shapes(want.Trees)) {
			t.Fatalf("%d trees of length %d, want %d of %d", len(got.Trees), got.Length, len(want.Trees), want.Length)
		}
	})
}
