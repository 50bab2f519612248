package report

import (
	"cmp"
	"fmt"
	"strings"

	"ramify/core"
	"ramify/core/tree"
)

// methodWords holds the names that a sentence does not spell as the menu does, in lower case.
var methodWords = map[core.Method]string{
	core.Bayes: "Bayesian inference", "bionj": "BIONJ", "upgma": "UPGMA", "wpgma": "WPGMA", "single": "single-linkage clustering",
	"complete": "complete-linkage clustering", "additive": "exact reconstruction from additive distances",
	"fitch-margoliash": "weighted least squares", "me": "balanced minimum evolution",
}

func (m *methods) inference() {
	a := m.Outcome.Analysis
	if usesDistances(a.Method) {
		m.distances()
	}
	name := cmp.Or(methodWords[a.Method], strings.ToLower(infoOf(a.Method).Name)) + m.citeMethod(a.Method)
	if a.Method == "me" && a.Distance.OrdinaryME {
		name = "minimum evolution with ordinary least-squares branch lengths" + m.cite("Rzhetsky and Nei 1993", "Desper and Gascuel 2002")
	}
	m.say("the phylogeny was %s by %s in %s", choose(a.Method == core.Bayes, "estimated", "inferred"), name, m.program)
	switch {
	case usesDistances(a.Method):
		m.characters()
		m.distanceSearch()
	case a.Method == core.Parsimony:
		m.costs()
		m.characters()
		m.parsimonySearch()
	case a.Method == core.Bayes:
		m.models()
		m.sampling()
	case a.Method == core.Puzzle:
		m.models()
		m.puzzling()
	default:
		m.models()
		m.likelihoodSearch()
	}
}

func (m *methods) effort() core.Effort { return cmp.Or(m.Outcome.Analysis.Search, core.Standard) }

func (m *methods) likelihoodSearch() {
	switch o := m.Outcome; {
	case m.effort() == core.Exact && m.searchEnded():
		m.say("every tree was evaluated")
	case m.effort() == core.Exact:
		m.say("an exhaustive search was begun")
	default:
		from := ""
		if starts := o.Starts(); starts > 0 {
			from = " from " + count(starts, "parsimony starting tree")
		}
		m.say("the tree search, at the %s setting, used nearest-neighbour interchange (NNI) and subtree pruning and regrafting (SPR)%s%s",
			m.effort(), from, choose(m.searchEnded(), ", with repeated perturbation of the best tree", ""))
	}
	if n := m.Outcome.Analysis.Likelihood.Searches; n > 1 && m.searchEnded() {
		m.say("the starting trees belonged to %d independent searches, of which the best tree was kept", n)
	}
	if c := m.Outcome.Analysis.Likelihood.Constraint; c != nil {
		m.say("the search was constrained to keep the groups of a given tree of %s", count(c.TipCount(tree.Root), "taxon"))
	}
}

func (m *methods) puzzling() {
	o := m.Outcome
	if steps := replicatesOf(o, core.Puzzling); steps > 0 {
		m.say("the tree is the majority-rule consensus of %s, with maximum-likelihood branch lengths, and each branch has the percentage of the steps that gave it",
			count(steps, "puzzling step"))
	} else {
		m.say("no puzzling step was finished, so the tree is the preliminary maximum-likelihood tree")
	}
	if o.Mapping != nil {
		m.say("phylogenetic signal was assessed by likelihood mapping%s of all %s", m.cite("Strimmer and von Haeseler 1997"), count(o.Mapping.Quartets, "quartet"))
	}
}

func (m *methods) sampling() {
	f := m.Outcome.Bayes
	if f == nil {
		return
	}
	m.say("the priors were the defaults of MrBayes 3.2.7%s", m.cite("Ronquist et al. 2012"))
	chains := "one chain each"
	if f.Chains > 1 {
		chains = fmt.Sprintf("%d Metropolis-coupled chains each%s, with a heating increment of %s,", f.Chains, m.cite("Geyer 1991"), rounded(f.Heat, 3))
	}
	m.say("two Markov chain Monte Carlo runs of %s went on for %s, a cycle being one update of every branch and parameter", chains, count(f.Cycles, "cycle"))
	m.say("the first %s %s discarded as burn-in, leaving %s", count(f.BurnIn, "cycle"), were(f.BurnIn), count(f.Samples, "sample"))
	m.say("the runs %s: the average standard deviation of split frequencies was %.4f, and the least effective sample size was %.0f",
		choose(f.Converged, "met the criteria of convergence", "did not meet the criteria of convergence"), f.Deviation, f.ESS)
	m.peaks(f)
	if len(m.tree.SupportKinds()) > 0 {
		m.say("the tree is the majority-rule consensus of the samples, with mean branch lengths and the posterior probability of each branch")
	} else {
		m.say("there were too few samples for posterior probabilities, and the tree is the last one sampled")
	}
}

func isWeighted(o core.ParsimonyOptions) bool {
	return o.TransversionCost != 0 || o.Ordered || o.Costs != nil
}

func (m *methods) costs() {
	o := m.Outcome.Analysis.Parsimony
	gaps := choose(o.GapsAsState || o.Costs != nil && strings.Contains(o.Costs.States, "-"), "an additional state", "missing data")
	costs := "all changes had equal weight"
	switch {
	case o.TransversionCost != 0:
		costs = fmt.Sprintf("a transversion cost %s times as much as a transition%s", exact(o.TransversionCost), m.cite("Sankoff 1975"))
	case o.Ordered:
		costs = "all characters were ordered, so that a change from state i to state j cost |i – j|" + m.cite("Sankoff 1975")
	case o.Costs != nil:
		costs = "changes were weighted by a step matrix" + m.cite("Sankoff 1975")
	case m.assumed().Weights != nil || m.assumed().Ordered != nil:
		costs = "within an unordered character, all changes had the same cost"
	}
	m.say("%s, and gaps were treated as %s", costs, gaps)
}

var swapWords = map[core.Swap]string{
	"": "tree bisection and reconnection (TBR)", core.TBR: "tree bisection and reconnection (TBR)",
	core.SPR: "subtree pruning and regrafting (SPR)", core.NNI: "nearest-neighbour interchange (NNI)",
}

var ruleWords = map[tree.ConsensusRule]string{tree.Strict: "strict", tree.Majority: "majority-rule", tree.Extended: "extended majority-rule"}

func (m *methods) parsimonySearch() {
	o, options := m.Outcome, m.Outcome.Analysis.Parsimony
	proven := o.Parsimony != nil && o.Parsimony.Proven
	switch {
	case options.Exhaustive:
		m.say("an exhaustive search was %s", choose(proven, "made of all trees", "begun"))
	case m.effort() == core.Exact:
		m.say("an exact search by branch and bound%s was %s", m.cite("Hendy and Penny 1982"), choose(proven, "completed", "begun"))
	default:
		ratchet := ""
		if !options.NoRatchet {
			ratchet = ", followed by the parsimony ratchet" + m.cite("Nixon 1999")
			if o.Starts() > 1 {
				ratchet += " with tree fusing" + m.cite("Goloboff 1999")
			}
		}
		m.say("the heuristic search, at the %s setting, %s %s and %s%s", m.effort(), choose(m.searchEnded(), "used", "was set to use"),
			count(o.Starts(), "random-addition starting tree"), swapWords[options.Swap], ratchet)
	}
	kept := count(len(o.Trees), "equally parsimonious tree") + choose(o.Parsimony != nil && o.Parsimony.Capped, " that were kept, of a greater number", "")
	switch {
	case len(o.Trees) < 2 && (o.Parsimony == nil || !o.Parsimony.Capped):
	case options.Consensus != "" && m.Shown == 0:
		m.say("the tree is the %s consensus of the %s", ruleWords[options.Consensus], kept)
	default:
		m.say("the tree is one of the %s", kept)
	}
}

func (m *methods) distances() {
	o := m.Outcome
	if m.Data.Alignment == nil || o.Model == "" {
		return
	}
	m.say("pairwise distances were %s%s", m.measure(o.Model), choose(o.Analysis.Distance.PAM, ", in substitutions per 100 sites", ""))
	if o.Analysis.Distance.CompleteDeletion {
		m.say("every site with a gap or an ambiguous state was removed (complete deletion)")
	} else {
		m.say("gaps and ambiguous states were left out pair by pair (pairwise deletion)")
	}
}

func (m *methods) distanceSearch() {
	o := m.Outcome
	a := o.Analysis
	if len(infoOf(a.Method).Searches) > 0 {
		m.say("the search began from the neighbour-joining tree%s%s and used %s", m.citeMethod("nj"),
			choose(m.effort() == core.Thorough, " and from the BIONJ tree,", ""), swapWords[core.Swap(choose(m.effort() == core.Fast, "nni", "spr"))])
	}
	switch negative := a.Distance.NegativeLengths; {
	case a.Method == "fitch-margoliash":
		m.say("negative branch lengths were %s", choose(negative == core.KeepNegative, "allowed", "not allowed"))
	case negative == core.ZeroNegative:
		m.say("any negative branch lengths were set to zero")
	}
	switch {
	case len(o.Trees) > 1:
		m.say("tied joins were followed, and the tree is one of the %s that they gave", count(len(o.Trees), "distinct tree"))
	case o.Distance != nil && o.Distance.Ties > 0:
		m.say("ties were broken by the alphabetical order of the names")
	}
}
