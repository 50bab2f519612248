package likelihood

import (
	"runtime"
	"sync/atomic"
)

// workerPool runs tasks of a few microseconds on several threads, for which channels
// and wait groups are too slow. Each worker has a fixed range of the tasks, so that it
// finds the same data in its cache each time. The caller is worker 0. It soon steals
// the tasks that have not been begun, so a busy machine slows it little.
type workerPool struct {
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
	// spinsBeforeSleep is how often an idle worker looks for work before it sleeps: about 0.2 ms.
	spinsBeforeSleep = 1 << 19
	// spinsBeforeStealing is how often the caller looks before it takes over late tasks: about 3 µs.
	spinsBeforeStealing = 1 << 13
)

func newWorkerPool(threads int) *workerPool {
	p := &workerPool{size: max(1, min(threads, runtime.GOMAXPROCS(0)))}
	p.workers = make([]worker, p.size)
	p.round.Store(1)
	for w := 1; w < p.size; w++ {
		p.workers[w].wake = make(chan struct{}, 1)
		go p.serve(w)
	}
	return p
}

func (p *workerPool) close() {
	if p.round.Swap(0) != 0 {
		for w := 1; w < p.size; w++ {
			close(p.workers[w].wake)
		}
	}
}

// run calls task for each i below count, and returns when all are done.
func (p *workerPool) run(count int, task func(worker, i int)) {
	size := min(p.size, count)
	if size <= 1 {
		for i := range count {
			task(0, i)
		}
		return
	}
	p.task = task
	p.left.Store(int64(count))
	for w := range size {
		p.workers[w].share.Store(uint64(count*w/size)<<32 | uint64(count*(w+1)/size))
	}
	p.round.Add(1)
	for w := 1; w < size; w++ {
		if s := &p.workers[w]; s.asleep.Load() && s.asleep.Swap(false) {
			s.wake <- struct{}{}
		}
	}
	p.work(0, 0)
	for spin := 1; p.left.Load() > 0; spin++ {
		if spin%spinsBeforeStealing == 0 {
			for w := 1; w < size; w++ {
				p.work(0, w)
			}
		}
		if spin%spinsBeforeSleep == 0 {
			runtime.Gosched()
		}
	}
	if failure := p.failure.Swap(nil); failure != nil {
		panic(*failure)
	}
}

// work does what is left of the owner's share.
func (p *workerPool) work(self, owner int) {
	share, done := &p.workers[owner].share, int64(0)
	for s := share.Load(); uint32(s>>32) < uint32(s); s = share.Load() {
		if share.CompareAndSwap(s, s+1<<32) {
			p.runTask(self, int(s>>32))
			done++
		}
	}
	if done > 0 {
		p.left.Add(-done)
	}
}

func (p *workerPool) runTask(self, i int) {
	defer func() {
		if failure := recover(); failure != nil {
			kept := failure
			p.failure.Store(&kept)
		}
	}()
	p.task(self, i)
}

func (p *workerPool) serve(self int) {
	w := &p.workers[self]
	for seen, idle := uint64(1), 0; ; {
		switch round := p.round.Load(); {
		case round == 0:
			return
		case round != seen:
			seen, idle = round, 0
			p.work(self, self)
		case idle < spinsBeforeSleep:
			idle++
		default:
			// If a round starts just before the worker sleeps, the caller does its tasks.
			w.asleep.Store(true)
			<-w.wake
			idle = 0
		}
	}
}
