package styling

import (
	"slices"
	"strings"
	"testing"

	"ramify/core/figure"
)

func TestClassesThatDifferInCaseAreOneButGenotypesAreNot(t *testing.T) {
	sample, _, err := ReadTable("../../core/format/testdata/cases/more/class-case.csv", []string{"Pan", "Gorilla"})
	if err != nil {
		t.Fatal(err)
	}
	if want := []string{"Madagascar", "Worldwide", "Africa", "Africa", "Asia", "Asia"}; !slices.Equal(sample.Columns[1].Values, want) {
		t.Errorf("the homes are %q", sample.Columns[1].Values)
	}
	c := figure.Column{Values: []string{"AA", "Aa", "AaBb", "AABB", "Wild type", "wild type", "Wild type"}}
	warnings := tidy(&c)
	if want := []string{"AA", "Aa", "AaBb", "AABB", "Wild type", "Wild type", "Wild type"}; !slices.Equal(c.Values, want) ||
		len(warnings) != 1 || !strings.Contains(warnings[0], `"wild type" as "Wild type"`) {
		t.Errorf("read %q, with %q", c.Values, warnings)
	}
}
