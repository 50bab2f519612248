package gui

import (
	"cmp"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2"

	"ramify/core/figure"
	"ramify/core/project"
	"ramify/internal/styling"
)

var styleKind = fileKind{"Ramify style", "json"}

func (w *window) saveStyle() {
	style := w.doc.current.ownStyle()
	w.exportText("style", styleKind, func(out io.Writer) error { return project.WriteStyle(out, style) })
}

func (w *window) chooseStyle() {
	w.chooseForTree("Open a style, or a project to take its style", w.loadStyle)
}

// chooseForTree asks for a file, and passes it on if there is still a tree.
func (w *window) chooseForTree(title string, use func(path string)) {
	w.choose(func(folder string) (string, error) { return w.chooser.open(folder, title) }, func(path string) {
		if w.menus.hasTree() {
			use(path)
		}
	})
}

func (w *window) loadStyle(path string) {
	restyle, name := w.restyler(), filepath.Base(path)
	var style figure.Style
	w.background(func() (err error) {
		style, err = project.ReadStyle(path)
		return err
	}, func(err error) {
		if err != nil {
			w.tell("Cannot use "+name, sentence(err, path))
			return
		}
		restyle("Load style", func(s *figure.Style) { *s = style })
		w.status.say("The figure has the style of " + name + ". Undo takes it back.")
	})
}

func (w *window) resetStyle() {
	w.restyle("Reset style", func(s *figure.Style) { *s = figure.Style{} })
	w.status.say("The figure has its first style again. Undo takes that back.")
}

func (w *window) editCaption() {
	r, restyle := w.doc.current, w.restyler()
	caption, unit := newTextBox(""), newTextBox("Such as million years")
	caption.MultiLine, caption.Wrapping = true, fyne.TextWrapWord
	caption.SetMinRowsVisible(4)
	// own is empty for the words that the result has by itself, so that they follow it.
	own := func(box *textBox, given string) string {
		if text := strings.Join(strings.Fields(box.Text), " "); text != given {
			return text
		}
		return ""
	}
	cancel, apply := newButton("Cancel", nil, nil), newButton("Apply", nil, func() {
		restyle("Caption", func(s *figure.Style) { s.Caption, s.Unit = own(caption, r.caption), own(unit, r.unit) })
	}).primary()
	w.showModal("Caption", column(gap, caption, hint("The figure adds what its numbers are, and why its root is where it is. Empty the box to go back.").Container,
		field("Unit", unit), hint("What the branch lengths measure, for the scale.").Container), cancel, apply)
	for box, text := range map[*textBox]string{caption: cmp.Or(r.look.Caption, r.caption), unit: cmp.Or(r.look.Unit, r.unit)} {
		box.SetText(text)
	}
	w.Canvas().Focus(caption)
}

// openOrApply gives a table of taxa or a style to the tree on show, and opens any other file.
func (w *window) openOrApply(path string) {
	extension := strings.ToLower(filepath.Ext(path))
	switch {
	case !w.menus.hasTree() || !slices.Contains([]string{".csv", ".tsv", ".tab", ".txt", ".xlsx", ".xlsm", ".json"}, extension):
		w.openPath(path)
	case extension == ".json":
		w.loadStyle(path)
	default:
		taxa, wanted, isTable := w.doc.taxa(), w.nextRead(), false
		w.background(func() error {
			isTable = styling.IsTable(path, taxa)
			return nil
		}, func(error) {
			switch {
			case !wanted():
			case isTable && w.menus.hasTree():
				w.loadTable(path)
			default:
				w.openPath(path)
			}
		})
	}
}
