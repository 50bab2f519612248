package sparse

import (
	"testing"

	"ramify/core/internal/engine/likelihood"
	"ramify/core/internal/engine/search"
)

// Taxon 2 shares six changes with taxon 3, and five with taxon 4.
func TestSitesThatPassForFastDoNotHoldAWrongTree(t *testing.T) {
	six, five, both := []int{1, 2, 3, 4, 5, 6}, []int{7, 8, 9, 10, 11}, []int{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11}
	wrong := likelihood.Unlinked(6)
	for _, b := range []branch{{2, 6}, {4, 6}, {6, 7}, {0, 7}, {7, 8}, {1, 8}, {8, 9}, {3, 9}, {5, 9}} {
		wrong.Connect(b.u, b.v, 2e-4)
	}
	var e Engine
	e.Load(partsOf(changed(nil, nil, both, six, five, nil), "JC+R2{0.999,0.8,0.001,200}"), wrong)
	before := e.FitBranches(t.Context(), 0.01)
	sisters := func(top *likelihood.Topology, a, b int) bool { return top.Links[a][0].To == top.Links[b][0].To }
	if !sisters(e.atOwnRates(t.Context(), e.tree, nil), 2, 4) {
		t.Fatal("the sites' mean rates do not hold the tree, so it tests nothing")
	}
	if after := e.Search(t.Context(), search.Problem{}, Fast, 1).LogLikelihood; !sisters(e.tree, 2, 3) || after < before+3 {
		t.Errorf("the search went from %.1f to %.1f, and ended at %v", before, after, e.tree.Links)
	}
}
