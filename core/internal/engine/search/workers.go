package search

import (
	"ramify/core/internal/engine/likelihood"
	"ramify/core/internal/engine/parsimony"
	"ramify/core/internal/engine/work"
)

// Threads share the sites of one engine if each gets enough of them, and otherwise run
// trials side by side on engines of their own. The result is the same either way.
const (
	// bytesForAThread is the share of a message that keeps a thread busy between two waits.
	bytesForAThread = 400 << 10
	// mostWorkerBytes bounds the memory of the further engines.
	mostWorkerBytes = 512 << 20
)

// workers run the trials of a search, each on its own engine. A single one works on the main engine.
type workers struct {
	*work.Team
	main *likelihood.Engine
	// newEngine makes a worker's engine. The worker calls it, so that all do that side by side.
	newEngine func() *likelihood.Engine
	all       []*worker
}

type worker struct {
	*climber
	starter *parsimony.Starter
}

func newWorkers(e *likelihood.Engine, most int) *workers {
	size := e.Threads() / min(max(e.MessageBytes()/bytesForAThread, 1), e.Threads())
	size = max(1, min(size, most, mostWorkerBytes/(e.MessageBytes()*int(e.Tree().Taxa))))
	w := &workers{Team: work.NewTeam(size), main: e, newEngine: func() *likelihood.Engine { return e }, all: make([]*worker, size)}
	if size > 1 {
		w.newEngine = e.Siblings(e.Threads() / size)
	}
	return w
}

// at returns the worker of a number, to its own task.
func (w *workers) at(number int) *worker {
	if w.all[number] == nil {
		w.all[number] = &worker{climber: newClimber(w.newEngine())}
	}
	return w.all[number]
}

// takeThreads keeps the main engine to one thread, if the workers need the others, until giveBack is called.
func (w *workers) takeThreads() (giveBack func()) {
	if w.Size() == 1 {
		return func() {}
	}
	return w.main.Alone()
}

func (w *workers) close() {
	w.Close()
	for _, one := range w.all {
		if one != nil && one.engine != w.main {
			one.engine.Close()
		}
	}
}
