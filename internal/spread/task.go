package spread

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"sync"
	"time"

	"ramify/core"
	"ramify/internal/lazy"
	"ramify/internal/share"
)

// jobName matches the names that a submitter gives, which are safe in a path and in a list.
var jobName = lazy.Regexp(`^ramify-[a-z0-9-]+$`)

// script starts a task in the run's folder. Its arguments are the job's name, any
// kernel to force, and the submitter's own program, for a folder in which none may be run.
const script = `#!/bin/sh
# Slurm runs this for each task.
program=./` + work + `/` + programFile + `
[ -x "$program" ] || program=$3
export RAMIFY_KERNEL="$2"
exec "$program" infer . --cluster-task "$1:${SLURM_ARRAY_TASK_ID:-0}"
`

// Task is one task of a job, on its node.
type Task struct {
	Folder, Job string
	Index       int
	// Release is the version of this program, and Node is Slurm's name for this computer.
	Release, Node string

	pace pace
}

// Do carries the task out. When ctx ends, it keeps what it has finished.
func (t Task) Do(ctx context.Context) error {
	t.pace = cmp.Or(t.pace, usualPace)
	f, o := &Folder{Path: t.Folder}, order{}
	if !jobName().MatchString(t.Job) {
		return fmt.Errorf("%q is not the name of one of Ramify's jobs", t.Job)
	}
	if err := t.await(ctx, f.orderOf(t.Job), 1); err != nil {
		return err
	}
	if err := readJSON(f.orderOf(t.Job), &o); err != nil {
		return err
	}
	if t.Index < 0 || t.Index >= len(o.Tasks) {
		return fmt.Errorf("the job %s has no task %d", t.Job, t.Index)
	}
	r := &reporter{path: f.reportOf(o.Tasks[t.Index].Number), report: report{Node: t.Node}}
	stop, start := r.keepWriting(t.pace.reports), time.Now()
	err := t.carryOut(ctx, o, r)
	stop()
	r.Ended, r.Done = true, err == nil
	r.Bytes, r.Seconds = sizeOf(f.journalOf(o.Tasks[t.Index].Number)), time.Since(start).Seconds()*float64(o.Threads)
	if err != nil && !errors.Is(err, context.Canceled) {
		r.Error = err.Error()
	}
	return errors.Join(err, saveJSON(r.path, &r.report))
}

func (t Task) carryOut(ctx context.Context, o order, r *reporter) error {
	f, err := open(t.Folder)
	if err != nil {
		return err
	}
	if t.Release != o.Release {
		r.update(func() { r.Unsuited = true })
		return fmt.Errorf("the node %s has Ramify %s, and the run is of %s. Install one version everywhere", t.Node, t.Release, o.Release)
	}
	if !roundAlike(kernel(), o.Kernel) {
		r.update(func() { r.Unsuited, r.Kernel = true, kernel() })
		return fmt.Errorf("the processor of %s lacks %s, with which the run began, and would round differently. "+
			"Choose nodes that have it, or start afresh in another folder with RAMIFY_KERNEL=%s set", t.Node, o.Kernel, kernel())
	}
	if f.Genes != nil {
		return t.buildGenes(ctx, f, o, r)
	}
	made, err := t.compute(ctx, f, o, r)
	if made != nil {
		saving := f.Project(made).Save(f.resultOf(o.Tasks[t.Index].Number))
		r.update(func() { r.Tree = saving == nil })
		err = cmp.Or(saving, err)
	}
	return err
}

// compute returns the result of a search or a comparison, which may come with an error.
func (t Task) compute(ctx context.Context, f *Folder, o order, r *reporter) (*core.Result, error) {
	mine := o.Tasks[t.Index]
	progress := func(p core.Progress) { r.update(func() { r.Doing, r.Fraction = p.Stage, p.Fraction }) }
	if mine.Stage == share.Comparison {
		if err := t.await(ctx, f.at(work, mergedFile), 1); err != nil {
			return nil, err
		}
		merged, err := readOutcome(f.at(work, mergedFile))
		if err != nil {
			return nil, err
		}
		return f.divided().Compare(ctx, merged, o.Threads, progress)
	}
	job := share.Task{Work: mine.Work, Journal: f.journalOf(mine.Number), Threads: o.Threads, Finished: func() {
		r.update(func() { r.Finished++ })
	}}
	for _, in := range mine.Reads {
		if err := t.await(ctx, f.journalOf(in.Task), in.Bytes); err != nil {
			return nil, err
		}
		job.Earlier = append(job.Earlier, f.journalOf(in.Task))
	}
	estimate, starts, err := f.divided().Do(ctx, job, progress)
	r.update(func() { r.Starts = starts })
	return estimate, err
}

// await waits for a file that another computer has written to show here.
func (t Task) await(ctx context.Context, path string, bytes int64) error {
	if err := t.pace.await(ctx, func() bool { return sizeOf(path) >= bytes }); err != nil {
		return cmp.Or(ctx.Err(), fmt.Errorf("%s is missing or cut short on the node %s. Use a folder that all nodes share", path, t.Node))
	}
	return nil
}

// reporter keeps a task's report up to date.
type reporter struct {
	path string

	mu sync.Mutex
	report
	changed bool
}

func (r *reporter) update(change func()) {
	r.mu.Lock()
	defer r.mu.Unlock()
	change()
	r.changed = true
}

// keepWriting saves the report at once, and then at intervals if it has changed.
func (r *reporter) keepWriting(interval time.Duration) (stop func()) {
	ctx, cancel := context.WithCancel(context.Background())
	var writer sync.WaitGroup
	r.changed = true
	writer.Go(func() {
		for err := error(nil); err == nil; err = pause(ctx, interval) {
			r.mu.Lock()
			now, changed := r.report, r.changed
			r.changed = false
			r.mu.Unlock()
			if changed {
				_ = saveJSON(r.path, &now) // only the last report is needed
			}
		}
	})
	return func() {
		cancel()
		writer.Wait()
	}
}
