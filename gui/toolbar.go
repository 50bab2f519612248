package gui

import (
	"math"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"

	"ramify/core/figure"
	"ramify/gui/internal/panel"
	"ramify/gui/internal/panel/export"
	"ramify/gui/internal/panel/mappingview"
	"ramify/gui/internal/ui"
	"ramify/internal/phrase"
)

// toolbar is the row of commands above the tree.
type toolbar struct {
	w          *window
	content    *fyne.Container
	save       *ui.Button
	undo, redo *ui.Button
	panels     *ui.Button
	layout     *ui.Picker
	find       *ui.TextBox
	export     *ui.Button   // opens the dialog
	exports    []*ui.Button // go straight to a file
	needView   []fyne.Disableable
}

func newToolbar(w *window) *toolbar {
	t := &toolbar{w: w, find: ui.NewSearchBox("Find taxon")}
	t.save = ui.NewButton("Save", theme.DocumentSaveIcon(), func() { w.saveProject(nil) }).Flat()
	t.undo = ui.NewButton("Undo", theme.ContentUndoIcon(), w.undo).Flat()
	t.redo = ui.NewButton("Redo", theme.ContentRedoIcon(), w.redo).Flat()
	t.panels = ui.NewButton("Hide panels", nil, w.togglePanels).Flat()
	t.layout = ui.NewPicker(func() { w.tree.SetLayout(figure.Layouts()[t.layout.Index]) })
	var layouts []string
	for _, l := range figure.Layouts() {
		layouts = append(layouts, phrase.Capitalised(string(l)))
	}
	t.layout.Offer(ui.NamedChoices(layouts...))
	out := ui.NewButton("", theme.ZoomOutIcon(), t.zoomOut).Flat()
	in := ui.NewButton("", theme.ZoomInIcon(), t.zoomIn).Flat()
	fit := ui.NewButton("Fit", theme.ZoomFitIcon(), t.fit).Flat()
	t.find.OnChanged, t.find.OnSubmitted = func(query string) { t.finder().FindAll(query) }, func(query string) { t.finder().FindNext(query) }
	t.needView = []fyne.Disableable{out, in, fit, t.find}

	t.export = ui.NewButton("Export…", theme.UploadIcon(), func() { w.exporter.Show(export.SVG) })
	exports := ui.Row(2, t.export)
	for _, kind := range export.Kinds {
		b := ui.NewButton(kind.Name, nil, func() { t.exportAs(kind) }).Flat()
		t.exports = append(t.exports, b)
		exports.Add(b)
	}
	file := ui.Row(2, ui.NewButton("Open", theme.FolderOpenIcon(), w.ChooseAndOpen).Flat(), t.save, t.undo, t.redo)
	t.content = ui.Inset(ui.Row(ui.Tight, ui.AtLeast(leftWidth-ui.Tight, 0, file), ui.AtLeast(132, 0, t.layout.Outlined()), out, in, fit,
		ui.AtLeast(180, 0, t.find), t.panels, layout.NewSpacer(), exports), ui.Wide, ui.Gap-2)
	return t
}

func (t *toolbar) refresh() {
	ui.EnableIf(len(t.w.doc.Done) > 0, t.undo)
	ui.EnableIf(len(t.w.doc.Undone) > 0, t.redo)
	ui.EnableIf(t.onTree(), t.layout)
	ui.EnableIf(t.hasView(), t.needView...)
	if label := map[bool]string{false: "Hide panels", true: "Show panels"}[t.w.panelsHidden]; label != t.panels.Text {
		t.panels.SetText(label)
	}
	ui.EnableIf(t.w.doc.Tree() != nil, t.export)
	for _, b := range t.exports {
		ui.EnableIf(t.w.doc.Tree() != nil, b)
	}
	t.layout.Settle(max(0, slices.Index(figure.Layouts(), t.w.tree.Style.Layout)))
}

// exportAs saves the figure that is in sight.
func (t *toolbar) exportAs(kind panel.FileKind) {
	switch w := t.w; {
	case export.IsFigure(kind) && w.tabs.Current == w.compare.Tab && w.compare.Figure != nil:
		panel.SaveDrawing(w, "comparison", w.compare.Figure, kind)
	case export.IsFigure(kind) && w.tabs.Current == w.mapping.Tab:
		panel.SaveDrawing(w, mappingview.MapSuffix, w.mapping.Figure(), kind)
	default:
		w.exporter.Export(kind)
	}
}

func (t *toolbar) onTree() bool {
	return t.w.doc != nil && t.w.doc.Tree() != nil && t.w.tabs.Current == t.w.tree.Tab
}

func (t *toolbar) hasView() bool { return t.onTree() || t.w.alignment.OnShow() }

// zoomable is what the toolbar zooms and searches.
type zoomable interface {
	fyne.Focusable
	Zoom(factor float64)
	Fit()
}

// view is the alignment if that is on show, and otherwise the tree.
func (t *toolbar) view() zoomable {
	if t.w.alignment.OnShow() {
		return t.w.alignment.View
	}
	return t.w.tree.Canvas
}

func (t *toolbar) zoomIn() { t.view().Zoom(math.Sqrt2) }

func (t *toolbar) zoomOut() { t.view().Zoom(1 / math.Sqrt2) }

func (t *toolbar) fit() { t.view().Fit() }

// finder is a view in which taxa can be found by name.
type finder interface {
	FindAll(query string)
	FindNext(query string)
}

func (t *toolbar) finder() finder {
	if t.w.alignment.OnShow() {
		return t.w.alignment
	}
	return t.w.tree
}
