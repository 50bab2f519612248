package machine

import (
	"math"
	"os"
	"runtime/debug"
	"strconv"
	"strings"

	"golang.org/x/sys/unix"
)

// withinUlimits lowers a size to what ulimit -v and ulimit -d leave for the heap.
// They count address space, of which the runtime and the libraries have reserved
// much that holds no data. Passing either is fatal, so the garbage collector is
// told to stay below it.
func withinUlimits(size uint64) uint64 {
	status, _ := os.ReadFile("/proc/self/status") // without it nothing counts as reserved
	room := size
	for resource, field := range map[int]string{unix.RLIMIT_AS: "VmSize", unix.RLIMIT_DATA: "VmData"} {
		var limit unix.Rlimit
		if unix.Getrlimit(resource, &limit) == nil {
			room = min(room, roomUnder(limit.Cur, string(status), field))
		}
	}
	if room < size && debug.SetMemoryLimit(-1) == math.MaxInt64 {
		debug.SetMemoryLimit(int64(room - room/5))
	}
	return room
}

// roomUnder returns a limit less the part of a field of the process's status that holds no data.
func roomUnder(limit uint64, status, field string) uint64 {
	const least = 1 << 20 // since 0 would mean unknown
	mapped := bytesOf(status, field)
	reserved := mapped - min(mapped, bytesOf(status, "RssAnon"))
	return max(least, limit-min(limit, reserved))
}

// bytesOf reads a line such as "VmSize:  1228 kB".
func bytesOf(status, field string) uint64 {
	_, rest, _ := strings.Cut(status, "\n"+field+":")
	number, _, _ := strings.Cut(rest, "kB")
	kilobytes, _ := strconv.ParseUint(strings.TrimSpace(number), 10, 64) // 0 if it is absent
	return kilobytes << 10
}
