package core

import (
	"context"

	"ramify/core/internal/analysis/distances"
	"ramify/core/internal/analysis/distancetree"
	"ramify/core/seq"
)

// DistanceOptions are the settings of the distance methods. The zero value gives the defaults.
type DistanceOptions = distances.Options

// NegativeLengths is what a distance method does with negative branch lengths.
// The empty value means ZeroNegative for Fitch-Margoliash and KeepNegative for the others.
type NegativeLengths = distances.NegativeLengths

// The ways with negative lengths. Under ZeroNegative, Fitch-Margoliash fits the
// best lengths of zero or more, and the others set negative lengths to zero.
const (
	KeepNegative = distances.KeepNegative
	ZeroNegative = distances.ZeroNegative
)

// DistanceFit says how well a tree fits the distances: its Length, its SumOfSquares and its
// PercentDeviation. The result of a large run that was stopped may have none.
type DistanceFit distancetree.Fit

// String gives the fit in one line.
func (f DistanceFit) String() string { return distancetree.Fit(f).String() }

type (
	// DistanceTable is the Matrix of distances between all taxa, with their Model and Unit.
	DistanceTable = distances.Table
	// DistanceProperties says whether a matrix is Metric, Additive and Ultrametric.
	DistanceProperties = distances.Properties
	// DistanceCondition is the verdict on one property of a matrix.
	DistanceCondition = distances.Condition
)

// Distances measures every pair of sequences under the analysis's Model, Distance
// and Threads. Data that are a matrix already are returned as they are.
// progress may be nil, and is called as by [Run].
func Distances(ctx context.Context, data Data, a Analysis, progress func(Progress)) (*DistanceTable, error) {
	return distances.Measure(ctx, data, a.settings(), progress)
}

// ExamineDistances says whether a matrix is metric, additive and ultrametric.
func ExamineDistances(ctx context.Context, m *seq.Matrix) (*DistanceProperties, error) {
	return distances.Examine(ctx, m)
}
