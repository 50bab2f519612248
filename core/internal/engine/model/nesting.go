package model

import (
	"slices"

	"gonum.org/v1/gonum/floats"
)

// NestsIn reports whether m's matrix and frequencies are a special case of other's.
func (m *Model) NestsIn(other *Model) bool {
	ours, theirs := m.Family.classes, other.Family.classes
	if m.FreqSource != other.FreqSource || ours == "" && m.Family != other.Family || len(ours) != len(theirs) {
		return false
	}
	for i := range ours {
		for j := range i {
			if theirs[i] == theirs[j] && ours[i] != ours[j] {
				return false
			}
		}
	}
	return true
}

// Inherit takes starting values from a fitted model. Both are bound.
func (m *Model) Inherit(from *Model) {
	if !m.FixedExchange && len(m.Exchange) > 0 {
		m.inheritExchange(from)
	}
	if m.FixedVariation {
		return
	}
	if m.Invariable && !m.FixedInvariable && from.Invariable {
		m.PInvariable = from.PInvariable
	}
	switch {
	case m.Variation == Gamma && from.Variation == Gamma:
		if m.Alpha = from.Alpha; m.Invariable && !from.Invariable {
			// The rates' second moment stays the same: (1 + 1/alpha)/(1 - p).
			m.Alpha = 1 / max((1+1/from.Alpha)*(1-m.PInvariable)-1, 0.2)
		}
	case m.Variation == FreeRate && from.Variation == Gamma:
		m.Rates = gammaRates(max(from.Alpha, 0.4), m.Categories)
	case m.Variation == FreeRate && from.Variation == FreeRate && from.Categories <= m.Categories:
		m.Rates, m.Weights = slices.Clone(from.Rates), slices.Clone(from.Weights)
		for len(m.Rates) < m.Categories {
			m.splitCategory()
		}
	case m.Variation == FreeRate && from.Variation == FreeRate && from.Categories == m.Categories+1 && m.Invariable && !m.FixedInvariable:
		// The slowest category becomes the invariable sites. Some of its sites have changed, so it keeps clear of the bound.
		c := floats.MinIdx(from.Rates)
		m.PInvariable = min(from.Weights[c], 0.95*m.maxInvariable)
		m.Rates, m.Weights = slices.Delete(slices.Clone(from.Rates), c, c+1), slices.Delete(slices.Clone(from.Weights), c, c+1)
		m.normaliseFreeRates()
	}
}

// inheritExchange sets the exchange rates at which each class has as large a share of the
// substitutions as its pairs have in from. Where few sites change twice, that is their best fit.
func (m *Model) inheritExchange(from *Model) {
	flux, room := make([]float64, len(m.Exchange)+1), make([]float64, len(m.Exchange)+1)
	for pair, bases := range [][2]int{{0, 1}, {0, 2}, {0, 3}, {1, 2}, {1, 3}, {2, 3}} {
		rate := 1.0
		if theirs := from.Family.classes[pair]; theirs != '0' {
			rate = from.Exchange[theirs-'1']
		}
		class := m.Family.classes[pair] - '0'
		flux[class] += rate * from.Freqs[bases[0]] * from.Freqs[bases[1]]
		room[class] += m.Freqs[bases[0]] * m.Freqs[bases[1]]
	}
	floats.Div(flux, room)
	for i := range m.Exchange {
		m.Exchange[i] = min(max(flux[i+1]/flux[0], minExchange), maxExchange)
	}
}

// splitCategory makes two categories of the one with the most substitutions.
func (m *Model) splitCategory() {
	c := floats.MaxIdx(floats.MulTo(make([]float64, len(m.Rates)), m.Rates, m.Weights))
	const spread = 0.3
	rate, half := m.Rates[c], m.Weights[c]/2
	m.Rates = slices.Replace(m.Rates, c, c+1, rate*(1-spread), rate*(1+spread))
	m.Weights = slices.Replace(m.Weights, c, c+1, half, half)
}
