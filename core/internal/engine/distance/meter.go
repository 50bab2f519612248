package distance

import (
	"context"
	"math"
	"slices"
	"sync/atomic"

	"ramify/core/internal/engine/pattern"
	"ramify/core/internal/engine/work"
	"ramify/core/seq"
)

// outcome says whether a pair has a distance, and if not, why.
type outcome int

const (
	measured  outcome = iota
	saturated         // too different for the correction
	unshared          // no site is known in both
)

// estimator measures the distance between two rows, and its variance unless that is nil.
type estimator func(i, j int, variance *float64) (float64, outcome)

// Meter applies a measure to the rows of an alignment. A site counts for a pair
// if both residues are unambiguous.
type Meter struct {
	names      []string
	scale      float64
	estimators func() estimator
}

// NewMeter returns a meter whose distances are multiplied by scale. It skips the
// patterns for which used is zero. The measure must have been fitted.
func NewMeter(t *pattern.Table, used []int, m *Measure, scale float64) *Meter {
	kept := t.Reweighted(slices.Clone(t.Weights))
	for p, w := range used {
		if w == 0 {
			kept.Weights[p] = 0
		}
	}
	return &Meter{names: t.Names, scale: scale, estimators: m.estimators(kept, t)}
}

// StandardError returns that of one distance. ok is false if it is undefined.
func (m *Meter) StandardError(i, j int) (se float64, ok bool) {
	if i == j {
		return 0, true
	}
	var variance float64
	if _, o := m.estimators()(max(i, j), min(i, j), &variance); o != measured {
		return 0, false
	}
	return m.scale * math.Sqrt(max(variance, 0)), true
}

// Matrix measures every pair, and gives substitutes to those without a distance.
// progress, which is told the share done, is called from any of the threads.
func (m *Meter) Matrix(ctx context.Context, threads int, progress func(float64)) (*seq.Matrix, Undefined, error) {
	n := len(m.names)
	d := allocate(m.names)
	var lacking atomic.Bool
	err := work.Share(ctx, min(threads, n/8), n, func() func(int) {
		measure := m.estimators()
		return func(i int) {
			row := d.Row(i)
			for j := range row {
				if j%64 == 0 && ctx.Err() != nil {
					return
				}
				value, o := measure(i, j, nil)
				if row[j] = m.scale * value; o != measured {
					row[j] = o.mark()
					lacking.Store(true)
				}
			}
			progress(float64(i) * float64(i) / float64(n) / float64(n))
		}
	})
	if err != nil || !lacking.Load() {
		return d, Undefined{}, err
	}
	undefined, err := substitute(ctx, d, m.scale)
	return d, undefined, err
}

// CompleteSites returns the weights of t's patterns, with zero for those in
// which any residue is a gap, missing or ambiguous.
func CompleteSites(t *pattern.Table) []int {
	weights := slices.Clone(t.Weights)
	for _, row := range t.Codes {
		for p, code := range row {
			if int(code) >= t.States {
				weights[p] = 0
			}
		}
	}
	return weights
}
