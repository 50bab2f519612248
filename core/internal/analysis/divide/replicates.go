package divide

import (
	"context"

	"ramify/core/internal/analysis"
	"ramify/core/internal/engine/work"
	"ramify/internal/share"
)

// replicatesTask builds those of the task's replicates that no checkpoint has.
func replicatesTask(ctx context.Context, j *analysis.Job, e analysis.Estimator, t share.Task) error {
	if keeper, ok := e.(analysis.Keeper); ok {
		if !keeper.Recall() {
			return errNoSearch
		}
	} else if err := e.Estimate(ctx); err != nil {
		return err
	}
	for _, s := range j.Resamplings() {
		// Whole intervals of replicates count or do not, so each replicate can carry
		// the warnings of those beside it in its interval.
		intervals := make([][]int, s.Count/analysis.StoppingInterval+1)
		for _, piece := range t.Pieces {
			if i := piece - s.Before; i >= 0 && i < s.Count {
				interval := 0
				if j.Settings.AutoStop {
					interval = i / analysis.StoppingInterval
				}
				intervals[interval] = append(intervals[interval], i)
			}
		}
		for _, numbers := range intervals {
			if numbers == nil {
				continue
			}
			j.Result.Warnings = nil
			if err := keep(ctx, &analysis.Replicates{Job: j, Resampling: s}, e, numbers, t.Finished); err != nil {
				return err
			}
		}
	}
	return nil
}

// keep puts replicates in the checkpoint, and in no tally.
func keep(ctx context.Context, r *analysis.Replicates, e analysis.Estimator, numbers []int, finished func()) error {
	build, err := r.Replicator(ctx, e)
	if err != nil {
		return err
	}
	ctx, fail := context.WithCancelCause(ctx)
	defer fail(nil)
	err = work.Share(ctx, r.ReplicatesAtOnce(), len(numbers), func() func(int) {
		return func(k int) {
			if _, err := r.One(ctx, build, numbers[k]); err != nil {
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
