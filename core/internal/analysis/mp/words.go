package mp

import (
	"cmp"
	"fmt"
	"strings"

	"ramify/core/internal/analysis"
	"ramify/core/seq"
	"ramify/core/tree"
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
	o.Say("the shortest length found is %s%s", phrase.Rounded(f.Score, 10), phrase.If(f.Proven, ", and no tree is shorter", ""))
	o.Say("the consistency index is %.3f (uninformative sites included) and the retention index %.3f", f.ConsistencyIndex, f.RetentionIndex)
	o.Say("the data have %s", phrase.Quantity(len(f.InformativeSites), "parsimony-informative site"))
	if costs := OptionsIn(r.Settings).Costs; costs != nil {
		o.Tables = append(o.Tables, costTable(costs))
	}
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
		facts = append(facts, fmt.Sprintf("more than %s %s equally short", phrase.Count(len(r.Trees), "tree"), phrase.If(len(r.Trees) == 1, "is", "are")))
	}
	return facts
}

func costTable(m *seq.CostMatrix) catalog.Table {
	t := catalog.Table{Title: "Costs of changes", Headings: append([]string{"From"}, strings.Split(m.States, "")...)}
	for i, costs := range m.Costs {
		t.Rows = append(t.Rows, append([]string{m.States[i : i+1]}, phrase.Each(costs, phrase.Exact)...))
	}
	return t
}

// CiteCounting cites the algorithm that counts changes under the settings.
func CiteCounting(p *catalog.Paragraph, a analysis.Settings) string {
	o := OptionsIn(a)
	return p.Cite(phrase.If(o.TransversionCost != 0 || o.Ordered || o.Costs != nil, "Sankoff 1975", "Fitch 1971"))
}

func tell(a *analysis.Account) {
	o := OptionsIn(a.Settings)
	a.Inferred("maximum parsimony")
	tellCosts(a, o)
	switch {
	case o.Costs != nil:
		a.SayOfOrdering(analysis.OrderingUnused)
	case !o.Ordered:
		a.SayOfOrdering("in an ordered character, a change from state i to state j cost |i – j|")
	}
	a.SayOfWeights("each change was multiplied by its character's weight" +
		phrase.If(len(a.Samples) > 0, ", and characters were resampled with equal probability and kept their weights", ""))
	tellSearch(a, o)
}

func tellCosts(a *analysis.Account, o Options) {
	gaps := phrase.If(o.gapIsState(), "an additional state", "missing data")
	costs := "all changes had equal weight"
	switch {
	case o.TransversionCost != 0:
		costs = fmt.Sprintf("a transversion cost %s times as much as a transition%s", phrase.Exact(o.TransversionCost), a.Cite("Sankoff 1975"))
	case o.Ordered:
		costs = "all characters were ordered, so that a change from state i to state j cost |i – j|" + a.Cite("Sankoff 1975")
	case o.Costs != nil:
		costs = "changes were weighted by a step matrix" + a.Cite("Sankoff 1975")
	case a.Assumptions().Weights != nil || a.Assumptions().Ordered != nil:
		costs = "within an unordered character, all changes had the same cost"
	}
	a.Say("%s, and gaps were treated as %s", costs, gaps)
}

var swapWords = map[Swap]string{"": analysis.TBRWords, TBR: analysis.TBRWords, SPR: analysis.SPRWords, NNI: analysis.NNIWords}

var ruleWords = map[tree.ConsensusRule]string{tree.Strict: "strict", tree.Majority: "majority-rule", tree.Extended: "extended majority-rule"}

func tellSearch(a *analysis.Account, o Options) {
	f := cmp.Or(analysis.FitOf[*Fit](a.Result), &Fit{})
	switch {
	case o.Exhaustive:
		a.Say("an exhaustive search was %s", phrase.If(f.Proven, "made of all trees", "begun"))
	case a.Effort() == analysis.Exact:
		a.Say("an exact search by branch and bound%s was %s", a.Cite("Hendy and Penny 1982"), phrase.If(f.Proven, "completed", "begun"))
	default:
		ratchet := ""
		if !o.NoRatchet {
			ratchet = ", followed by the parsimony ratchet" + a.Cite("Nixon 1999")
			if Starts(a.Settings) > 1 {
				ratchet += " with tree fusing" + a.Cite("Goloboff 1999")
			}
		}
		a.Say("the heuristic search, at the %s setting, %s %s and %s%s", a.Effort(), phrase.If(a.SearchEnded(), "used", "was set to use"),
			phrase.Quantity(Starts(a.Settings), "random-addition starting tree"), swapWords[o.Swap], ratchet)
	}
	kept := phrase.Quantity(len(a.Trees), "equally parsimonious tree") + phrase.If(f.Capped, " that were kept, of a greater number", "")
	switch {
	case len(a.Trees) < 2 && !f.Capped:
	case o.Consensus != "" && a.Shown == 0:
		a.Say("the tree is the %s consensus of the %s", ruleWords[o.Consensus], kept)
	default:
		a.Say("the tree is one of the %s", kept)
	}
}

func tellReplicate(a *analysis.Account) {
	a.Say("each replicate contributed the strict consensus of its shortest trees")
}
