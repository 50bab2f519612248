package leastsquares

import (
	"context"
	"math"

	"ramify/core/internal/checkpoint"
	"ramify/core/internal/engine/distance"
	"ramify/core/tree"
)

// negligible is the share of a tree's length below which a change is rounding error.
const negligible = 1e-13

// MinimumEvolution rearranges start, a binary unrooted tree, until no move
// shortens it. Lengths are balanced (Pauplin 2000) or by ordinary least squares
// (Rzhetsky and Nei 1993). Each move is judged in constant time, by the
// formulas of Desper and Gascuel (2002). When ctx ends it returns the best tree
// so far, with ctx's error.
func MinimumEvolution(ctx context.Context, d distance.View, start *tree.Tree, balanced bool, s Search) (Found, error) {
	t, err := newTable(ctx, newTopology(start, d.Names), balanced, d.At)
	if err != nil {
		return Found{start, math.Inf(1)}, err
	}
	e := &evolution{table: t}
	best := e.found()
	e.tolerance = negligible * math.Abs(best.Score)
	at, _ := checkpoint.Load[evolutionState](s.Page)
	for _, made := range at.Moves {
		e.regraft(ctx, move{pruned: made[0], path: made[1:]})
	}
	if err := ctx.Err(); err != nil {
		return best, err
	} else if at.Moves != nil {
		best = e.found()
	}
	s.report(at.Round, 0, best.Tree, best.Score)

	state := func() evolutionState { return at }
	apply := func(m move, share float64) {
		if e.regraft(ctx, m); ctx.Err() == nil {
			best, at.Moved, at.Moves = e.found(), true, append(at.Moves, append([]clade{m.pruned}, m.path...))
			s.report(at.Round, share, best.Tree, best.Score)
		}
	}
	for ; ; at.Round, at.Next, at.Moved = at.Round+1, 0, false {
		for m := e.bestInterchange(); at.Next == 0 && m.path != nil && ctx.Err() == nil; m = e.bestInterchange() {
			apply(m, 0)
			checkpoint.Offer(ctx, s.Page, state)
		}
		for ; int(at.Next) < len(e.halves) && ctx.Err() == nil && s.Radius > 1; at.Next++ {
			checkpoint.Offer(ctx, s.Page, state)
			share := float64(at.Next) / float64(len(e.halves))
			if m := e.bestRegraft(at.Next, s.Radius, move{gain: e.tolerance}); m.path != nil {
				apply(m, share)
			}
			s.report(at.Round, share, nil, best.Score)
		}
		if !at.Moved || ctx.Err() != nil {
			return best, ctx.Err()
		}
	}
}

type evolution struct {
	*table
	tolerance float64
	path      []clade
}

// regraft makes a move. It leaves the table unusable if ctx ends.
func (e *evolution) regraft(ctx context.Context, m move) {
	for i := 0; i < len(m.path)-1 && ctx.Err() == nil; i++ {
		e.interchange(m.path[i], e.other(m.path[i], m.path[i+1]), m.pruned)
		e.update(ctx, m.path[i])
	}
}

// weight is what a clade counts for in an average.
func (e *evolution) weight(c clade) float64 {
	if e.balanced {
		return 1
	}
	return e.size[c]
}

// mean returns the average distance between two clades.
func (e *evolution) mean(a, b clade) float64 { return e.at(a, b) / (e.weight(a) * e.weight(b)) }

// quartet is four clades round a branch, as ab|cd: their weights and the
// average distances between them.
type quartet struct{ a, b, c, d, ab, ac, ad, bc, bd, cd float64 }

func (q quartet) length() float64 {
	lambda := (q.a*q.d + q.b*q.c) / ((q.a + q.b) * (q.c + q.d))
	return (lambda*(q.ac+q.bd) + (1-lambda)*(q.ad+q.bc) - (q.ab + q.cd)) / 2
}

// gain returns by how much the whole tree is shorter with ac|bd.
func (q quartet) gain() float64 {
	crossed := q.a*q.d + q.b*q.c
	before, after := crossed/((q.a+q.b)*(q.c+q.d)), crossed/((q.a+q.c)*(q.b+q.d))
	return ((before-1)*(q.ac+q.bd) - (after-1)*(q.ab+q.cd) - (before-after)*(q.ad+q.bc)) / 2
}

func (e *evolution) length(branch int) float64 {
	near := clade(2 * branch)
	c, d := e.halves[near.rest()][0], e.halves[near.rest()][1]
	if e.isTaxon(near) {
		return (e.mean(near, c) + e.mean(near, d) - e.mean(c, d)) / 2
	}
	a, b := e.halves[near][0], e.halves[near][1]
	return quartet{
		e.weight(a), e.weight(b), e.weight(c), e.weight(d),
		e.mean(a, b), e.mean(a, c), e.mean(a, d), e.mean(b, c), e.mean(b, d), e.mean(c, d),
	}.length()
}

func (e *evolution) found() Found {
	var f Found
	f.Tree = e.tree(func(branch int) float64 {
		length := e.length(branch)
		if f.Score += length; math.Abs(length) <= e.tolerance {
			return 0
		}
		return length
	})
	return f
}

// bestInterchange returns the best move across one branch. Its path is nil if
// none shortens the tree.
func (e *evolution) bestInterchange() move {
	best := move{gain: e.tolerance}
	for branch := len(e.names); branch < e.branches(); branch++ {
		c := clade(2 * branch)
		best = e.walk(e.halves[c.rest()][0], c, 1, best)
	}
	return best
}

// bestRegraft returns the best move of a clade if it beats best, or else best.
func (e *evolution) bestRegraft(pruned clade, radius int, best move) move {
	if !e.isTaxon(pruned.rest()) {
		for _, towards := range e.halves[pruned.rest()] {
			best = e.walk(pruned, towards, radius, best)
		}
	}
	return best
}

// walk tries the pruned clade on each branch within towards, its neighbour. A
// regraft is a chain of interchanges, whose gains add up.
func (e *evolution) walk(pruned, towards clade, radius int, best move) move {
	left := e.other(pruned.rest(), towards)
	// "Behind" is all that the pruned clade has passed. The table has it only
	// together with that clade, whose part in the average is share.
	var step func(ahead clade, behindWeight, behindToPruned, share, gain float64)
	step = func(ahead clade, behindWeight, behindToPruned, share, gain float64) {
		e.path = append(e.path, ahead)
		if gain > best.gain {
			best = move{pruned, append([]clade(nil), e.path...), gain}
		}
		if !e.isTaxon(ahead) && len(e.path) <= radius {
			h := e.halves[ahead]
			var toBehind, toPruned [2]float64
			for k, c := range h {
				if toPruned[k] = e.mean(pruned, c); e.balanced {
					toBehind[k] = e.at(ahead.rest(), c) - share*(toPruned[k]-e.at(left, c))
				} else {
					toBehind[k] = (e.at(ahead.rest(), c) - e.at(pruned, c)) / (behindWeight * e.size[c])
				}
			}
			between := e.mean(h[0], h[1])
			for next, c := range h {
				passed := 1 - next
				q := quartet{
					behindWeight, e.weight(pruned), e.weight(h[passed]), e.weight(c),
					behindToPruned, toBehind[passed], toBehind[next], toPruned[passed], toPruned[next], between,
				}
				grown := q.a + q.c
				if e.balanced {
					grown = 1
				}
				step(c, grown, (q.a*q.ab+q.c*q.bc)/(q.a+q.c), share/2, gain+q.gain())
			}
		}
		e.path = e.path[:len(e.path)-1]
	}
	step(towards, e.weight(left), e.mean(left, pruned), 0.5, 0)
	return best
}
