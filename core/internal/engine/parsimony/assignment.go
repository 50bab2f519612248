package parsimony

import (
	"context"
	"math"
	"math/bits"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Sites are assigned in assignmentRounds rounds. A place that costs a taxon
// 1/costSensitivity more than its cheapest is e times less likely to be taken.
const (
	assignmentRounds = 8
	costSensitivity  = 4
)

// assignSites gives each site to the remaining taxon that is likeliest to add a change
// there, and returns each taxon's row with only its own sites. Any assignment gives a
// valid bound. To find a tight one, it alternates between assigning the sites and
// letting each taxon favour its cheapest places, which are beside the placed taxa.
func (s *search) assignSites(ctx context.Context, placed, remaining []end, seen []stateSet) []vector {
	places := len(placed)
	siteCosts := make([][]float64, len(remaining))
	// visits[j][i] is how often taxon j has chosen place i, and totals[j][i] what its
	// present sites cost there.
	visits, totals := make([][]float64, len(remaining)), make([][]float64, len(remaining))
	for j, taxon := range remaining {
		siteCosts[j] = s.expectedCosts(taxon, placed, seen)
		visits[j], totals[j] = slices.Repeat([]float64{1 / float64(places)}, places), make([]float64, places)
	}
	owner := make([]int, len(s.informative))
	for round := 0; round < assignmentRounds && ctx.Err() == nil; round++ {
		for site := range owner {
			most := -1.0
			for j := range remaining {
				if expected := floats.Dot(visits[j], siteCosts[j][site*places:][:places]); expected > most {
					owner[site], most = j, expected
				}
			}
			floats.Add(totals[owner[site]], siteCosts[owner[site]][site*places:][:places])
		}
		for j, costs := range totals {
			least := slices.Min(costs)
			for i, cost := range costs {
				costs[i] = math.Exp(-costSensitivity * (cost - least) / (least + 1))
			}
			floats.AddScaled(visits[j], 1/floats.Sum(costs), costs)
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

// expectedCosts estimates what the taxon would add at each informative site next to
// each placed taxon: the cost of their difference, reduced where its own state is
// common.
func (s *search) expectedCosts(taxon end, placed []end, seen []stateSet) []float64 {
	siteCosts := make([]float64, len(s.informative)*len(placed))
	for site, p := range s.informative {
		code, cost := s.table.Codes[taxon][p], siteCosts[site*len(placed):][:len(placed)]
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
			if cost[i] = float64(least); least > 0 {
				differ++
			}
		}
		floats.Scale(float64(s.weights[p])*float64(differ)/float64(len(placed)), cost)
	}
	return siteCosts
}
