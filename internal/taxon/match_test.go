package taxon

import (
	"slices"
	"strings"
	"testing"

	"ramify/core/tree"
)

func star(names []string) *tree.Tree {
	var b tree.Builder
	b.Add(tree.None, "", tree.Branch{})
	for _, name := range names {
		b.Add(tree.Root, name, tree.Branch{})
	}
	return b.Tree(tree.Root, tree.Arbitrary)
}

func TestTipsAreMatchedOnlyOneToOne(t *testing.T) {
	for _, c := range []struct{ tips, taxa, want, said string }{
		{"a;b", "b;a", "a;b", ""},
		{"Homo_sapiens;Pan", "Homo sapiens;Pan", "Homo sapiens;Pan", `1 name in the tree was matched to the data by underscores: "Homo_sapiens" is "Homo sapiens".`},
		{"HOMO;pan", "Homo;Pan", "Homo;Pan", "by case"},
		{"AB1.2;AB2.1", "AB2.1 Pan cytb;AB1.2 Homo cytb", "AB1.2 Homo cytb;AB2.1 Pan cytb", "by first word"},
		{"AB1 Homo;AB2 Pan", "AB1;AB2", "AB1;AB2", "by first word"},
		{"A_duck_1_H5N1_;gi_12_ref_", "A/duck/1(H5N1);gi|12|ref| cytb", "A/duck/1(H5N1);gi|12|ref| cytb", "by punctuation and first word"},
		{"Homo sapiens;Pan", "Homo erectus;Pan", "Homo sapiens;Pan", ""},
		{"Homo;Pan", "Homo erectus;Homo sapiens;Pan", "Homo;Pan", ""},
		{"Homo;Homo erectus", "Homo erectus;Homo sapiens;Pan", "Homo;Homo erectus", ""},
		{"abc;ABC", "Abc;x", "abc;ABC", ""},
		{"a_b;A_b", "A b;a b", "a b;A b", "by underscores"},
		{"s1_1;s11", "s1.1;s1-1", "s1_1;s11", ""},
		{"mat+;x", "mat-;x", "mat+;x", ""},
		{"___;x", "???;x", "___;x", ""},
	} {
		matched, warnings := Tree(star(strings.Split(c.tips, ";")), strings.Split(c.taxa, ";"), "the tree", "the data")
		got, said := strings.Join(matched.Taxa(tree.Root), ";"), strings.Join(warnings, "\n")
		if got != c.want || !strings.Contains(said, c.said) || (said == "") != (c.said == "") {
			t.Errorf("%s among %s gave %s and %q", c.tips, c.taxa, got, said)
		}
	}
}

func TestGivenNamesAreMatchedAmongAllTaxa(t *testing.T) {
	taxa := []string{"Homo sapiens", "Homo erectus", "Pan troglodytes", "Gorilla", "a,b", "a", "b"}
	names, warnings := Names([]string{"homo_sapiens", "Homo", "Pan, gorilla", "a,b", "Pongo,a"}, taxa, "the outgroup")
	if want := []string{"Homo sapiens", "Homo", "Pan troglodytes", "Gorilla", "a,b", "Pongo,a"}; !slices.Equal(names, want) {
		t.Errorf("the names are %q", names)
	}
	if len(warnings) != 1 || !strings.HasPrefix(warnings[0], "3 names in the outgroup were matched") {
		t.Errorf("the warnings are %q", warnings)
	}
}
