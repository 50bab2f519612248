package core

import (
	"context"

	"ramify/core/internal/checkpoint"
	"ramify/core/internal/engine/work"
	"ramify/internal/share"
)

// replicatesTask builds those of the task's replicates that no checkpoint has.
func (j *job) replicatesTask(ctx context.Context, e estimator, t share.Task) error {
	if r, ok := e.(*likelihoodRun); ok {
		saved, ok := checkpoint.Load[fittedTree](j.page.Sub("fitted"))
		if !ok {
			return errNoSearch
		}
		j.result.Tree, r.parts = saved.restore()
	} else if err := e.estimate(ctx); err != nil {
		return err
	}
	for _, s := range j.resamplings() {
		// Whole intervals of replicates count or do not, so each replicate can carry
		// the warnings of those beside it in its interval.
		intervals := make([][]int, s.count/stoppingInterval+1)
		for _, piece := range t.Pieces {
			if i := piece - s.before; i >= 0 && i < s.count {
				interval := 0
				if j.analysis.AutoStop {
					interval = i / stoppingInterval
				}
				intervals[interval] = append(intervals[interval], i)
			}
		}
		for _, numbers := range intervals {
			if numbers == nil {
				continue
			}
			j.result.Warnings = nil
			if err := (&replicates{job: j, resampling: s}).keep(ctx, e, numbers, t.Finished); err != nil {
				return err
			}
		}
	}
	return nil
}

// keep puts replicates in the checkpoint, and in no tally.
func (r *replicates) keep(ctx context.Context, e estimator, numbers []int, finished func()) error {
	build, err := r.replicator(ctx, e)
	if err != nil {
		return err
	}
	ctx, fail := context.WithCancelCause(ctx)
	defer fail(nil)
	err = work.Share(ctx, r.replicatesAtOnce(), len(numbers), func() func(int) {
		return func(k int) {
			if _, err := r.one(ctx, build, numbers[k]); err != nil {
				fail(err)
				return
			}
			finished()
		}
	})
	if err != nil {
		return context.Cause(ctx)
	}
	return nil
}
