package ml

import (
	"fmt"
	"slices"
	"strings"

	"ramify/core/internal/analysis"
	"ramify/internal/catalog"
	"ramify/internal/phrase"
)

// Modelled is a partition, or the whole alignment, with its model, as a report tells of it.
type Modelled struct {
	Name, Model string
	Sites       int
	// Chosen is true if the model won a comparison. Candidates counts those that were fitted for it, if that is known.
	Chosen     bool
	Candidates int
	// Stopped is true if that comparison was cut short, and so has no winner.
	Stopped bool
	// Sampled is true if the model's values were sampled, and not fitted.
	Sampled bool
}

func (f *Fit) modelled() (parts []Modelled) {
	for _, p := range f.Parts {
		parts = append(parts, Modelled{
			Name: p.Partition, Model: p.Name, Sites: p.Sites, Chosen: len(p.Ranking) > 0 && !p.stopped, Candidates: len(p.Ranking), Stopped: p.stopped,
		})
	}
	return parts
}

// PartitionTable lists the partitions with their models.
func PartitionTable(parts []Modelled) catalog.Table {
	t := catalog.Table{Title: "Partitions", Headings: []string{"Partition", "Sites", "Model"}}
	for _, p := range parts {
		t.Rows = append(t.Rows, []string{p.Name, phrase.Whole(p.Sites), p.Model})
	}
	return t
}

// NameModel names and cites the model of a result, for a sentence about something else.
func NameModel(p *catalog.Paragraph, r *analysis.Result) string {
	if f := analysis.FitOf[*Fit](r); f != nil && len(f.Parts) > 1 {
		return "a model for each of " + phrase.Quantity(len(f.Parts), "partition")
	}
	return r.Model + analysis.CiteModel(p, r.Model)
}

// TellFittedModels is TellModels for the result's [Fit], if it has one.
func TellFittedModels(a *analysis.Account) {
	var parts []Modelled
	if f := analysis.FitOf[*Fit](a.Result); f != nil {
		if parts = f.modelled(); f.merging != nil {
			tellMerging(a, f.merging)
		}
	}
	TellModels(a, parts)
}

// TellModels says what the models were, how they were chosen, and what they made of the characters.
func TellModels(a *analysis.Account, parts []Modelled) {
	switch {
	case len(parts) > 1:
		tellPartitions(a, parts)
	case len(parts) == 1:
		p := parts[0]
		a.Say("the substitution model was %s", analysis.ModelWords(a.Paragraph, p.Model, p.Sampled))
		if p.Chosen {
			a.Say("it was chosen by %s among %s on a preliminary tree", criterionWords(a),
				phrase.If(p.Candidates > 0, phrase.Quantity(p.Candidates, "model")+" fitted", "the models without free rates,"))
		}
	}
	tellStoppedChoice(a, parts)
	tellMixtures(a, parts)
	tellSetAside(a, parts)
	tellStateSpaces(a, parts)
	a.SayOfOrdering("in an ordered character, only neighbouring states exchanged")
	a.SayOfWeights(analysis.WeightsUnused)
	if slices.ContainsFunc(parts, func(p Modelled) bool { return strings.Contains(p.Model, "{") }) {
		a.Say("the values in braces were fixed")
	}
}

func criterionWords(a *analysis.Account) string {
	switch OptionsIn(a.Settings).Criterion {
	case AIC:
		return "the Akaike information criterion" + a.Cite("Akaike 1974")
	case AICc:
		return "the corrected Akaike information criterion" + a.Cite("Hurvich and Tsai 1989")
	}
	return "the Bayesian information criterion" + a.Cite("Schwarz 1978")
}

func tellPartitions(a *analysis.Account, parts []Modelled) {
	var entries, chosen, families, terms []string
	for _, p := range parts {
		entries = append(entries, fmt.Sprintf("%s (%s, %s)", p.Name, phrase.Quantity(p.Sites, "site"), p.Model))
		if p.Chosen {
			chosen = append(chosen, p.Name)
		}
		family, own := analysis.SplitModel(p.Model)
		families = append(families, family+analysis.CiteModel(a.Paragraph, family))
		for _, t := range own {
			terms = append(terms, "+"+t.Name+t.Categories+phrase.If(t.Name == "F" && t.Values != "", "{…}", "")+" for "+t.Explain(a.Paragraph, p.Sampled))
		}
	}
	a.Say("the sites were divided into %s, each with its own substitution model and relative rate, and with branch lengths in proportion%s",
		phrase.Quantity(len(parts), "partition"), phrase.If(len(parts) > phrase.MostNamed, "", ": "+phrase.Series(entries)))
	switch {
	case len(chosen) == len(parts):
		a.Say("each model was chosen by %s on a preliminary tree", criterionWords(a))
	case len(chosen) > 0:
		a.Say("for %s, the model was chosen by %s on a preliminary tree", phrase.Listed(chosen, "partition"), criterionWords(a))
	}
	a.Say("the models were based on %s%s", phrase.Series(phrase.Distinct(families)), phrase.If(terms != nil, ", with "+phrase.Series(phrase.Distinct(terms)), ""))
}

// tellSetAside says how many sites a correction for the absence of constant ones left out.
func tellSetAside(a *analysis.Account, parts []Modelled) {
	if a.Data.Alignment == nil || !slices.ContainsFunc(parts, func(p Modelled) bool { return strings.Contains(p.Model, "+ASC") }) {
		return
	}
	left := a.Data.Alignment.Sites()
	for _, p := range parts {
		left -= p.Sites
	}
	if left > 0 {
		a.Say("%s that could be constant %s set aside for +ASC", phrase.Quantity(left, "site"), phrase.Were(left))
	}
}

// tellStateSpaces says which parts of morphology had one set of states. A model's +OWN speaks for the others.
func tellStateSpaces(a *analysis.Account, parts []Modelled) {
	var shared []string
	for _, p := range parts {
		if family, _ := analysis.SplitModel(p.Model); family == "MK" && !hasOwnStates(p.Model) {
			shared = append(shared, p.Name)
		}
	}
	switch {
	case shared == nil:
	case len(parts) == 1:
		a.Say("all characters shared one set of states")
	default:
		a.Say("within %s, all characters shared one set of states", phrase.Series(shared))
	}
}

func hasOwnStates(model string) bool { return strings.Contains(model, "+OWN") }
