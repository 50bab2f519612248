//go:build unix

package aligner

import (
	"bytes"
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"ramify/core/seq"
	"ramify/internal/testkit"
)

var proteins = &seq.Sequences{
	Type: seq.Protein, Names: []string{"z $(x) 'é'", "b", "a"},
	Rows: [][]byte{[]byte("MKUVHHWWCCPDEFO*"), []byte("MK-CVHHWWCCPDEFK?"), []byte("MKCVHHCCPDEFJ*")},
}

func TestMAFFTChangesNothingButGaps(t *testing.T) {
	p, err := Find(t.Context(), testkit.Program(t, "mafft"))
	if err != nil {
		t.Fatal(err)
	}
	rows, err := p.Align(t.Context(), proteins, 1, func(float64) {})
	if got := string(bytes.Join(rows, []byte(" "))); err != nil || got != "MKUVHHWWCCPDEFO* MKCVHHWWCCPDEFK? MKCVHH--CCPDEFJ*" {
		t.Errorf("%s, %v", got, err)
	}
}

// script returns a stand-in for an aligner.
func script(t *testing.T, name, body string) Program {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte("#!/bin/sh\n"+body), 0o700); err != nil {
		t.Fatal(err)
	}
	p, err := Find(t.Context(), path)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func TestStopEndsTheAlignersWorkersToo(t *testing.T) {
	pipe := filepath.Join(t.TempDir(), "pipe")
	if err := syscall.Mkfifo(pipe, 0o600); err != nil {
		t.Fatal(err)
	}
	ctx, stop := context.WithCancel(t.Context())
	said := make(chan []byte)
	go func() {
		worker, _ := os.Open(pipe) // returns once the worker runs
		defer worker.Close()
		stop()
		text, _ := io.ReadAll(worker)
		said <- text
	}()
	p := script(t, "mafft", "(sleep 5; echo survived) > '"+pipe+"' &\nwait\n")
	if _, err := p.Align(ctx, proteins, 1, func(float64) {}); !errors.Is(err, context.Canceled) {
		t.Fatal(err)
	}
	if text := <-said; len(text) > 0 {
		t.Errorf("the worker %s", text)
	}
}

func TestFailuresAndDamagedOutputAreReported(t *testing.T) {
	for body, want := range map[string]string{
		"echo out of memory >&2; exit 1": "out of memory",
		`printf '>s0\nMK\n>s1\nMK\n'`:    `did not give back "a"`,
	} {
		if _, err := script(t, "mafft", body).Align(t.Context(), proteins, 1, func(float64) {}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v", body, err)
		}
	}
}

func TestEachMUSCLEGetsItsOwnSpelling(t *testing.T) {
	for version, want := range map[string]string{"MUSCLE v3.8.1551": "-in", "muscle 5.1.linux64": "-align"} {
		if args := script(t, "muscle", "echo "+version).arguments(t.Context(), proteins, 1); args[0] != want {
			t.Errorf("%s gets %q", version, args)
		}
	}
}

func TestProgressRisesFromPassToPass(t *testing.T) {
	var shares []float64
	c := &progressLog{report: func(done float64) { shares = append(shares, done) }}
	for _, text := range []string{"STEP 5 / 10\r", "no count", "100.0% done", "1 / 10"} {
		if _, err := io.WriteString(c, text); err != nil {
			t.Fatal(err)
		}
	}
	if len(shares) != 3 || !(0 < shares[0] && shares[0] < shares[1] && shares[1] < shares[2] && shares[2] < 1) {
		t.Error(shares)
	}
}

func TestMUSCLETellsItsVersion(t *testing.T) {
	for said, want := range map[string]string{"MUSCLE v3.8.1551": "3", "muscle 5.1.linux64": "5"} {
		if got := script(t, "muscle", "echo "+said).Version(t.Context()); got != want {
			t.Errorf("%s is version %q", said, got)
		}
	}
}
