package gui

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"

	"ramify/core"
	"ramify/core/tree"
)

// treeRun is the building of one tree.
type treeRun struct {
	w        *window
	result   *result
	analysis core.Analysis
	best     *tree.Tree // so far
	nextDraw time.Time
}

// build starts the analysis that the panel describes. The root is not part of
// it: the document applies that, so that it can change while the run goes on.
func (w *window) build() {
	data := w.doc.data()
	a, err := w.analysis.settings()
	if err == nil {
		err = a.Check(data)
	}
	if err != nil {
		w.tell("Cannot build the tree", sentence(err))
		return
	}
	doc, r := w.doc, &result{title: w.analysis.method.Selected, data: w.doc.dataset, pending: &a}
	start := func() {
		if w.doc == doc && w.run == nil {
			doc.add(r)
			w.runInto(r)
		}
	}
	if a.Method == core.Parsimony && a.Search == core.Exact {
		if outlook := a.ExactOutlook(data); outlook.Hopeless {
			w.confirm("Start a search that will not finish?", outlook.Sentence, "Start anyway", start)
			return
		}
	}
	start()
}

// runInto starts or resumes a result's pending run, and shows its tree as that improves.
func (w *window) runInto(into *result) {
	data, a := into.data.data(), w.keeper.withCheckpoint(*into.pending)
	r := &treeRun{w: w, result: into, analysis: a, best: into.base()}
	r.analysis.Checkpoint = ""
	into.running, into.pending = true, &a
	w.doc.current, w.tabs.current = into, w.tree.tab
	var outcome *core.Result
	engine, start := w.engine, time.Now()
	w.startRun(&job{
		keeps: true,
		work: func(ctx context.Context, report func(core.Progress)) (err error) {
			if outcome, err = engine(ctx, data, a, report); outcome != nil {
				outcome.Analysis.Checkpoint = "" // the file goes when the run has ended
			}
			return err
		},
		onProgress: func(p core.Progress) {
			r.best = cmp.Or(p.Tree, r.best)
			w.sampling.follow(r.result, p.Sampling)
			r.draw()
		},
		done: func(err error) { r.end(outcome, err, time.Since(start)) },
	})
}

func (r *treeRun) draw() {
	start := time.Now()
	if !r.result.running || r.best == nil || r.best == r.result.base() || start.Before(r.nextDraw) {
		return
	}
	r.result.trees = append(r.result.trees[:0], r.best)
	r.w.refresh()
	// Drawing gets a small share of the processor, however large the tree.
	r.nextDraw = time.Now().Add(max(250*time.Millisecond, 10*time.Since(start)))
	time.AfterFunc(time.Until(r.nextDraw), func() { r.w.dispatch(r.draw) }) // a tree may have been held back
}

func (r *treeRun) end(outcome *core.Result, err error, took time.Duration) {
	if w := r.w; w.tabs.current == w.sampling.tab && w.doc.current == r.result {
		w.tabs.current = w.tree.tab
	}
	if err == nil {
		r.w.sampling.keepCheckpoint(r.result, outcome)
	}
	switch w := r.w; {
	case err == nil && outcome.Stopped:
		r.result.finish(outcome)
		if outcome.Bayes != nil {
			w.status.say("Stopped. The samples so far are kept, and the run can be continued.")
		} else {
			w.status.say("Stopped. The best tree so far is kept.")
		}
	case err == nil:
		r.result.finish(outcome)
		w.status.say(fmt.Sprintf("Finished in %s.", duration(took)))
	case errors.Is(err, context.Canceled) && r.best != nil:
		r.result.running = false
		w.status.say("Stopped. The run can still be resumed.")
	case errors.Is(err, context.Canceled):
		w.doc.drop(r.result)
		w.status.say("Stopped before there was a tree.")
	default:
		if r.best == nil {
			w.doc.drop(r.result)
		} else {
			r.result.finish(&core.Result{Analysis: r.analysis, Tree: r.best, Stopped: true, Warnings: []string{sentence(err)}})
		}
		w.status.say("")
		w.tell("The run failed", sentence(err))
	}
	if err == nil {
		r.w.addCompared(r.result)
	}
}
