package ml

import (
	"context"
	"fmt"

	"ramify/core/internal/checkpoint"
	"ramify/core/internal/engine/likelihood"
	"ramify/core/internal/engine/random"
	"ramify/core/internal/engine/search"
	"ramify/core/tree"
)

// searchEnd is where one of several searches ended, as a checkpoint keeps it.
type searchEnd struct {
	Engine  likelihood.Snapshot
	Outcome search.Outcome
}

// runSearches leaves the best tree of the analysis's searches in the engine.
func (r *Run) runSearches(ctx context.Context) search.Outcome {
	count := OptionsIn(r.Settings).Searches
	if count <= 1 {
		r.begin(searchCosts[r.Settings.Search])
		p := r.Reported()
		p.Fork = r.Fork
		return search.Run(ctx, r.Engine, p, Plans[r.Settings.Search])
	}
	start := r.Engine.Snapshot()
	if r.Fork != nil {
		r.Fork(count, func(i int) bool { return r.searchPage(i).Sub("end").Filled() }, func(pieces []int) {
			for _, i := range pieces {
				r.searchFrom(ctx, start, i)
			}
		})
	}
	best, _ := r.searchFrom(ctx, start, 0)
	outcomes := []search.Outcome{best.Outcome}
	for i := 1; i < count; i++ {
		end, ok := r.searchFrom(ctx, start, i)
		if !ok {
			continue
		}
		if outcomes = append(outcomes, end.Outcome); end.Outcome.LogLikelihood > best.Outcome.LogLikelihood {
			best = end
			r.Report(fmt.Sprintf("Search %d of %d: ln L %.1f", i+1, count, end.Outcome.LogLikelihood), 1, func() *tree.Tree {
				return r.WithTwins(end.Engine.Tree)
			})
		}
	}
	r.Engine.Restore(best.Engine)
	return search.Pooled(outcomes)
}

func (r *Run) searchPage(i int) checkpoint.Page { return r.Page.Sub("searches").Nth(i) }

// searchFrom runs the i-th search, which shares only the models of start with the
// others. The first takes its tree too, and so is the search of a run with no more.
// ok is false if a later one is stopped before it has a tree.
func (r *Run) searchFrom(ctx context.Context, start likelihood.Snapshot, i int) (end searchEnd, ok bool) {
	r.begin(searchCosts[r.Settings.Search])
	p := r.Reported()
	p.Page = r.searchPage(i)
	if end, ok := checkpoint.Load[searchEnd](p.Page.Sub("end")); ok {
		return end, true
	}
	if i > 0 {
		if ctx.Err() != nil {
			return end, false
		}
		rng := random.Stream(p.Seed, random.Search, i)
		t, err := search.Start(ctx, p, rng)
		if err != nil {
			return end, false
		}
		start.Tree, p.Seed = t, rng.Uint64()
	}
	report := p.Report
	p.Report = func(stage string, fraction float64, best *likelihood.Topology) {
		if i > 0 {
			best = nil // it may be worse than the one on show
		}
		report(fmt.Sprintf("Search %d of %d. %s", i+1, OptionsIn(r.Settings).Searches, stage), fraction, best)
	}
	r.Engine.Restore(start)
	end.Outcome = search.Run(ctx, r.Engine, p, Plans[r.Settings.Search])
	end.Engine = r.Engine.Snapshot()
	checkpoint.Save(ctx, p.Page.Sub("end"), func() searchEnd { return end })
	return end, true
}
