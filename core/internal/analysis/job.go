package analysis

import (
	"fmt"
	"slices"
	"sync"

	"ramify/core/internal/checkpoint"
	"ramify/core/internal/engine/pattern"
	"ramify/core/internal/engine/simd"
	"ramify/core/internal/engine/work"
	"ramify/core/seq"
	"ramify/core/tree"
	"ramify/internal/catalog"
	"ramify/internal/note"
	"ramify/internal/processor"
)

// Job is one run, as a method sees it.
type Job struct {
	Method   *Method
	Data     catalog.Data
	Settings Settings
	Patterns *pattern.Table // in canonical order; nil for a distance matrix
	// Partitions names the parts of patterns, if it has any.
	Partitions []seq.Partition
	Progress   *Reporter
	Result     *Result
	// Page is the top of the checkpoint, if there is one.
	Page checkpoint.Page
	// Fork is nil, or deals the starts of the search out to other processes.
	Fork work.Fork

	// ExplainedNoSupport is true once a method has said why a stop left the tree without support values.
	ExplainedNoSupport bool

	mu sync.Mutex
}

// Warnf adds a warning to the result, unless it is there already.
func (j *Job) Warnf(format string, args ...any) Warning {
	j.mu.Lock()
	defer j.mu.Unlock()
	w := fmt.Sprintf(format, args...)
	if !slices.Contains(j.Result.Warnings, w) {
		j.Result.Warnings = append(j.Result.Warnings, w)
	}
	return Warning{j, w}
}

// Warning is one that a job has given.
type Warning struct {
	job  *Job
	text string
}

// Offer gives the warning its remedies, unless it has some.
func (w Warning) Offer(remedies ...note.Remedy) {
	w.job.mu.Lock()
	defer w.job.mu.Unlock()
	if r := w.job.Result; len(remedies) > 0 && !slices.Contains(note.Texts(r.Notes), w.text) {
		r.Notes = append(slices.Clip(r.Notes), note.New(w.text, remedies...))
	}
}

// NewJob compresses the data for a run whose settings have been checked. progress may be nil.
func NewJob(m *Method, data catalog.Data, a Settings, progress func(Progress)) *Job {
	a.Method = m.Key
	j := &Job{Method: m, Data: data, Settings: a, Result: &Result{Method: m, Settings: a, Processors: processor.Kinds{simd.Processor()}}}
	if data.Alignment != nil {
		j.compress()
		j.warnOfKeptSites()
	}
	j.Progress = &Reporter{Callback: progress, present: func(t *tree.Tree) *tree.Tree {
		t, _ = j.Rooted(t)
		return t
	}}
	return j
}

// RootTrees roots the result's trees.
func (j *Job) RootTrees() {
	r := j.Result
	var obstacle string
	if r.Tree, obstacle = j.Rooted(r.Tree); obstacle != "" {
		j.Warnf("%s", obstacle).Offer(note.Do(note.ChooseOutgroup))
	}
	for i := range r.Trees {
		r.Trees[i], _ = j.Rooted(r.Trees[i])
	}
}

// Rooted roots t as the analysis asks. The note says what stood in the way.
func (j *Job) Rooted(t *tree.Tree) (rooted *tree.Tree, note string) {
	var err error
	switch a := j.Settings; {
	case len(a.Outgroup) > 0:
		var misfit *tree.Misfit
		if rooted, misfit, err = t.RootOnOutgroup(a.Outgroup); misfit != nil {
			note = misfit.String()
		}
	case a.Midpoint:
		rooted, err = t.RootAtMidpoint()
	case t.Rooting() == tree.Arbitrary:
		rooted = t.Centred()
	default:
		rooted = t.Ladderised()
	}
	if err != nil {
		return t.Centred(), "The tree is left unrooted: " + err.Error() + "."
	}
	return rooted, note
}

// OpenCheckpoint opens the analysis's checkpoint, if it has one. A failure to
// write it later does not end the run: closing then adds a warning.
func (j *Job) OpenCheckpoint() (closeIt func(), err error) {
	if j.Settings.Checkpoint == "" {
		return func() {}, nil
	}
	book, err := checkpoint.Open(j.Settings.Checkpoint, j.Method.CheckpointIdentity(j.Data, j.Settings), CheckpointInterval)
	if err != nil {
		return nil, err
	}
	j.UseCheckpoint(book.Page())
	return func() {
		if err := book.Close(); err != nil {
			j.Warnf("The run could not be resumed from its end, because %v.", err)
		}
	}, nil
}

// WarnOfUnusedWeights is for a method that weighs no site, for the given reason.
func (j *Job) WarnOfUnusedWeights(reason string) {
	if j.Data.Alignment.Assumptions.Weights != nil {
		j.Warnf("%s, so the file's character weights were not used. Parsimony applies them.", reason).Offer(note.UseParsimony)
	}
}

// NextResult starts a new result, which has the warnings so far, for a job that gives several.
func (j *Job) NextResult(warnings []string) {
	j.Result = &Result{Method: j.Method, Settings: j.Settings, Warnings: slices.Clone(warnings), Notes: j.Result.Notes, Processors: j.Result.Processors}
}
