package ml

import (
	"slices"

	"ramify/core/internal/analysis"
	"ramify/internal/note"
	"ramify/internal/phrase"
)

// uncompared reports whether a stop left the part with its pilot model, and nothing to compare that with.
func (p Modelled) uncompared() bool { return p.Stopped && p.Candidates < 2 }

// stoppedInChoice reports whether the run ended before it had its models and partitions, and so before its search.
func (f *Fit) stoppedInChoice() bool {
	return f.merging != nil && f.merging.Stopped || slices.ContainsFunc(f.Parts, func(m FittedModel) bool { return m.stopped })
}

// stoppedChoices has a clause for the parts whose models were not compared at all,
// and one for those whose comparison was cut short. Each goes on from "stopped".
func stoppedChoices(parts []Modelled, criterion func() string) (clauses []string) {
	var uncompared, unfinished []string
	for _, p := range parts {
		if p.uncompared() {
			uncompared = append(uncompared, p.Name)
		} else if p.Stopped {
			unfinished = append(unfinished, p.Name)
		}
	}
	which := func(names []string) string {
		return phrase.If(len(names) < len(parts), " for "+phrase.Listed(names, "partition"), "")
	}
	if n := len(uncompared); n > 0 {
		clauses = append(clauses, "before any models were compared"+which(uncompared)+", so "+
			analysis.Agreeing(n, "the model is", "the model of each is")+" only the general one that a comparison starts from")
	}
	if n := len(unfinished); n > 0 {
		clauses = append(clauses, "while models were being compared"+which(unfinished)+", so "+
			analysis.Agreeing(n, "the model is", "the model of each is")+" only the best by "+criterion()+" of those tried until then")
	}
	return clauses
}

func (r *Run) warnOfStoppedChoice() {
	parts := make([]Modelled, len(r.rankings))
	for i, ranking := range r.rankings {
		if parts[i] = (Modelled{Candidates: len(ranking.Scores), Stopped: ranking.Stopped}); r.Partitions != nil {
			parts[i].Name = r.Partitions[i].Name
		}
	}
	for _, clause := range stoppedChoices(parts, OptionsIn(r.Settings).Criterion.label) {
		r.Warnf("Stopped %s.", clause).Offer(note.Do(note.BuildAgain))
	}
}

func tellStoppedChoice(a *analysis.Account, parts []Modelled) {
	for _, clause := range stoppedChoices(parts, func() string { return criterionWords(a) }) {
		a.Say("the run was stopped %s", clause)
	}
}
