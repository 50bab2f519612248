package leastsquares

import (
	"context"
	"math"
	"slices"

	"ramify/core/internal/checkpoint"
	"ramify/core/internal/engine/distance"
	"ramify/core/tree"
)

// refitted is how many branches round a move are fitted to judge it. That is all
// of them for up to 12 taxa.
const refitted = 21

// FitchMargoliash rearranges start, a binary unrooted tree, until no move lowers
// the sum of (d - path)²/d² (Fitch and Margoliash 1967). Each round ends with the
// exact fit of all lengths, which takes O(n³) time. When ctx ends it returns the
// best tree so far, with ctx's error.
func FitchMargoliash(ctx context.Context, d distance.View, start *tree.Tree, nonNegative bool, s Search) (Found, error) {
	f, err := newSquares(ctx, d, start, nonNegative)
	saved, resumed := checkpoint.Load[squaresState](s.Page)
	if err == nil && !resumed {
		err = f.fitAll(ctx)
	}
	if err != nil {
		return Found{start, math.Inf(1)}, err
	}
	at := progress{best: f.found()}
	if at.before = at.best.Score; resumed {
		at = f.restore(saved)
	}
	s.report(at.round, 0, at.best.Tree, at.best.Score)
	for ; ; at.round, at.next, at.before = at.round+1, 0, at.best.Score {
		for ; int(at.next) < len(f.halves); at.next++ {
			checkpoint.Offer(ctx, s.Page, func() squaresState { return f.state(at) })
			m := f.bestRegraft(ctx, at.next, s.Radius)
			if ctx.Err() != nil {
				return at.best, ctx.Err()
			}
			var changed *tree.Tree
			if m.path != nil {
				f.regraft(ctx, m)
				at.best = f.found()
				changed = at.best.Tree
			}
			s.report(at.round, float64(at.next)/float64(len(f.halves)), changed, at.best.Score)
		}
		if at.best.Score == at.before {
			return at.best, nil
		}
		if err := f.fitAll(ctx); err != nil {
			return at.best, err
		}
		if at.best = f.found(); at.best.Score > at.before-f.tolerance {
			return at.best, nil
		}
		s.report(at.round, 1, at.best.Tree, at.best.Score)
	}
}

// refit solves for the branches nearest to a path, and returns the score they would give.
func (f *squares) refit(ctx context.Context, path []clade) float64 {
	f.chosen = f.chosen[:0]
	for _, c := range path {
		f.chosen = append(f.chosen, c.branch())
	}
	for i := 0; i < len(f.chosen) && (i < len(path) || len(f.chosen) < refitted); i++ {
		for _, side := range [2]clade{clade(2 * f.chosen[i]), clade(2*f.chosen[i] + 1)} {
			for _, h := range f.halves[side] {
				if !f.isTaxon(side) && !slices.Contains(f.chosen, h.branch()) {
					f.chosen = append(f.chosen, h.branch())
				}
			}
		}
	}
	return f.score - f.solver.solve(ctx, f)
}

// bestRegraft returns the best move of a clade, with a nil path if none lowers
// the score. A move must also beat refitting the same branches without it.
func (f *squares) bestRegraft(ctx context.Context, pruned clade, radius int) move {
	best := move{gain: f.tolerance}
	if f.isTaxon(pruned.rest()) {
		return best
	}
	start := f.score
	var step func(ahead clade)
	step = func(ahead clade) {
		if f.isTaxon(ahead) || len(f.path) == radius || ctx.Err() != nil {
			return
		}
		f.path = append(f.path, ahead)
		length, score, h := f.lengths[ahead.branch()], f.score, f.halves[ahead]
		for k, next := range h {
			f.swap(ctx, ahead, h[1-k], pruned)
			if gain := start - f.refit(ctx, f.path); gain > best.gain {
				best = move{pruned, append(slices.Clone(f.path), next), gain}
			}
			step(next)
			f.swap(ctx, ahead, pruned, h[1-k])
		}
		f.setLength(ahead.branch(), length)
		f.path, f.score = f.path[:len(f.path)-1], score
	}
	for _, towards := range f.halves[pruned.rest()] {
		step(towards)
	}
	if best.path != nil && start-f.refit(ctx, best.path[:len(best.path)-1]) > best.gain-f.tolerance {
		f.adopt()
		best.path = nil
	}
	return best
}

func (f *squares) regraft(ctx context.Context, m move) {
	ctx = context.WithoutCancel(ctx) // half a move would be a worse tree
	crossed := m.path[:len(m.path)-1]
	for i, c := range crossed {
		f.swap(ctx, c, f.other(c, m.path[i+1]), m.pruned)
	}
	f.refit(ctx, crossed)
	f.adopt()
}

// adopt takes over the lengths of the last refit.
func (f *squares) adopt() {
	for i, branch := range f.chosen {
		f.setLength(branch, f.solver.lengths[i])
	}
}
