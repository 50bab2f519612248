// Package job runs work off the window's goroutine, with progress and Stop.
package job

import (
	"context"
	"sync/atomic"

	"ramify/core"
)

// Job is work on another goroutine that reports progress and can be stopped.
type Job struct {
	// Work should return soon after its context ends. It must not touch the window.
	Work func(ctx context.Context, report func(core.Progress)) error
	// OnProgress, which may be nil, and Done run on Fyne's goroutine. Neither is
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

// Stop asks the job to end. Its Done is still called.
func (j *Job) Stop() {
	j.Stopping = true
	j.cancel()
}
