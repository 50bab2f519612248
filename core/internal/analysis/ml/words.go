package ml

import (
	"fmt"
	"strings"

	"ramify/core/internal/analysis"
	"ramify/core/internal/engine/model"
	"ramify/core/tree"
	"ramify/internal/catalog"
	"ramify/internal/phrase"
)

// Describe implements [analysis.Fit].
func (f *Fit) Describe(r *analysis.Result, o *catalog.Outcome) {
	line := fmt.Sprintf("Log-likelihood %.4f", f.LogLikelihood)
	if f.Starts > 1 && !r.Stopped {
		line += fmt.Sprintf("; %d of %d starting trees reached it on their own", f.Agreed, f.Starts)
	}
	if o.Summary = append(o.Summary, line); f.stoppedInChoice() {
		o.Summary = append(o.Summary, "The tree is only the preliminary one, on which models are compared")
	} else if f.nearIdentical {
		o.Summary = append(o.Summary, "The sequences are nearly identical, so they were searched by their differences")
	}
	if f.merging != nil {
		o.Summary = append(o.Summary, f.merging.String())
	}
	for _, part := range f.Parts {
		if part.Partition != "" {
			o.Summary = append(o.Summary, fmt.Sprintf("  %s: %s, rate %.3g", part.Partition, part.Name, part.Rate))
		}
	}
	o.Facts = append(o.Facts, f.facts(r)...)
	o.Say("its log-likelihood is %s", phrase.Fixed(f.LogLikelihood, 3))
	if f.Starts > 1 && !r.Stopped {
		o.Say("of %d starting trees, %d reached that likelihood on their own", f.Starts, f.Agreed)
	}
	o.Tables = append(o.Tables, f.tables()...)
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

// ModelCount implements [analysis.ModelFit].
func (f *Fit) ModelCount() int { return len(f.Parts) }

func (f *Fit) tables() (tables []catalog.Table) {
	if f.merging != nil && (f.merging.Merged() || !f.merging.Stopped) {
		tables = append(tables, mergingTable(f.merging))
	}
	if len(f.Parts) > 1 {
		t := PartitionTable(f.modelled())
		t.Headings = append(t.Headings, "Relative rate")
		for i, m := range f.Parts {
			t.Rows[i] = append(t.Rows[i], phrase.Rounded(m.Rate, 4))
		}
		tables = append(tables, t)
	}
	for _, m := range f.Parts {
		tables = append(tables, catalog.Table{Title: "Fitted model" + phrase.If(m.Partition != "", ": "+m.Partition, ""), Text: parameterLines(m)})
	}
	if len(f.Parts) == 1 && len(f.Parts[0].Ranking) > 0 && !f.modelled()[0].uncompared() {
		tables = append(tables, rankingTable(f.Parts[0]))
	}
	return tables
}

// parameterLines gives a model's values, a line to each kind.
func parameterLines(m FittedModel) []string {
	const bases = "ACGT"
	var frequencies, exchanges, rates []string
	for i, f := range m.Frequencies {
		frequencies = append(frequencies, m.States[i:i+1]+" "+phrase.Fixed(f, 4))
	}
	lines := []string{m.Name + ". Frequencies: " + strings.Join(frequencies, ", ") + "."}
	if parsed, err := model.Parse(m.Name); err == nil && parsed.IsMixture() {
		lines[0] += " These are the means of the mixture's classes."
	}
	if hasOwnStates(m.Name) {
		lines[0] += " Each character has these states up to the highest that it shows, with their frequencies scaled to sum to 1."
	}
	if m.States == bases {
		for i := range bases {
			for j := i + 1; j < len(bases); j++ {
				exchanges = append(exchanges, fmt.Sprintf("%c–%c %s", bases[i], bases[j], phrase.Rounded(m.Exchanges[i][j], 4)))
			}
		}
		lines = append(lines, "Exchange rates: "+strings.Join(exchanges, ", ")+".")
	}
	for _, c := range m.SiteRates {
		rates = append(rates, fmt.Sprintf("%s (%s%% of sites)", phrase.If(c.Rate == 0, "invariable", phrase.Rounded(c.Rate, 3)), phrase.Rounded(100*c.Share, 3)))
	}
	if len(rates) > 1 {
		lines = append(lines, phrase.If(m.GammaShape > 0, "Gamma shape "+phrase.Rounded(m.GammaShape, 4)+". ", "")+"Relative rates: "+strings.Join(rates, ", ")+".")
	}
	return lines
}

func rankingTable(m FittedModel) catalog.Table {
	const shown = 5
	t := catalog.Table{Title: "Best models"}
	t.Text = []string{fmt.Sprintf("On the preliminary tree, %s %s compared%s%s.", phrase.Quantity(len(m.Ranking), "model"), phrase.Were(len(m.Ranking)),
		phrase.If(m.stopped, " before the run was stopped", ""),
		phrase.If(m.Skipped > 0, fmt.Sprintf(" and %s more skipped as unlikely to be best", phrase.Whole(m.Skipped)), ""))}
	t.Headings = []string{"Model", "ln L", "Parameters", "AIC", "AICc", "BIC"}
	for _, r := range m.Ranking[:min(shown, len(m.Ranking))] {
		t.Rows = append(t.Rows, []string{r.Name, phrase.Fixed(r.LogLikelihood, 2), phrase.Whole(r.Parameters), phrase.Fixed(r.AIC, 1), phrase.Fixed(r.AICc, 1), phrase.Fixed(r.BIC, 1)})
	}
	return t
}

func tell(a *analysis.Account) {
	a.Inferred("maximum likelihood")
	TellFittedModels(a)
	tellSearch(a)
}

func tellSearch(a *analysis.Account) {
	o, f := OptionsIn(a.Settings), analysis.FitOf[*Fit](a.Result)
	switch {
	case f != nil && f.stoppedInChoice():
		a.Say("the main tree search was not begun, so the tree is the preliminary one")
	case f != nil && f.nearIdentical:
		tellSparseSearch(a, f)
	case a.Effort() == analysis.Exact && a.SearchEnded():
		a.Say("every tree was evaluated")
	case a.Effort() == analysis.Exact:
		a.Say("an exhaustive search was begun")
	default:
		from := ""
		if f != nil && f.Starts > 0 {
			from = " from " + phrase.Quantity(f.Starts, "parsimony starting tree")
		}
		a.Say("the tree search, at the %s setting, used %s and %s%s%s",
			a.Effort(), analysis.NNIWords, analysis.SPRWords, from, phrase.If(a.SearchEnded(), ", with repeated perturbation of the best tree", ""))
	}
	if f == nil || !f.nearIdentical {
		tellRefinement(a)
	}
	if n := o.Searches; n > 1 && a.SearchEnded() && (f == nil || !f.nearIdentical) {
		a.Say("the starting trees belonged to %d independent searches, of which the best tree was kept", n)
	}
	if c := o.Constraint; c != nil {
		a.Say("the search was constrained to keep the groups of a given tree of %s", phrase.Quantity(c.TipCount(tree.Root), "taxon"))
	}
}

var maple = catalog.Reference{
	Authors: "De Maio N, Kalaghatgi P, Turakhia Y, Corbett-Detig R, Minh BQ, Goldman N", Year: "2023",
	Title: "Maximum likelihood pandemic-scale phylogenetics", Source: "Nat. Genet.", Pages: "55:746-752",
}

func tellSparseSearch(a *analysis.Account, f *Fit) {
	a.Say("as the sequences were nearly identical, the tree search, at the %s setting, scored its moves by a likelihood for short branches%s",
		a.Effort(), a.CiteWork(maple))
	a.Say("it used %s from %s built by stepwise addition%s, and the models, branch lengths and likelihood were then computed exactly",
		analysis.SPRWords, phrase.Quantity(f.Starts, "starting tree"), phrase.If(a.SearchEnded(), ", with repeated reweighting of sites", ""))
	if hasUltrafast(a) {
		a.Say("each ultrafast replicate chose among rearrangements of the best tree")
	}
}

func tellReplicate(a *analysis.Account) {
	a.Say("each replicate%s was analysed by one round of hill climbing from its own starting tree",
		phrase.If(a.Method.OwnSupport(a.Settings), ", other than those of the approximate methods,", ""))
}
