package panel

import (
	"io"
	"strings"

	"fyne.io/fyne/v2"

	"ramify/core/figure"
	"ramify/core/format"
)

// drawing is a figure that can be written in any format.
type drawing interface {
	Write(io.Writer, figure.Format) error
}

// IsFigureFile reports whether a name's extension is that of a format for figures.
func IsFigureFile(path string) bool {
	_, ok := figure.ByExtension(path)
	return ok
}

// SaveDrawing asks where to save a figure other than the tree's.
func SaveDrawing(host Host, suffix string, d drawing, kind FileKind) {
	SaveAs(host, suffix, kind, IsFigureFile, func(path string) (warnings []string, err error) {
		as, _ := figure.ByExtension(path)
		if wary, ok := d.(interface{ Warnings(figure.Format) []string }); ok {
			warnings = wary.Warnings(as)
		}
		return warnings, format.Save(path, func(out io.Writer) error { return d.Write(out, as) })
	}, nil)
}

// DrawingItems offers to save a drawing in each format.
func DrawingItems(host Host, suffix string, d drawing) (items []*fyne.MenuItem) {
	for _, f := range figure.Formats() {
		kind := FileKind{strings.ToUpper(string(f)), string(f)}
		items = append(items, fyne.NewMenuItem(kind.Name+"…", func() { SaveDrawing(host, suffix, d, kind) }))
	}
	return items
}
