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

// Inherit takes starting values from a fitted model for the same data.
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
	}
}

// inheritExchange gives each class of exchange rates the mean of its members in from.
func (m *Model) inheritExchange(from *Model) {
	sums, counts := make([]float64, len(m.Exchange)+1), make([]float64, len(m.Exchange)+1)
	for pair, class := range m.Family.classes {
		rate := 1.0
		if theirs := from.Family.classes[pair]; theirs != '0' {
			rate = from.Exchange[theirs-'1']
		}
		sums[class-'0'] += rate
		counts[class-'0']++
	}
	floats.Div(sums, counts)
	floats.ScaleTo(m.Exchange, 1/sums[0], sums[1:])
}

// splitCategory makes two categories of the one with the most substitutions.
func (m *Model) splitCategory() {
	c := floats.MaxIdx(floats.MulTo(make([]float64, len(m.Rates)), m.Rates, m.Weights))
	const spread = 0.3
	rate, half := m.Rates[c], m.Weights[c]/2
	m.Rates = slices.Replace(m.Rates, c, c+1, rate*(1-spread), rate*(1+spread))
	m.Weights = slices.Replace(m.Weights, c, c+1, half, half)
}
