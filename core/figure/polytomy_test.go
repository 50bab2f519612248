package figure

import (
	"slices"
	"strings"
	"testing"

	"ramify/core/tree"
	"ramify/internal/branch"
)

func TestABranchOfNoLengthIsAPolytomyWithNoLabel(t *testing.T) {
	tr := parsed(t, "((a:0.1,b:0.1)83:1e-06,c:0.1,(d:0.1,e:0.1)91:0.1);")
	for _, layout := range Layouts() {
		s := New(tr, Style{Layout: layout})
		texts := svgTexts(t, s)
		if s.Shown().Len() != tr.Len()-1 || slices.Contains(texts, "83") || !slices.Contains(texts, "91") || !strings.Contains(s.caption, "One branch of no length") {
			t.Errorf("%s: got %q", layout, texts)
		}
	}
	if s := New(tr, Style{KeepNoLength: true}); s.Shown().Len() != tr.Len() {
		t.Errorf("kept %d of %d nodes", s.Shown().Len(), tr.Len())
	}
}

func TestAForcedBranchIsMarkedAndExplainedHoweverTheTreeIsDrawn(t *testing.T) {
	tr := branch.Judge{Constraint: parsed(t, "((a,b),c,d,e);")}.Mark(parsed(t, "((d:1,e:1,f:1)91:1,c:1,(a:1,b:1)100:0);"))
	for _, style := range []Style{{}, {Order: Increasing, HideCaption: true}, {Support: Support{As: Symbols}, Pruned: []string{"f"}}} {
		s := New(tr, style)
		var marked []string
		for n := range tree.Node(s.Shown().Len()) {
			if s.noteText(n) == "forced" {
				marked = append(marked, s.Shown().Taxa(n)...)
			}
		}
		if texts := svgTexts(t, s); !slices.Equal(marked, []string{"a", "b"}) || slices.Contains(texts, "100") || !strings.Contains(strings.Join(texts, " "), "Imposed by a constraint") {
			t.Errorf("%v are marked in %q", marked, texts)
		}
	}
}
