package parsimony

import (
	"context"
	"math"
	"math/bits"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// The dealer plays dealRounds rounds. A place that costs a taxon 1/choosiness
// more than its cheapest is e times less likely to be taken.
const (
	dealRounds = 8
	choosiness = 4
)

// deal gives each site to the remaining taxon that is likeliest to pay for it,
// and returns the taxa's shares. Any hand gives a true bound. To find a good one
// it plays the dealer against taxa that seek their cheapest place, taking the
// placed taxa as the places.
func (s *search) deal(ctx context.Context, placed, remaining []end, seen []stateSet) []vector {
	places := len(placed)
	prices := make([][]float64, len(remaining))
	// trust[j][i] is how often taxon j has gone to place i, and paid what it costs there now.
	trust, paid := make([][]float64, len(remaining)), make([][]float64, len(remaining))
	for j, taxon := range remaining {
		prices[j] = s.prices(taxon, placed, seen)
		trust[j], paid[j] = slices.Repeat([]float64{1 / float64(places)}, places), make([]float64, places)
	}
	owner := make([]int, len(s.informative))
	for round := 0; round < dealRounds && ctx.Err() == nil; round++ {
		for site := range owner {
			most := -1.0
			for j := range remaining {
				if expected := floats.Dot(trust[j], prices[j][site*places:][:places]); expected > most {
					owner[site], most = j, expected
				}
			}
			floats.Add(paid[owner[site]], prices[owner[site]][site*places:][:places])
		}
		for j, costs := range paid {
			least := slices.Min(costs)
			for i, cost := range costs {
				costs[i] = math.Exp(-choosiness * (cost - least) / (least + 1))
			}
			floats.AddScaled(trust[j], 1/floats.Sum(costs), costs)
			clear(costs)
		}
	}
	shares := make([]vector, len(remaining))
	for j, taxon := range remaining {
		row := slices.Clone(s.table.Codes[taxon])
		for site, p := range s.informative {
			if owner[site] != j || s.of(p).mayBeNovel(row[p], seen[p]) {
				row[p] = s.table.Missing()
			}
		}
		shares[j] = s.data.tip(row)
	}
	return shares
}

// mayBeNovel reports whether a change to the code may be counted as novel.
func (c *Characters) mayBeNovel(code uint8, seen stateSet) bool {
	return c.costs == nil && c.sets[code]&^seen != 0
}

// prices guesses what the taxon would pay at each informative site next to each
// placed taxon: the cost of their difference, less where its own state is common.
func (s *search) prices(taxon end, placed []end, seen []stateSet) []float64 {
	prices := make([]float64, len(s.informative)*len(placed))
	for site, p := range s.informative {
		code, price := s.table.Codes[taxon][p], prices[site*len(placed):][:len(placed)]
		own := s.of(p)
		if own.mayBeNovel(code, seen[p]) {
			continue
		}
		differ := 0
		for i, place := range placed {
			least := int32(unreachable)
			for set := own.sets[s.table.Codes[place][p]]; set != 0; set &= set - 1 {
				least = min(least, own.reach[code][bits.TrailingZeros64(set)])
			}
			if price[i] = float64(least); least > 0 {
				differ++
			}
		}
		floats.Scale(float64(s.weights[p])*float64(differ)/float64(len(placed)), price)
	}
	return prices
}
