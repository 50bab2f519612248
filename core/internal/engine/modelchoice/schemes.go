package modelchoice

import (
	"context"
	"strconv"
)

// scheme is the part of a model's name that gives its rates across sites.
type scheme string

const (
	uniform         scheme = ""
	invariable      scheme = "+I"
	gamma           scheme = "+G4"
	invariableGamma scheme = "+I+G4"
)

// mostFreeRates is the most categories of +R that are tried.
const mostFreeRates = 10

func countSchemes(asc bool) int {
	if asc {
		return 2 + mostFreeRates - 1
	}
	return 4 + mostFreeRates - 1
}

// compareSchemes fits the schemes under the matrix of first, which has +G4.
func (r *ranker) compareSchemes(ctx context.Context, first *Score) []*Score {
	scores := []*Score{first}
	try := func(s scheme, from *Score, how care) *Score {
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
	for n := 3; n <= mostFreeRates; n++ {
		from := previous
		if first.LogLikelihood > previous.LogLikelihood {
			from = first
		}
		next := try(scheme("+R"+strconv.Itoa(n)), from, fully)
		if r.Criterion(next) >= r.Criterion(previous) {
			break
		}
		previous = next
	}
	return scores
}
