package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"ramify/core"
	"ramify/core/format"
	"ramify/core/seq"
	"ramify/core/tree"
	"ramify/internal/phrase"
)

// methods writes the methods paragraph. It says what the outcome shows was done,
// which after a stop is less than the analysis asked for.
type methods struct {
	*subject
	paragraph
	program string
}

func (m *methods) write() {
	if m.Outcome != nil || m.Source != "" {
		m.preparation()
		m.omission()
		m.extent()
		m.assumptions()
	}
	switch o := m.Outcome; {
	case o == nil && m.Source != "":
		m.say("the tree is the %s %s, computed in %s", strings.ToLower(m.Title), m.Source, m.program)
	case o == nil:
		m.say("the tree was read from %s and drawn in %s", m.name, m.program)
	case o.Test != "":
		m.hypothesis()
	default:
		m.inference()
		m.support()
		m.comparison()
		m.stop()
	}
	m.rooting()
	m.ancestors()
	for _, t := range m.tests {
		m.test(t.Question.Kind, t.Test)
	}
	if m.Outcome != nil && m.isRandom() {
		m.say("the random seed was %d", m.Outcome.Analysis.Seed)
	}
}

// isRandom reports whether the seed had any part in the result.
func (m *methods) isRandom() bool {
	return !usesDistances(m.Outcome.Analysis.Method) || len(m.Outcome.Samples) > 0
}

func usesDistances(method core.Method) bool {
	return method.Check(core.Data{Distances: seq.NewMatrix([]string{"a", "b", "c"})}) == nil
}

var repairWords = map[format.Repair]string{
	format.NumberName:   "repeated names were numbered",
	format.DropSequence: "names without a sequence were dropped",
	format.MarkMissing:  "unrecognised characters were treated as missing data",
}

var alignerWorks = map[string]string{
	"MAFFT": "Katoh and Standley 2013", "Clustal Omega": "Sievers et al. 2011",
	"MUSCLE": "Edgar 2004", "MUSCLE 3": "Edgar 2004", "MUSCLE 5": "Edgar 2022",
}

func (m *methods) preparation() {
	o := m.Data.Origin
	var repairs, aligners []string
	for _, repair := range distinct(o.Repairs) {
		repairs = append(repairs, repairWords[repair])
	}
	if repairs != nil {
		m.say("on import, %s", phrase.Series(repairs))
	}
	if len(o.LeftOutTaxa) > 0 {
		taxa := distinct(o.LeftOutTaxa)
		m.say("in preparing the data, %s %s removed%s", counted(taxa, "taxon"), were(len(taxa)), choose(o.Genes != nil, " from one or more genes", ""))
	}
	if o.LeftOutSites > 0 {
		m.say("in preparing the data, %s %s removed", count(o.LeftOutSites, "site"), were(o.LeftOutSites))
	}
	for _, name := range distinct(o.Aligners) {
		aligners = append(aligners, name+m.cite(alignerWorks[name]))
	}
	if len(o.Genes) > 0 {
		m.say("the alignments of %s were concatenated by taxon name", counted(o.Genes, "gene"))
	}
	if aligners != nil {
		m.say("%s were aligned with %s", choose(o.Genes != nil, "sequences that needed it", "the sequences"), phrase.Series(aligners))
	}
}

func (m *methods) extent() {
	switch a := m.Data.Alignment; {
	case a == nil && m.Data.Distances != nil:
		m.say("the data were a matrix of distances among %s", count(len(m.Data.Distances.Names), "taxon"))
	case a == nil:
	case a.Type == seq.Standard:
		m.say("the matrix that was analysed had %s and %s", count(len(a.Names), "taxon"), count(a.Sites(), "discrete character"))
	case a.Type == seq.Mixed:
		sites := map[seq.Type]int{}
		for _, p := range a.Partitions {
			sites[p.Type] += len(p.Sites)
		}
		var kinds []string
		for _, t := range []seq.Type{seq.DNA, seq.Protein, seq.Standard} {
			if sites[t] > 0 {
				kinds = append(kinds, count(sites[t], siteNouns[t]))
			}
		}
		m.say("the matrix that was analysed had %s, with %s", count(len(a.Names), "taxon"), phrase.Series(kinds))
	default:
		m.say("the alignment that was analysed had %s and %s", count(len(a.Names), "sequence"), count(a.Sites(), siteNouns[a.Type]))
	}
}

var siteNouns = map[seq.Type]string{seq.DNA: "nucleotide site", seq.Protein: "amino-acid site", seq.Standard: "discrete character"}

func (m *methods) rooting() {
	outgroup, _ := m.root()
	named := phrase.Series(outgroup)
	if len(outgroup) > mostNamed {
		named = fmt.Sprintf("%s and %d other taxa", outgroup[0], len(outgroup)-1)
	}
	switch rooting := m.tree.Rooting(); {
	case rooting == tree.Arbitrary:
		m.say("the tree is unrooted")
	case rooting == tree.Midpoint:
		m.say("the tree was rooted at its midpoint%s", m.cite("Farris 1972"))
	case rooting == tree.Clock:
		m.say("the tree is rooted, with all tips equally far from the root, as under a molecular clock")
	case rooting == tree.Given || len(outgroup) == 0:
		m.say("the root is the one that the tree came with")
	case m.misfit() != nil:
		m.say("the outgroup (%s) was not monophyletic, so the tree was rooted on the branch that best separates it from the other taxa", named)
	default:
		m.say("the tree was rooted on %s", named)
	}
}

func (m *methods) stop() {
	switch o := m.Outcome; {
	case !o.Stopped:
	case o.Analysis.Method == core.Bayes:
		m.say("sampling was stopped early")
	case m.searchEnded():
		m.say("the run was stopped before its end")
	default:
		m.say("the run was stopped before its end, and the tree is the best found until then")
	}
}

// searchEnded is false if a stop may have cut short the building of the tree itself.
func (m *methods) searchEnded() bool {
	return !m.Outcome.Stopped || slices.ContainsFunc(m.Outcome.Samples, func(s core.Sample) bool {
		return s.Kind != core.UltrafastBootstrap && s.Kind != core.Puzzling
	})
}

func (m *methods) ancestors() {
	a := m.Ancestors
	if a == nil {
		return
	}
	switch cmp.Or(a.Method, core.MarginalAncestors) {
	case core.ParsimonyAncestors:
		m.say("ancestral states were reconstructed by parsimony%s%s", m.cite(choose(isWeighted(a.Result.Analysis.Parsimony), "Sankoff 1975", "Fitch 1971")),
			choose(a.Result.Model != "", " ("+a.Result.Model+")", ""))
	case core.JointAncestors:
		m.say("ancestral states were reconstructed jointly by maximum likelihood%s under %s", m.cite("Pupko et al. 2000"), m.modelOf(a.Result))
	default:
		m.say("ancestral states were reconstructed by their marginal posterior probabilities%s under %s", m.cite("Yang et al. 1995"), m.modelOf(a.Result))
	}
}
