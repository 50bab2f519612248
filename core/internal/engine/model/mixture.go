package model

import (
	"fmt"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/floats"

	"ramify/core/internal/engine/pattern"
)

// Matrix is a reversible rate matrix: its exchange rates, row by row, and its frequencies.
type Matrix struct{ Exchanges, Freqs []float64 }

// IsMixture reports whether sites differ in their rate matrix, and not only in their rate.
func (m *Model) IsMixture() bool { return m.Profiles > 0 || m.Family.perCategory > 0 }

// Components returns the rate matrices of a bound model. Every model is a mixture of
// components, each with all the categories of [Model.SiteRates]. A component has one
// matrix or, as in LG4X, one for each category. Only C10 to C60 have several components.
func (m *Model) Components() [][]Matrix {
	if m.Family.perCategory > 0 {
		var matrices []Matrix
		for c := range m.Family.perCategory {
			lower, freqs := readMatrix(m.Family.Name + strconv.Itoa(c+1))
			if m.FreqSource != Published {
				freqs = m.Freqs
			}
			matrices = append(matrices, Matrix{m.symmetric(lower), freqs})
		}
		return [][]Matrix{matrices}
	}
	var components [][]Matrix
	exchanges := m.Exchanges()
	for _, freqs := range m.componentFreqs() {
		components = append(components, []Matrix{{exchanges, freqs}})
	}
	return components
}

// componentFreqs lists the model's own frequencies, if it uses them, and then any profiles.
func (m *Model) componentFreqs() [][]float64 {
	if m.Profiles == 0 {
		return [][]float64{m.Freqs}
	}
	_, profiles := readProfiles(m.Profiles)
	if m.FreqSource != Published {
		profiles = slices.Insert(profiles, 0, m.Freqs)
	}
	return profiles
}

// ComponentCount returns the number of [Model.Components] of a model, bound or not.
func (m *Model) ComponentCount() int { return max(1, len(m.ProfileWeights)) }

// FitsWeights reports whether ProfileWeights are free to be fitted. They are
// not among the [Model.Parameters], as there is a quicker way to fit them.
func (m *Model) FitsWeights() bool { return m.Profiles > 0 && m.Weighting == FittedWeights && !m.PMSF }

// Average returns the matrix of a bound model or, for a mixture, the mean of its matrices by their weights.
func (m *Model) Average() Matrix {
	components := m.Components()
	mean := components[0][0]
	switch {
	case m.Profiles > 0:
		mean.Freqs = make([]float64, m.States())
		for k, c := range components {
			floats.AddScaled(mean.Freqs, m.ProfileWeights[k], c[0].Freqs)
		}
	case m.Family.perCategory > 0:
		_, weights := m.SiteRates()
		mean = Matrix{make([]float64, len(mean.Exchanges)), make([]float64, m.States())}
		for c, weight := range normalised(weights) {
			floats.AddScaled(mean.Exchanges, weight, components[0][c].Exchanges)
			floats.AddScaled(mean.Freqs, weight, components[0][c].Freqs)
		}
	}
	return mean
}

// InvariableFreqs returns the frequencies of the states at invariable sites, if the model has any.
func (m *Model) InvariableFreqs() []float64 {
	if m.Invariable && m.IsMixture() {
		return m.Average().Freqs
	}
	return m.Freqs
}

// MeanProfiles returns, for each pattern, the mean of the components' frequencies by
// its posterior probabilities of them (Wang et al. 2018).
func (m *Model) MeanProfiles(posteriors [][]float64) [][]float64 {
	profiles, means := m.componentFreqs(), make([][]float64, len(posteriors))
	for p, posterior := range posteriors {
		means[p] = make([]float64, m.States())
		for k, chance := range posterior {
			floats.AddScaled(means[p], chance, profiles[k])
		}
	}
	return means
}

// SiteMatrices returns the matrices with m's exchange rates and each pattern's own frequencies.
func (m *Model) SiteMatrices(freqs [][]float64) []*pattern.Matrix {
	exchanges, matrices := m.Exchanges(), make([]*pattern.Matrix, len(freqs))
	for p, own := range freqs {
		e := Decompose(exchanges, own)
		matrices[p] = &pattern.Matrix{Freqs: own, Values: e.Values, Right: e.Right}
	}
	return matrices
}

// RefuseMixture returns an error if m is a mixture, on behalf of what cannot take one.
func (m *Model) RefuseMixture(what string) error {
	if !m.IsMixture() {
		return nil
	}
	return fmt.Errorf("%s is a mixture model, which %s cannot use. Choose a model with one matrix, such as LG+G4", m.Name(), what)
}

// Guide returns the model under which a guide tree for PMSF is found: m's exchange
// rates with counted frequencies and gamma rates. It is not bound.
func (m *Model) Guide() *Model {
	return &Model{Family: m.Family, FreqSource: Counted, Variation: Gamma, Categories: 4, Alpha: 1}
}

// sameMixture reports whether two models differ at most in their rates across sites.
func (m *Model) sameMixture(other *Model) bool {
	return m.Family == other.Family && m.Profiles == other.Profiles && m.FreqSource == other.FreqSource && m.Weighting == other.Weighting &&
		floats.EqualApprox(m.ProfileWeights, other.ProfileWeights, sameValue)
}
