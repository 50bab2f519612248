package gui

import (
	"context"
	"fmt"
	"slices"

	"fyne.io/fyne/v2"

	"ramify/core"
	"ramify/core/format"
	"ramify/widgets"
)

// measure is the settings that decide the distances.
type measure struct {
	model         string
	complete, pam bool
}

// distancesTab is the heat map of all pairs. It measures them only while it is on show.
type distancesTab struct {
	w                     *window
	tab                   *tab
	model                 *picker
	complete, pam, errors *tickBox
	controls              *fyne.Container
	export                *button
	notes                 *notices
	matrix                *widgets.Matrix
	message, readout      *text
	verdicts              *verdictsRow

	followed, measured measure // the analysis panel's last, and the job's
	job                *job
	table              *core.DistanceTable // nil until it is measured
	cells              widgets.Cells
}

var matrixKinds = []fileKind{{"CSV", "csv"}, {"PHYLIP", "phy"}}

func newDistancesTab(w *window) *distancesTab {
	t := &distancesTab{w: w, model: newPicker(w.refresh), notes: newNotices(w, 170), matrix: widgets.NewMatrix(),
		message: body("").centred(), readout: hint(" ").clipped(), verdicts: newVerdictsRow(w)}
	changed := func(bool) { w.refresh() }
	t.complete, t.pam = newTickBox("Complete deletion", changed), newTickBox("PAM units", changed)
	t.errors = newTickBox("Standard errors", func(bool) { t.showCells() })
	t.controls = row(tight, middle(body("Model").whole().Container), inset(atLeast(130, 0, t.model.outlined()), tight, 0), t.complete, t.pam, t.errors)
	t.export = newMenuButton(w, "Export", t.exports)
	t.matrix.OnPointed = t.point
	t.tab = &tab{name: "Distances", view: t.matrix, offered: func() bool { return w.doc.hasData() }, refresh: t.refresh,
		content: inset(docked(column(gap, t.controls, t.notes.Container),
			column(tight, t.readout.Container, docked(nil, nil, nil, t.export, t.verdicts.content)), nil, nil,
			inset(stack(t.matrix, middle(t.message.Container)), 0, tight)), wide, gap)}
	return t
}

func (t *distancesTab) load() {
	t.job, t.table, t.followed, t.model.Selected = nil, nil, measure{}, ""
	t.complete.Checked, t.pam.Checked, t.errors.Checked = false, false, false
	t.model.offer(core.Method("nj").Models(t.w.doc.data()))
	t.showCells()
	showIf(t.w.doc.file.Alignment != nil, t.controls)
	showIf(t.w.doc.isProtein(), t.pam)
}

// refresh follows any change to the analysis's distances, and measures again if need be.
func (t *distancesTab) refresh() {
	a, err := t.w.analysis.settings()
	if chosen := (measure{a.Model, a.Distance.CompleteDeletion, a.Distance.PAM}); err == nil && usesDistances(a) && chosen != t.followed {
		t.followed, t.complete.Checked, t.pam.Checked = chosen, chosen.complete, chosen.pam
		t.model.index = slices.IndexFunc(t.model.choices, func(c core.Choice) bool { return c.Name == chosen.model })
		t.model.show(chosen.model)
	}
	if wanted := (measure{t.model.Selected, t.complete.Checked, t.pam.Checked}); t.job == nil || wanted != t.measured {
		t.measure(wanted, a.Threads)
	}
}

func (t *distancesTab) measure(m measure, threads int) {
	t.job.abandon()
	t.measured, t.table = m, nil
	t.message.set("Measuring distances…")
	t.verdicts.show(nil, "")
	t.showCells()
	data := t.w.doc.data()
	a := core.Analysis{Model: m.model, Threads: threads, Distance: core.DistanceOptions{CompleteDeletion: m.complete, PAM: m.pam}}
	var table *core.DistanceTable
	t.job = &job{
		work: func(ctx context.Context, report func(core.Progress)) (err error) {
			table, err = core.Distances(ctx, data, a, report)
			return err
		},
		onProgress: func(p core.Progress) { t.message.set(fmt.Sprintf("Measuring distances… %.0f%%", 100*p.Fraction)) },
		done: func(err error) {
			if err != nil {
				t.message.set(sentence(err))
			} else {
				t.table = table
				t.examine()
			}
			t.showCells()
		},
	}
	t.w.start(t.job)
}

func (t *distancesTab) examine() {
	matrix := t.table.Matrix
	var properties *core.DistanceProperties
	t.verdicts.show(nil, "Checking how tree-like they are…")
	t.job = &job{
		work: func(ctx context.Context, _ func(core.Progress)) (err error) {
			properties, err = core.ExamineDistances(ctx, matrix)
			return err
		},
		done: func(err error) {
			if t.verdicts.show(properties, ""); err != nil {
				t.verdicts.show(nil, sentence(err))
			}
		},
	}
	t.w.start(t.job)
}

func (t *distancesTab) showCells() {
	table := t.table
	showIf(table == nil, t.message.Container)
	enableIf(table != nil, t.export)
	t.cells = widgets.Cells{}
	if t.notes.set(nil); table != nil {
		t.notes.set(table.Warnings)
		t.cells = distanceCells(table, t.errors.Checked)
	}
	t.matrix.SetCells(t.cells)
	t.point(-1, -1)
	t.tab.content.Refresh()
}

// point describes a pair, or the whole table.
func (t *distancesTab) point(i, j int) {
	switch table := t.table; {
	case table == nil:
		t.readout.set(" ")
	case i == j && table.Model == "":
		t.readout.set("The distances of the file.")
	case i == j:
		t.readout.set(fmt.Sprintf("%s distances, in %s. Point at one for its standard error.", table.Model, table.Unit))
	default:
		value := fmt.Sprintf("%.6g", table.Matrix.At(i, j))
		if se, ok := table.StandardError(i, j); ok {
			value += fmt.Sprintf(" (standard error %.3g)", se)
		} else if table.Model != "" {
			value += " (in place of an undefined distance)"
		}
		t.readout.set(value + ": " + table.Matrix.Names[i] + " and " + table.Matrix.Names[j])
	}
}

func (t *distancesTab) exports() (items []*fyne.MenuItem) {
	for _, kind := range matrixKinds {
		items = append(items, fyne.NewMenuItem(kind.name+"…", func() { t.save(kind) }))
	}
	return items
}

func (t *distancesTab) save(kind fileKind) {
	file := &format.File{Distances: t.table.Matrix}
	t.w.exportData("distances", kind, func(format.Format) *format.File { return file }, format.CSV, format.PHYLIP, format.NEXUS)
}
