package kernel

import (
	"math"

	"ramify/core/internal/engine/likelihood/kernel/number"
)

// Place is where a component left its terms for one pattern.
type Place struct {
	At        int32 // among the numbers of all the components' Span.Terms, in the first row of a block
	Component int32
}

// Mixture says how the terms of components are added up.
type Mixture struct {
	Weights []float64 // by component
	// Places lists those of each pattern in turn. Starts has the first of each, and then their number.
	Places []Place
	Starts []int32
}

// Add does for a mixture what a kernel of s does for a model of one component: it adds up the terms and
// the invariable term of the span's patterns, sets SiteLogs and returns the totals. Span.Pattern counts
// the mixture's patterns. The derivatives are added only if slopes is true.
func (m *Mixture) Add(s *Set, terms []float64, span *Span, slopes bool) Totals {
	if s.Format == number.Single {
		return addTerms[float32](m, s, terms, span, slopes)
	}
	return addTerms[float64](m, s, terms, span, slopes)
}

func addTerms[T float](m *Mixture, s *Set, rows []float64, span *Span, slopes bool) (totals Totals) {
	terms, lanes, leastShift := as[T](rows), s.Lanes(), int(number.Double.LeastShift)
	for i, invariable := range as[T](span.Invariable)[:span.Blocks*lanes] {
		places := m.Places[m.Starts[span.Pattern+i]:m.Starts[span.Pattern+i+1]]
		common := -math.MaxInt32
		if invariable > 0 { // that term is not scaled
			common = 0
		}
		for _, p := range places {
			common = max(common, int(terms[p.At]))
		}
		site, first, second := float64(invariable), 0.0, 0.0
		for _, p := range places {
			own := terms[p.At:]
			factor := m.Weights[p.Component] * powerOfTwo[float64](max(int(own[number.TermScale])-common, leastShift))
			if site += factor * float64(own[number.TermValue*lanes]); slopes {
				first += factor * float64(own[number.TermFirst*lanes])
				second += factor * float64(own[number.TermSecond*lanes])
			}
		}
		site = max(site, s.LeastLikelihood)
		log, weight := math.Log(site)+float64(common-s.Headroom)*math.Ln2, s.At(span.Weights, i)
		s.Put(span.SiteLogs, i, log)
		first /= site
		totals.Log += weight * log
		totals.First += weight * first
		totals.Second += weight * (second/site - first*first)
	}
	return totals
}
