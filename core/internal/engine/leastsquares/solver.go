package leastsquares

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// solver fits some branches while the others stay as they are. It has its own
// Cholesky factorisation, which can be stopped and allocates nothing.
type solver struct {
	nonNegative bool
	tiny        float64 // a length that is only rounding error

	// For each chosen branch:
	lengths []float64
	target  []float64 // the right-hand side of the normal equations
	atZero  []bool

	gram   []float64 // of the chosen branches, row by row
	free   []int
	wrong  []int
	factor []float64
	x      []float64
}

func resized[T any](s []T, n int) []T { return slices.Grow(s[:0], n)[:n] }

// solve sets lengths for f's chosen branches, and returns by how much they lower
// the score. Lengths are kept from going negative by block principal pivoting
// (Portugal, Júdice and Vicente 1994). The result is void if ctx ends.
func (s *solver) solve(ctx context.Context, f *squares) (gain float64) {
	n := len(f.chosen)
	s.lengths, s.target, s.atZero, s.gram = resized(s.lengths, n), resized(s.target, n), resized(s.atZero, n), resized(s.gram, n*n)
	for i, a := range f.chosen {
		if i%64 == 63 && ctx.Err() != nil {
			return 0
		}
		for j, b := range f.chosen[:i+1] {
			g := f.gram(a, b)
			s.gram[i*n+j], s.gram[j*n+i] = g, g
		}
		s.lengths[i] = f.lengths[a]
	}
	for i, a := range f.chosen {
		s.target[i] = f.residual[a] + floats.Dot(s.row(i), s.lengths)
		s.atZero[i] = s.nonNegative && f.lengths[a] == 0 && f.residual[a] < 0
	}

	// All misplaced branches change sides at once. If that stops helping, one
	// does at a time, which cannot cycle but for rounding.
	const patience = 3
	fewest, tries := n+1, 0
	for range 10 * n {
		if s.solveFree(ctx); ctx.Err() != nil {
			return 0
		}
		wrong := s.misplaced()
		if len(wrong) == 0 {
			break
		}
		if tries++; len(wrong) < fewest {
			fewest, tries = len(wrong), 0
		}
		if tries > patience {
			wrong = wrong[len(wrong)-1:]
		}
		for _, i := range wrong {
			s.atZero[i] = !s.atZero[i]
		}
	}

	change := resized(s.x, n)
	for i, a := range f.chosen {
		if s.lengths[i] <= s.tiny && (s.nonNegative || s.lengths[i] >= -s.tiny) {
			s.lengths[i] = 0
		}
		change[i] = s.lengths[i] - f.lengths[a]
	}
	for i, a := range f.chosen {
		gain += change[i] * (2*f.residual[a] - floats.Dot(s.row(i), change))
	}
	s.x = change
	return gain
}

func (s *solver) row(i int) []float64 { return s.gram[i*len(s.lengths):][:len(s.lengths)] }

// misplaced lists the free branches that came out negative, and those held at
// zero that would rather grow.
func (s *solver) misplaced() []int {
	s.wrong = s.wrong[:0]
	for i, length := range s.lengths {
		if s.atZero[i] {
			length = (floats.Dot(s.row(i), s.lengths) - s.target[i]) / s.row(i)[i]
		}
		if s.nonNegative && length < -s.tiny {
			s.wrong = append(s.wrong, i)
		}
	}
	return s.wrong
}

// solveFree solves the normal equations of the branches that are not held at zero.
func (s *solver) solveFree(ctx context.Context) {
	s.free = s.free[:0]
	for i, held := range s.atZero {
		if !held {
			s.free = append(s.free, i)
		}
	}
	n := len(s.free)
	s.factor, s.x = resized(s.factor, n*(n+1)/2), resized(s.x, n)
	lower := func(i int) []float64 { return s.factor[i*(i+1)/2:][:i+1] }
	for i, a := range s.free {
		if i%4 == 3 && ctx.Err() != nil {
			return
		}
		row, gram := lower(i), s.row(a)
		for j, b := range s.free[:i] {
			above := lower(j)
			row[j] = (gram[b] - floats.Dot(row[:j], above[:j])) / above[j]
		}
		row[i] = math.Sqrt(max(gram[a]-floats.Dot(row[:i], row[:i]), 1e-15*gram[a]))
		s.x[i] = (s.target[a] - floats.Dot(row[:i], s.x[:i])) / row[i]
	}
	clear(s.lengths)
	for i := n - 1; i >= 0; i-- {
		row := lower(i)
		s.lengths[s.free[i]] = s.x[i] / row[i]
		floats.AddScaled(s.x[:i], -s.lengths[s.free[i]], row[:i])
	}
}
