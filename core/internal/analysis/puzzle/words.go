package puzzle

import (
	"fmt"

	"ramify/core/internal/analysis"
	"ramify/core/internal/analysis/ml"
	"ramify/internal/catalog"
	"ramify/internal/phrase"
)

// String sums the map up in a sentence.
func (m *Map) String() string {
	resolved, partly, unresolved := m.Shares()
	return fmt.Sprintf("Of the quartets (%d), %.1f%% favour one tree, %.1f%% are torn between two and %.1f%% are unresolved.",
		m.Quartets, resolved, partly, unresolved)
}

// Describe implements [analysis.Fit].
func (m *Map) Describe(_ *analysis.Result, o *catalog.Outcome) {
	o.Summary = append(o.Summary, m.String())
	o.Say("%s", m)
}

func tell(a *analysis.Account) {
	a.Inferred("quartet puzzling")
	ml.TellFittedModels(a)
	if steps := a.Replicates(analysis.Puzzling); steps > 0 {
		a.Say("the tree is the majority-rule consensus of %s, with maximum-likelihood branch lengths, and each branch has the percentage of the steps that gave it",
			phrase.Quantity(steps, "puzzling step"))
	} else {
		a.Say("no puzzling step was finished, so the tree is the preliminary maximum-likelihood tree")
	}
	if m := analysis.FitOf[*Map](a.Result); m != nil {
		a.Say("phylogenetic signal was assessed by likelihood mapping%s of all %s", a.Cite("Strimmer and von Haeseler 1997"), phrase.Quantity(m.Quartets, "quartet"))
	}
}
