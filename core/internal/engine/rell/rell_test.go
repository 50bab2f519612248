package rell

import (
	"math"
	"math/rand/v2"
	"testing"

	"ramify/core/internal/engine/simd"
)

func TestEveryKernelEqualsTheWeightedSum(t *testing.T) {
	const count, patterns = 37, 53
	weight := func(i, p int) int { return (i*7 + p*p) % 5 }
	r := New(t.Context(), count, patterns, func(i int) (weights []int) {
		for p := range patterns {
			weights = append(weights, weight(i, p))
		}
		return weights
	})
	rng := rand.New(rand.NewPCG(1, 2))
	var logs [Batch + 1][patterns]float64
	for k := range logs {
		for p := range patterns {
			logs[k][p] = -1000 + rng.Float64()
		}
	}
	for k := range Batch {
		r.Set(k, logs[k][:], logs[Batch][:])
	}
	for _, level := range simd.Levels() {
		scores := r.NewScores()
		r.kernel = kernelFor(level)
		r.Score(scores)
		for k := range Batch {
			for i := range count {
				want := 0.0
				for p := range patterns {
					want += float64(weight(i, p)) * (logs[k][p] - logs[Batch][p])
				}
				if math.Abs(float64(scores[k][i])-want) > 1e-4 {
					t.Fatalf("%s: tree %d scores %g on replicate %d, want %g", level, k, scores[k][i], i, want)
				}
			}
		}
	}
}
