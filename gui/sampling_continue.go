package gui

import (
	"cmp"
	"fmt"
	"os"
	"strconv"

	"ramify/core"
)

// mostCycles is the greatest limit that can be asked for.
const mostCycles = 1_000_000_000

// keepCheckpoint saves the checkpoint of a Bayesian run that has ended without
// converging. The store removes the file that the run had, so it gets another
// name, under which it stays until the window closes.
func (t *samplingTab) keepCheckpoint(r *result, outcome *core.Result) {
	if outcome.Bayes == nil || outcome.Bayes.Converged || !r.hasCheckpoint() {
		return
	}
	a := *r.pending
	a.Checkpoint = ""
	// Without the file, the dialog says that the run starts again.
	if a = t.w.keeper.withCheckpoint(a); os.Rename(r.pending.Checkpoint, a.Checkpoint) == nil {
		t.unfinished[r] = a
	}
}

// canContinue reports whether the result on show is a Bayesian run that can go on.
func (w *window) canContinue() bool {
	if w.doc == nil || w.run != nil {
		return false
	}
	fit := w.sampling.fit()
	return fit != nil && !fit.Converged
}

// continueSampling takes the run on show further. It asks first if that needs a
// greater limit, or a new start.
func (w *window) continueSampling() {
	if !w.canContinue() {
		return
	}
	r := w.doc.current
	a, kept := w.sampling.unfinished[r]
	if !kept {
		a = r.outcome.Analysis
	}
	cycles, limit := r.outcome.Bayes.Cycles, cmp.Or(a.Bayes.MaxCycles, core.DefaultMaxCycles)
	start := func(limit int) {
		a.Bayes.MaxCycles = limit
		if kept {
			delete(w.sampling.unfinished, r)
			r.outcome, r.sampling, r.pending = nil, nil, &a
		} else {
			r = &result{title: r.title, data: r.data, pending: &a}
			w.doc.add(r)
		}
		w.runInto(r)
	}
	if kept && cycles < limit {
		start(a.Bayes.MaxCycles)
		return
	}
	how := fmt.Sprintf("It goes on from cycle %d, to the result that an unbroken run would give.", cycles)
	if !kept {
		how = fmt.Sprintf("A project keeps the samples but not the chains, so the first %d cycles are run again. This result stays, beside the new one.", cycles)
	}
	d := w.newAskDialog()
	suggested := min(max(limit, 2*cycles, core.DefaultMaxCycles), mostCycles)
	d.whole("Cycles", strconv.Itoa(suggested), "The most to run in all. It ends once the runs agree.", cycles+1, mostCycles,
		func(core.Analysis) bool { return true }, func(asked *core.Analysis, n int) { asked.Bayes.MaxCycles = n })
	d.show("Continue the run", how, "Continue", func(core.Analysis) error { return nil }, func(asked core.Analysis) { start(asked.Bayes.MaxCycles) })
}
