package mp

import (
	"fmt"

	"ramify/core/internal/analysis"
	"ramify/internal/catalog"
	"ramify/internal/phrase"
)

// Describe implements [analysis.Fit].
func (f *Fit) Describe(r *analysis.Result, o *catalog.Outcome) {
	line := fmt.Sprintf("Score %.10g", f.Score)
	if f.Proven {
		line += " (no tree is shorter)"
	}
	o.Summary = append(o.Summary, fmt.Sprintf("%s, consistency index %.3f, retention index %.3f, informative sites %d",
		line, f.ConsistencyIndex, f.RetentionIndex, len(f.InformativeSites)))
	o.Facts = append(o.Facts, f.facts(r)...)
}

func (f *Fit) facts(r *analysis.Result) []string {
	facts := []string{
		fmt.Sprintf("Length %.10g", f.Score), fmt.Sprintf("consistency index %.3f", f.ConsistencyIndex),
		fmt.Sprintf("retention index %.3f", f.RetentionIndex), phrase.Count(len(f.InformativeSites), "informative site"),
	}
	if f.Proven {
		facts[0] += ", proven shortest"
	}
	if f.Capped {
		verb := "are"
		if len(r.Trees) == 1 {
			verb = "is"
		}
		facts = append(facts, fmt.Sprintf("more than %s %s equally short", phrase.Count(len(r.Trees), "tree"), verb))
	}
	return facts
}
