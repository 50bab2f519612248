package core_test

import (
	"errors"
	"os"
	"path/filepath"
	"reflect"
	"testing"
)

func TestBayesContinuesPastItsLimitToTheResultOfAnUnbrokenRun(t *testing.T) {
	run := otherLongRuns(t)["bayes-converged"]
	want := runBayes(t, run.Data, run.Analysis)
	if !want.Bayes.Converged || want.Bayes.Scouts == 0 || want.Bayes.SplitESS <= 100 {
		t.Fatalf("the unbroken run gave %q", want.Bayes.Verdict())
	}
	run.Checkpoint = filepath.Join(t.TempDir(), "run")
	for i, limit := range []int{7, 50, 113, want.Bayes.Cycles - 1} {
		run.Bayes.MaxCycles = limit
		if resumes := run.Resumes(run.Data); resumes != (i > 0) {
			t.Fatalf("at the limit %d, resuming is %v", limit, resumes)
		}
		if r := runBayes(t, run.Data, run.Analysis); r.Bayes.Cycles != limit || r.Bayes.Converged {
			t.Fatalf("the limit %d gave %q", limit, r.Bayes.Verdict())
		}
	}
	run.Bayes.MaxCycles = 0
	for range 2 { // a run that has converged goes no further
		if got := runBayes(t, run.Data, run.Analysis); !reflect.DeepEqual(got.Bayes, want.Bayes) {
			t.Fatalf("got %q, want %q", got.Bayes.Verdict(), want.Bayes.Verdict())
		}
	}
	run.Bayes.MaxCycles = 50
	if got := runBayes(t, run.Data, run.Analysis); !warnsOf(got.Warnings, "more than the limit of 50") {
		t.Errorf("a lower limit gave %q", got.Warnings)
	}
}

func TestBayesCheckpointOfVersion1ContinuesPastItsLimit(t *testing.T) {
	run := otherLongRuns(t)["bayes"]
	run.Checkpoint = filepath.Join(t.TempDir(), "run")
	sample, err := os.ReadFile(filepath.Join("testdata", "checkpoints", "bayes"))
	if err := errors.Join(err, os.WriteFile(run.Checkpoint, sample, 0o600)); err != nil {
		t.Fatal(err)
	}
	for _, limit := range []int{200, 230, 260} {
		run.Bayes.MaxCycles = limit
		if !run.Resumes(run.Data) || runBayes(t, run.Data, run.Analysis).Bayes.Cycles != limit {
			t.Fatalf("it is not taken up to %d cycles", limit)
		}
	}
	if run.Seed++; run.Resumes(run.Data) {
		t.Error("it is taken up with another seed")
	}
}
