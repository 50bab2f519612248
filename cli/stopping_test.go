//go:build unix

package cli

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"ramify/core/format"
	"ramify/internal/testkit"
)

// startLongRun returns once the run has a tree, and is at its replicates.
func startLongRun(t *testing.T, output io.Writer, options string) *exec.Cmd {
	t.Helper()
	cmd := shell(t, "ramify infer in.fa --method nj --bootstrap 1000000 --threads 1 --checkpoint run.ckp "+options)
	cmd.Dir, cmd.Stdout, cmd.Stderr = filepath.Dir(scratchFile(t, "in.fa", contentOf(t, primates))), output, output
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	for start := time.Now(); time.Since(start) < time.Minute; time.Sleep(10 * time.Millisecond) {
		if kept, _ := os.ReadFile(filepath.Join(cmd.Dir, "run.ckp")); bytes.Contains(kept, []byte("bootstrap")) {
			return cmd
		}
	}
	t.Fatal("no replicate was finished")
	return nil
}

func signalAndWait(t *testing.T, cmd *exec.Cmd, signals ...os.Signal) (status int) {
	t.Helper()
	for _, s := range signals {
		_ = cmd.Process.Signal(s) // the first may have ended it
		time.Sleep(time.Millisecond)
	}
	_ = cmd.Wait() // the status says it all
	return cmd.ProcessState.ExitCode()
}

func TestSignalsKeepTheTreeThoughNothingReadsTheOutput(t *testing.T) {
	for name, c := range map[string]struct {
		signals        []os.Signal
		options, saved string
		status         int
	}{
		"a doubled Ctrl-C": {[]os.Signal{os.Interrupt, os.Interrupt}, "-o tree.nwk", "tree.nwk", done},
		"a hang-up":        {[]os.Signal{syscall.SIGHUP, syscall.SIGHUP, syscall.SIGTERM}, "", "ramify-stopped-*.nwk", failed},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			reader, pipe, err := os.Pipe()
			if err != nil {
				t.Fatal(err)
			}
			defer pipe.Close()
			cmd := startLongRun(t, pipe, c.options)
			reader.Close()
			status := signalAndWait(t, cmd, c.signals...)
			saved, _ := filepath.Glob(filepath.Join(cmd.Dir, c.saved))
			if status != c.status || len(saved) != 1 || !strings.Contains(contentOf(t, saved[0]), "Homo_sapiens") {
				t.Errorf("status %d, files %q", status, saved)
			}
		})
	}
}

func TestOnlyALaterSecondSignalEndsARunAtOnce(t *testing.T) {
	stops := 0
	in, start := &interruptions{stop: func() { stops++ }}, time.Now()
	if !in.isFatal(os.Interrupt, start) || in.isFatal(syscall.SIGPIPE, start) {
		t.Error("before there is work to keep, Ctrl-C and only that should end the program")
	}
	in.keepWork(false)
	for _, c := range []struct {
		os.Signal
		after time.Duration
		fatal bool
	}{{os.Interrupt, 0, false}, {os.Interrupt, echoTime / 2, false}, {syscall.SIGHUP, 2 * echoTime, false}, {os.Interrupt, 2 * echoTime, true}} {
		if in.isFatal(c.Signal, start.Add(c.after)) != c.fatal || stops != 1 {
			t.Errorf("%v after %v: not as expected, with %d stops", c.Signal, c.after, stops)
		}
	}
}

func TestASignalDuringASaveLeavesTheOldFileAndNoOther(t *testing.T) {
	if path := testkit.ChildTask(); path != "" {
		new(interruptions).listen(t.Context())
		t.Fatal(format.Save(path, func(w io.Writer) error {
			fmt.Fprint(w, "half")
			err := syscall.Kill(os.Getpid(), syscall.SIGTERM)
			time.Sleep(time.Minute)
			return err
		}))
	}
	path := scratchFile(t, "tree.nwk", "old")
	child := testkit.StartChild(t, path)
	for line := range child.Lines {
		t.Error(line)
	}
	child.Kill()
	if files, _ := os.ReadDir(filepath.Dir(path)); len(files) != 1 || contentOf(t, path) != "old" {
		t.Errorf("%v is left, and the file holds %q", files, contentOf(t, path))
	}
}
