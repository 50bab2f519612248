package ml

import (
	"context"
	"slices"

	"ramify/core/internal/analysis"
	"ramify/core/internal/checkpoint"
	"ramify/core/internal/engine/likelihood"
	"ramify/core/internal/engine/random"
	"ramify/core/internal/engine/search"
	"ramify/core/internal/engine/sparse"
)

// closeness is how alike the sequences are, which decides how their tree is searched for.
// Checkpoints hold the values.
type closeness int

const (
	ordinary closeness = iota
	manyClose
	nearIdentical
)

// judgeCloseness looks at the data, unless the checkpoint says how its run began. A run that
// began without that record was searching the data as ordinary, and goes on so.
func (r *Run) judgeCloseness() {
	page := r.Page.Sub("closeness")
	if saved, ok := checkpoint.Load[closeness](page); ok {
		r.closeness = saved
		return
	}
	begun := []checkpoint.Page{r.Page.Sub("pilot"), r.Page.Sub("search"), r.searchPage(0), r.Page.Sub(fittedPage)}
	if slices.ContainsFunc(begun, checkpoint.Page.Filled) || !search.HasCloseSequences(r.distinct.Patterns) {
		return
	}
	r.closeness = manyClose
	if data := r.distinct.Patterns; sparse.Suits(data) || r.Settings.Search == analysis.Fast && sparse.SuitsFast(data) {
		r.closeness = nearIdentical
	}
	r.MarkCheckpoint() // once it has a page, an unmarked checkpoint would pass for one of release 0.1
	checkpoint.Save(context.Background(), page, func() closeness { return r.closeness })
}

// firstTree returns the tree that the first climb starts from. Where the sequences are
// very alike, the search for near-identical ones finds a better one than parsimony's.
func (r *Run) firstTree(ctx context.Context, p search.Problem, parts []likelihood.Part) (*likelihood.Topology, error) {
	if r.closeness != manyClose || !sparse.CanStart(p.Patterns) {
		return search.Start(ctx, p, random.Stream(p.Seed, random.Search, 0))
	}
	p.Page, p.Report = checkpoint.Page{}, nil
	var e sparse.Engine
	e.Load(parts, nil)
	if err := e.Start(ctx, p); err != nil {
		return nil, err
	}
	e.Search(ctx, p, sparse.Starter, 1)
	return e.Tree(), nil
}
