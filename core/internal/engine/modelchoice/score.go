package modelchoice

import (
	"cmp"
	"math"

	"ramify/core/internal/engine/likelihood"
	"ramify/core/internal/engine/model"
)

// Score is one fitted model.
type Score struct {
	Part          likelihood.Part
	Tree          *likelihood.Topology
	LogLikelihood float64
	Parameters    int // with the branch lengths, if those were fitted
	Sites         int

	matrix matrix
	rates  rateHeterogeneity
	effort effort
}

// AIC is Akaike's (1974) criterion.
func (s *Score) AIC() float64 { return 2*float64(s.Parameters) - 2*s.LogLikelihood }

// AICc is AIC corrected for few sites (Hurvich and Tsai 1989). Its denominator is
// kept positive where there are more parameters than sites.
func (s *Score) AICc() float64 {
	k := float64(s.Parameters)
	return s.AIC() + 2*k*(k+1)/max(float64(s.Sites)-k-1, 1)
}

// BIC is Schwarz's (1978) criterion.
func (s *Score) BIC() float64 {
	return float64(s.Parameters)*math.Log(float64(s.Sites)) - 2*s.LogLikelihood
}

// Ranking is the models that were tried, best first.
type Ranking struct {
	Scores []*Score
	// Skipped counts the models that were not, because they had no hope.
	Skipped int
	// Pilot is the general model, as fitted.
	Pilot *Score
	// Stopped is true if the comparison was cut short. No model then counts as skipped.
	Stopped bool
}

// savedRanking is a finished Ranking as a checkpoint keeps it. Tree is that of the best model, or nil if it is the request's.
type savedRanking struct {
	Scores  []savedScore
	Skipped int
	Pilot   savedScore
	Tree    *likelihood.Topology
}

type savedScore struct {
	Model               model.Saved
	Rate, LogLikelihood float64
	Parameters, Sites   int
}

func (r Ranking) save(request Request) savedRanking {
	save := func(s *Score) savedScore {
		return savedScore{s.Part.Model.Save(), s.Part.Rate, s.LogLikelihood, s.Parameters, s.Sites}
	}
	saved := savedRanking{Skipped: r.Skipped, Pilot: save(r.Pilot)}
	if !request.SharedLengths {
		saved.Tree = r.Scores[0].Tree
	}
	for _, s := range r.Scores {
		saved.Scores = append(saved.Scores, save(s))
	}
	return saved
}

func (saved savedRanking) restore(request Request) Ranking {
	restore := func(s savedScore) *Score {
		part := likelihood.Part{Patterns: request.Patterns, Model: s.Model.Model(), Rate: s.Rate}
		return &Score{Part: part, Tree: cmp.Or(saved.Tree, request.Tree), LogLikelihood: s.LogLikelihood, Parameters: s.Parameters, Sites: s.Sites}
	}
	r := Ranking{Skipped: saved.Skipped, Pilot: restore(saved.Pilot)}
	for _, s := range saved.Scores {
		r.Scores = append(r.Scores, restore(s))
	}
	return r
}
