// Package modelview is the Models tab.
package modelview

import (
	"fmt"
	"math"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"ramify/core"
	"ramify/gui/internal/panel"
	"ramify/gui/internal/ui"
	"ramify/gui/internal/wording"
	"ramify/internal/catalog"
	"ramify/widgets"
)

// longestName is the most characters of a partition's name that the list shows. Merged ones are long.
const longestName = 32

// View shows the fitted models of the current result.
type View struct {
	host                    panel.Host
	Tab                     *ui.Tab
	Pages                   *ui.Tabs
	overview                *ui.Tab // of all the partitions
	Merging                 *ui.Tab // how the partitions were merged
	UseScheme, ExportScheme *ui.Button
	schemeButtons           *fyne.Container
	copyModel               *ui.Button
	fit                     *core.LikelihoodFit // that part offers
	Part                    *ui.Picker
	partRow                 *fyne.Container
	name                    *ui.Text
	Note                    *ui.Text // on the page on show
	table                   *widgets.Matrix
	Cells                   widgets.Cells
	plot                    *widgets.Plot
	exportPlot              *ui.Button
	Distance                *ui.TextBox
	atLengths               *fyne.Container
}

// New returns the view, whose tab is on offer if the result has fitted models.
func New(host panel.Host) *View {
	t := &View{host: host, name: ui.Strong("").Clipped(), Note: ui.Hint(""), table: widgets.NewMatrix(), plot: widgets.NewPlot()}
	t.Part, t.Distance = ui.NewPicker(host.Refresh), ui.NewEntry("", host.Refresh)
	t.Distance.Text = "0.1"
	t.partRow = ui.Inset(ui.AtLeast(170, 0, t.Part.Outlined()), ui.Tight, 0)
	t.atLengths = ui.Row(ui.Gap, ui.Middle(ui.Body("Distance").Whole().Container), ui.AtLeast(80, 0, t.Distance), ui.Middle(ui.Body("substitutions per site").Whole().Container))
	// The pages share one table and one note.
	page := func(name string, offered func() bool, show func(*core.FittedModel)) *ui.Tab {
		return &ui.Tab{Name: name, Content: ui.Row(0), Offered: offered, Refresh: func() { show(t.model()) }}
	}
	t.overview = page("Partitions", func() bool { return len(t.fit.Parts) > 1 }, t.showPartitions)
	t.Merging, t.schemeButtons = page("Merging", func() bool { return t.merging() != nil }, t.showMerging), t.newSchemeButtons()
	t.Pages = ui.NewTabs(host.Refresh,
		t.overview,
		page("Ranking", func() bool { return len(t.model().Ranking) > 0 }, t.showRanking),
		page("Exchange rates", panel.Always, t.showExchanges), page("Rates across sites", panel.Always, t.showSiteRates),
		page("Probabilities of change", panel.Always, t.showTransitions), page("Log-odds scores", panel.Always, t.showScores), t.Merging)
	t.copyModel = ui.NewButton("Copy model", theme.ContentCopyIcon(), func() {
		host.App().Clipboard().SetContent(t.model().Fitted)
		host.Say("Copied the model with its fitted values.")
	}).Flat()
	t.exportPlot = panel.NewPlotButton(host, func() []*fyne.MenuItem { return panel.PlotItems(host, "rates", t.plot) })
	heading := ui.Docked(nil, nil, nil, ui.Row(0, t.schemeButtons, t.partRow, t.exportPlot, t.copyModel), ui.Middle(t.name.Container))
	top := ui.Column(0, ui.Inset(ui.AtLeast(0, t.copyModel.MinSize().Height+2, heading), ui.Wide, ui.Gap),
		t.Pages.Bar, ui.Inset(ui.Column(ui.Gap, t.Note.Container, t.atLengths), ui.Wide, ui.Gap))
	t.Tab = &ui.Tab{Name: "Models", View: t.table, Refresh: t.refresh, Offered: func() bool { return t.host.Doc().Current.Fit() != nil },
		Content: ui.Docked(top, nil, nil, nil, ui.Inset(ui.Stack(t.table, t.plot), ui.Wide, ui.Tight))}
	return t
}

func (t *View) model() *core.FittedModel { return &t.fit.Parts[t.Part.Index] }

func (t *View) refresh() {
	if fit := t.host.Doc().Current.Fit(); fit != t.fit {
		var parts []core.Choice
		for _, m := range fit.Parts {
			parts = append(parts, core.Choice{Name: wording.Shortened(m.Partition, longestName)})
		}
		t.fit = fit
		t.Part.Offer(parts)
	}
	m := t.model()
	name := m.Name + " · " + wording.Count(m.Sites, "site", "sites")
	if len(t.fit.Parts) > 1 {
		name += fmt.Sprintf(" · relative rate %.3g", m.Rate)
	}
	if strings.Contains(m.Name, "+OWN") {
		name += " · states differ by character"
	}
	t.Cells, t.plot.Series = widgets.Cells{}, nil
	t.atLengths.Hide()
	t.Pages.Refresh()
	all := t.Pages.Current == t.overview || t.Pages.Current == t.Merging
	if all {
		name = wording.Count(len(t.fit.Parts), "partition", "partitions")
	}
	t.name.Set(name)
	ui.ShowIf(!all, t.copyModel)
	ui.ShowIf(all && t.merging() != nil, t.schemeButtons)
	ui.ShowIf(!t.host.Doc().ShowsOtherData(), t.UseScheme)
	ui.ShowIf(!all && len(t.fit.Parts) > 1, t.partRow)
	t.table.SetCells(t.Cells)
	ui.ShowIf(t.plot.Series == nil, t.table)
	ui.ShowIf(t.plot.Series != nil, t.plot, t.exportPlot)
}

func (t *View) showRanking(m *core.FittedModel) {
	name, by := "BIC", func(s core.ModelScore) float64 { return s.BIC }
	switch t.host.Doc().Current.Outcome.Analysis.Likelihood.Criterion {
	case core.AIC:
		name, by = "AIC", func(s core.ModelScore) float64 { return s.AIC }
	case core.AICc:
		name, by = "AICc", func(s core.ModelScore) float64 { return s.AICc }
	case core.BIC:
	}
	t.Note.Set(fmt.Sprintf("%s compared by %s on a quick tree, and %d skipped as unlikely to be best. Lower is better. Shaded models are within 2 of the best, and about as good. Those that could not be the best may be fitted only roughly.",
		wording.Count(len(m.Ranking), "model", "models"), name, m.Skipped))
	if m.ChoiceStopped(catalog.Key{}) {
		t.Note.Set(fmt.Sprintf("The run was stopped with only %s tried, on a quick tree, so a better one may be missing. A lower %s is better.",
			wording.Count(len(m.Ranking), "model", "models"), name))
	}
	t.Cells = widgets.Cells{Columns: []string{"ln L", "Parameters", "BIC", "AIC", "AICc", "Δ " + name}, Width: 86, At: func(i, j int) (string, float64) {
		s, shade := m.Ranking[i], 0.0
		behind := by(s) - by(m.Ranking[0])
		if behind <= 2 {
			shade = 0.35
		}
		if j == 1 {
			return fmt.Sprint(s.Parameters), shade
		}
		return wording.Decimal([]float64{s.LogLikelihood, 0, s.BIC, s.AIC, s.AICc, behind}[j], 2), shade
	}}
	for _, s := range m.Ranking {
		t.Cells.Rows = append(t.Cells.Rows, s.Name)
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
		return wording.Decimal(values[i][j], decimals), values[i][j] / largest
	}}
}

func (t *View) showExchanges(m *core.FittedModel) {
	t.Note.Set("The frequency of each state, and the relative rate of exchange between each pair." + t.scope(m))
	t.Cells = stateCells(m, m.Exchanges, 3, 56)
	exchange := t.Cells.At
	t.Cells.Rows = append([]string{"Frequency"}, t.Cells.Rows...)
	t.Cells.At = func(i, j int) (string, float64) {
		switch i {
		case 0:
			return wording.Decimal(m.Frequencies[j], 4), -m.Frequencies[j]
		case j + 1:
			return "", 0
		}
		return exchange(i-1, j)
	}
}

// atDistance shows the entry for the distance, and then either note or the fault in it.
func (t *View) atDistance(note string) (distance float64, ok bool) {
	t.atLengths.Show()
	distance, err := ui.Positive("Distance", t.Distance.Text)
	if err != nil {
		note = wording.Sentence(err)
	}
	t.Note.Set(note)
	return distance, err == nil
}

func (t *View) showTransitions(m *core.FittedModel) {
	if d, ok := t.atDistance("The chance that a site of average rate goes from the row's state to the column's over this distance." + t.scope(m)); ok {
		t.Cells = stateCells(m, m.Transitions(d), 3, 46)
	}
}

func (t *View) showScores(m *core.FittedModel) {
	if d, ok := t.atDistance("Log-odds scores: 10 log10 of the probability of change over the column's frequency. Dayhoff at 2.5 gives PAM250." + t.scope(m)); ok {
		t.Cells = stateCells(m, m.LogOdds(d), 0, 31)
	}
}

// scope says which characters a matrix over all the states is not true of, or is empty.
func (t *View) scope(m *core.FittedModel) (scope string) {
	if panel.IsMixture(m.Name) {
		return " This model is a mixture, and these figures are for the mean of its classes."
	}
	if strings.Contains(m.Name, "+OWN") {
		scope = fmt.Sprintf(" This is for a character with all %d states. One with fewer has a smaller matrix.", len(m.States))
	}
	if a := t.host.Doc().Current.Data.File.Alignment; strings.HasPrefix(m.Name, "MK") && a != nil && len(a.Assumptions.Ordered) > 0 {
		scope += " It does not hold for the ordered characters, which change only to a neighbouring state."
	}
	return scope
}
