package core

import (
	"context"

	"ramify/core/internal/analysis"
	"ramify/core/internal/analysis/divide"
	"ramify/internal/share"
)

// dividedRun is a [divide.Run] with public results.
type dividedRun struct {
	divide.Run
	unknown error // why there is no such method
}

func divided(data Data, a Analysis) dividedRun {
	m, err := a.Method.find()
	if err != nil {
		m = &analysis.Method{}
	}
	return dividedRun{divide.New(m, data, a.settings()), err}
}

func (d dividedRun) Check() error {
	if d.unknown != nil {
		return d.unknown
	}
	return d.Run.Check()
}

func (d dividedRun) Do(ctx context.Context, t share.Task, progress func(Progress)) (*Result, []int, error) {
	if d.unknown != nil {
		return nil, nil, d.unknown
	}
	estimate, starts, err := d.Run.Do(ctx, t, progress)
	return resultOf(estimate), starts, err
}

func (d dividedRun) Merge(ctx context.Context, estimate *Result, journals []string) (*Result, *share.Work, error) {
	merged, next, err := d.Run.Merge(ctx, estimate.inner(), journals)
	return resultOf(merged), next, err
}

func (d dividedRun) Compare(ctx context.Context, merged *Result, threads int, progress func(Progress)) (*Result, error) {
	compared, err := d.Run.Compare(ctx, merged.inner(), threads, progress)
	return resultOf(compared), err
}
