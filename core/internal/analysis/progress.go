package analysis

import (
	"sync"
	"time"

	"ramify/core/tree"
)

// Progress is the state of a run.
type Progress struct {
	// Stage says what is being done, such as "Searching: ln L -5719.4".
	Stage string
	// Fraction is the share of the whole run that is done. It never falls.
	Fraction float64
	// Remaining estimates the time left. It is 0 until there is a basis for it.
	Remaining time.Duration
	// Tree is the best tree so far, with the support so far, or nil before the
	// first. The pointer changes only when the tree does.
	Tree *tree.Tree
	// Sampling holds the traces and diagnostics of Bayesian inference so far, or nil.
	Sampling *Sampling
}

// reportEvery is the shortest time between two reports, but for the first tree.
const reportEvery = 100 * time.Millisecond

// Reporter turns the engines' news into calls of the user's callback: one at a
// time, not too often, and on the scale of the whole run.
type Reporter struct {
	Callback func(Progress)
	present  func(*tree.Tree) *tree.Tree // roots and orders a tree for display

	mu         sync.Mutex
	State      Progress
	fresh      func() *tree.Tree // makes the best tree, if it has changed since the last report
	sampling   func() *Sampling  // makes the traces, if the run has any
	from, To   float64           // the present phase's share of the run
	phaseStart time.Time
	reported   time.Time
}

// Phase starts the part of the run that takes it to the given fraction.
func (r *Reporter) Phase(to float64) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.from, r.To, r.phaseStart = r.To, to, time.Now()
}

// Trace gives the next report its traces. It is for the goroutine that makes that report.
func (r *Reporter) Trace(sampling func() *Sampling) { r.sampling = sampling }

// Report tells of the stage and the fraction of the present phase. best is nil
// if the tree has not changed. It may be called later, or not at all.
func (r *Reporter) Report(stage string, fraction float64, best func() *tree.Tree) {
	if r.Callback == nil {
		return
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	if best != nil {
		r.fresh = best
	}
	firstTree := r.fresh != nil && r.State.Tree == nil
	if time.Since(r.reported) < reportEvery && !firstTree {
		return
	}
	if r.fresh != nil {
		r.State.Tree, r.fresh = r.present(r.fresh()), nil
	}
	if r.sampling != nil {
		r.State.Sampling = r.sampling()
	}
	r.State.Stage = stage
	r.State.Fraction = max(r.State.Fraction, r.from+min(fraction, 1)*(r.To-r.from))
	if done, spent := r.State.Fraction-r.from, time.Since(r.phaseStart); done > 0 && spent > 5*reportEvery {
		r.State.Remaining = time.Duration(float64(spent) * (1 - r.State.Fraction) / done)
	}
	r.Callback(r.State)
	r.reported = time.Now()
}
