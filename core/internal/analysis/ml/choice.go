package ml

import (
	"context"
	"slices"
	"sync/atomic"

	"ramify/core/internal/analysis"
	"ramify/core/internal/checkpoint"
	"ramify/core/internal/engine/likelihood"
	"ramify/core/internal/engine/model"
	"ramify/core/internal/engine/modelchoice"
	"ramify/core/internal/engine/pattern"
	"ramify/core/internal/engine/simd"
	"ramify/core/internal/engine/sparse"
	"ramify/core/seq"
	"ramify/internal/catalog"
	"ramify/internal/scheme"
)

var criteria = map[Criterion]func(*modelchoice.Score) float64{
	"": (*modelchoice.Score).BIC, BIC: (*modelchoice.Score).BIC, AIC: (*modelchoice.Score).AIC, AICc: (*modelchoice.Score).AICc,
}

// RankModels compares the substitution models on a quick tree, as a run does for the model "auto".
func RankModels(ctx context.Context, data catalog.Data, a analysis.Settings, progress func(analysis.Progress)) (_ *analysis.Result, err error) {
	defer catalog.RecoverAs(&err)
	return RankModelsOn(ctx, checkpoint.Page{}, data, a, progress)
}

// RankModelsOn is RankModels, with its steps kept on a checkpoint's page.
func RankModelsOn(ctx context.Context, page checkpoint.Page, data catalog.Data, a analysis.Settings, progress func(analysis.Progress)) (*analysis.Result, error) {
	partitions := a.Partitions
	if len(partitions) == 0 {
		partitions = analysis.Settings{}.PartitionsOf(data.Alignment)
	}
	partitions = scheme.WithoutModels(partitions)
	o := Options{Criterion: OptionsIn(a).Criterion, Constraint: OptionsIn(a).Constraint, Merge: OptionsIn(a).Merge}
	a = analysis.Settings{Seed: a.Seed, Threads: a.Threads, Partitions: partitions, FirstMatrices: a.FirstMatrices, Own: Fields.Write(nil, o)}
	if err := Method.CheckRun(data, a); err != nil {
		return nil, err
	}
	r := NewRun(analysis.NewJob(Method, data, a, progress))
	r.Engine, r.Page = likelihood.New(simd.Best(), a.ThreadCount()), page
	r.Settings.Search = analysis.Thorough // which fits the runners-up too
	defer r.Release()
	r.Progress.Phase(r.cost() / choiceCost)
	var e fitter = r.Engine
	var err error
	if r.judgeCloseness(); r.closeness == nearIdentical {
		e, err = r.startSparse(ctx)
	} else {
		err = r.Start(ctx)
	}
	if err != nil {
		return nil, err
	}
	r.recordWith(e.Parts(), r.WithTwins(e.Tree()), e.LogLikelihood())
	r.Result.Stopped = ctx.Err() != nil
	r.RootTrees()
	return r.Result, nil
}

// ModelName returns the model asked for in the i-th part.
func (r *Run) ModelName(i int) string {
	if r.Partitions != nil && r.Partitions[i].Model != "" {
		return r.Partitions[i].Model
	}
	return r.Settings.Model
}

// chooses reports whether any part's model, or the merging of the parts, is still to be chosen.
func (r *Run) chooses() bool {
	return (r.LeavesModelOpen() || r.merges()) && r.Parts == nil
}

// LeavesModelOpen reports whether any part's model was left to the program.
func (r *Run) LeavesModelOpen() bool {
	for i := range r.Patterns.Split() {
		if analysis.IsAuto(r.ModelName(i)) {
			return true
		}
	}
	return false
}

// BindPart returns the named model for data that are already as it takes them.
func (r *Run) BindPart(name string, data *pattern.Table) (*model.Model, error) {
	m, err := model.Parse(name)
	if err != nil {
		return nil, err
	}
	return m.Bind(data)
}

// fitter is an engine that holds models and a tree.
type fitter interface {
	modelchoice.Fitter
	Parts() []likelihood.Part
	Tree() *likelihood.Topology
}

// enginesBeside returns e with more of its kind, for fits that go on side by side.
func (r *Run) enginesBeside(e fitter) modelchoice.Engines {
	return modelchoice.NewEngines(e, r.Settings.ThreadCount(), func() modelchoice.Fitter {
		if _, ok := e.(*sparse.Engine); ok {
			return new(sparse.Engine)
		}
		return likelihood.New(simd.Best(), 1) // with one thread it has nothing to close
	})
}

// choose replaces the engine's pilot models with the best ones for its tree.
func (r *Run) choose(ctx context.Context, e fitter) {
	defer r.warnOfStoppedChoice()
	if r.merges() {
		r.merge(ctx, e)
		return
	}
	parts, t, counted := e.Parts(), e.Tree().Clone(), r.Patterns.Split()
	var ranked atomic.Int64
	r.enginesBeside(e).Each(ctx, len(parts), func(engines modelchoice.Engines, i int) {
		defer ranked.Add(1)
		if !analysis.IsAuto(r.ModelName(i)) {
			return
		}
		r.rankings[i] = modelchoice.Rank(ctx, engines, modelchoice.Request{
			Patterns: parts[i].Patterns, Counted: counted[i], Tree: t, Pilot: parts[i],
			FirstMatrices: r.Settings.FirstMatrices, Thorough: r.Settings.Search == analysis.Thorough,
			Page:          r.Page.Sub("models").Nth(i),
			SharedLengths: len(parts) > 1, Criterion: criteria[OptionsIn(r.Settings).Criterion],
			Report: func(name string, fraction float64) {
				r.Report("Comparing models: "+name, (float64(ranked.Load())+fraction)/float64(len(parts)), nil)
			},
		})
	})
	for i, ranking := range r.rankings {
		if ranking.Scores == nil {
			continue
		}
		if parts[i] = ranking.Scores[0].Part; len(parts) == 1 {
			t = ranking.Scores[0].Tree
		}
		if r.Settings.FirstMatrices && counted[i].Type == seq.Protein {
			r.Warnf("Ramify 0.1 began this checkpoint, so only that release's protein matrices were compared. To compare them all, run again without the checkpoint.")
		}
	}
	e.Load(parts, t)
}

// WithPatterns returns the parts' models and rates for other data.
func WithPatterns(parts []likelihood.Part, data *pattern.Table) []likelihood.Part {
	parts = slices.Clone(parts)
	for i, patterns := range data.Split() {
		parts[i].Patterns = patterns
	}
	return parts
}
