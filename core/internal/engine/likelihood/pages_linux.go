package likelihood

import (
	"os"
	"unsafe"

	"golang.org/x/sys/unix"
)

// preferHugePages asks the kernel for 2 MB pages under x. Touching the messages
// for the first time otherwise takes longer than a quick search's first round.
func preferHugePages(x []float64) {
	bytes := unsafe.Slice((*byte)(unsafe.Pointer(&x[0])), 8*len(x))              //nolint:gosec // the same memory
	skip := int(-uintptr(unsafe.Pointer(&bytes[0])) % uintptr(os.Getpagesize())) //nolint:gosec // the address is only read
	if skip < len(bytes) {
		_ = unix.Madvise(bytes[skip:], unix.MADV_HUGEPAGE) // only advice
	}
}
