package work

import "context"

// Relay is a sequence of tasks in which each builds on earlier ones, but never on the
// Lag-1 just before it. So many can therefore run side by side, and the results are the
// same however many do.
type Relay[Result any] struct {
	Lag int
	// Prepare returns a task, or nil if there is to be none of that number. It is called after Take
	// has had task number-Lag, or at the start, and must use nothing that later ones have brought.
	Prepare func(number int) func(ctx context.Context, worker int) Result
	// Take gets the results in order, and reports whether more are wanted.
	Take func(number int, r Result) bool
}

// Run does the tasks from first on, until Take has had enough. Prepare and Take run in the caller's
// goroutine. The tasks that are then no longer wanted have their context ended, and are not waited for.
func (r Relay[Result]) Run(ctx context.Context, team *Team, first int) {
	if team.Size() > 1 {
		var cancel func()
		ctx, cancel = context.WithCancel(ctx)
		defer cancel()
	}
	defer timelineOf(ctx).keepToOneCore()()
	var pending []*Task[Result]
	for number, last := first, false; ; number++ {
		for len(pending) < r.Lag && !last {
			do := r.Prepare(number + len(pending))
			if last = do == nil; !last {
				pending = append(pending, Begin(ctx, team, func(worker int) Result { return do(ctx, worker) }))
			}
		}
		if len(pending) == 0 {
			return
		}
		result := pending[0].Wait()
		if pending[0], pending = nil, pending[1:]; !r.Take(number, result) {
			return
		}
	}
}
