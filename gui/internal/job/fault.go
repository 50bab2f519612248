package job

import (
	"fmt"
	"log"
	"os"
	"runtime"
	"runtime/debug"
	"strings"
	"time"
)

// stackStart begins the stack in the text of a panic, ours or one that core has caught.
const stackStart = "\ngoroutine "

// Background runs work on another goroutine, and then done on Fyne's. A panic becomes a short error and a log.
func (r *Runner) Background(work func() error, done func(error)) {
	go func() {
		var err error
		defer func() {
			if cause := recover(); cause != nil {
				err = fmt.Errorf("panic: %v\n%s", cause, debug.Stack())
			}
			if err != nil && strings.Contains(err.Error(), stackStart) {
				err = r.logFault(err)
			}
			r.Dispatch(func() { done(err) })
		}()
		err = work()
	}()
}

// logFault writes a fault to a file, and returns an error that says where.
func (r *Runner) logFault(fault error) error {
	const message = "there is a fault in Ramify, not in your data. Your open work is unharmed.\n\nPlease report it"
	report := fmt.Sprintf("Ramify %s, %s/%s, %s\n\n%v\n", r.Version, runtime.GOOS, runtime.GOARCH, runtime.Version(), fault)
	for _, folder := range []string{r.LogFolder, os.TempDir()} {
		if path, err := writeLog(folder, report); err == nil {
			return fmt.Errorf("%s, with the log in %s", message, path)
		}
	}
	log.Print(report)
	cause, _, _ := strings.Cut(fault.Error(), "\n")
	return fmt.Errorf("%s. No log could be written, so quote this: %s", message, cause)
}

func writeLog(folder, report string) (path string, err error) {
	if err := os.MkdirAll(folder, 0o700); err != nil {
		return "", err
	}
	f, err := os.CreateTemp(folder, time.Now().Format("ramify-fault-2006-01-02-*.log"))
	if err != nil {
		return "", err
	}
	defer f.Close()
	_, err = f.WriteString(report)
	return f.Name(), err
}
