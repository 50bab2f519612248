package likelihood

import (
	"runtime"
	"sync/atomic"
)

// crew shares a few microseconds of work between threads, which channels and
// wait groups are too slow for. Each worker has its own share of the
// tasks, so that it finds the same data in its cache each time. The caller is
// worker 0, and soon takes over tasks that have not been begun, so a busy machine
// slows it little.
type crew struct {
	size    int
	workers []worker
	task    func(worker, i int)
	_       [cacheLine]uint64
	round   atomic.Uint64 // 0 once closed
	_       [cacheLine]uint64
	left    atomic.Int64 // tasks not finished
	_       [cacheLine]uint64
	failure atomic.Pointer[any] // a panic, for the caller to repeat
}

type worker struct {
	// share is the tasks not yet begun: the first in the high half, and one past the last in the low.
	share  atomic.Uint64
	asleep atomic.Bool
	wake   chan struct{}
	_      [2 * cacheLine]uint64
}

const (
	// spins is how often an idle worker looks for work before it sleeps: about 0.2 ms.
	spins = 1 << 19
	// patience is how often the caller looks before it takes over late tasks: about 3 µs.
	patience = 1 << 13
)

func newCrew(threads int) *crew {
	c := &crew{size: max(1, min(threads, runtime.GOMAXPROCS(0)))}
	c.workers = make([]worker, c.size)
	c.round.Store(1)
	for w := 1; w < c.size; w++ {
		c.workers[w].wake = make(chan struct{}, 1)
		go c.serve(w)
	}
	return c
}

func (c *crew) close() {
	if c.round.Swap(0) != 0 {
		for w := 1; w < c.size; w++ {
			close(c.workers[w].wake)
		}
	}
}

// run calls task for each i below count, and returns when all are done.
func (c *crew) run(count int, task func(worker, i int)) {
	size := min(c.size, count)
	if size <= 1 {
		for i := range count {
			task(0, i)
		}
		return
	}
	c.task = task
	c.left.Store(int64(count))
	for w := range size {
		c.workers[w].share.Store(uint64(count*w/size)<<32 | uint64(count*(w+1)/size))
	}
	c.round.Add(1)
	for w := 1; w < size; w++ {
		if s := &c.workers[w]; s.asleep.Load() && s.asleep.Swap(false) {
			s.wake <- struct{}{}
		}
	}
	c.work(0, 0)
	for spin := 1; c.left.Load() > 0; spin++ {
		if spin%patience == 0 {
			for w := 1; w < size; w++ {
				c.work(0, w)
			}
		}
		if spin%spins == 0 {
			runtime.Gosched()
		}
	}
	if failure := c.failure.Swap(nil); failure != nil {
		panic(*failure)
	}
}

// work does what is left of the owner's share.
func (c *crew) work(self, owner int) {
	share, done := &c.workers[owner].share, int64(0)
	for s := share.Load(); uint32(s>>32) < uint32(s); s = share.Load() {
		if share.CompareAndSwap(s, s+1<<32) {
			c.attempt(self, int(s>>32))
			done++
		}
	}
	if done > 0 {
		c.left.Add(-done)
	}
}

func (c *crew) attempt(self, i int) {
	defer func() {
		if failure := recover(); failure != nil {
			kept := failure
			c.failure.Store(&kept)
		}
	}()
	c.task(self, i)
}

func (c *crew) serve(self int) {
	w := &c.workers[self]
	for seen, idle := uint64(1), 0; ; {
		switch round := c.round.Load(); {
		case round == 0:
			return
		case round != seen:
			seen, idle = round, 0
			c.work(self, self)
		case idle < spins:
			idle++
		default:
			// A round that starts just before this is done without this worker.
			w.asleep.Store(true)
			<-w.wake
			idle = 0
		}
	}
}
