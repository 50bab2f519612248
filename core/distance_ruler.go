package core

import (
	"context"
	"errors"

	"ramify/core/internal/engine/distance"
	"ramify/core/seq"
)

// ruler measures the distances of a job's alignment and of its replicates.
type ruler struct {
	*job
	measure *distance.Measure
	used    []int // the weight of each pattern, or zero if it is deleted
}

func newRuler(ctx context.Context, j *job) (*ruler, error) {
	measure, err := distance.Parse(j.analysis.Model, j.patterns.Type)
	if err != nil {
		return nil, err
	}
	if j.prepareDistances(); measure.Corrects() {
		j.warnIfSNPs()
	}
	r := &ruler{job: j, measure: measure, used: j.patterns.Weights}
	if j.analysis.Distance.CompleteDeletion {
		r.used = distance.CompleteSites(j.patterns)
	}
	kept := j.patterns.Reweighted(r.used)
	switch all := j.patterns.Sites(); {
	case all == 0:
		return nil, errors.New("the alignment has no sites")
	case kept.Sites() == 0:
		return nil, errors.New("every site has a gap or an ambiguous residue, so complete deletion leaves nothing. Use pairwise deletion")
	case 2*kept.Sites() < all:
		j.warnf("Complete deletion leaves only %d of %d sites.", kept.Sites(), all)
	}
	if err := measure.Fit(ctx, kept); err != nil {
		return nil, err
	}
	for _, note := range measure.Assumed {
		j.warnf("%s", note)
	}
	return r, nil
}

func (r *ruler) unit() string {
	if r.analysis.Distance.PAM {
		return "PAM"
	}
	return r.measure.Unit()
}

// meter returns the meter for the given pattern weights. order lists the taxa
// as the matrix is to have them, and is nil for the canonical order.
func (r *ruler) meter(weights, order []int) *distance.Meter {
	t := r.patterns.Reweighted(weights)
	if order != nil {
		t = t.Rows(order)
	}
	scale := 1.0
	if r.analysis.Distance.PAM {
		scale = 100
	}
	return distance.NewMeter(t, r.used, r.measure, scale)
}

// matrix measures the alignment itself, as the given share of the present phase.
func (r *ruler) matrix(ctx context.Context, meter *distance.Meter, share float64) (*seq.Matrix, error) {
	d, undefined, err := meter.Matrix(ctx, r.analysis.threads(), func(done float64) {
		r.progress.report("Measuring distances", share*done, nil)
	})
	for _, w := range undefined.Warnings(r.measure.String()) {
		r.warnf("%s", w)
	}
	return d, err
}
