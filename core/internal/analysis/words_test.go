package analysis

import (
	"slices"
	"testing"

	"ramify/core/tree"
	"ramify/internal/catalog"
)

func TestAMethodWithoutWordsIsToldByItsNameAndCitation(t *testing.T) {
	var b tree.Builder
	r := &Result{
		Method: &Method{Kind: catalog.Kind{Name: "Star tree"}, Citation: "Nobody (2000), Nowhere 1:2-3"},
		Tree:   b.Tree(b.Add(tree.None, "a", tree.Branch{}), tree.Arbitrary), Samples: []Sample{{Kind: "own support", Replicates: 5}},
	}
	o, a := r.StartReport(catalog.Occasion{Program: "Ramify 9"})
	a.TellInference()
	a.TellSupport()
	want := []string{
		"The phylogeny was inferred by the method “Star tree” [Nobody (2000), Nowhere 1:2-3] in Ramify 9.",
		"Branch support was assessed by own support with 5 replicates.",
	}
	if !slices.Equal(o.Methods.Sentences, want) || o.Methods.Cited != nil {
		t.Errorf("it says %q, and cites %q", o.Methods.Sentences, o.Methods.Cited)
	}
}
