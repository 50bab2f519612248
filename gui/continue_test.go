package gui

import (
	"context"
	"reflect"
	"testing"

	"fyne.io/fyne/v2/test"

	"ramify/core"
)

// sampleFor builds a Bayesian tree that cannot converge within the given cycles.
func (u *user) sampleFor(cycles string) {
	u.load(u.write("genes.fasta", fiveGenes))
	u.pick(u.analysis.method, "Bayesian inference")
	u.set("Chains", "2", "Cycles", cycles)
	u.buildTree()
}

func (u *user) expectUnbrokenRun(cycles int) {
	u.t.Helper()
	got := u.doc.current.outcome
	want, err := core.Run(u.t.Context(), u.doc.data(), got.Analysis, nil)
	if err != nil || got.Bayes.Cycles != cycles || !reflect.DeepEqual(got.Bayes, want.Bayes) {
		u.t.Errorf("got %q, which is not an unbroken run of %d cycles: %v", got.Bayes.Verdict(), cycles, err)
	}
}

func TestContinueTakesAStoppedRunOnFromItsCheckpoint(t *testing.T) {
	u := newKeptUser(t, t.TempDir())
	var resumed []bool
	u.engine = func(ctx context.Context, data core.Data, a core.Analysis, _ func(core.Progress)) (*core.Result, error) {
		resumed = append(resumed, a.Resumes(data))
		ctx, stop := context.WithCancel(ctx)
		defer stop()
		return core.Run(ctx, data, a, func(p core.Progress) {
			if len(resumed) == 1 && p.Sampling != nil && p.Sampling.Cycles > 0 {
				stop()
			}
		})
	}
	u.sampleFor("90")
	if err := u.keeper.store.Flush(); err != nil || !u.doc.current.outcome.Stopped || !u.tree.proceed.Visible() {
		t.Fatalf("the run was not stopped, or has no button: %v", err)
	}
	test.Tap(u.tree.proceed)
	u.until(func() bool { return u.run == nil })
	u.expectUnbrokenRun(90)

	u.showTab(u.sampling.tab)
	test.Tap(u.sampling.proceed)
	u.set("Cycles", "90")
	u.expectRefusal("from 91")
	u.set("Cycles", "140")
	u.proceed()
	u.expectUnbrokenRun(140)
	if len(u.doc.results) != 1 || !reflect.DeepEqual(resumed, []bool{false, true, true}) {
		t.Errorf("%d results; resumed: %v", len(u.doc.results), resumed)
	}
}

func TestContinueWithoutACheckpointKeepsTheShorterRun(t *testing.T) {
	u := newUser(t)
	u.sampleFor("40")
	u.ask("Continue Bayesian run", "Cycles", "70")
	u.expectUnbrokenRun(70)
	if len(u.doc.results) != 2 || u.doc.results[0].outcome.Bayes.Cycles != 40 {
		t.Errorf("there are %d results", len(u.doc.results))
	}
}
