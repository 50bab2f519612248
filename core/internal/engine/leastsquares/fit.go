// Package leastsquares fits trees to distances, and searches for the tree with
// the least sum of squares (Fitch-Margoliash) or length (minimum evolution).
package leastsquares

import (
	"context"
	"math"

	"ramify/core/internal/engine/distance"
	"ramify/core/tree"
)

// Fit says how well a tree's paths match the distances.
type Fit struct {
	Length float64
	// SumOfSquares sums (d - path)²/d² over pairs. A distance of zero is
	// weighted as if it were half the smallest positive one.
	SumOfSquares float64
	// PercentDeviation is 100 sqrt(SumOfSquares/(pairs - 1)), the average
	// percent standard deviation of Fitch and Margoliash (1967).
	PercentDeviation float64
}

// Assess compares t with d, in O(n²) time and O(n) memory.
func Assess(ctx context.Context, t *tree.Tree, d distance.View) (Fit, error) {
	var fit Fit
	index := indexOf(d.Names)
	depth := make([]float64, t.Len())
	tipOf := make([]tree.Node, len(d.Names))
	for n := tree.Node(1); n < t.End(tree.Root); n++ {
		fit.Length += t.Branch(n).Length
		depth[n] = depth[t.Parent(n)] + t.Branch(n).Length
		if t.IsTip(n) {
			tipOf[index[t.Name(n)]] = n
		}
	}
	fork := make([]float64, t.Len()) // the depth at which each node's lineage leaves tip i's
	smallest, atZero := math.Inf(1), 0.0
	for i, tip := range tipOf {
		if err := ctx.Err(); err != nil {
			return fit, err
		}
		for below, n := tip, t.Parent(tip); n != tree.None; below, n = n, t.Parent(n) {
			fill(fork[n:below], depth[n])
			fill(fork[t.End(below):t.End(n)], depth[n])
		}
		for j, other := range tipOf[:i] {
			path, given := depth[tip]+depth[other]-2*fork[other], d.At(i, j)
			if given == 0 {
				atZero += path * path
				continue
			}
			if given < smallest {
				smallest = given
			}
			miss := path/given - 1
			fit.SumOfSquares += miss * miss
		}
	}
	fit.SumOfSquares += atZero * weight(0, smallest)
	n := float64(len(d.Names))
	fit.PercentDeviation = 100 * math.Sqrt(fit.SumOfSquares/(n*(n-1)/2-1))
	return fit, nil
}

// weight returns Fitch and Margoliash's weight for d, given the smallest positive distance.
func weight(d, smallest float64) float64 {
	d = max(d, smallest/2)
	return 1 / (d * d)
}

func fill(values []float64, value float64) {
	for i := range values {
		values[i] = value
	}
}

func indexOf(names []string) map[string]int {
	index := make(map[string]int, len(names))
	for i, name := range names {
		index[name] = i
	}
	return index
}
