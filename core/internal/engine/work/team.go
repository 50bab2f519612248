package work

import (
	"context"
	"fmt"
	"runtime"
	"runtime/debug"
	"sync"
)

// Team is some workers, who take up tasks in the order in which one goroutine hands them in. A team
// of one has no goroutine of its own: it does a task only if, and when, its result is asked for.
type Team struct {
	size    int
	queue   chan func(worker int)
	workers sync.WaitGroup
}

// NewTeam returns a team of so many workers. It must be closed.
func NewTeam(size int) *Team {
	t := &Team{size: size}
	if size == 1 {
		return t
	}
	const backlog = 64
	t.queue = make(chan func(int), backlog)
	for worker := range size {
		t.workers.Go(func() {
			for do := range t.queue {
				do(worker)
				runtime.Gosched() // whoever waits for the result needs a processor too
			}
		})
	}
	return t
}

// Size returns the number of workers.
func (t *Team) Size() int { return t.size }

// Close waits for the tasks that are under way, and ends the workers.
func (t *Team) Close() {
	if t.queue != nil {
		close(t.queue)
		t.workers.Wait()
	}
}

// Task is work that has been handed to a team.
type Task[Result any] struct {
	// inPlace is the work, until a team of one has done it. With more workers, done is closed instead.
	inPlace func()
	done    chan struct{}
	result  Result
	failure string
}

// Begin hands a task to a team.
func Begin[Result any](ctx context.Context, team *Team, do func(worker int) Result) *Task[Result] {
	t := &Task[Result]{}
	if team.queue == nil {
		timeline := timelineOf(ctx)
		timed := timeline.begin()
		t.inPlace = func() { timeline.await(timed, func() { t.result = do(0) }) }
		return t
	}
	t.done = make(chan struct{})
	team.queue <- func(worker int) {
		defer close(t.done)
		defer func() {
			if failure := recover(); failure != nil {
				t.failure = fmt.Sprintf("%v\n%s", failure, debug.Stack())
			}
		}()
		t.result = do(worker)
	}
	return t
}

// Wait returns the task's result. If the task panicked, that is raised again here.
func (t *Task[Result]) Wait() Result {
	if do := t.inPlace; do != nil {
		t.inPlace = nil
		do()
	} else if t.done != nil {
		if <-t.done; t.failure != "" {
			panic(t.failure)
		}
	}
	return t.result
}

// Share does the tasks from 0 to count-1, but for those that have not begun when ctx ends.
func (t *Team) Share(ctx context.Context, count int, do func(worker, task int)) {
	tasks := make([]*Task[struct{}], count)
	for i := range tasks {
		tasks[i] = Begin(ctx, t, func(worker int) struct{} {
			if ctx.Err() == nil {
				do(worker, i)
			}
			return struct{}{}
		})
	}
	for _, task := range tasks {
		task.Wait()
	}
}
