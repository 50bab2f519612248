package samplingview

import (
	"cmp"
	"fmt"
	"os"

	"ramify/core"
	"ramify/gui/internal/document"
	"ramify/gui/internal/panel"
	"ramify/gui/internal/ui"
	"ramify/internal/catalog"
)

// KeepCheckpoint saves the checkpoint of a Bayesian run that has ended without
// converging. The store removes the file that the run had, so it gets another
// name, under which it stays until the window closes.
func (t *View) KeepCheckpoint(r *document.Result, outcome *core.Result) {
	if outcome.Bayes == nil || outcome.Bayes.Converged || !r.HasCheckpoint() {
		return
	}
	a := *r.Pending
	a.Checkpoint = ""
	// Without the file, the dialog says that the run starts again.
	a = t.host.WithCheckpoint(a)
	if os.Rename(r.Pending.Checkpoint, a.Checkpoint) == nil {
		t.unfinished[r] = a
	}
}

// CanContinue reports whether the result on show is a Bayesian run that can go on.
func (t *View) CanContinue() bool {
	host := t.host
	if host.Doc() == nil || host.Busy() {
		return false
	}
	fit := t.fit()
	return fit != nil && !fit.Converged
}

// ContinueSampling takes the run on show further. It asks first if that needs a
// greater limit, or a new start.
func (t *View) ContinueSampling() {
	host := t.host
	if !t.CanContinue() {
		return
	}
	r := host.Doc().Current
	a, kept := t.unfinished[r]
	if !kept {
		a = r.Outcome.Analysis
	}
	cycles, limit := r.Outcome.Bayes.Cycles, cmp.Or(a.Bayes.MaxCycles, core.DefaultMaxCycles)
	start := func(limit int) {
		a.Bayes.MaxCycles = limit
		if kept {
			delete(t.unfinished, r)
			r.Outcome, r.Sampling, r.Pending = nil, nil, &a
		} else {
			r = &document.Result{Title: r.Title, Data: r.Data, Pending: &a}
			host.Doc().Add(r)
		}
		host.RunInto(r)
	}
	if kept && cycles < limit {
		start(a.Bayes.MaxCycles)
		return
	}
	how := fmt.Sprintf("It goes on from cycle %d, to the result that an unbroken run would give.", cycles)
	if !kept {
		how = fmt.Sprintf("A project keeps the samples but not the chains, so the first %d cycles are run again. This result stays, beside the new one.", cycles)
	}
	d := panel.NewAskDialog(host)
	most := *panel.Setting("bayes.max_cycles")
	most.Least, most.Default.Whole = float64(cycles+1), min(max(limit, 2*cycles, core.DefaultMaxCycles), ui.MostWhole)
	most.Advice = "The most to run in all. It ends once the runs agree."
	d.Declare(&most, ui.Unconditional)
	d.Show("Continue the run", how, "Continue", nil, func(catalog.Values) error { return nil }, func(v catalog.Values) { start(v.Get(&most).Whole) })
}

// Host can start a run again from its checkpoint.
type Host interface {
	panel.Host
	RunInto(*document.Result)
	// WithCheckpoint gives an analysis a new file for its checkpoint.
	WithCheckpoint(core.Analysis) core.Analysis
}
