package analysis

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"ramify/core/tree"
	"ramify/internal/branch"
	"ramify/internal/catalog"
	"ramify/internal/concord"
	"ramify/internal/phrase"
)

// supportWords is how a report tells of one kind of support.
type supportWords struct {
	name  string
	works []string
	// strong is the value from which it is usually called strong, or 0 if there is no such custom.
	strong float64
	// asked returns the number of replicates that were asked for, if each has a tree built for it.
	asked func(Settings) int
}

var supports = map[tree.SupportKind]supportWords{
	ALRT:                {name: "the SH-like approximate likelihood-ratio test", works: []string{"Guindon et al. 2010"}, strong: 80},
	UltrafastBootstrap:  {name: "the ultrafast bootstrap", works: []string{"Minh et al. 2013", "Hoang et al. 2018"}, strong: 95},
	tree.Bootstrap:      {"the nonparametric bootstrap", []string{"Felsenstein 1985"}, 70, func(a Settings) int { return a.Bootstrap }},
	TransferBootstrap:   {"the transfer bootstrap expectation", []string{"Lemoine et al. 2018"}, 70, func(a Settings) int { return a.Bootstrap }},
	tree.Jackknife:      {"the delete-half jackknife", []string{"Felsenstein 1985"}, 70, func(a Settings) int { return a.Jackknife }},
	ParametricBootstrap: {name: "the parametric bootstrap", asked: func(a Settings) int { return a.Parametric }},
	tree.Posterior:      {strong: 0.95},
}

// ModelFit is a fit that has substitution models.
type ModelFit interface {
	Fit
	// ModelCount is the number of partitions, or 1 for the whole alignment.
	ModelCount() int
}

// Replicates returns the number that were finished for a kind of support.
func (r *Result) Replicates(kind tree.SupportKind) int {
	if i := slices.IndexFunc(r.Samples, func(s Sample) bool { return s.Kind == kind }); i >= 0 {
		return r.Samples[i].Replicates
	}
	return 0
}

// TellSupport says how the support of the branches was measured.
func (a *Account) TellSupport() {
	var kinds []string
	rebuilt := false
	for _, s := range a.Samples {
		if s.Kind == Puzzling { // its steps are the method itself
			continue
		}
		words, asked := supports[s.Kind], 0
		if words.asked != nil {
			asked = words.asked(a.Settings)
		}
		kind := cmp.Or(words.name, string(s.Kind)) + a.Cite(words.works...) + " with " + phrase.Quantity(s.Replicates, "replicate")
		if s.Replicates < asked {
			kind += fmt.Sprintf(" (of %s %s)", phrase.If(a.Settings.AutoStop, "at most", "the intended"), phrase.Whole(asked))
		}
		kinds, rebuilt = append(kinds, "by "+kind), rebuilt || asked > 0
	}
	if kinds == nil {
		return
	}
	a.Say("branch support was assessed %s", phrase.Series(kinds))
	a.tellDraws()
	if rebuilt && a.Settings.AutoStop {
		a.Say("replicates were to end once their split frequencies had converged%s", a.Cite("Pattengale et al. 2010"))
	}
	if rebuilt && a.Method.Words.Replicate != nil {
		a.Method.Words.Replicate(a)
	}
	if branch.CountNoLength(a.Tree) > 0 {
		a.Say("branches of no length were treated as polytomies, and given no support")
	}
	if branch.ForcedGroups(a.Tree) != nil {
		a.Say("no support is given for the branches that the constraint forced")
	}
}

// tellDraws says how the replicates were drawn.
func (a *Account) tellDraws() {
	fit, simulated := FitOf[ModelFit](a.Result), a.Replicates(ParametricBootstrap) > 0
	if fit != nil && fit.ModelCount() > 1 && (!simulated || len(a.Samples) > 1) {
		a.Say("sites were resampled within partitions")
	}
	if simulated {
		a.Say("parametric replicates were simulated along the tree under %s",
			phrase.If(fit != nil, "the fitted model", "a model that was fitted to it by maximum likelihood"))
	}
}

// SupportTable sums up each kind of support on a tree, over its splits.
func SupportTable(t *tree.Tree) catalog.Table {
	kinds := t.SupportKinds()
	table := catalog.Table{Title: "Support"}
	var names []string
	empty := branch.NoLength(t)
	for k, kind := range kinds[:concord.Measured(kinds)] {
		var values []float64
		for n := range tree.Node(t.Len()) {
			if support := t.Branch(n).Support; k < len(support) && !t.IsTip(n) && !empty[n] {
				values = append(values, support[k])
			}
		}
		names = append(names, string(kind))
		if values == nil {
			continue
		}
		slices.Sort(values)
		strong, median := "–", (values[len(values)/2]+values[(len(values)-1)/2])/2
		if least := supports[kind].strong; least > 0 {
			weak, _ := slices.BinarySearch(values, least)
			strong = fmt.Sprintf("%d at %s or more", len(values)-weak, phrase.Exact(least))
		}
		table.Rows = append(table.Rows, []string{phrase.Capitalised(string(kind)), phrase.Whole(len(values)), phrase.Rounded(values[0], 3), phrase.Rounded(median, 3), strong})
	}
	if table.Rows != nil {
		table.Headings = []string{"Kind", "Branches", "Lowest", "Median", "Strong"}
	}
	if legend := concord.Legend(kinds); len(names) < len(kinds) {
		table.Text = []string{legend}
	} else if len(names) > 1 {
		table.Text = []string{"The values on a branch are, in order: " + strings.Join(names, " / ") + "."}
	}
	table.Text = append(table.Text, uncountedBranches(t)...)
	return table
}

// uncountedBranches tells of the branches whose support is no evidence.
func uncountedBranches(t *tree.Tree) (text []string) {
	if n := branch.CountNoLength(t); n > 0 {
		text = append(text, "Not counted as groups, for having no length: "+branch.Count(n)+".")
	}
	if groups := branch.ForcedGroups(t); groups != nil {
		text = append(text, "Forced by the constraint, and so without support values: "+strings.Join(phrase.Each(groups, func(taxa []string) string {
			return "the group of " + phrase.Names(taxa)
		}), "; ")+".")
	}
	return text
}
