package ml

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"ramify/core/internal/engine/likelihood"
	"ramify/core/internal/engine/model"
	"ramify/core/internal/engine/modelchoice"
	"ramify/internal/catalog"
	"ramify/internal/scheme"
)

// Fit is the models fitted to a tree.
type Fit struct {
	LogLikelihood float64
	// Starts counts the starting trees of the search, and Agreed those that
	// reached the best likelihood on their own. Both are 0 without a search.
	Starts, Agreed int
	// Parts holds a model for each partition, or one for the whole alignment.
	Parts []FittedModel

	nearIdentical bool            // the search and the quick kinds of support were those for such sequences
	merging       *scheme.Merging // nil unless the run chose which partitions share a model
}

// FittedModel is a substitution model with values for its parameters.
type FittedModel struct {
	Partition string // empty for the whole alignment
	Sites     int
	// Name is such as "HKY+F+G4". Fitted is the same with all values in braces,
	// and can be used as Analysis.Model.
	Name, Fitted string
	// Rate multiplies the tree's branch lengths for this partition.
	Rate float64

	// States has a letter for each state, in the order of the fields and matrices below.
	// Under +OWN a character has only the first of them, and an ordered one only the
	// exchanges between neighbours. A mixture has the means of its classes' frequencies and exchanges.
	States      string
	Frequencies []float64
	// Exchanges holds the symmetric relative rates. For DNA, G to T is 1.
	Exchanges [][]float64
	// SiteRates is the distribution of rates across sites, slowest first.
	// Invariable sites are a category of rate 0.
	SiteRates []RateCategory
	// GammaShape is 0 for a model without +G.
	GammaShape float64

	// Ranking holds the models that were compared, best first, if the model was
	// chosen automatically. Skipped counts those that were left out as hopeless.
	Ranking []ModelScore
	Skipped int

	stopped bool // before the comparison of models had ended
}

// ChoiceStopped reports whether the run was stopped before it had compared all the models that it meant to.
func (m *FittedModel) ChoiceStopped(catalog.Key) bool { return m.stopped }

// RateDensity returns the gamma density from which the categories of a +G model come, or 0 for
// any other model. It covers the sites that can vary, whose mean rate is one over their share.
func (m *FittedModel) RateDensity(rate float64) float64 {
	if m.GammaShape == 0 {
		return 0
	}
	varying := 1.0
	if slowest := m.SiteRates[0]; slowest.Rate == 0 {
		varying -= slowest.Share
	}
	return varying * distuv.Gamma{Alpha: m.GammaShape, Beta: m.GammaShape * varying}.Prob(rate)
}

// RateCategory is a share of the sites and their relative rate.
type RateCategory struct{ Rate, Share float64 }

// ModelScore is one row of a ranking of models. Lower criteria are better.
type ModelScore struct {
	Name           string
	LogLikelihood  float64
	Parameters     int
	AIC, AICc, BIC float64
}

// Transitions returns P(t): the chance that a site of average rate in state i is
// in state j after the given number of substitutions per site.
func (m *FittedModel) Transitions(distance float64) [][]float64 {
	p := model.Decompose(slices.Concat(m.Exchanges...), m.Frequencies).Transition(distance)
	return slices.Collect(slices.Chunk(p, len(m.States)))
}

// LogOdds returns the score matrix 10 log10(P(t)[i][j] / frequency of j), in
// Dayhoff's units. For the Dayhoff model at 2.5 it is PAM250. A change that
// cannot happen scores minus infinity.
func (m *FittedModel) LogOdds(distance float64) [][]float64 {
	scores := m.Transitions(distance)
	for _, row := range scores {
		for j, p := range row {
			row[j] = 10 * math.Log10(p/m.Frequencies[j])
		}
	}
	return scores
}

func describeModel(part likelihood.Part, ranking modelchoice.Ranking) FittedModel {
	m := part.Model
	matrix := m.Average()
	fit := FittedModel{
		Sites: part.Patterns.Sites(), Name: m.Name(), Fitted: m.String(), Rate: part.Rate,
		States: part.Patterns.Letters(), Frequencies: matrix.Freqs,
		Exchanges:  slices.Collect(slices.Chunk(matrix.Exchanges, m.States())),
		GammaShape: m.Alpha, Skipped: ranking.Skipped, stopped: ranking.Stopped,
	}
	if m.Invariable {
		fit.SiteRates = append(fit.SiteRates, RateCategory{0, m.PInvariable})
	}
	rates, shares := m.SiteRates()
	for c, rate := range rates {
		fit.SiteRates = append(fit.SiteRates, RateCategory{rate, shares[c]})
	}
	slices.SortStableFunc(fit.SiteRates, func(a, b RateCategory) int { return cmp.Compare(a.Rate, b.Rate) })
	for _, s := range ranking.Scores {
		fit.Ranking = append(fit.Ranking, ModelScore{s.Part.Model.Name(), s.LogLikelihood, s.Parameters, s.AIC(), s.AICc(), s.BIC()})
	}
	return fit
}
