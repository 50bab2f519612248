//go:build !windows

package atomicfile

import (
	"errors"
	"syscall"
)

// isBusy knows the refusal of a Windows share that is mounted here.
func isBusy(err error) bool { return errors.Is(err, syscall.EBUSY) }
