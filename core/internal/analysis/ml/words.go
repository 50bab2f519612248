package ml

import (
	"fmt"

	"ramify/core/internal/analysis"
	"ramify/internal/catalog"
	"ramify/internal/phrase"
)

// Describe implements [analysis.Fit].
func (f *Fit) Describe(r *analysis.Result, o *catalog.Outcome) {
	line := fmt.Sprintf("Log-likelihood %.4f", f.LogLikelihood)
	if f.Starts > 1 && !r.Stopped {
		line += fmt.Sprintf("; %d of %d starting trees reached it on their own", f.Agreed, f.Starts)
	}
	o.Summary = append(o.Summary, line)
	for _, part := range f.Parts {
		if part.Partition != "" {
			o.Summary = append(o.Summary, fmt.Sprintf("  %s: %s, rate %.3g", part.Partition, part.Name, part.Rate))
		}
	}
	o.Facts = append(o.Facts, f.facts(r)...)
}

func (f *Fit) facts(r *analysis.Result) []string {
	facts := []string{fmt.Sprintf("ln L %.2f", f.LogLikelihood)}
	switch starts := phrase.Count(f.Starts, "start"); {
	case f.Starts == 0 || r.Stopped: // a stopped search has not compared its starts
		return facts
	case f.Agreed == 0:
		return append(facts, "further search beat the best of "+starts+"; another seed may do better")
	default:
		return append(facts, fmt.Sprintf("%d of %s reached this likelihood", f.Agreed, starts))
	}
}
