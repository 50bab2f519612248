package core

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"ramify/core/internal/engine/distance"
	"ramify/core/internal/engine/joining"
	"ramify/core/internal/engine/likelihood"
	"ramify/core/internal/engine/simd"
	"ramify/core/internal/narrate"
	"ramify/core/seq"
	"ramify/core/tree"
	"ramify/internal/steps"
)

func init() {
	steps.Teach = func(ctx context.Context, data, analysis any, q steps.Request) (*steps.Lesson, error) {
		return teach(ctx, data.(Data), analysis.(Analysis), q)
	}
}

func teach(ctx context.Context, data Data, a Analysis, q steps.Request) (_ *steps.Lesson, err error) {
	defer recoverAs(&err)
	if q.Algorithm.BySite() && data.Alignment == nil {
		return nil, errors.New("this algorithm works on the sites of an alignment, and a distance matrix has none. Choose UPGMA or neighbour joining")
	}
	if q.Algorithm.BySite() && q.Tree != nil {
		if err := sameTaxa(data.names(), q.Tree); err != nil {
			return nil, err
		}
	}
	if data, err = data.only(q.Taxa); err != nil {
		return nil, err
	}
	if taxa := len(data.names()); taxa < steps.FewestTaxa || taxa > steps.MostTaxa {
		return nil, fmt.Errorf("the steps can be shown for %d to %d taxa, and there are %d here", steps.FewestTaxa, steps.MostTaxa, taxa)
	}
	if !q.Algorithm.BySite() {
		return clusterSteps(ctx, data, a, q.Algorithm)
	}
	t, err := rootedForSteps(ctx, data, q.Tree)
	if err != nil {
		return nil, err
	}
	if q.Algorithm == steps.Pruning {
		o := LikelihoodOptions{Partitions: a.Likelihood.Partitions}
		return pruningSteps(ctx, data, Analysis{Model: a.Model, Likelihood: o, Threads: a.Threads}, t, q)
	}
	o := a.Parsimony
	if o = (ParsimonyOptions{GapsAsState: o.gapIsState(), TransversionCost: o.TransversionCost, Ordered: o.Ordered, Costs: o.Costs}); q.Algorithm == steps.Fitch {
		o = ParsimonyOptions{GapsAsState: o.GapsAsState}
	}
	return parsimonySteps(ctx, data, Analysis{Method: Parsimony, Parsimony: o}, t, q.Algorithm)
}

// only returns the data of some taxa, or for nil of all.
func (d Data) only(taxa []string) (_ Data, err error) {
	switch others := difference(d.names(), taxa); {
	case taxa == nil:
	case d.Alignment != nil:
		d.Alignment, err = d.Alignment.WithoutTaxa(others)
	case d.Distances != nil:
		d.Distances, err = d.Distances.WithoutTaxa(others)
	}
	return d, err
}

func clusterSteps(ctx context.Context, data Data, a Analysis, algorithm steps.Algorithm) (*steps.Lesson, error) {
	table, err := Distances(ctx, data, a, nil)
	if err != nil {
		return nil, err
	}
	trace, word := joining.TraceNJ, narrate.NJ
	if algorithm == steps.UPGMA {
		trace, word = joining.Linkage(joining.UPGMA).Trace, narrate.UPGMA
	}
	t, stages, err := trace(ctx, distance.Sorted(table.Matrix))
	if err != nil {
		return nil, err
	}
	told := word(t, stages, strings.TrimSpace(table.Model+" distances"))
	return &steps.Lesson{Steps: func(int) []steps.Step { return told }, Warnings: table.Warnings}, nil
}

// rootedForSteps returns the tree of the data's taxa, with a root to work towards.
// No score depends on where that is.
func rootedForSteps(ctx context.Context, data Data, t *tree.Tree) (*tree.Tree, error) {
	if t == nil {
		if data.Alignment.Type == seq.Mixed {
			return nil, errors.New("these steps need a tree, and mixed data have no quick one. Build a tree first")
		}
		r, err := Run(ctx, data, Analysis{Method: "nj", Distance: DistanceOptions{NegativeLengths: ZeroNegative}}, nil)
		if err != nil {
			return nil, err
		}
		t = r.Tree
	}
	if t = spanning(t, data.names()); t.Rooting() != tree.Arbitrary || len(slices.Collect(t.Children(tree.Root))) == 2 {
		return t, nil
	}
	if rooted, err := t.RootAtMidpoint(); err == nil {
		return rooted, nil
	}
	return t.RootAbove(tree.Root + 1), nil
}

// spanning returns the part of t that links some taxa, without nodes that have one child.
func spanning(t *tree.Tree, taxa []string) *tree.Tree {
	var b tree.Builder
	type stem struct {
		node   tree.Node
		branch tree.Branch
	}
	below := make([][]stem, t.Len())
	var top stem
	for _, n := range postorder(t) {
		own := t.Branch(n)
		switch top = (stem{branch: tree.Branch{Length: own.Length, HasLength: own.HasLength}}); {
		case t.IsTip(n) && slices.Contains(taxa, t.Name(n)):
			top.node = b.Add(tree.None, t.Name(n), tree.Branch{})
		case len(below[n]) == 0:
			continue
		case len(below[n]) == 1:
			top.node, top.branch.Length = below[n][0].node, own.Length+below[n][0].branch.Length
		default:
			top.node = b.Add(tree.None, "", tree.Branch{})
			for _, child := range below[n] {
				b.Attach(child.node, top.node, child.branch)
			}
		}
		if n != tree.Root {
			below[t.Parent(n)] = append(below[t.Parent(n)], top)
		}
	}
	return b.Tree(top.node, t.Rooting())
}

// postorder lists each node after its clade, and clades in their own order.
func postorder(t *tree.Tree) []tree.Node {
	nodes := make([]tree.Node, t.Len())
	for i := range nodes {
		nodes[i] = tree.Node(i)
	}
	slices.SortFunc(nodes, func(a, b tree.Node) int { return int(cmp.Or(t.End(a)-t.End(b), b-a)) })
	return nodes
}

// siteOn describes a site, counted from 0, for the narrator.
func siteOn(t *tree.Tree, a *seq.Alignment, site int, kind seq.Type, letters string) narrate.Site {
	s := narrate.Site{Tree: t, Number: site + 1, Sites: a.Sites(), Letters: letters, Residues: make([]string, t.Len())}
	for n := range tree.Node(t.Len()) {
		if t.IsTip(n) {
			s.Residues[n] = kind.Spell(a.Rows[slices.Index(a.Names, t.Name(n))][site])
		}
	}
	return s
}

func parsimonySteps(ctx context.Context, data Data, a Analysis, t *tree.Tree, algorithm steps.Algorithm) (*steps.Lesson, error) {
	if err := a.Check(data); err != nil {
		return nil, err
	}
	data, warnings := forLesson(data, algorithm == steps.Sankoff)
	r := newParsimonyRun(newJob(data, a, nil))
	if err := r.score(ctx, t, true); err != nil {
		return nil, err
	}
	score, letters := r.result.Parsimony.Score, r.options.stateLetters(r.patterns.Type, r.patterns.States)
	first, _ := liveliestSite(data.Alignment)
	return &steps.Lesson{FirstSite: first, Warnings: warnings, Steps: func(site int) []steps.Step {
		trace := r.characters.Site(t, int(r.patterns.Site[site]))
		s := siteOn(t, data.Alignment, site, r.patterns.Type, letters[:len(trace.Costs)])
		if algorithm == steps.Fitch {
			return narrate.Fitch(s, trace, score)
		}
		return narrate.Sankoff(s, trace, r.scale, score)
	}}, nil
}

func pruningSteps(ctx context.Context, data Data, a Analysis, t *tree.Tree, q steps.Request) (*steps.Lesson, error) {
	if err := a.Check(data); err != nil {
		return nil, err
	}
	r := newLikelihoodRun(newJob(data, a, nil))
	if len(q.Models) == len(r.partitions) {
		for i, model := range q.Models {
			r.partitions[i].Model = model
		}
	} else if len(q.Models) == 1 {
		r.analysis.Model = q.Models[0]
	}
	fixed := q.Tree != nil && !q.FitLengths && checkLengths(t) == nil
	if err := r.score(ctx, t, fixed); err != nil {
		return nil, err
	}
	if !fixed {
		t = withLengthsOf(t, r.result.Tree)
	}
	first, _ := liveliestSite(data.Alignment)
	return &steps.Lesson{FirstSite: first, Warnings: r.result.Warnings, Steps: func(site int) []steps.Step {
		i, place := 0, site
		for k, p := range r.partitions {
			if at, found := slices.BinarySearch(p.Sites, site); found {
				i, place = k, at
			}
		}
		part, fit := r.parts[i], r.result.Likelihood
		model := fit.Parts[i].Name
		if r.partitions != nil {
			model += ", for " + r.partitions[i].Name
		}
		if !fixed {
			model += ", with the branch lengths fitted under it"
		}
		trace := likelihood.Prune(simd.Best(), part, int(part.Patterns.Site[place]), t)
		return narrate.Pruning(siteOn(t, data.Alignment, site, part.Patterns.Type, fit.Parts[i].States[:len(trace.Frequencies)]), trace, model, fit.LogLikelihood)
	}}, nil
}
