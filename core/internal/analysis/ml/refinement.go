package ml

import (
	"context"
	"slices"

	"ramify/core/internal/analysis"
	"ramify/core/internal/engine/likelihood"
	"ramify/core/internal/engine/random"
	"ramify/core/internal/engine/search"
	"ramify/internal/catalog"
	"ramify/internal/note"
)

var refineField = catalog.SwitchField(catalog.Setting{
	Key: "likelihood.bnni", Flag: "bnni", Heading: "Support", Usage: "refine each --ufboot replicate's tree by NNI, which guards against a wrong model",
	Label: "Refine ultrafast trees (bnni)", Advice: "Slower. Keeps a badly wrong model from making the values too high.",
	When: func(_ catalog.Data, v catalog.Values) bool { return v.Get(ultrafastField.Setting).Whole > 0 },
}, func(o *Options) *bool { return &o.Refine })

// refineCost is in the units of [searchCosts], for one replicate.
const refineCost = 0.1

// refine climbs from each ultrafast replicate's tree, under the sites that it drew.
func (r *Run) refine(ctx context.Context, trees []*likelihood.Topology) ([]*likelihood.Topology, error) {
	r.begin(refineCost * float64(len(trees)))
	p := r.problem(r.paired)
	p.Page = r.Page.Sub("refined")
	p.Report = func(_ string, done float64, _ *likelihood.Topology) {
		r.Report("Refining the ultrafast replicates", done, nil)
	}
	return search.Refine(ctx, r.Engine, p, trees, r.drawing(random.Ultrafast))
}

func (r *Run) warnOfStoppedRefinement() {
	r.ExplainedNoSupport = true
	r.Warnf("Stopped before the ultrafast trees had all been refined (bnni). Values from unrefined trees may be too high, " +
		"so the tree has no support values. Let a run finish to get them.").Offer(note.Do(note.BuildAgain))
}

func tellRefinement(a *analysis.Account) {
	if OptionsIn(a.Settings).Refine && hasUltrafast(a) {
		a.Say("the tree of each ultrafast replicate was then optimised by NNI on its resampled alignment, to guard against model violation%s", a.Cite("Hoang et al. 2018"))
	}
}

func hasUltrafast(a *analysis.Account) bool {
	return slices.ContainsFunc(a.Samples, func(s analysis.Sample) bool { return s.Kind == analysis.UltrafastBootstrap })
}
