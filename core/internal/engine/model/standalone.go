package model

import (
	"slices"

	"ramify/core/seq"
)

// The values that Standalone gives to parameters left open. They are part of
// what a simulation's seed means.
const (
	usualTransitions = 4
	usualInvariable  = 0.2
	usualShape       = 1
)

// Standalone returns a copy of m with every value set, for use without data, and
// reports whether it had to assume any. states matters only for morphology.
func (m *Model) Standalone(states int) (_ *Model, assumed bool) {
	m = m.Clone()
	if m.Family.Type != seq.Standard {
		states = len(m.Family.Type.Letters())
	}
	if !m.FixedExchange && len(m.Exchange) > 0 {
		m.Exchange, assumed = slices.Repeat([]float64{1}, len(m.Exchange)), true
		m.Exchange[m.Family.classes[1]-'1'], m.Exchange[m.Family.classes[4]-'1'] = usualTransitions, usualTransitions
	}
	switch {
	case m.FreqSource == Given:
	case m.FreqSource != Equal && m.Family.Type == seq.Protein:
		_, m.Freqs = m.Family.published()
	default:
		m.Freqs = equalWeights(states)
	}
	assumed = assumed || m.FreqSource == Counted || m.FreqSource == Optimised
	if m.Invariable && !m.FixedInvariable {
		m.PInvariable, assumed = usualInvariable, true
	}
	switch {
	case m.FixedVariation:
	case m.Variation == Gamma:
		m.Alpha, assumed = usualShape, true
	case m.Variation == FreeRate:
		m.Weights, m.Rates, assumed = equalWeights(m.Categories), gammaRates(usualShape, m.Categories), true
	}
	return m, assumed
}
