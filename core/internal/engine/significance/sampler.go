package significance

import (
	"context"
	"math"
	"math/rand/v2"
	"sync/atomic"

	"gonum.org/v1/gonum/floats"

	"ramify/core/internal/engine/pattern"
	"ramify/core/internal/engine/random"
	"ramify/core/internal/engine/work"
)

// Replicates have 0.5, 0.6, ... 1.4 times the sites of the data.
const (
	scaleCount = 10
	fullScale  = 5 // the index of 1.0
)

// sampler draws multiscale RELL replicates (Kishino, Miyata and Hasegawa 1990).
// One replicate serves every scale, by being read off as it grows. Each scale
// still gets a true sample, for a seventh of the draws.
type sampler struct {
	trees  int
	terms  []float64 // [pattern][tree], less the first tree's
	totals []float64 // by tree
	rivals []int     // by tree: the best of the others
	strata []stratum
	scales []float64 // as they are after rounding to whole sites
}

// stratum is a partition, which is resampled apart from the others.
type stratum struct {
	patterns []int32 // by site
	draws    [scaleCount]int
}

// count is the replicates that speak for one tree.
type count struct {
	wins   [scaleCount]int
	kh, sh int
}

func newSampler(data *pattern.Table, siteLogs [][]float64) *sampler {
	s := &sampler{trees: len(siteLogs), totals: make([]float64, len(siteLogs)), scales: make([]float64, scaleCount)}
	for p, w := range data.Weights {
		for t, logs := range siteLogs {
			term := logs[p] - siteLogs[0][p]
			s.terms = append(s.terms, term)
			s.totals[t] += float64(w) * term
		}
	}
	for t := range s.trees {
		s.rivals = append(s.rivals, bestOther(s.totals, t))
	}
	next, sites := int32(0), float64(data.Sites())
	for _, part := range data.Split() {
		var layer stratum
		for _, w := range part.Weights {
			for range w {
				layer.patterns = append(layer.patterns, next)
			}
			next++
		}
		before := 0
		for k := range scaleCount {
			size := int(math.Round(float64(len(layer.patterns)*(10+k-fullScale)) / 10))
			layer.draws[k], before = size-before, size
			s.scales[k] += float64(size) / sites
		}
		s.strata = append(s.strata, layer)
	}
	return s
}

// run counts the replicates. Each has its own random stream and adds whole
// numbers, so the threads change nothing.
func (s *sampler) run(ctx context.Context, q Request) ([]count, error) {
	shares := make([][]count, max(q.Threads, 1))
	for w := range shares {
		shares[w] = make([]count, s.trees)
	}
	var workers atomic.Int64
	err := work.Share(ctx, len(shares), q.Replicates, func() func(int) {
		const padding = 8 // keeps threads off each other's cache lines
		share, sums := shares[workers.Add(1)-1], make([]float64, s.trees, s.trees+padding)
		return func(task int) {
			i := task + 1
			s.replicate(random.Stream(q.Seed, random.TopologyTest, i), sums, share)
			if q.Report != nil && i%64 == 0 {
				q.Report(float64(i) / float64(q.Replicates))
			}
		}
	})
	total := shares[0]
	for _, share := range shares[1:] {
		for t, c := range share {
			total[t].kh += c.kh
			total[t].sh += c.sh
			for k, wins := range c.wins {
				total[t].wins[k] += wins
			}
		}
	}
	return total, err
}

func (s *sampler) replicate(rng *rand.Rand, sums []float64, counts []count) {
	clear(sums)
	for k := range scaleCount {
		for i := range s.strata {
			layer := &s.strata[i]
			for range layer.draws[k] {
				p := int(layer.patterns[rng.IntN(len(layer.patterns))])
				for t, term := range s.terms[p*s.trees:][:len(sums)] {
					sums[t] += term
				}
			}
		}
		counts[floats.MaxIdx(sums)].wins[k]++
		if k == fullScale {
			s.countCentred(sums, counts)
		}
	}
}

// countCentred asks whether each tree falls as far behind in a replicate as it
// does in the data, once all trees are made equally good on average.
func (s *sampler) countCentred(sums []float64, counts []count) {
	best, luckiest := floats.Max(s.totals), math.Inf(-1)
	for t, sum := range sums {
		luckiest = max(luckiest, sum-s.totals[t])
	}
	for t, rival := range s.rivals {
		luck := sums[t] - s.totals[t]
		if sums[rival]-s.totals[rival]-luck >= s.totals[rival]-s.totals[t] {
			counts[t].kh++
		}
		if luckiest-luck >= best-s.totals[t] {
			counts[t].sh++
		}
	}
}
