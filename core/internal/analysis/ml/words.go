package ml

import (
	"fmt"

	"ramify/core/internal/analysis"
	"ramify/internal/catalog"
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
}
