package model

import "slices"

// Custom returns a bound model with fixed frequencies and equal rates across
// sites. exchanges makes its symmetric matrix, with a zero diagonal, from
// positive values that are fitted from the given start.
func Custom(name string, freqs, start []float64, exchanges func(free []float64) []float64) *Model {
	m := &Model{Family: &Family{Name: name, exchanges: exchanges}, Exchange: slices.Clone(start), FreqSource: Given, Categories: 1}
	for _, f := range freqs {
		m.Freqs = append(m.Freqs, max(f, minFreq))
	}
	normalised(m.Freqs)
	return m
}
