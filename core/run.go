package core

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"slices"
	"sync"

	"ramify/core/internal/checkpoint"
	"ramify/core/internal/engine/pattern"
	"ramify/core/internal/engine/work"
	"ramify/core/seq"
	"ramify/core/tree"
)

// job is one run, as a method sees it.
type job struct {
	data     Data
	analysis Analysis
	patterns *pattern.Table // in canonical order; nil for a distance matrix
	// partitions names the parts of patterns, if it has any.
	partitions []seq.Partition
	progress   *reporter
	result     *Result
	// page is the top of the checkpoint, if there is one.
	page checkpoint.Page
	// fork is nil, or deals the starts of the search out to other processes.
	fork work.Fork

	warnings sync.Mutex
}

// warnf adds a warning to the result, unless it is there already.
func (j *job) warnf(format string, args ...any) {
	j.warnings.Lock()
	defer j.warnings.Unlock()
	if w := fmt.Sprintf(format, args...); !slices.Contains(j.result.Warnings, w) {
		j.result.Warnings = append(j.result.Warnings, w)
	}
}

// Run builds a tree. The same data, settings and seed give the same result at
// any number of threads and in any order of the rows.
//
// The alignment's assumptions apply, but for its outgroup: the analysis says where the root goes.
//
// When ctx ends, Run soon returns the best tree so far with the replicates that
// are finished, marked Stopped, or ctx's error if it has no tree yet.
//
// progress may be nil. It is called from worker goroutines, one call at a time,
// and should return quickly.
func Run(ctx context.Context, data Data, a Analysis, progress func(Progress)) (_ *Result, err error) {
	defer recoverAs(&err)
	if data, a, err = assumed(data, a); err != nil {
		return nil, err
	}
	if err := a.Check(data); err != nil {
		return nil, err
	}
	if a.Compare != "" {
		return runCompared(ctx, data, a, progress)
	}
	m, err := a.Method.find()
	if err != nil {
		return nil, err
	}
	a.Method = m.Method
	j := newJob(data, a, progress)
	closeCheckpoint, err := j.openCheckpoint()
	if err != nil {
		return nil, err
	}
	defer closeCheckpoint()
	e := m.start(j)

	resampling := float64(a.replicates()) * e.replicateCost()
	j.progress.phase(1 / (1 + resampling))
	err = e.estimate(ctx)
	if err == nil {
		j.progress.phase(1)
		err = j.resample(ctx, e)
	} else {
		j.warnIfUnsupported()
	}
	if err != nil {
		if j.result.Tree == nil || ctx.Err() == nil || !errors.Is(err, ctx.Err()) {
			return nil, err
		}
		j.result.Stopped = true
	}
	j.reviewBranches()
	j.finish()
	return j.result, nil
}

// warnIfUnsupported is for a run that is stopped before its tree is finished.
func (j *job) warnIfUnsupported() {
	if j.analysis.wantsSupport() && len(j.result.Samples) == 0 {
		j.warnf("Stopped before any support was measured, so the tree has no support values. Let a run finish to get them.")
	}
}

// recoverAs, when deferred, turns a panic into an error, so that a fault in an
// engine does not take the user's other work with it.
func recoverAs(err *error) {
	if failure := recover(); failure != nil {
		*err = fmt.Errorf("the run met a fault in Ramify, not in your data. Please report it with these details: %v\n%s", failure, debug.Stack())
	}
}

func newJob(data Data, a Analysis, progress func(Progress)) *job {
	j := &job{data: data, analysis: a, result: &Result{Analysis: a}}
	if data.Alignment != nil {
		j.compress()
		j.warnOfKeptSites()
	}
	j.progress = &reporter{callback: progress, present: func(t *tree.Tree) *tree.Tree {
		t, _ = j.root(t)
		return t
	}}
	return j
}

// finish roots the result's trees.
func (j *job) finish() {
	r := j.result
	var note string
	if r.Tree, note = j.root(r.Tree); note != "" {
		j.warnf("%s", note)
	}
	for i := range r.Trees {
		r.Trees[i], _ = j.root(r.Trees[i])
	}
}

// root roots t as the analysis asks. The note says what stood in the way.
func (j *job) root(t *tree.Tree) (rooted *tree.Tree, note string) {
	var err error
	switch a := j.analysis; {
	case len(a.Outgroup) > 0:
		var misfit *tree.Misfit
		if rooted, misfit, err = t.RootOnOutgroup(a.Outgroup); misfit != nil {
			note = misfit.String()
		}
	case a.Midpoint:
		rooted, err = t.RootAtMidpoint()
	case t.Rooting() == tree.Arbitrary:
		rooted = t.Centred()
	default:
		rooted = t.Ladderised()
	}
	if err != nil {
		return t.Centred(), "The tree is left unrooted: " + err.Error() + "."
	}
	return rooted, note
}
