// Package atomicfile has the steps of replacing a file by way of a temporary one,
// so that neither a failure nor a signal leaves half a file behind.
package atomicfile

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"sync"
	"time"
)

// temporaries are the files that have been created and not yet discarded.
var temporaries = struct {
	sync.Mutex
	open      map[*os.File]bool
	abandoned bool
}{open: map[*os.File]bool{}}

// Create opens a temporary file for writing, with [os.O_EXCL] or [os.O_TRUNC] as
// flag. The caller must [Discard] it, even after a [Rename].
func Create(path string, flag int, mode fs.FileMode) (*os.File, error) {
	temporaries.Lock()
	defer temporaries.Unlock()
	if temporaries.abandoned {
		return nil, errors.New("the program is ending")
	}
	f, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|flag, mode)
	if err == nil {
		temporaries.open[f] = true
	}
	return f, err
}

// Discard closes a temporary file, and removes it unless it has been renamed.
func Discard(f *os.File) {
	temporaries.Lock()
	defer temporaries.Unlock()
	discard(f)
}

func discard(f *os.File) {
	_ = f.Close()           // it may be closed already
	_ = os.Remove(f.Name()) // or renamed
	delete(temporaries.open, f)
}

// Abandon discards every temporary file and lets no other be created. It is for
// a program that is about to end.
func Abandon() {
	temporaries.Lock()
	defer temporaries.Unlock()
	temporaries.abandoned = true
	for f := range temporaries.open {
		discard(f)
	}
}

// Rename is [os.Rename], but tries again for a few seconds while Windows refuses,
// as it does when a virus scanner, an indexer or a syncing program has either file open.
func Rename(from, to string) error {
	return retry(func() error { return os.Rename(from, to) }, isBusy, time.Sleep)
}

func retry(try func() error, mayPass func(error) bool, sleep func(time.Duration)) error {
	const firstPause, lastPause = 5 * time.Millisecond, 3 * time.Second
	for pause := firstPause; ; pause *= 2 {
		if err := try(); err == nil || !mayPass(err) || pause > lastPause {
			return err
		}
		sleep(pause)
	}
}

// FollowLinks returns the path that a chain of links ends at, even if no file is there yet.
func FollowLinks(path string) string {
	const longestChain = 40
	for range longestChain {
		next, err := os.Readlink(path)
		if err != nil {
			break
		}
		if !filepath.IsAbs(next) {
			folder, _ := filepath.Split(path)
			next = folder + next // Join would resolve ".." without regard to links
		}
		path = next
	}
	return path
}
