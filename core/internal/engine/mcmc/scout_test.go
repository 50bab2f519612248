package mcmc

import (
	"math"
	"strings"
	"testing"

	"ramify/core/internal/engine/likelihood"
)

// Six taxa stand in a ring, and as many sites join each to the next. The trees
// (AB,CD,EF) and (BC,DE,FA) are then equally probable, by symmetry, and every tree
// between them is far worse.
func TestTwoPeaksAcrossADeepValleyGetHalfEach(t *testing.T) {
	rows := make([]string, 6)
	for taxon := range rows {
		rows[taxon] = strings.Repeat("A", 3000)
		for pair := range rows {
			state := "A"
			if taxon == pair || taxon == (pair+1)%6 {
				state = "C"
			}
			rows[taxon] += strings.Repeat(state, 25)
		}
	}
	parts := partsOf(t, rows, "JC")
	for seed := range uint64(4) {
		s, err := New(t.Context(), parts[0].Patterns, parts, Settings{Seed: seed, Threads: 1, Chains: 1, ESS: 200})
		if err != nil {
			t.Fatal(err)
		}
		const limit = 2000
		for d, _ := s.Judge(); !d.Converged && s.Cycles() < limit; d, _ = s.Judge() {
			s.Advance(t.Context(), limit)
		}
		s.Close()
		frequencies := s.splits.frequencies(s.Kept())
		bc := frequencies[likelihood.TaxonHash(1)+likelihood.TaxonHash(2)]
		cd := frequencies[likelihood.TaxonHash(2)+likelihood.TaxonHash(3)]
		if !s.converged || math.Abs(bc-0.5) > 0.06 || math.Abs(cd-0.5) > 0.06 {
			t.Errorf("seed %d: BC has %.3f and CD %.3f after %d cycles", seed, bc, cd, s.Cycles())
		}
	}
}
