package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"ramify/core"
	"ramify/core/tree"
	"ramify/internal/branch"
	"ramify/internal/concord"
	"ramify/internal/phrase"
)

func (s *subject) results() []Section {
	all := []Section{s.fit(), s.supportSummary()}
	if o := s.Outcome; o != nil {
		all = slices.Concat(all, s.modelSections(), []Section{s.costTable(), s.compared()})
	}
	for _, t := range s.tests {
		all = append(all, testSection(t.Title, t.Source, t.Test))
	}
	return slices.DeleteFunc(all, func(s Section) bool { return len(s.Text)+len(s.Table) == 0 })
}

func (s *subject) fit() Section {
	var p paragraph
	length := 0.0
	for n := range tree.Node(s.tree.Len()) {
		length += s.tree.Branch(n).Length
	}
	o := cmp.Or(s.Outcome, &core.Result{})
	p.say("the tree has %s%s", count(s.tree.TipCount(tree.Root), "taxon"),
		choose(length != 0 && o.Parsimony == nil, strings.TrimSuffix(", and its branch lengths sum to "+rounded(length, 5)+" "+s.Style.Unit, " "), ""))
	if f := o.Likelihood; f != nil {
		p.say("its log-likelihood is %s", fixed(f.LogLikelihood, 3))
		if f.Starts > 1 && !o.Stopped {
			p.say("of %d starting trees, %d reached that likelihood on their own", f.Starts, f.Agreed)
		}
	}
	if f := o.Parsimony; f != nil {
		p.say("the shortest length found is %s%s", rounded(f.Score, 10), choose(f.Proven, ", and no tree is shorter", ""))
		p.say("the consistency index is %.3f (uninformative sites included) and the retention index %.3f", f.ConsistencyIndex, f.RetentionIndex)
		p.say("the data have %s", count(len(f.InformativeSites), "parsimony-informative site"))
	}
	if f := o.Distance; f != nil {
		p.say("against the distances, %s weighted sum of squares is %s and the average percent standard deviation %s",
			choose(len(o.Trees) > 1, "the first tree's", "the"), rounded(f.SumOfSquares, 5), rounded(f.PercentDeviation, 4))
	}
	if o.Bayes != nil && len(o.Bayes.Traces) > 0 {
		p.say("%s", o.Bayes.Verdict())
	}
	if o.Mapping != nil {
		p.say("%s", o.Mapping)
	}
	section := Section{Title: "Fit", Text: []string{strings.Join(p.sentences, " ")}}
	if s.credit != "" {
		section.Text = append(section.Text, "Data: "+s.credit)
	}
	return section
}

// strongSupport is the value from which each kind is usually called strong.
var strongSupport = map[tree.SupportKind]float64{
	core.UltrafastBootstrap: 95, core.ALRT: 80, tree.Bootstrap: 70, core.TransferBootstrap: 70, tree.Jackknife: 70, tree.Posterior: 0.95,
}

func (s *subject) supportSummary() Section {
	kinds := s.tree.SupportKinds()
	section := Section{Title: "Support"}
	var names []string
	empty := branch.NoLength(s.tree)
	for k, kind := range kinds[:concord.Measured(kinds)] {
		var values []float64
		for n := range tree.Node(s.tree.Len()) {
			if support := s.tree.Branch(n).Support; k < len(support) && !s.tree.IsTip(n) && !empty[n] {
				values = append(values, support[k])
			}
		}
		if names = append(names, string(kind)); values == nil {
			continue
		}
		slices.Sort(values)
		strong, median := "–", (values[len(values)/2]+values[(len(values)-1)/2])/2
		if least, ok := strongSupport[kind]; ok {
			weak, _ := slices.BinarySearch(values, least)
			strong = fmt.Sprintf("%d at %s or more", len(values)-weak, exact(least))
		}
		section.Table = append(section.Table, []string{phrase.Capitalised(string(kind)), whole(len(values)), rounded(values[0], 3), rounded(median, 3), strong})
	}
	if section.Table != nil {
		section.Table = slices.Insert(section.Table, 0, []string{"Kind", "Branches", "Lowest", "Median", "Strong"})
	}
	if legend := concord.Legend(kinds); len(names) < len(kinds) {
		section.Text = []string{legend}
	} else if len(names) > 1 {
		section.Text = []string{"The values on a branch are, in order: " + strings.Join(names, " / ") + "."}
	}
	section.Text = append(section.Text, uncountedBranches(s.tree)...)
	return section
}

// uncountedBranches tells of the branches whose support is no evidence.
func uncountedBranches(t *tree.Tree) (text []string) {
	if n := branch.CountNoLength(t); n > 0 {
		text = append(text, "Not counted as groups, for having no length: "+branch.Count(n)+".")
	}
	if groups := branch.ForcedGroups(t); groups != nil {
		text = append(text, "Forced by the constraint, and so without support values: "+strings.Join(each(groups, func(taxa []string) string {
			return "the group of " + phrase.Names(taxa)
		}), "; ")+".")
	}
	return text
}

func (s *subject) costTable() Section {
	section, m := Section{Title: "Costs of changes"}, s.Outcome.Analysis.Parsimony.Costs
	if m == nil || s.Outcome.Parsimony == nil {
		return section
	}
	section.Table = [][]string{append([]string{"From"}, strings.Split(m.States, "")...)}
	for i, costs := range m.Costs {
		section.Table = append(section.Table, append([]string{m.States[i : i+1]}, each(costs, exact)...))
	}
	return section
}

func each[T any](values []T, spell func(T) string) (texts []string) {
	for _, v := range values {
		texts = append(texts, spell(v))
	}
	return texts
}

func (s *subject) compared() Section {
	section := Section{Title: "Comparison of " + string(s.Outcome.Analysis.Compare)}
	if len(s.Outcome.Compared) > 0 {
		section.Table = [][]string{{"Tree", "Model", "Taxa", "Shared splits", "Robinson–Foulds"}}
	}
	for _, c := range s.Outcome.Compared {
		shared, distance := "–", "–"
		if pair, err := concord.Match(s.tree, c.Result.Tree); err == nil {
			shared, distance = whole(pair.Shared), whole(pair.RobinsonFoulds)
		}
		section.Table = append(section.Table, []string{c.Name, cmp.Or(c.Result.Model, "–"), whole(c.Result.Tree.TipCount(tree.Root)), shared, distance})
	}
	return section
}

func testSection(title, subject string, t *core.TestResult) Section {
	section := Section{Title: "Test: " + strings.ToLower(title), Text: []string{strings.TrimSpace(subject + " " + t.Answer)}, Table: [][]string{nil}}
	if r := t.Ratio; r != nil {
		section.Text = append(section.Text, fmt.Sprintf("Twice the difference in log-likelihood is %.2f, with %s of freedom; %s.",
			r.Statistic, count(r.DF, "degree"), choose(r.PValue < 1e-300, "p < 1e-300", fmt.Sprintf("p = %.4g", r.PValue))))
	}
	if t.Assumes != "" {
		section.Text = append(section.Text, "Assumes: "+t.Assumes)
	}
	section.Text = append(section.Text, t.Warnings...)
	for _, h := range t.Hypotheses {
		head, cells := []string{"Hypothesis", "ln L"}, []string{h.Name, "–"}
		if fit := h.Result.Likelihood; fit != nil {
			cells[1] = fixed(fit.LogLikelihood, 2)
		}
		if s := h.Standing; s != nil {
			head, cells = append(head, "p KH", "p SH", "p AU"), append(cells, fixed(s.KH, 4), fixed(s.SH, 4), fixed(s.AU, 4))
		}
		if c := h.Codon; c != nil {
			head, cells = append(head, "dN/dS", "Kappa"), append(cells, fixed(c.Omega, 4), fixed(c.Kappa, 3))
		}
		if section.Table = append(section.Table, cells); len(head) > len(section.Table[0]) {
			section.Table[0] = head
		}
	}
	return section
}
