package core

import (
	"context"
	"slices"

	"ramify/core/internal/checkpoint"
	"ramify/core/internal/engine/likelihood"
	"ramify/core/internal/engine/model"
	"ramify/core/internal/engine/modelchoice"
	"ramify/core/internal/engine/pattern"
	"ramify/core/internal/engine/simd"
)

var criteria = map[Criterion]func(*modelchoice.Score) float64{
	"": (*modelchoice.Score).BIC, BIC: (*modelchoice.Score).BIC, AIC: (*modelchoice.Score).AIC, AICc: (*modelchoice.Score).AICc,
}

// RankModels compares the substitution models on a quick tree, as Run does for
// the model "auto". The result holds that tree and the best model of each
// partition, with its Ranking. Of the analysis it uses the seed, the threads, the
// criterion, the partitions and the constraint. It stops as Run does.
func RankModels(ctx context.Context, data Data, a Analysis, progress func(Progress)) (_ *Result, err error) {
	defer recoverAs(&err)
	return rankModels(ctx, data, a, checkpoint.Page{}, progress)
}

func rankModels(ctx context.Context, data Data, a Analysis, page checkpoint.Page, progress func(Progress)) (*Result, error) {
	o := LikelihoodOptions{Criterion: a.Likelihood.Criterion, Partitions: slices.Clone(a.Likelihood.Partitions), Constraint: a.Likelihood.Constraint}
	if len(o.Partitions) == 0 {
		o.Partitions = Analysis{}.partitions(data.Alignment)
	}
	for i := range o.Partitions {
		o.Partitions[i].Model = ""
	}
	a = Analysis{Method: ML, Seed: a.Seed, Threads: a.Threads, Likelihood: o}
	if err := a.Check(data); err != nil {
		return nil, err
	}
	r := newLikelihoodRun(newJob(data, a, progress))
	r.engine, r.page = likelihood.New(simd.Best(), a.threads()), page
	defer r.release()
	r.progress.phase(r.cost() / choiceCost)
	if err := r.start(ctx); err != nil {
		return nil, err
	}
	r.record(r.withTwins(r.engine.Tree()), r.engine.LogLikelihood())
	r.result.Stopped = ctx.Err() != nil
	r.finish()
	return r.result, nil
}

// modelName returns the model asked for in the i-th part.
func (r *likelihoodRun) modelName(i int) string {
	if r.partitions != nil && r.partitions[i].Model != "" {
		return r.partitions[i].Model
	}
	return r.analysis.Model
}

// chooses reports whether any part's model is still to be chosen.
func (r *likelihoodRun) chooses() bool {
	return r.automatic() && r.parts == nil
}

// automatic reports whether any part's model was left to the program.
func (r *likelihoodRun) automatic() bool {
	for i := range r.patterns.Split() {
		if isAutomatic(r.modelName(i)) {
			return true
		}
	}
	return false
}

// bindPart returns the named model for data that are already as it takes them.
func (r *likelihoodRun) bindPart(name string, data *pattern.Table) (*model.Model, error) {
	m, err := model.Parse(name)
	if err != nil {
		return nil, err
	}
	return m.Bind(data)
}

// choose replaces the engine's pilot models with the best ones for its tree.
func (r *likelihoodRun) choose(ctx context.Context) {
	parts, t := r.engine.Parts(), r.engine.Tree().Clone()
	for i, counted := range r.patterns.Split() {
		if !isAutomatic(r.modelName(i)) {
			continue
		}
		r.rankings[i] = modelchoice.Rank(ctx, r.engine, modelchoice.Request{
			Patterns: parts[i].Patterns, Counted: counted, Tree: t, Pilot: parts[i],
			Page:          r.page.Sub("models").Nth(i),
			SharedLengths: len(parts) > 1, Criterion: criteria[r.analysis.Likelihood.Criterion],
			Report: func(name string, fraction float64) {
				r.report("Comparing models: "+name, (float64(i)+fraction)/float64(len(parts)), nil)
			},
		})
		best := r.rankings[i].Scores[0]
		parts[i], t = best.Part, best.Tree
	}
	r.engine.Load(parts, t)
}

// withPatterns returns the parts' models and rates for other data.
func withPatterns(parts []likelihood.Part, data *pattern.Table) []likelihood.Part {
	parts = slices.Clone(parts)
	for i, patterns := range data.Split() {
		parts[i].Patterns = patterns
	}
	return parts
}
