package significance

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"ramify/core/internal/engine/pattern"
)

// Request is trees to compare.
type Request struct {
	Patterns *pattern.Table
	// SiteLogs holds, for each tree, the log-likelihood of each pattern.
	SiteLogs   [][]float64
	Replicates int
	Seed       uint64
	Threads    int
	// Report is nil, or is told the fraction done, from any goroutine.
	Report func(fraction float64)
}

// Standing is one tree's p-values and bootstrap proportion against the others.
type Standing struct {
	// KH is the one-sided test of Kishino and Hasegawa (1989) against the best other
	// tree, SH that of Shimodaira and Hasegawa (1999), and AU Shimodaira's (2002).
	KH, SH, AU float64
	// Wins is the share of bootstrap replicates in which the tree is best.
	Wins float64
	// Twin is the first tree that the data cannot tell from this one, often itself.
	Twin int
}

// Compare tests each tree. Trees with the same site likelihoods are one
// hypothesis, and share its values.
func Compare(ctx context.Context, q Request) ([]Standing, error) {
	var distinct [][]float64
	var firsts []int
	class := make([]int, len(q.SiteLogs))
	for i, logs := range q.SiteLogs {
		class[i] = slices.IndexFunc(distinct, func(other []float64) bool { return alike(logs, other, q.Patterns.Weights) })
		if class[i] < 0 {
			class[i], distinct, firsts = len(distinct), append(distinct, logs), append(firsts, i)
		}
	}
	ofClass := []Standing{{KH: 1, SH: 1, AU: 1, Wins: 1}}
	if len(distinct) > 1 {
		s := newSampler(q.Patterns, distinct)
		counts, err := s.run(ctx, q)
		if err != nil {
			return nil, err
		}
		ofClass = nil
		for k, c := range counts {
			n := float64(q.Replicates)
			ofClass = append(ofClass, Standing{
				KH: float64(c.kh) / n, SH: float64(c.sh) / n, Wins: float64(c.wins[fullScale]) / n,
				AU: approximatelyUnbiased(s.scales, c.wins[:], q.Replicates), Twin: firsts[k],
			})
		}
	}
	standings := make([]Standing, len(class))
	for i, k := range class {
		standings[i] = ofClass[k]
	}
	return standings, nil
}

// alike reports whether two trees differ by no more than the error of fitting
// them, as do two resolutions of a branch of no length.
func alike(a, b []float64, weights []int) bool {
	var sum, squares float64
	for p, w := range weights {
		d := a[p] - b[p]
		sum, squares = sum+float64(w)*d, squares+float64(w)*d*d
	}
	const fittingError = 0.03
	return math.Abs(sum) < fittingError && math.Sqrt(squares) < fittingError
}

// bestOther returns the index of the greatest value but the i-th.
func bestOther(values []float64, i int) int {
	others := slices.Clone(values)
	others[i] = math.Inf(-1)
	return floats.MaxIdx(others)
}
