package gui

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"ramify/core"
	"ramify/widgets"
)

// samplingTab shows Bayesian inference: its traces as it runs, and then its estimates and priors.
type samplingTab struct {
	w                     *window
	tab                   *tab
	pages                 *tabs
	verdict, note, priors *text
	parameter             *picker
	plot                  *widgets.Plot
	table                 *widgets.Matrix
	cells                 widgets.Cells
	export, proceed       *button
	// unfinished holds, for each run that can go on, its analysis and so its checkpoint.
	unfinished map[*result]core.Analysis
	nextDraw   time.Time
}

func newSamplingTab(w *window) *samplingTab {
	t := &samplingTab{w: w, verdict: strong(""), note: hint(""), priors: body(""), plot: widgets.NewPlot(), table: widgets.NewMatrix()}
	t.parameter, t.export = newPicker(w.refresh), newMenuButton(w, "Export samples", t.exports)
	t.proceed, t.unfinished = newButton("Continue", nil, w.continueSampling).primary(), map[*result]core.Analysis{}
	ended := func() bool { return t.fit() != nil }
	t.pages = newTabs(w.refresh,
		&tab{name: "Traces", offered: always, refresh: t.showTraces, content: inset(docked(
			inset(docked(nil, nil, atLeast(280, 0, field("Parameter", t.parameter.outlined())), nil, inset(middle(t.note.Container), wide, 0)), 0, gap), nil, nil, nil, t.plot), wide, tight)},
		&tab{name: "Estimates", offered: ended, refresh: t.showEstimates, content: inset(docked(inset(
			hint("Posterior means and 95% intervals of highest density, after the burn-in. ESS is the effective sample size, shaded if it is too small. "+
				"PSRF is near 1 if the runs agree.").Container, 0, gap), nil, nil, nil, t.table), wide, tight)},
		&tab{name: "Priors", offered: ended, refresh: t.showPriors, content: container.NewVScroll(inset(t.priors.Container, wide, wide))})
	t.tab = &tab{name: "Sampling", refresh: t.refresh, offered: func() bool { return t.sampling() != nil },
		content: docked(inset(docked(nil, nil, nil, middle(row(gap, t.proceed, t.export)), t.verdict.Container), wide, gap), nil, nil, nil, t.pages.content)}
	return t
}

func (t *samplingTab) fit() *core.BayesFit {
	if r := t.w.doc.current; r != nil && r.outcome != nil {
		return r.outcome.Bayes
	}
	return nil
}

func (t *samplingTab) sampling() *core.Sampling {
	if fit := t.fit(); fit != nil {
		return &fit.Sampling
	}
	if r := t.w.doc.current; r != nil && r.running {
		return r.sampling
	}
	return nil
}

// follow takes a run's latest traces, which may be nil. The first bring the tab forward.
func (t *samplingTab) follow(r *result, s *core.Sampling) {
	w, first := t.w, r.sampling == nil
	if r.sampling = s; s == nil || w.doc.current != r {
		return
	}
	if start := time.Now(); first && w.tabs.current == w.tree.tab {
		w.showTab(t.tab)
	} else if w.tabs.current == t.tab && start.After(t.nextDraw) {
		t.refresh()
		t.nextDraw = time.Now().Add(max(500*time.Millisecond, 10*time.Since(start)))
	}
}

func (t *samplingTab) refresh() {
	s, fit := t.sampling(), t.fit()
	if fit != nil {
		t.verdict.set(s.Verdict())
	} else {
		t.verdict.set(fmt.Sprintf("Cycle %d, not yet converged. The average standard deviation of split frequencies is %.4f (the aim is below %g), "+
			"and the least effective sample size is %.0f, for %s. That of a split is at least %.0f.",
			s.Cycles, s.Deviation, core.BayesAgreement, s.ESS, s.Traces[s.Slowest].Name, s.SplitESS))
	}
	showIf(fit != nil && fit.Runs() > 0, t.export)
	showIf(t.w.canContinue(), t.proceed)
	t.pages.refresh()
}

func (t *samplingTab) showTraces() {
	s := t.sampling()
	var names []core.Choice
	for _, trace := range s.Traces {
		names = append(names, core.Choice{Name: trace.Name})
	}
	if !slices.Equal(names, t.parameter.choices) {
		t.parameter.offer(names)
	}
	cycles := make([]float64, len(s.TraceCycles))
	for i, cycle := range s.TraceCycles {
		cycles[i] = float64(cycle)
	}
	trace := s.Traces[t.parameter.index]
	t.plot.XLabel, t.plot.YLabel, t.plot.LeadIn, t.plot.Series = "Cycle", trace.Name, float64(s.BurnIn), nil
	for run, values := range slices.Backward(trace.Runs) { // the legend runs from the right
		t.plot.Series = append(t.plot.Series, widgets.Series{Name: fmt.Sprint("Run ", run+1), X: cycles, Y: values})
	}
	t.note.set("The shaded burn-in is left out. After it, the runs should overlap, without a trend.")
	t.plot.Refresh()
}

func (t *samplingTab) showEstimates() {
	fit, enough := t.fit(), float64(t.w.doc.current.outcome.Analysis.Bayes.MinESS)
	if enough == 0 {
		enough = core.DefaultMinESS
	}
	t.cells = widgets.Cells{Columns: []string{"Mean", "95% from", "95% to", "ESS", "PSRF"}, Width: 92, At: func(i, j int) (string, float64) {
		e, places := fit.Estimates[i], 4
		switch {
		case j >= 3 && e.ESS == 0:
			return "–", 0
		case j == 3 && e.ESS < enough:
			return decimal(e.ESS, 0), -0.6
		case j == 3:
			return decimal(e.ESS, 0), 0
		case j == 4:
			return decimal(e.PSRF, 3), 0
		case e.Mean < -100 || e.Mean > 100:
			places = 2
		}
		return decimal([]float64{e.Mean, e.Low, e.High}[j], places), 0
	}}
	for _, e := range fit.Estimates {
		t.cells.Rows = append(t.cells.Rows, e.Name)
	}
	t.table.SetCells(t.cells)
}

func (t *samplingTab) showPriors() {
	fit := t.fit()
	runs := fmt.Sprintf("There were two runs of %s each. The first %d of their %d cycles are the burn-in, which leaves %s.",
		count(fit.Chains, "chain", "chains"), fit.BurnIn, fit.Cycles, count(fit.Samples, "sample", "samples"))
	if fit.Chains > 1 {
		runs += fmt.Sprintf(" The heat was %.3g, and the cold chains took %.0f%% of the swaps offered.", fit.Heat, 100*fit.SwapRate)
	}
	if fit.Scouts > 0 {
		runs += fmt.Sprintf(" %s looked for peaks to jump to.", count(fit.Scouts, "short chain", "short chains"))
	}
	t.priors.set(strings.Join(append(slices.Clone(fit.Priors), runs), "\n\n"))
}

// exports lists a file of parameters and one of trees for each run.
func (t *samplingTab) exports() (items []*fyne.MenuItem) {
	fit := t.fit()
	offer := func(what string, kind fileKind, write func(io.Writer, int) error) {
		for run := range fit.Runs() {
			items = append(items, fyne.NewMenuItem(fmt.Sprintf("Run %d: %s…", run+1, what), func() {
				t.w.exportText(fmt.Sprint("run", run+1), kind, func(out io.Writer) error { return write(out, run) })
			}))
		}
	}
	offer("parameters, for Tracer", fileKind{"Tracer log", "log"}, fit.WriteLog)
	offer("trees, for FigTree", fileKind{"NEXUS trees", "trees"}, fit.WriteTrees)
	return items
}
