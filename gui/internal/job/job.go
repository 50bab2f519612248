// Package job runs work off the window's goroutine, with progress and Stop.
package job

import (
	"context"
	"sync/atomic"
	"time"

	"ramify/core"
)

// Job is work on another goroutine that reports progress and can be stopped.
type Job struct {
	// Work should return soon after its context ends. It must not touch the window.
	Work func(ctx context.Context, report func(core.Progress)) error
	// OnProgress, which may be nil, and done run on Fyne's goroutine. Neither is
	// called once the job has been abandoned.
	OnProgress func(core.Progress)
	Done       func(error)
	// Keeps is true if stopping leaves a result.
	Keeps bool

	cancel         context.CancelFunc
	Stopping, Over bool
	Progress       core.Progress                 // as last shown
	latest         atomic.Pointer[core.Progress] // not yet shown
}

// Abandon ends the job, if there is one, and ignores its outcome.
func (j *Job) Abandon() {
	if j != nil {
		j.Over = true
		j.cancel()
	}
}

// Runner does work in the background, and hands the outcome to the window's goroutine.
type Runner struct {
	// Dispatch runs a function on the window's goroutine.
	Dispatch func(func())
	// The log of a fault goes in logFolder, and names the version.
	Version, LogFolder string

	working atomic.Int32 // jobs whose goroutines have not ended, abandoned or not
}

// Starter is what a panel sees of a [Runner].
type Starter interface {
	Background(work func() error, done func(error))
	Start(*Job)
}

// Await waits for a while for the goroutines of all jobs to end.
func (r *Runner) Await(patience time.Duration) {
	for deadline := time.Now().Add(patience); r.working.Load() > 0 && time.Now().Before(deadline); {
		time.Sleep(10 * time.Millisecond)
	}
}

// Stop asks the job to end. Its done is still called.
func (j *Job) Stop() {
	j.Stopping = true
	j.cancel()
}

// Start runs a job whose caller shows its progress.
func (r *Runner) Start(j *Job) {
	ctx, cancel := context.WithCancel(context.Background())
	j.cancel, j.Progress.Stage = cancel, "Starting"
	show := func() {
		j.Progress = *j.latest.Swap(nil)
		if !j.Over && j.OnProgress != nil {
			j.OnProgress(j.Progress)
		}
	}
	r.working.Add(1)
	r.Background(func() error {
		defer r.working.Add(-1)
		defer cancel()
		return j.Work(ctx, func(p core.Progress) {
			// Reports that come faster than the window can show them replace one another.
			if j.latest.Swap(&p) == nil {
				r.Dispatch(show)
			}
		})
	}, func(err error) {
		if !j.Over {
			j.Over = true
			j.Done(err)
		}
	})
}
