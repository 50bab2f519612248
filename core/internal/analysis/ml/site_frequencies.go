package ml

import (
	"context"
	"slices"

	"ramify/core/internal/checkpoint"
	"ramify/core/internal/engine/likelihood"
	"ramify/core/internal/engine/model"
	"ramify/core/internal/engine/random"
	"ramify/core/internal/engine/search"
	"ramify/core/internal/engine/simd"
	"ramify/core/tree"
	"ramify/internal/note"
)

// siteFrequencies is what the first stage of PMSF (Wang et al. 2018) gives a part, as a checkpoint keeps it.
type siteFrequencies struct {
	Part    int
	Mixture model.Saved // as fitted to the guide tree
	Freqs   [][]float64 // by pattern
}

func (r *Run) frequenciesPage() checkpoint.Page { return r.Page.Sub("site frequencies") }

// bindSites is Bind, after which the patterns of each part under +PMSF have their own matrices.
// They are found once, so all the trees that a job compares are judged by the same ones.
func (r *Run) bindSites(ctx context.Context) ([]likelihood.Part, error) {
	parts, err := r.Bind()
	if err != nil || !slices.ContainsFunc(parts, func(p likelihood.Part) bool { return p.Model.PMSF && p.Patterns.Matrices == nil }) {
		return parts, err
	}
	found, ok := checkpoint.Load[[]siteFrequencies](r.frequenciesPage())
	if !ok {
		if found, err = r.estimateFrequencies(ctx, parts); err != nil {
			return nil, err
		}
		checkpoint.Save(ctx, r.frequenciesPage(), func() []siteFrequencies { return found })
	}
	for _, f := range found {
		parts[f.Part].Model = f.Mixture.Model()
		parts[f.Part].Model.PMSF = true
	}
	return r.withFrequencies(parts, found), nil
}

// recallFrequencies gives the job's patterns any matrices that the checkpoint has for
// them. It returns false if the fitted models need some, and there are none.
func (r *Run) recallFrequencies() bool {
	if !slices.ContainsFunc(r.Parts, func(p likelihood.Part) bool { return p.Model.PMSF }) {
		return true
	}
	found, ok := checkpoint.Load[[]siteFrequencies](r.frequenciesPage())
	r.withFrequencies(r.Parts, found)
	return ok
}

// withFrequencies gives the job's patterns their matrices, and returns the parts with those patterns.
func (r *Run) withFrequencies(parts []likelihood.Part, found []siteFrequencies) []likelihood.Part {
	parts = WithPatterns(parts, r.Patterns)
	for _, f := range found {
		data := *parts[f.Part].Patterns
		data.Matrices = parts[f.Part].Model.SiteMatrices(f.Freqs)
		parts[f.Part].Patterns = &data
	}
	r.usePatternsOf(parts)
	return parts
}

// estimateFrequencies fits the mixtures to the guide tree, in an engine of its own, which is far larger
// than the search's. If ctx ends, that tree becomes the result, under the models that it then had.
func (r *Run) estimateFrequencies(ctx context.Context, parts []likelihood.Part) (found []siteFrequencies, err error) {
	defer func(searching *likelihood.Engine) { r.Engine = searching }(r.Engine)
	e := likelihood.New(simd.Best(), r.Settings.ThreadCount())
	r.Engine = e
	defer r.Release()
	whole, err := r.loadGuideTree(ctx, parts)
	if err != nil {
		return nil, err
	}
	if ctx.Err() == nil {
		guide := e.Tree().Clone()
		r.Report("Fitting the mixture to the guide tree", 0, func() *tree.Tree { return whole(guide) })
		fitted := e.Parts()
		for i, part := range parts {
			if part.Model.PMSF {
				fitted[i].Model = part.Model.Clone()
				fitted[i].Model.PMSF = false
			}
		}
		e.Load(fitted, guide)
		fitInRounds(ctx, e, r.Page.Sub("guide mixture"))
	}
	if ctx.Err() != nil {
		r.Record(whole(e.Tree()), e.LogLikelihood())
		r.Warnf("Stopped before +PMSF had the sites' frequencies. This is only the guide tree, under %s.", r.Result.Model).Offer(note.Do(note.BuildAgain))
		return nil, ctx.Err()
	}
	for i, part := range e.Parts() {
		if parts[i].Model.PMSF {
			found = append(found, siteFrequencies{i, part.Model.Save(), part.Model.MeanProfiles(e.Posteriors(i))})
		}
	}
	return found, nil
}

// fittingRound is the state between two rounds of fitInRounds.
type fittingRound struct {
	Engine              likelihood.Snapshot
	LogLikelihood, Gain float64
	Count               int
	Done                bool
}

// fitInRounds fits the models and the branch lengths, and keeps each round, which under a large mixture takes long.
func fitInRounds(ctx context.Context, e *likelihood.Engine, page checkpoint.Page) {
	const tolerance = 0.01
	var round likelihood.Round
	if saved, ok := checkpoint.Load[fittingRound](page); ok {
		e.Restore(saved.Engine)
		round = likelihood.Round{LogLikelihood: saved.LogLikelihood, Gain: saved.Gain, Count: saved.Count, Done: saved.Done}
	}
	for !round.Done && ctx.Err() == nil {
		round = e.FitRound(ctx, tolerance, round)
		checkpoint.Save(ctx, page, func() fittingRound {
			return fittingRound{e.Snapshot(), round.LogLikelihood, round.Gain, round.Count, round.Done}
		})
	}
}

// loadGuideTree puts the guide tree in the engine, fitted under models without profiles. Any
// constraint plays no part in it. whole converts the engine's trees to ones of all sequences.
func (r *Run) loadGuideTree(ctx context.Context, parts []likelihood.Part) (whole func(*likelihood.Topology) *tree.Tree, err error) {
	plain := slices.Clone(parts)
	for i, part := range parts {
		if part.Model.Profiles > 0 {
			if plain[i].Model, err = part.Model.Guide().Bind(part.Patterns); err != nil {
				return nil, err
			}
		}
	}
	if given := OptionsIn(r.Settings).GuideTree; given != nil {
		const tolerance = 1
		t := likelihood.NewTopology(given.Centred(), r.Patterns.Names)
		t.MapLengths(startingLength)
		r.Engine.Load(plain, t)
		r.Engine.Fit(ctx, tolerance)
		return func(t *likelihood.Topology) *tree.Tree { return t.Tree(r.Patterns.Names) }, nil
	}
	r.Report("Finding a guide tree", 0, nil)
	p := search.Problem{Patterns: r.distinct.Patterns, Seed: r.Settings.Seed, Page: r.Page.Sub("guide")}
	t, err := search.Start(ctx, p, random.Stream(p.Seed, random.Search, 0))
	if err != nil {
		return nil, err
	}
	r.Engine.Load(WithPatterns(plain, p.Patterns), t)
	search.Run(ctx, r.Engine, p, search.Fast)
	return r.WithTwins, nil
}
