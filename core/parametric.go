package core

import (
	"context"
	"math/rand/v2"
	"strings"

	"ramify/core/internal/checkpoint"
	"ramify/core/internal/engine/likelihood"
	"ramify/core/internal/engine/model"
	"ramify/core/internal/engine/pattern"
	"ramify/core/internal/engine/simulate"
	"ramify/core/tree"
)

// ParametricBootstrap is the percentage of alignments, simulated along the tree,
// from which the method recovers a split.
const ParametricBootstrap tree.SupportKind = "parametric bootstrap"

// repeatable is an estimator that can work on simulated data.
type repeatable interface {
	// on follows estimate. It returns an estimator that is ready for replicates of
	// the other job's patterns, with the models that were chosen for this one's.
	on(ctx context.Context, other *job) (estimator, error)
}

func (r *likelihoodRun) on(_ context.Context, other *job) (estimator, error) {
	again := newLikelihoodRun(other)
	again.parts = r.parts
	return again, nil
}

func (r *puzzleRun) on(_ context.Context, other *job) (estimator, error) {
	return &puzzleRun{ml: &likelihoodRun{job: other, parts: r.ml.parts}, guide: r.guide}, nil
}

func (r *parsimonyRun) on(_ context.Context, other *job) (estimator, error) {
	return newParsimonyRun(other), nil
}

func (e *distanceEstimator) on(ctx context.Context, other *job) (estimator, error) {
	ruler, err := newRuler(ctx, other)
	return &distanceEstimator{job: other, method: e.method, ruler: ruler, memory: e.memory}, err
}

// aside returns a job for other patterns of the same taxa, whose result and progress are not shown.
func (j *job) aside(patterns *pattern.Table) *job {
	return &job{data: j.data, analysis: j.analysis, patterns: patterns, partitions: j.partitions, progress: &reporter{}, result: &Result{}}
}

// parametric returns the builder of replicates that are simulated along the result's tree.
func (j *job) parametric(ctx context.Context, e estimator) (replicator, error) {
	again, ok := e.(repeatable)
	if !ok {
		return nil, settingErrorf("this method has no parametric bootstrap. Choose ml")
	}
	t, parts, err := j.generatingModel(ctx, e)
	if err != nil {
		return nil, err
	}
	return func(ctx context.Context, rng *rand.Rand) (*tree.Tree, error) {
		var tables []*pattern.Table
		for i, data := range j.patterns.Split() {
			table, err := simulate.Like(ctx, rng, t, parts[i], takenBy(parts[i].Model, data))
			if err != nil {
				return nil, err
			}
			tables = append(tables, table.Over(data.Letters()))
		}
		data := tables[0]
		if j.partitions != nil {
			data = pattern.Join(tables)
		}
		method, err := again.on(ctx, j.aside(data))
		if err != nil {
			return nil, err
		}
		return method.replicate(ctx, data.Weights, rng)
	}, nil
}

// generatingModel returns the result's tree with likelihood lengths, and the models to simulate
// under. A method without such a model has one fitted: its own if that is one, or else the best.
func (j *job) generatingModel(ctx context.Context, e estimator) (*tree.Tree, []likelihood.Part, error) {
	switch r := e.(type) {
	case *likelihoodRun:
		return j.result.Tree, r.parts, nil
	case *puzzleRun:
		return j.result.Tree, r.ml.parts, nil
	}
	page := j.page.Sub("generating")
	saved, ok := checkpoint.Load[fittedTree](page)
	if !ok {
		var err error
		if saved, err = j.fitGeneratingModel(ctx); err != nil {
			return nil, nil, err
		}
		checkpoint.Save(ctx, page, func() fittedTree { return saved })
	}
	t, parts := saved.restore()
	var names []string
	for _, part := range parts {
		names = append(names, part.Model.String())
	}
	j.warnf("The parametric replicates were simulated under %s, fitted to this tree by maximum likelihood.", strings.Join(names, ", "))
	return t, parts, nil
}

func (j *job) fitGeneratingModel(ctx context.Context) (fittedTree, error) {
	fitting := j.aside(j.patterns)
	if m, err := model.Parse(j.analysis.Model); err != nil || m.Suits(j.patterns.Type) != nil {
		fitting.analysis.Model = automatic
	}
	j.progress.report("Fitting a model to simulate under", 0, nil)
	r := newLikelihoodRun(fitting)
	if err := r.score(ctx, j.result.Tree, false); err != nil {
		return fittedTree{}, err
	}
	return r.fitted(), nil
}

// fittedTree is a tree with its models, as a checkpoint keeps them.
type fittedTree struct {
	Tree   checkpoint.Tree
	Models []model.Saved
	Rates  []float64
}

func (r *likelihoodRun) fitted() fittedTree {
	saved := fittedTree{Tree: checkpoint.FromTree(r.result.Tree)}
	for _, part := range r.parts {
		saved.Models, saved.Rates = append(saved.Models, part.Model.Save()), append(saved.Rates, part.Rate)
	}
	return saved
}

// restore returns the tree, and the parts without their patterns.
func (saved fittedTree) restore() (t *tree.Tree, parts []likelihood.Part) {
	for i, m := range saved.Models {
		parts = append(parts, likelihood.Part{Model: m.Model(), Rate: saved.Rates[i]})
	}
	return saved.Tree.Tree(), parts
}
