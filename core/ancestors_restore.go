package core

import (
	"errors"

	"ramify/core/internal/engine/ancestral"
	"ramify/core/internal/engine/likelihood"
	"ramify/core/internal/engine/model"
	"ramify/core/internal/engine/modelchoice"
	"ramify/core/seq"
	"ramify/core/tree"
)

func init() {
	ancestral.Restore = func(ancestors any, probabilities []float32) error {
		return ancestors.(*Ancestors).restore(probabilities)
	}
}

// restore fits nothing again: Site works from the result's Fitted models, and so to their seven digits.
func (a *Ancestors) restore(probabilities []float32) (err error) {
	defer recoverAs(&err)
	misfit := errors.New("the ancestors do not fit their tree, their data or their models")
	if a.Result == nil || a.Result.Tree == nil || a.Data == nil || a.Alignment == nil || a.Data.Type == seq.Mixed || a.Data.Sites() == 0 {
		return misfit
	}
	data, t, sites := Data{Alignment: a.Data}, a.Result.Tree, a.Data.Sites()
	analysis, err := AncestorOptions{Method: a.Method}.Analysis(a.Result.Analysis)
	if err == nil {
		err = errors.Join(analysis.Check(data), sameTaxa(data.names(), t))
	}
	if err != nil {
		return err
	}
	inner := a.Alignment.Rows
	if len(inner) != t.Len()-t.TipCount(tree.Root) || a.Alignment.Sites() != sites || a.Alignment.Type != a.Data.Type {
		return misfit
	}
	a.rows = newAncestors(a.Data, t, a.Method, a.Result).rows
	for n := range tree.Node(t.Len()) {
		if !t.IsTip(n) {
			a.rows[n], inner = inner[0], inner[1:]
		}
	}

	j := newJob(data, analysis, nil)
	if a.Method == ParsimonyAncestors {
		a.source = newTraces(newParsimonyRun(j), t)
		a.Site(0)
		return nil
	}
	fit, patterns := a.Result.Likelihood, j.patterns.Split()
	if fit == nil || len(fit.Parts) != len(patterns) || len(probabilities) != len(a.Alignment.Rows)*sites || checkLengths(t) != nil {
		return misfit
	}
	parts := make([]likelihood.Part, len(patterns))
	for i, fitted := range fit.Parts {
		m, err := model.Parse(fitted.Fitted)
		if err != nil {
			return err
		}
		data := patterns[i]
		if data.Type == seq.Standard {
			data = data.Over(fitted.States)
		}
		if m.Ascertained {
			data = data.Without(modelchoice.CouldBeConstant(data))
		}
		if m, err = m.Bind(data); err != nil {
			return err
		}
		parts[i] = likelihood.Part{Patterns: data, Model: m, Rate: fitted.Rate}
	}
	p := newPosteriors(j, t, parts)
	for _, chosen := range p.chosen {
		probabilities = probabilities[copy(chosen, probabilities):]
	}
	a.source = p
	for _, class := range p.classes {
		a.Site(class.sites[0][0]) // so that a faulty model fails here
	}
	return nil
}
