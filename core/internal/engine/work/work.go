// Package work shares numbered tasks among goroutines.
package work

import (
	"context"
	"fmt"
	"runtime/debug"
	"sync"
	"sync/atomic"
)

// Share does the tasks from 0 to count-1, until ctx ends, and returns ctx's
// error. Each goroutine calls newWorker once, for a function with room of its
// own. A worker's panic is raised again in the caller, who can recover from it.
func Share(ctx context.Context, threads, count int, newWorker func() func(task int)) error {
	if threads <= 1 && count > 0 {
		do := newWorker()
		InTurn(ctx, count, func(task int) {
			if ctx.Err() == nil {
				do(task)
			}
		})
		return ctx.Err()
	}
	var next atomic.Int64
	var fault atomic.Pointer[string]
	var workers sync.WaitGroup
	for range min(threads, count) {
		workers.Go(func() {
			defer func() {
				if failure := recover(); failure != nil {
					fault.Store(new(fmt.Sprintf("%v\n%s", failure, debug.Stack())))
				}
			}()
			do := newWorker()
			for task := int(next.Add(1) - 1); task < count && ctx.Err() == nil && fault.Load() == nil; task = int(next.Add(1) - 1) {
				do(task)
			}
		})
	}
	workers.Wait()
	if failure := fault.Load(); failure != nil {
		panic(*failure)
	}
	return ctx.Err()
}

// Each does all the tasks from 0 to count-1, even after ctx has ended. It is for short ones.
func Each(ctx context.Context, threads, count int, do func(task int)) {
	_ = Share(context.WithoutCancel(ctx), threads, count, func() func(int) { return do }) // that context never ends
}

// Counter counts finished work from several goroutines.
type Counter struct {
	done   atomic.Int64
	report func(done int)
}

// NewCounter returns a counter that tells report, which may be nil, of each addition.
func NewCounter(report func(done int)) *Counter { return &Counter{report: report} }

// Skip counts work that was done before, without telling of it.
func (c *Counter) Skip(pieces int) { c.done.Add(int64(pieces)) }

// Add counts one piece of work.
func (c *Counter) Add() {
	if c.report != nil {
		c.report(int(c.done.Add(1)))
	}
}

// Fork is how a run that is divided among processes treats count independent
// pieces of work. kept reports whether a piece is in the checkpoint, and do makes
// some and puts them there. If this process is not to go on, Fork ends the
// context of the work.
type Fork func(count int, kept func(piece int) bool, do func(pieces []int))
