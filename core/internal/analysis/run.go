package analysis

import (
	"context"
	"errors"

	"ramify/internal/catalog"
	"ramify/internal/note"
)

// Run builds a tree by one method: its estimate, then any replicates, then the root.
// When ctx ends, it returns the best tree so far, marked Stopped, or ctx's error if there is none yet.
func Run(ctx context.Context, m *Method, data catalog.Data, a Settings, progress func(Progress)) (_ *Result, err error) {
	defer catalog.RecoverAs(&err)
	if err := m.CheckRun(data, a); err != nil {
		return nil, err
	}
	j := NewJob(m, data, a, progress)
	closeCheckpoint, err := j.OpenCheckpoint()
	if err != nil {
		return nil, err
	}
	defer closeCheckpoint()
	e := m.Start(j)

	resampling := 0.0
	if r, ok := e.(Resampler); ok {
		resampling = float64(a.ReplicateCount()) * r.ReplicateCost()
	}
	j.Progress.Phase(1 / (1 + resampling))
	err = e.Estimate(ctx)
	if err == nil {
		j.Progress.Phase(1)
		err = j.resample(ctx, e)
	} else {
		j.WarnIfUnsupported()
	}
	if err != nil {
		if j.Result.Tree == nil || ctx.Err() == nil || !errors.Is(err, ctx.Err()) {
			return nil, err
		}
		j.Result.Stopped = true
	}
	j.ReviewBranches()
	j.RootTrees()
	return j.Result, nil
}

// WarnIfUnsupported is for a run that is stopped before its tree is finished.
func (j *Job) WarnIfUnsupported() {
	if j.Method.WantsSupport(j.Settings) && len(j.Result.Samples) == 0 && !j.ExplainedNoSupport {
		j.Warnf("Stopped before any support was measured, so the tree has no support values. Let a run finish to get them.").
			Offer(note.Do(note.BuildAgain))
	}
}
