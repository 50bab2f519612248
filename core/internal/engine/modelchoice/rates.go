package modelchoice

import (
	"context"
	"strconv"
)

// rateHeterogeneity is the part of a model's name that gives its rates across sites.
type rateHeterogeneity string

const (
	uniform         rateHeterogeneity = ""
	invariable      rateHeterogeneity = "+I"
	gamma           rateHeterogeneity = "+G4"
	invariableGamma rateHeterogeneity = "+I+G4"
)

// maxFreeRates is the most categories of +R that are tried.
const maxFreeRates = 10

func countRateModels(asc bool) int {
	if asc {
		return 2 + maxFreeRates - 1
	}
	return 4 + maxFreeRates - 1
}

// compareRates fits the rate models under the matrix of first, which has +G4.
func (r *ranker) compareRates(ctx context.Context, first *Score) []*Score {
	scores := []*Score{first}
	try := func(s rateHeterogeneity, from *Score, how lengthFitting) *Score {
		scores = append(scores, r.fit(ctx, first.matrix, s, from, how))
		return scores[len(scores)-1]
	}
	try(uniform, first, ifClose)
	if !r.asc {
		try(invariable, first, ifClose)
		try(invariableGamma, first, fully)
	}
	// Categories are added for as long as each one pays for itself.
	previous := try("+R2", first, ifClose)
	for n := 3; n <= maxFreeRates; n++ {
		from := previous
		if first.LogLikelihood > previous.LogLikelihood {
			from = first
		}
		next := try(rateHeterogeneity("+R"+strconv.Itoa(n)), from, fully)
		if r.Criterion(next) >= r.Criterion(previous) {
			break
		}
		previous = next
	}
	return scores
}
