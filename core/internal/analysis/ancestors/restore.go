package ancestors

import (
	"errors"

	"ramify/core/internal/analysis"
	"ramify/core/internal/analysis/ml"
	"ramify/core/internal/analysis/mp"
	"ramify/core/internal/engine/likelihood"
	"ramify/core/internal/engine/model"
	"ramify/core/internal/engine/modelchoice"
	"ramify/core/seq"
	"ramify/core/tree"
	"ramify/internal/catalog"
)

// Restore completes ancestors that have only their exported fields. It fits nothing again:
// Site works from the result's Fitted models, and so to their seven digits.
func Restore(a *Ancestors, probabilities []float32) (err error) {
	defer catalog.RecoverAs(&err)
	misfit := errors.New("the ancestors do not fit their tree, their data or their models")
	if a.Result == nil || a.Result.Tree == nil || a.Data == nil || a.Alignment == nil || a.Data.Type == seq.Mixed || a.Data.Sites() == 0 {
		return misfit
	}
	data, t, sites := catalog.Data{Alignment: a.Data}, a.Result.Tree, a.Data.Sites()
	m, settings, err := Fitting(a.Method, a.Result.Settings)
	if err == nil {
		err = errors.Join(m.CheckRun(data, settings), analysis.SameTaxa(catalog.Taxa(data), t))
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

	j := analysis.NewJob(m, data, settings, nil)
	if a.Method == Parsimony {
		a.source = newTraces(mp.NewRun(j), t)
		a.Site(0)
		return nil
	}
	fit, patterns := analysis.FitOf[*ml.Fit](a.Result), j.Patterns.Split()
	if fit == nil || len(fit.Parts) != len(patterns) || len(probabilities) != len(a.Alignment.Rows)*sites || analysis.CheckLengths(t) != nil {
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
