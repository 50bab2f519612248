package leastsquares

import (
	"context"

	"ramify/core/internal/checkpoint"
)

// The types here are what a checkpoint keeps of a search.

// evolutionState is a minimum-evolution search before it tries a clade. Its table
// is too large to keep, and making the same moves again gives it to the last bit.
type evolutionState struct {
	Moves [][]clade // each the pruned clade and then the path
	Round int
	Next  clade // 0 while interchanges are made
	Moved bool  // in this round
}

// squaresState is a Fitch-Margoliash search before it tries a clade. Even a move
// that is only tried leaves its rounding in the tables, so they are kept whole.
type squaresState struct {
	Round                   int
	Next                    clade
	Before, BestScore       float64
	Best                    checkpoint.Tree
	Halves                  [][2]clade
	Size                    []float64
	Weights, Weighted       [][]float64
	Diagonal, Lengths, Pull []float64
	Score                   float64
}

// progress is how far a Fitch-Margoliash search has got.
type progress struct {
	round  int
	next   clade
	before float64 // the best score at the start of the round
	best   Found
}

func (f *squares) state(at progress) squaresState {
	return squaresState{
		at.round, at.next, at.before, at.best.Score, checkpoint.FromTree(at.best.Tree),
		f.halves, f.size, f.weights.rows(), f.weighted.rows(), f.diagonal, f.lengths, f.residual, f.score,
	}
}

func (f *squares) restore(saved squaresState) progress {
	f.halves, f.size, f.diagonal, f.lengths, f.residual, f.score = saved.Halves, saved.Size, saved.Diagonal, saved.Lengths, saved.Pull, saved.Score
	for b := range f.branches() {
		copy(f.weights.values.Row(b), saved.Weights[b])
		copy(f.weighted.values.Row(b), saved.Weighted[b])
	}
	return progress{saved.Round, saved.Next, saved.Before, Found{saved.Best.Tree(), saved.BestScore}}
}

func (t *table) rows() [][]float64 {
	rows := make([][]float64, t.branches())
	for b := range rows {
		rows[b] = t.values.Row(b)
	}
	return rows
}

type foundState struct {
	Tree  checkpoint.Tree
	Score float64
}

// Once returns what a search on s.Page has found, or else runs it and saves that.
func (s Search) Once(ctx context.Context, search func() (Found, error)) (Found, error) {
	page := s.Page.Sub("found")
	if saved, ok := checkpoint.Load[foundState](page); ok {
		return Found{saved.Tree.Tree(), saved.Score}, nil
	}
	found, err := search()
	checkpoint.Save(ctx, page, func() foundState { return foundState{checkpoint.FromTree(found.Tree), found.Score} })
	return found, err
}
