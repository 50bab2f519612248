package core

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"ramify/core/internal/checkpoint"
	"ramify/core/internal/engine/simd"
	"ramify/internal/share"
)

func init() {
	share.Divide = func(data, analysis any) any { return divide(data.(Data), analysis.(Analysis)) }
}

func divide(data Data, a Analysis) share.Run[Result, Progress] {
	if m, err := a.Method.find(); err == nil { // or else Check tells of it
		a.Method = m.Method
	}
	return divided{data, a, a.mainRun(data)}
}

// divided is a run whose processes pass their work on in checkpoints. Each goes
// the way of an undivided run, through the steps that it finds there.
type divided struct {
	data     Data
	whole    Analysis
	analysis Analysis // without its comparison
}

func (d divided) Check() error { return d.whole.checkOnAnyComputer(d.data) }

func (d divided) Identity() (data, settings string) { return d.data.digest(), d.whole.digest() }

func (d divided) Kernel() string { return string(simd.Best()) }

func (d divided) Divisible() bool {
	a := d.analysis
	return a.replicates() > 0 || a.Method == ML && (a.Likelihood.Searches > 1 || plans[a.Search].Forks()) ||
		a.Method == Parsimony && a.Parsimony.plan(a.Search, false).Starts > 1
}

// errForked ends the estimate of a task that has come as far as it is to go.
var errForked = errors.New("the work goes on in other tasks")

func (d divided) Do(ctx context.Context, t share.Task, progress func(Progress)) (_ *Result, starts []int, err error) {
	defer recoverAs(&err)
	a := d.analysis
	a.Threads = t.Threads
	if err := a.Check(d.data); err != nil {
		return nil, nil, err
	}
	m, _ := a.Method.find() // Check has found it
	j := newJob(d.data, a, progress)
	book, err := checkpoint.Open(t.Journal, identity(d.data, a), checkpointInterval, t.Earlier...)
	if err != nil {
		return nil, nil, err
	}
	defer func() { err = cmp.Or(book.Close(), err) }()
	j.page = book.Page()
	j.progress.phase(1)

	switch e := m.start(j); t.Stage {
	case share.Search:
		return j.searchTask(ctx, e)
	case share.Starts:
		return nil, nil, j.startsTask(ctx, e, t)
	case share.Replicates:
		return nil, nil, j.replicatesTask(ctx, e, t)
	}
	return nil, nil, fmt.Errorf("this release of Ramify knows no stage called %q. Update it", t.Stage)
}

// estimateWith runs the estimate, which goes on past its starts only if fork returns true.
func (j *job) estimateWith(ctx context.Context, e estimator, fork func(count int, kept func(int) bool, do func([]int)) bool) error {
	ctx, end := context.WithCancelCause(ctx)
	defer end(nil)
	j.fork = func(count int, kept func(int) bool, do func([]int)) {
		if !fork(count, kept, do) {
			end(errForked)
		}
	}
	err := e.estimate(ctx)
	if err != nil && errors.Is(err, ctx.Err()) && errors.Is(context.Cause(ctx), errForked) {
		return errForked
	}
	return err
}

// searchTask builds the tree, and keeps what replicates need of it.
func (j *job) searchTask(ctx context.Context, e estimator) (_ *Result, starts []int, err error) {
	err = j.estimateWith(ctx, e, func(count int, kept func(int) bool, _ func([]int)) bool {
		for i := range count {
			if !kept(i) {
				starts = append(starts, i)
			}
		}
		return starts == nil
	})
	if r, ok := e.(*likelihoodRun); ok && err == nil {
		checkpoint.Save(ctx, j.page.Sub("fitted"), r.fitted)
	}
	if err == nil && j.analysis.Parametric > 0 {
		warnings := slices.Clone(j.result.Warnings) // the replicates bring their own
		_, _, err = j.generatingModel(ctx, e)
		j.result.Warnings = warnings
	}
	if err == nil {
		err = ctx.Err() // nothing is saved after it has ended
	}
	if j.result.Stopped = err != nil; errors.Is(err, errForked) {
		err = nil
	}
	if j.result.Tree == nil {
		return nil, starts, err
	}
	return j.result, starts, err
}

// errNoSearch is for a task whose checkpoints are not those that it was meant to follow.
var errNoSearch = errors.New("the checkpoint of the search is missing or damaged. Start afresh in another folder")

func (j *job) startsTask(ctx context.Context, e estimator, t share.Task) error {
	err := j.estimateWith(ctx, e, func(count int, kept func(int) bool, do func([]int)) bool {
		pending := slices.DeleteFunc(slices.Clone(t.Pieces), func(i int) bool { return i < 0 || i >= count || kept(i) })
		for range len(t.Pieces) - len(pending) {
			t.Finished()
		}
		for some := range slices.Chunk(pending, j.analysis.threads()) {
			if do(some); ctx.Err() == nil {
				for range some {
					t.Finished()
				}
			}
		}
		return false
	})
	if errors.Is(err, errForked) {
		return nil
	}
	return cmp.Or(err, errNoSearch)
}
