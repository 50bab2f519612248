package sparse

import (
	"math"
	"slices"
	"testing"

	"ramify/core/seq"
	"ramify/internal/testkit"
)

func TestACoveredTaxonAddsNothingToTheLikelihood(t *testing.T) {
	a := testkit.Outbreak(2, 150, 3000, 1)
	e, _ := searched(t, a, "HKY+F")
	table, covers, count := e.tables[0], e.covers(), 0
	allows := func(taxon, other int) bool {
		for p, code := range table.Codes[taxon] {
			if table.Sets[table.Codes[other][p]]&^table.Sets[code] != 0 {
				return false
			}
		}
		return true
	}
	blanked := &seq.Alignment{Type: a.Type, Names: a.Names, Rows: slices.Clone(a.Rows)}
	for taxon, cover := range covers {
		for other := range covers {
			if got := e.allows(int32(taxon), int32(other)); got != allows(taxon, other) {
				t.Fatalf("taxon %d allows %d: %v", taxon, other, got)
			}
		}
		if cover == none {
			continue
		}
		if count++; !allows(taxon, int(cover)) || covers[cover] != none {
			t.Errorf("taxon %d is not covered by %d", taxon, cover)
		}
		blanked.Rows[slices.Index(a.Names, table.Names[taxon])] = slices.Repeat([]byte("N"), a.Sites())
	}
	e.take(withCovered(withoutCovered(e.tree, covers), covers))
	var without Engine
	parts := e.Parts()
	parts[0].Patterns = partsOf(blanked, "JC")[0].Patterns
	without.Load(parts, e.tree)
	// Each branch of no length still exposes the sites to a hundredth of a change at most.
	if got, want := e.LogLikelihood(), without.LogLikelihood(); count < 10 || math.Abs(got-want) > 0.01*float64(count) {
		t.Errorf("with %d covered taxa %.3f, and without their data %.3f", count, got, want)
	}
}
