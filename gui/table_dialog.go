package gui

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"ramify/core/figure"
	"ramify/core/tree"
	"ramify/internal/styling"
)

func (w *window) chooseTable() { w.chooseForTree("Open a table of taxa, as CSV, TSV or .xlsx", w.loadTable) }

func (w *window) loadTable(path string) {
	r, taxa, name := w.doc.current, w.doc.taxa(), filepath.Base(path)
	var table figure.Table
	var warnings []string
	w.background(func() (err error) {
		table, warnings, err = styling.ReadTable(path, taxa)
		return err
	}, func(err error) {
		if err != nil {
			w.tell("Cannot use "+name+" as a table of taxa", sentence(err, path))
		} else if w.doc.current == r {
			w.showTable(name, table, warnings)
		}
	})
}

func (w *window) editTable() { w.showTable("the table", w.tree.style.Table, nil) }

func (w *window) removeTable() {
	w.restyle("Remove table", func(s *figure.Style) { s.Table = figure.Table{} })
}

// columnUse is a way to show a column.
type columnUse struct {
	name  string
	field func(*figure.Column) *bool
	sole  bool // one column at most can have it
}

var columnUses = []columnUse{
	{"Label", func(c *figure.Column) *bool { return &c.Label }, true},
	{"Colour", func(c *figure.Column) *bool { return &c.Colour }, true},
	{"Symbol", func(c *figure.Column) *bool { return &c.Symbol }, true},
	{"Strip", func(c *figure.Column) *bool { return &c.Strip }, false},
}

// columnSchemes are the colours on offer. Those for classes make numbers classes too.
var columnSchemes = []struct {
	name    string
	scheme  figure.Scheme
	classes bool
}{
	{"Automatic", "", false}, {"Classes", "", true},
	{"Okabe-Ito", figure.OkabeIto, true}, {"Tol bright", figure.TolBright, true}, {"Tol muted", figure.TolMuted, true},
	{"Viridis", figure.Viridis, false}, {"Blues", figure.Blues, false}, {"Blue to red", figure.BlueRed, false},
}

// tableDialog says what each column of a table of taxa is for.
type tableDialog struct {
	tree    *tree.Tree
	style   figure.Style
	checks  [][]*tickBox // by column, then use
	schemes []*picker
	report  *text
	preview *figurePreview
}

func (w *window) showTable(name string, table figure.Table, warnings []string) *tableDialog {
	const mostColumns = 60
	d := &tableDialog{tree: w.doc.tree(), style: w.tree.style, preview: newFigurePreview(w, 430, 450)}
	d.style.Table = table
	rows := column(gap)
	for i := range min(len(table.Columns), mostColumns) {
		rows.Objects = append(rows.Objects, d.row(i))
	}
	if len(table.Columns) > mostColumns {
		warnings = append(warnings, fmt.Sprintf("Only the first %d columns are listed. Move others to the left to use them.", mostColumns))
	}
	if slices.ContainsFunc(d.style.Groups, func(g figure.Group) bool { return g.Colour != "" }) {
		warnings = append(warnings, "Colours that you gave to clades or taxa hide those of the table, and are not in its legend.")
	}
	headings := []fyne.CanvasObject{hint("Column").Container}
	for _, use := range columnUses {
		headings = append(headings, hint(use.name).whole().Container)
	}
	d.report = hint(strings.Join(slices.Concat(matchReport(table, w.doc.taxa()), warnings), "\n"))
	left := docked(inset(tableRow(append(headings, hint("Colours").whole().Container)), 0, tight), framed(0, 130, container.NewVScroll(inset(d.report.Container, tight, 2))), nil, nil,
		inset(container.NewVScroll(rows), 0, tight))
	restyle := w.restyler()
	apply := newButton("Apply", nil, func() { restyle("Table of taxa", func(s *figure.Style) { s.Table = d.style.Table }) }).primary()
	d.refresh()
	w.showModal("How to show "+name, row(wide+tight, atLeast(560, 0, left), d.preview.content), newButton("Cancel", nil, nil), apply).message = d.report.String()
	w.Canvas().Focus(apply)
	return d
}

// tableRow lines up a name, a cell for each use, and the colours.
func tableRow(cells []fyne.CanvasObject) *fyne.Container {
	right := row(0)
	for _, cell := range cells[1 : len(cells)-1] {
		right.Add(atLeast(52, 0, container.NewCenter(cell)))
	}
	right.Add(inset(atLeast(120, 0, middle(cells[len(cells)-1])), wide-2, 0))
	return docked(nil, nil, nil, right, middle(cells[0]))
}

func (d *tableDialog) row(i int) *fyne.Container {
	c := d.style.Table.Columns[i]
	content := styling.ContentOf(c)
	cells := []fyne.CanvasObject{column(1, body(c.Name).clipped().Container, hint(describeColumn(c, content)).clipped().Container)}
	var checks []*tickBox
	for _, use := range columnUses {
		check := newTickBox("", func(on bool) {
			d.change(func(j int, c *figure.Column) {
				if j == i || on && use.sole {
					*use.field(c) = on && j == i
				}
			})
		})
		checks, cells = append(checks, check), append(cells, check)
	}
	// Text is always classes, so it is offered no scale.
	var offered []int
	var names []string
	for j, s := range columnSchemes {
		if content.Numbers || j == 0 || s.classes && s.scheme != "" {
			offered, names = append(offered, j), append(names, s.name)
		}
	}
	var scheme *picker
	scheme = newPicker(func() {
		chosen := columnSchemes[offered[scheme.index]]
		d.change(func(j int, c *figure.Column) {
			if j == i {
				c.Scheme, c.Categories = chosen.scheme, chosen.classes && content.Numbers
			}
		})
	})
	scheme.offer(namedChoices(names...))
	scheme.settle(max(0, slices.IndexFunc(offered, func(j int) bool {
		return columnSchemes[j].scheme == c.Scheme && (c.Scheme != "" || columnSchemes[j].classes == c.Categories)
	})))
	enableIf(!content.Colours, scheme)
	d.checks, d.schemes = append(d.checks, checks), append(d.schemes, scheme)
	return tableRow(append(cells, scheme.outlined()))
}

func describeColumn(c figure.Column, content styling.Content) string {
	var examples []string
	for _, cell := range c.Values {
		if cell != "" && len(examples) < 3 && !slices.Contains(examples, cell) {
			examples = append(examples, cell)
		}
	}
	kind := count(content.Distinct, "value", "values")
	switch {
	case content.Filled == 0:
		return "Empty"
	case content.Colours:
		kind = "Colours"
	case content.Numbers:
		kind = "Numbers"
	}
	if content.Distinct > len(examples) {
		examples = append(examples, "…")
	}
	return shortened(kind+": "+strings.Join(examples, ", "), 80)
}

// change changes a copy of each column.
func (d *tableDialog) change(change func(i int, c *figure.Column)) {
	columns := slices.Clone(d.style.Table.Columns)
	for i := range columns {
		change(i, &columns[i])
	}
	d.style.Table.Columns = columns
	d.refresh()
}

func (d *tableDialog) refresh() {
	for i, checks := range d.checks {
		for j, check := range checks {
			showTicked(check, *columnUses[j].field(&d.style.Table.Columns[i]))
		}
	}
	d.preview.draw(d.tree, d.style)
}

// matchReport says how the rows match the taxa.
func matchReport(table figure.Table, taxa []string) []string {
	const most = 100
	rows, lacking := styling.Mismatches(table, taxa)
	lines := []string{fmt.Sprintf("%d of %d taxa have a row.", len(taxa)-len(lacking), len(taxa))}
	if rows != nil {
		lines = append(lines, count(len(rows), "row matches", "rows match")+" no taxon: "+listed(rows, most)+".")
	}
	if lacking != nil {
		lines = append(lines, count(len(lacking), "taxon has", "taxa have")+" no row: "+listed(lacking, most)+".")
	}
	return lines
}
