package support

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"ramify/core/tree"
)

// settledCorrelation is the agreement of two sets of split frequencies at which
// more replicates would change little.
const settledCorrelation = 0.99

// Settled reports whether there are enough replicates, by the frequency
// criterion of Pattengale et al. (2010): in 99 of 100 random divisions into
// halves, the halves' split frequencies have a correlation of 0.99 or more.
func Settled(replicates []*tree.Tree, rng *rand.Rand) bool {
	index := map[tree.Split]int{}
	holds := make([][]int, len(replicates))
	for i, t := range replicates {
		splits := t.Splits()
		for n := range t.InnerBranches() {
			if _, ok := index[splits[n]]; !ok {
				index[splits[n]] = len(index)
			}
			holds[i] = append(holds[i], index[splits[n]])
		}
	}
	const divisions, failuresAllowed = 100, 1
	failures := 0
	for range divisions {
		halves := [2][]float64{make([]float64, len(index)), make([]float64, len(index))}
		for place, i := range rng.Perm(len(replicates))[:len(replicates)&^1] {
			for _, split := range holds[i] {
				halves[place%2][split]++
			}
		}
		if !agree(halves[0], halves[1]) {
			if failures++; failures > failuresAllowed {
				return false
			}
		}
	}
	return len(replicates) > 1
}

// agree reports whether two lists of split frequencies are equal or well correlated.
func agree(x, y []float64) bool {
	r := stat.Correlation(x, y, nil)
	return floats.Equal(x, y) || !math.IsNaN(r) && r >= settledCorrelation
}
