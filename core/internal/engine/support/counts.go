package support

import (
	"maps"
	"slices"

	"ramify/core/internal/engine/likelihood"
)

// SplitCounts counts the replicates that hold each clade.
type SplitCounts map[uint64]float64

// CountSplits counts the clades of trees, among which many are the same tree.
func CountSplits(trees []*likelihood.Topology) SplitCounts {
	times, counts := map[*likelihood.Topology]float64{}, SplitCounts{}
	for _, t := range trees {
		times[t]++
	}
	for t, n := range times {
		for _, hash := range t.Clades().Hash[t.Taxa:] {
			counts[hash] += n
		}
	}
	return counts
}

// Agrees reports whether the counts have changed little since an earlier time.
func (c SplitCounts) Agrees(earlier SplitCounts) bool {
	both := maps.Clone(c)
	maps.Copy(both, earlier)
	var x, y []float64
	for _, hash := range slices.Sorted(maps.Keys(both)) {
		x, y = append(x, c[hash]), append(y, earlier[hash])
	}
	return agree(x, y)
}
