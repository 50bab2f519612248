package simulate

import (
	"slices"
	"strings"
	"testing"

	"ramify/core/internal/engine/likelihood"
	"ramify/core/internal/engine/model"
	"ramify/core/internal/engine/pattern"
	"ramify/core/internal/engine/random"
	"ramify/core/seq"
	"ramify/core/tree"
)

func TestLikeKeepsTheGapsAndUnderASCEverySiteVaries(t *testing.T) {
	a := &seq.Alignment{Type: seq.DNA, Names: []string{"c", "a", "b"}}
	var b tree.Builder
	root := b.Add(tree.None, "", tree.Branch{})
	for i, row := range []string{"AC-R", "C-AC", "GTCA"} {
		a.Rows = append(a.Rows, []byte(strings.Repeat(row, 50)))
		b.Add(root, a.Names[i], tree.Length(0.05))
	}
	m, err := model.Parse("JC+ASC")
	if err != nil {
		t.Fatal(err)
	}
	m, _ = m.Standalone(0)
	data := pattern.New(a, nil)
	got, err := Like(t.Context(), random.Stream(1, random.Parametric, 0), b.Tree(root, tree.Arbitrary), likelihood.Part{Model: m, Rate: 1}, data)
	if err != nil {
		t.Fatal(err)
	}
	var gaps, missing [3]int
	for taxon, row := range got.Codes {
		for p, code := range row {
			if code == got.Gap() {
				gaps[taxon] += got.Weights[p]
			} else if code == got.Missing() {
				missing[taxon] += got.Weights[p]
			}
		}
	}
	if got.Sites() != 200 || gaps != [3]int{50, 0, 50} || missing != [3]int{0, 0, 50} || slices.Max(model.ConstantStates(got)) != 0 {
		t.Errorf("%d sites, gaps %v, missing %v, constant %v", got.Sites(), gaps, missing, model.ConstantStates(got))
	}
}
