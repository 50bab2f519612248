package core

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"ramify/core/internal/checkpoint"
	"ramify/internal/share"
)

// firstWave is the number of replicates that are asked for at first under
// automatic stopping. Each later wave doubles those that are finished.
const firstWave = 4 * stoppingInterval

// errMissing ends the merging of a kind of replicate.
var errMissing = errors.New("some replicates are not finished")

func (d divided) Merge(ctx context.Context, estimate *Result, journals []string) (_ *Result, next *share.Work, err error) {
	defer recoverAs(&err)
	j := newJob(d.data, d.analysis, nil)
	if j.page, err = checkpoint.Read(identity(d.data, d.analysis), journals); err != nil {
		return nil, nil, err
	}
	*j.result = *estimate
	r := j.result
	r.Analysis, r.Trees, r.Samples, r.Warnings = d.analysis, slices.Clone(r.Trees), slices.Clone(r.Samples), slices.Clone(r.Warnings)
	var missing []int
	if r.Stopped {
		j.warnIfUnsupported()
	} else {
		for _, s := range j.resamplings() {
			lacking, err := j.newReplicates(s).gather(ctx)
			if err != nil {
				return nil, nil, err
			}
			missing = append(missing, lacking...)
		}
	}
	j.reviewBranches()
	j.finish()
	_, ofGenes := d.whole.genes(d.data)
	r.Warnings = append(r.Warnings, ofGenes...)
	if r.Analysis.Compare = d.whole.Compare; d.whole.Compare != "" {
		j.warnf("%s", d.whole.Compare.unfinished())
		next = &share.Work{Stage: share.Comparison}
	}
	if missing != nil {
		next = &share.Work{Stage: share.Replicates, Pieces: missing}
	}
	r.Stopped = r.Stopped || next != nil
	return r, next, nil
}

// gather records the replicates in the checkpoint that an undivided run would
// have built. If some are lacking, it records all that there are, and returns the
// pieces to do next.
func (r *replicates) gather(ctx context.Context) (missing []int, err error) {
	lacks := func(i int) bool { return !r.pageOf(i).Filled() }
	take := func(numbers []int) error {
		for _, i := range numbers {
			t, ok := r.load(i)
			if !ok {
				return fmt.Errorf("%s replicate %d cannot be read. Start afresh in another folder", r.kind, i+1)
			}
			if err := ctx.Err(); err != nil {
				return err
			}
			r.trees = append(r.trees, t)
			r.tally.Add(r.tally.Compare(t))
		}
		return nil
	}
	err = r.run(func(next []int) error {
		if slices.ContainsFunc(next, lacks) {
			return errMissing
		}
		return take(next)
	})
	if errors.Is(err, errMissing) {
		wave := r.count
		if r.analysis.AutoStop {
			wave = max(firstWave, len(r.trees))
		}
		for _, i := range r.next(wave) {
			if lacks(i) {
				missing = append(missing, r.before+i)
			}
		}
		err = take(slices.DeleteFunc(r.next(r.count), lacks))
	}
	r.record(missing != nil)
	return missing, err
}

func (d divided) Compare(ctx context.Context, merged *Result, threads int, progress func(Progress)) (_ *Result, err error) {
	defer recoverAs(&err)
	r := *merged
	r.Stopped, r.Warnings = false, nil
	for _, w := range merged.Warnings {
		if w != d.whole.Compare.unfinished() {
			r.Warnings = append(r.Warnings, w)
		}
	}
	r.Analysis.Compare, r.Analysis.Threads = "", threads
	d.whole.Compare.mark(ctx, d.data, &r, &reporter{callback: progress, to: 1})
	r.Analysis = merged.Analysis
	for _, other := range r.Compared {
		other.Result.Analysis.Threads = r.Analysis.Threads
	}
	return &r, ctx.Err()
}
