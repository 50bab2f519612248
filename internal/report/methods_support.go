package report

import (
	"fmt"
	"slices"
	"strings"

	"ramify/core"
	"ramify/core/tree"
	"ramify/internal/branch"
	"ramify/internal/phrase"
)

func replicatesOf(r *core.Result, kind tree.SupportKind) int {
	if i := slices.IndexFunc(r.Samples, func(s core.Sample) bool { return s.Kind == kind }); i >= 0 {
		return r.Samples[i].Replicates
	}
	return 0
}

func (m *methods) support() {
	a := m.Outcome.Analysis
	var kinds []string
	rebuilt := false
	for _, s := range m.Outcome.Samples {
		var kind string
		asked := 0 // of the kinds that build a tree for each replicate
		switch s.Kind {
		case core.Puzzling:
			continue
		case core.ALRT:
			kind = "the SH-like approximate likelihood-ratio test" + m.cite("Guindon et al. 2010")
		case core.UltrafastBootstrap:
			kind = "the ultrafast bootstrap" + m.cite("Minh et al. 2013", "Hoang et al. 2018")
		case tree.Bootstrap:
			kind, asked = "the nonparametric bootstrap"+m.cite("Felsenstein 1985"), a.Bootstrap
		case core.TransferBootstrap:
			kind, asked = "the transfer bootstrap expectation"+m.cite("Lemoine et al. 2018"), a.Bootstrap
		case tree.Jackknife:
			kind, asked = "the delete-half jackknife"+m.cite("Felsenstein 1985"), a.Jackknife
		case core.ParametricBootstrap:
			kind, asked = "the parametric bootstrap", a.Parametric
		default:
			kind = string(s.Kind)
		}
		kind += " with " + count(s.Replicates, "replicate")
		if s.Replicates < asked {
			kind += fmt.Sprintf(" (of %s %s)", choose(a.AutoStop, "at most", "the intended"), whole(asked))
		}
		kinds, rebuilt = append(kinds, "by "+kind), rebuilt || asked > 0
	}
	if kinds == nil {
		return
	}
	m.say("branch support was assessed %s", phrase.Series(kinds))
	m.replicates(rebuilt)
	if branch.CountNoLength(m.Outcome.Tree) > 0 {
		m.say("branches of no length were treated as polytomies, and given no support")
	}
	if branch.ForcedGroups(m.Outcome.Tree) != nil {
		m.say("no support is given for the branches that the constraint forced")
	}
}

// replicates says how they were drawn and analysed. rebuilt is true if any had a tree built for it.
func (m *methods) replicates(rebuilt bool) {
	a := m.Outcome.Analysis
	simulated := replicatesOf(m.Outcome, core.ParametricBootstrap) > 0
	if len(m.parts()) > 1 && (!simulated || len(m.Outcome.Samples) > 1) {
		m.say("sites were resampled within partitions")
	}
	if simulated {
		m.say("parametric replicates were simulated along the tree under %s",
			choose(m.Outcome.Likelihood != nil, "the fitted model", "a model that was fitted to it by maximum likelihood"))
	}
	if !rebuilt {
		return
	}
	if a.AutoStop {
		m.say("replicates were to end once their split frequencies had converged%s", m.cite("Pattengale et al. 2010"))
	}
	switch a.Method {
	case core.ML:
		m.say("each replicate%s was analysed by one round of hill climbing from its own starting tree",
			choose(a.Likelihood.UFBoot+a.Likelihood.ALRT > 0, ", other than those of the approximate methods,", ""))
	case core.Parsimony:
		m.say("each replicate contributed the strict consensus of its shortest trees")
	case "additive":
		m.say("the replicates' trees were built by neighbour joining%s", m.citeMethod("nj"))
	}
}

func (m *methods) comparison() {
	o := m.Outcome
	if len(o.Compared) == 0 {
		return
	}
	if o.Analysis.Compare == core.CompareGenes {
		m.say("a tree was also inferred by maximum likelihood for each of %s, without the taxa that lack it and with branches of negligible length collapsed, "+
			"and the genes that agree with each branch were counted, as for the gene concordance factor%s", count(len(o.Compared), "gene"), m.cite("Minh et al. 2020"))
		return
	}
	var others []string
	for _, c := range o.Compared {
		if method := c.Result.Analysis.Method; method == core.Parsimony {
			others = append(others, "with the strict consensus of the most parsimonious trees"+m.citeMethod(method))
		} else {
			others = append(others, fmt.Sprintf("with the tree from %s%s of %s distances", strings.ToLower(infoOf(method).Name), m.citeMethod(method), c.Result.Model))
		}
	}
	m.say("the tree was compared %s", phrase.Series(others))
}

// hypothesis describes a tree that was fitted for a test.
func (m *methods) hypothesis() {
	o := m.Outcome
	purpose := map[core.TestKind]string{
		core.TopologiesTest: "a comparison of topologies", core.MonophylyTest: "a test of monophyly", core.ClockTest: "a test of the molecular clock",
		core.ModelsTest: "a comparison of nested models", core.SelectionTest: "a test for selection",
	}[o.Test]
	m.say("the tree was fitted by maximum likelihood%s in %s, as one hypothesis in %s", m.citeMethod(core.ML), m.program, purpose)
	m.models()
	if o.Stopped {
		m.say("the test was stopped before its end")
	}
}

func (m *methods) test(kind core.TestKind, t *core.TestResult) {
	if t.Stopped {
		return
	}
	first, last := t.Hypotheses[0], t.Hypotheses[len(t.Hypotheses)-1]
	switch kind {
	case core.TopologiesTest:
		m.say("a set of %s was compared under %s by the approximately unbiased%s, Shimodaira–Hasegawa%s and Kishino–Hasegawa%s tests, with %s of the site likelihoods",
			count(len(t.Hypotheses), "tree"), m.modelOf(first.Result), m.cite("Shimodaira 2002"), m.cite("Shimodaira and Hasegawa 1999"),
			m.cite("Kishino and Hasegawa 1989"), resamplings(first))
	case core.MonophylyTest:
		m.say("monophyly was tested by comparing the best trees with and without the group under %s, by the approximately unbiased test%s with %s of the site likelihoods",
			m.modelOf(first.Result), m.cite("Shimodaira 2002"), resamplings(first))
	case core.ClockTest:
		m.say("a strict molecular clock was tested by a likelihood-ratio test%s under %s", m.cite("Felsenstein 1981"), m.modelOf(first.Result))
	case core.ModelsTest:
		mixture := ""
		if t.Ratio != nil && t.Ratio.AtBoundary > 0 {
			mixture = ", with a mixture of chi-square distributions as the null distribution" + m.cite("Self and Liang 1987")
		}
		m.say("the nested models %s and %s were compared by a likelihood-ratio test%s", first.Name, last.Name, mixture)
	case core.SelectionTest:
		m.say("selection was tested by a likelihood-ratio test of dN/dS = 1 under the codon model M0%s with F3x4 codon frequencies", m.cite("Goldman and Yang 1994"))
	}
}

func resamplings(h core.Hypothesis) string {
	if h.Standing == nil {
		return "resampling"
	}
	return count(h.Standing.Replicates, "resampling")
}
