package gui

import (
	"fmt"
	"math"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"ramify/core"
	"ramify/widgets"
)

// modelsTab shows the fitted models of the current result.
type modelsTab struct {
	w         *window
	tab       *tab
	pages     *tabs
	fit       *core.LikelihoodFit // that part offers
	part      *picker
	partRow   *fyne.Container
	name      *text
	note      *text // on the page on show
	table     *widgets.Matrix
	cells     widgets.Cells
	plot      *widgets.Plot
	distance  *textBox
	atLengths *fyne.Container
}

func newModelsTab(w *window) *modelsTab {
	t := &modelsTab{w: w, name: strong("").clipped(), note: hint(""), table: widgets.NewMatrix(), plot: widgets.NewPlot()}
	t.part, t.distance = newPicker(w.refresh), newEntry("", w.refresh)
	t.distance.Text = "0.1"
	t.partRow = inset(atLeast(170, 0, t.part.outlined()), tight, 0)
	t.atLengths = row(gap, middle(body("Distance").whole().Container), atLeast(80, 0, t.distance), middle(body("substitutions per site").whole().Container))
	// The pages share one table and one note.
	page := func(name string, offered func() bool, show func(*core.FittedModel)) *tab {
		return &tab{name: name, content: row(0), offered: offered, refresh: func() { show(t.model()) }}
	}
	t.pages = newTabs(w.refresh,
		page("Ranking", func() bool { return len(t.model().Ranking) > 0 }, t.showRanking),
		page("Exchange rates", always, t.showExchanges), page("Rates across sites", always, t.showSiteRates),
		page("P(t)", always, t.showTransitions), page("Scores", always, t.showScores))
	copyModel := newButton("Copy model", theme.ContentCopyIcon(), func() {
		w.app.Clipboard().SetContent(t.model().Fitted)
		w.status.say("Copied the model with its fitted values.")
	}).flat()
	top := column(0, inset(docked(nil, nil, nil, row(0, t.partRow, copyModel), middle(t.name.Container)), wide, gap),
		t.pages.bar, inset(column(gap, t.note.Container, t.atLengths), wide, gap))
	t.tab = &tab{name: "Models", view: t.table, refresh: t.refresh, offered: func() bool { return t.currentFit() != nil },
		content: docked(top, nil, nil, nil, inset(stack(t.table, t.plot), wide, tight))}
	return t
}

func (t *modelsTab) currentFit() *core.LikelihoodFit {
	if r := t.w.doc.current; r != nil && r.outcome != nil && r.outcome.Likelihood != nil && len(r.outcome.Likelihood.Parts) > 0 {
		return r.outcome.Likelihood
	}
	return nil
}

func (t *modelsTab) model() *core.FittedModel { return &t.fit.Parts[t.part.index] }

func (t *modelsTab) refresh() {
	if fit := t.currentFit(); fit != t.fit {
		var parts []core.Choice
		for _, m := range fit.Parts {
			parts = append(parts, core.Choice{Name: m.Partition})
		}
		t.fit = fit
		t.part.offer(parts)
	}
	m := t.model()
	name := m.Name + " · " + count(m.Sites, "site", "sites")
	if showIf(len(t.fit.Parts) > 1, t.partRow); len(t.fit.Parts) > 1 {
		name += fmt.Sprintf(" · relative rate %.3g", m.Rate)
	}
	if strings.Contains(m.Name, "+OWN") {
		name += " · states differ by character"
	}
	t.name.set(name)
	t.cells, t.plot.Series = widgets.Cells{}, nil
	t.atLengths.Hide()
	t.pages.refresh()
	t.table.SetCells(t.cells)
	showIf(t.plot.Series == nil, t.table)
	showIf(t.plot.Series != nil, t.plot)
}

func (t *modelsTab) showRanking(m *core.FittedModel) {
	name, by := "BIC", func(s core.ModelScore) float64 { return s.BIC }
	switch t.w.doc.current.outcome.Analysis.Likelihood.Criterion {
	case core.AIC:
		name, by = "AIC", func(s core.ModelScore) float64 { return s.AIC }
	case core.AICc:
		name, by = "AICc", func(s core.ModelScore) float64 { return s.AICc }
	case core.BIC:
	}
	t.note.set(fmt.Sprintf("%s compared by %s on a quick tree, and %d skipped as unlikely to be best. Lower is better. Shaded models are within 2 of the best, and about as good.",
		count(len(m.Ranking), "model", "models"), name, m.Skipped))
	t.cells = widgets.Cells{Columns: []string{"ln L", "Parameters", "BIC", "AIC", "AICc", "Δ " + name}, Width: 86, At: func(i, j int) (string, float64) {
		s, shade := m.Ranking[i], 0.0
		behind := by(s) - by(m.Ranking[0])
		if behind <= 2 {
			shade = 0.35
		}
		if j == 1 {
			return fmt.Sprint(s.Parameters), shade
		}
		return decimal([]float64{s.LogLikelihood, 0, s.BIC, s.AIC, s.AICc, behind}[j], 2), shade
	}}
	for _, s := range m.Ranking {
		t.cells.Rows = append(t.cells.Rows, s.Name)
	}
}

// stateCells lays out a matrix over the states, shaded by size off the diagonal.
func stateCells(m *core.FittedModel, values [][]float64, decimals int, width float32) widgets.Cells {
	largest := math.SmallestNonzeroFloat64
	for i, line := range values {
		for j, x := range line {
			if i != j && !math.IsInf(x, 0) {
				largest = max(largest, math.Abs(x))
			}
		}
	}
	states := strings.Split(m.States, "")
	if len(states) < 8 {
		width, decimals = 80, decimals+1
	}
	return widgets.Cells{Rows: states, Columns: states, Width: width, At: func(i, j int) (string, float64) {
		return decimal(values[i][j], decimals), values[i][j] / largest
	}}
}

func (t *modelsTab) showExchanges(m *core.FittedModel) {
	t.note.set("The frequency of each state, and the relative rate of exchange between each pair.")
	t.cells = stateCells(m, m.Exchanges, 3, 56)
	exchange := t.cells.At
	t.cells.Rows = append([]string{"Frequency"}, t.cells.Rows...)
	t.cells.At = func(i, j int) (string, float64) {
		switch i {
		case 0:
			return decimal(m.Frequencies[j], 4), -m.Frequencies[j]
		case j + 1:
			return "", 0
		}
		return exchange(i-1, j)
	}
}

// atDistance shows the entry for the distance, and then either note or the fault in it.
func (t *modelsTab) atDistance(note string) (distance float64, ok bool) {
	t.atLengths.Show()
	distance, err := positive("Distance", t.distance.Text)
	if err != nil {
		note = sentence(err)
	}
	t.note.set(note)
	return distance, err == nil
}

func (t *modelsTab) showTransitions(m *core.FittedModel) {
	if d, ok := t.atDistance("The chance that a site of average rate goes from the row's state to the column's over this distance."); ok {
		t.cells = stateCells(m, m.Transitions(d), 3, 46)
	}
}

func (t *modelsTab) showScores(m *core.FittedModel) {
	if d, ok := t.atDistance("Log-odds scores: 10 log10 of P(t) over the column's frequency. Dayhoff at 2.5 gives PAM250."); ok {
		t.cells = stateCells(m, m.LogOdds(d), 0, 31)
	}
}
