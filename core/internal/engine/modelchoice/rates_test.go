package modelchoice

import (
	"math/rand/v2"
	"slices"
	"testing"

	"ramify/core/internal/engine/likelihood"
	"ramify/core/internal/engine/model"
	"ramify/core/internal/engine/pattern"
	"ramify/core/internal/engine/simulate"
	"ramify/core/seq"
)

// The figure is from IQ-TREE 3.1.3: iqtree3 -s primates.fasta -te TREE -m MF. It stops a little short of the top.
func TestInvariableSitesWithFreeRatesHaveModelFindersScore(t *testing.T) {
	e, request := primates(t)
	request.Thorough = true
	ranking := Rank(t.Context(), enginesOf(e, 1), request)
	i := slices.Index(namesOf(ranking), "GTR+F+I+R2")
	if i < 0 {
		t.Fatalf("GTR+F+I+R2 is not among %v", namesOf(ranking))
	}
	if got, want := ranking.Scores[i].BIC(), 11656.276; got > want || got < want-1 {
		t.Errorf("its BIC is %.3f, and IQ-TREE's %.3f", got, want)
	}
}

// withoutCurves hides the sites' likelihoods, as the engine for near-identical sequences does.
type withoutCurves struct{ Fitter }

func TestInvariableSitesWithFreeRatesAreChosenForDataThatHaveThem(t *testing.T) {
	const want = "K80+I+R2"
	e, request := primates(t)
	truth := request.Tree.Tree(request.Patterns.Names)
	m, err := model.Parse("K80{4}+I{0.4}+R2{0.75,0.35,0.25,2.95}")
	must(t, err)
	m, _ = m.Standalone(0)
	rows := slices.Repeat([][]byte{slices.Repeat([]byte{'A'}, 12000)}, len(request.Patterns.Names))
	blank := pattern.New(&seq.Alignment{Type: seq.DNA, Names: request.Patterns.Names, Rows: rows}, nil)
	table, err := simulate.Like(t.Context(), rand.New(rand.NewPCG(1, 2)), truth, likelihood.Part{Model: m, Rate: 1}, blank)
	must(t, err)
	request.Patterns, request.Counted = table, table
	request.Pilot.Model = rebound(request.Pilot.Model, table)
	for _, shared := range []bool{false, true} {
		for _, fitter := range []Fitter{e, withoutCurves{e}} {
			request.SharedLengths = shared
			if names := namesOf(Rank(t.Context(), NewEngines(fitter, 1, nil), request)); names[0] != want {
				t.Errorf("with %T, and shared lengths %v, the ranking is %v, want %s first", fitter, shared, names, want)
			}
		}
	}
}
