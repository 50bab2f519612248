// Package headroom keeps alignments and partial likelihoods from doubling the memory of a run.
//
// Go lets the heap grow by all that is live before it collects again, so that the time of a
// collection is spread over as much new memory as it has to scan. But those hold no pointers,
// and are not scanned. So the headroom can follow the rest alone.
package headroom

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"sync/atomic"

	"ramify/core/seq"
)

// In bytes:
const (
	// usualLeast is the headroom that keeps collections from taking a noticeable share of a short run.
	usualLeast = 16 << 20
	// large is the size of an alignment whose analysis takes long enough to do with largeLeast.
	large, largeLeast = 16 << 20, 3 << 20
	// smallestHeap is what Go takes for the live bytes if there are fewer.
	smallestHeap = 4 << 20
)

var (
	following atomic.Bool // the headroom follows the heap
	least     atomic.Uint64
)

// Begin puts off the first collection until the program has started and read a small file, unless GOGC is set.
func Begin() {
	if os.Getenv("GOGC") != "" {
		return
	}
	debug.SetGCPercent(200)
	afterCollections(func() bool {
		if !following.Load() {
			debug.SetGCPercent(100)
		}
		return false
	})
}

// Lower spares memory for the rest of the process, unless GOGC is set. a is the alignment that has been read, or nil.
func Lower(a *seq.Alignment) {
	if a == nil || os.Getenv("GOGC") != "" {
		return
	}
	if least.Store(usualLeast); len(a.Names)*a.Sites() >= large {
		least.Store(largeLeast)
		runtime.GC()
	}
	adjust()
	if !following.Swap(true) {
		afterCollections(adjust)
	}
}

// afterCollections calls do after each collection, until it returns false.
func afterCollections(do func() bool) {
	runtime.AddCleanup(new(*byte), func(do func() bool) {
		if do() {
			afterCollections(do)
		}
	}, do)
}

func adjust() bool {
	withPointers, live := heap()
	debug.SetGCPercent(max(percent(withPointers, live), int(100*least.Load()/max(live, smallestHeap))))
	return true
}

// heap returns the bytes that the last collection scanned, and those that it found live.
func heap() (withPointers, live uint64) {
	samples := []metrics.Sample{{Name: "/gc/scan/heap:bytes"}, {Name: "/gc/heap/live:bytes"}}
	metrics.Read(samples)
	return samples[0].Value.Uint64(), samples[1].Value.Uint64()
}

// percent returns the headroom as a share of the live bytes, of which some have pointers.
func percent(withPointers, live uint64) int {
	const lowest, highest = 5, 100
	return int(min(max(100*withPointers/max(live, 1), lowest), highest))
}
