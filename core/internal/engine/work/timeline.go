package work

import (
	"context"
	"math"
	"slices"
	"time"
)

// Timeline records how long the tasks of a run on one thread take, so that benchmarks can
// work out its time on more cores than the machine has. The methods of nil record nothing.
type Timeline struct {
	events []event
	mark   time.Time // the end of the last event
	// inTask is true during a task, all of whose work counts as one piece.
	inTask bool
	// alone is true while the other cores are busy with a relay, so that the caller can share nothing out.
	alone bool
}

// event is the handing in of a task, or the wait for it, or with no task the end of the run.
type event struct {
	after time.Duration // the caller's own work since the event before
	task  *timedTask
	waits bool
}

// timedTask has no length if its result was never asked for.
type timedTask struct{ length time.Duration }

type timelineKey struct{}

// Timed returns a context whose tasks are recorded.
func Timed(ctx context.Context) (context.Context, *Timeline) {
	t := &Timeline{mark: time.Now()}
	return context.WithValue(ctx, timelineKey{}, t), t
}

func timelineOf(ctx context.Context) *Timeline {
	t, _ := ctx.Value(timelineKey{}).(*Timeline)
	return t
}

func (t *Timeline) lap() time.Duration {
	before := t.mark
	t.mark = time.Now()
	return t.mark.Sub(before)
}

// begin records that a task is handed in. It returns nil if that is not to count as a task.
func (t *Timeline) begin() *timedTask {
	if t == nil || t.inTask {
		return nil
	}
	task := &timedTask{}
	t.events = append(t.events, event{t.lap(), task, false})
	return task
}

// await does a task whose result is now needed.
func (t *Timeline) await(task *timedTask, do func()) {
	if task == nil {
		do()
		return
	}
	t.events, t.inTask = append(t.events, event{t.lap(), task, true}), true
	do()
	task.length, t.inTask = t.lap(), false
}

func (t *Timeline) keepToOneCore() (undo func()) {
	if t == nil {
		return func() {}
	}
	before := t.alone
	t.alone = true
	return func() { t.alone = before }
}

// InTurn does the tasks from 0 to count-1 on one thread, and times them as tasks that more threads would share.
func InTurn(ctx context.Context, count int, do func(task int)) {
	t := timelineOf(ctx)
	if t == nil || t.alone {
		for i := range count {
			do(i)
		}
		return
	}
	tasks := make([]*timedTask, count)
	for i := range tasks {
		tasks[i] = t.begin()
	}
	for i, task := range tasks {
		t.await(task, func() { do(i) })
	}
}

// Stop ends the run.
func (t *Timeline) Stop() { t.events = append(t.events, event{after: t.lap()}) }

// SpeedUp returns how many times as fast the stopped run would be on some cores. All that
// lies outside the tasks counts as the work of one core, although threads share its sites.
func (t *Timeline) SpeedUp(cores int) float64 { return float64(t.length(1)) / float64(t.length(cores)) }

// length replays the run. Tasks go in their order to the core that is free first. The caller has a
// core for its own work, which it gives up while it waits, and then takes the first that is free.
func (t *Timeline) length(cores int) (now time.Duration) {
	type handedIn struct {
		task *timedTask
		at   time.Duration
	}
	var queue []handedIn
	free, ends := make([]time.Duration, cores-1), map[*timedTask]time.Duration{}
	endOf := func(task *timedTask) time.Duration {
		if end, ok := ends[task]; ok {
			return end
		}
		return math.MaxInt64
	}
	startBefore := func(limit func() time.Duration) {
		for ; len(queue) > 0 && len(free) > 0; queue = queue[1:] {
			core := slices.Index(free, slices.Min(free))
			start := max(free[core], queue[0].at)
			if start >= limit() {
				return
			}
			free[core] = start + queue[0].task.length
			ends[queue[0].task] = free[core]
		}
	}
	for _, e := range t.events {
		if now += e.after; !e.waits {
			if e.task != nil {
				queue = append(queue, handedIn{e.task, now})
			}
			continue
		}
		if startBefore(func() time.Duration { return now }); endOf(e.task) <= now {
			continue
		}
		free = append(free, now)
		startBefore(func() time.Duration { return endOf(e.task) })
		core := slices.Index(free, slices.Min(free))
		now, free = max(endOf(e.task), free[core]), slices.Delete(free, core, core+1)
	}
	return now
}
