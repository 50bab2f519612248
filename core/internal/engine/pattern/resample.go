package pattern

import (
	"math/rand/v2"
	"slices"
)

// Bootstrap returns the weights of as many sites as t has, drawn with
// replacement (Felsenstein 1985). Each part keeps its number of sites.
func (t *Table) Bootstrap(rng *rand.Rand) []int {
	return t.draw(func(sites []int32, weights []int) {
		for range sites {
			weights[sites[rng.IntN(len(sites))]]++
		}
	})
}

// Jackknife returns the weights of half of each part's sites, drawn without
// replacement. An odd site is kept in half of the draws.
func (t *Table) Jackknife(rng *rand.Rand) []int {
	return t.draw(func(sites []int32, weights []int) {
		keep := max(1, (len(sites)+rng.IntN(2))/2)
		for _, s := range rng.Perm(len(sites))[:keep] {
			weights[sites[s]]++
		}
	})
}

func (t *Table) draw(fromPart func(sites []int32, weights []int)) []int {
	weights, first := make([]int, t.Len()), 0
	for _, part := range t.Split() {
		sites := part.Site
		if sites == nil || slices.Contains(part.Weights, 0) {
			sites = nil
			for p, w := range part.Weights {
				for range w {
					sites = append(sites, int32(p))
				}
			}
		}
		fromPart(sites, weights[first:])
		first += part.Len()
	}
	return weights
}
