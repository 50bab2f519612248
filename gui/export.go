package gui

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"ramify/core/figure"
	"ramify/core/format"
	"ramify/core/tree"
	"ramify/internal/branch"
	"ramify/internal/styling"
)

// fileKind is a format to export in.
type fileKind struct{ name, extension string }

var (
	svgKind     = fileKind{"SVG", "svg"}
	newickKind  = fileKind{"Newick", "nwk"}
	figTreeKind = fileKind{"NEXUS for FigTree", "nex"}
	// exportKinds have buttons of their own.
	exportKinds = []fileKind{svgKind, {"PDF", "pdf"}, {"PNG", "png"}, newickKind}
)

func (k fileKind) isFigure() bool { return isFigureFile("." + k.extension) }

// treeExport is a tree as it was on the screen at one moment, whatever a run does afterwards.
type treeExport struct {
	result *result
	final  bool // its run had ended
	tree   *tree.Tree
	style  figure.Style
	kind   fileKind
	// whole is for tree files: every taxon and branch, with the names of the data.
	whole bool
	// polytomies is for tree files too, and leaves out the branches of no length.
	polytomies bool
}

func (w *window) newExport(kind fileKind) treeExport {
	r := w.doc.current
	return treeExport{result: r, final: !r.running, tree: w.doc.tree(), style: r.style(), kind: kind, whole: true}
}

// export saves the tree with no more questions, unless a tree file could hold
// either the whole tree or the one on show, or has branches of no length.
func (w *window) export(kind fileKind) {
	if !kind.isFigure() && (altersTree(w.tree.style) || branch.CountNoLength(w.doc.tree()) > 0) {
		w.showExport(kind)
	} else {
		w.saveExport(w.newExport(kind))
	}
}

// altersTree reports whether a style leaves anything out, or gives a taxon another name.
func altersTree(s figure.Style) bool {
	return !styling.Whole(s).Equal(s) || len(s.Names) > 0 || slices.ContainsFunc(s.Table.Columns, func(c figure.Column) bool { return c.Label })
}

func (w *window) saveExport(e treeExport) {
	var path, detail string
	w.saveAs("tree", e.kind, func(path string) bool { return isFigureFile(path) || treeFormat(path) != "" }, func(to string) (warnings []string, err error) {
		path = to
		detail, warnings, err = e.save(path)
		return warnings, err
	}, func() {
		e.result.exported = e.result.exported || e.final
		w.status.say("Exported " + path + ": " + detail + ".")
	})
}

// save writes the figure or the tree, as the extension says, and describes it.
func (e treeExport) save(path string) (detail string, warnings []string, err error) {
	if f, ok := figure.ByExtension(path); ok {
		scene := figure.New(e.tree, e.style)
		width, height, _ := scene.Size()
		return fmt.Sprintf("%.0f × %.0f mm", width, height), scene.Warnings(f), format.Save(path, func(out io.Writer) error { return scene.Write(out, f) })
	}
	err = format.Save(path, func(out io.Writer) (err error) {
		warnings, err = e.writeTree(out, treeFormat(path))
		return err
	})
	return e.extent(), warnings, err
}

func (e treeExport) writeTree(out io.Writer, as format.Format) (warnings []string, err error) {
	t, style := e.tree, e.style
	style.States, style.KeepNoLength = nil, true
	if e.polytomies {
		t = branch.Polytomies(t)
	}
	switch {
	case e.kind == figTreeKind && as == format.NEXUS:
		if e.whole {
			style = styling.Whole(style)
		}
		return nil, styling.WriteFigTree(out, figure.New(t, style), style)
	case !e.whole:
		t, warnings = styling.Shown(figure.New(t, style))
	}
	losses, err := writeTreeFile(out, t, e.kind, as)
	return append(warnings, losses...), err
}

// extent says which tree a tree file holds.
func (e treeExport) extent() string {
	all := e.tree.Taxa(tree.Root)
	extent := "the whole tree of " + count(len(all), "taxon", "taxa")
	if !e.whole {
		extent = fmt.Sprintf("the tree on show, with %d of %s", len(styling.Remaining(e.style, all)), count(len(all), "taxon", "taxa"))
	}
	if e.polytomies {
		extent += ", less " + branch.Count(branch.CountNoLength(e.tree)) + " of no length"
	}
	return extent
}

// saveAs asks where to save, suggesting the document's name with a suffix, and
// runs write in the background. A name that is not known gets the kind's
// extension. saved may be nil.
func (w *window) saveAs(suffix string, kind fileKind, known func(path string) bool, write func(path string) (warnings []string, err error), saved func()) {
	w.chooseTarget(stem(w.doc.label())+"-"+suffix+"."+kind.extension, kind, known, func(path string) {
		w.status.say("Writing " + filepath.Base(path) + "…")
		var warnings []string
		w.background(func() (err error) {
			warnings, err = write(path)
			return err
		}, func(err error) {
			if err != nil {
				w.status.say("")
				w.tell("Cannot export "+filepath.Base(path), sentence(err, path))
				return
			}
			w.status.say("Exported " + path)
			if w.folder = filepath.Dir(path); saved != nil {
				saved()
			}
			if len(warnings) > 0 {
				w.tell("Exported, with a note", strings.Join(warnings, "\n\n"))
			}
		})
	})
}

// stem is a file's name without its extension, or the two of a packed file.
func stem(name string) string {
	name = strings.TrimSuffix(name, ".gz")
	return strings.TrimSuffix(name, filepath.Ext(name))
}

// chooseTarget asks for a file to write, and for leave to replace one.
func (w *window) chooseTarget(name string, kind fileKind, known func(path string) bool, save func(path string)) {
	w.choose(func(folder string) (string, error) { return w.chooser.save(folder, name, kind) }, func(path string) {
		suggested := "." + kind.extension
		switch typed := strings.TrimSuffix(path, suggested); {
		case typed != path && strings.EqualFold(filepath.Ext(typed), suggested):
			path = typed // GTK keeps the suggested extension after a name that is typed with its own
		case known(path):
			save(path)
			return
		default:
			path += suggested
		}
		// The dialog has asked about another name.
		if _, err := os.Lstat(path); err != nil {
			save(path)
			return
		}
		w.confirm("Replace "+filepath.Base(path)+"?", "There is a file of that name in "+filepath.Dir(path)+" already.", "Replace", func() { save(path) })
	})
}

// formatOf returns the format that a name asks for, or "" if it is not among those allowed.
func formatOf(path string, allowed ...format.Format) format.Format {
	if f, _ := format.ByExtension(path); slices.Contains(allowed, f) {
		return f
	}
	return ""
}

func treeFormat(path string) format.Format { return formatOf(path, format.Newick, format.NEXUS) }

func saveTrees(path string, trees ...*tree.Tree) error {
	return format.Save(path, func(out io.Writer) error { return format.Write(out, &format.File{Trees: trees}, treeFormat(path)) })
}

func (w *window) copyNewick() { w.copyTree(w.newExport(newickKind)) }

func (w *window) copyShownNewick() {
	e := w.newExport(newickKind)
	e.whole, e.polytomies = false, !e.style.KeepNoLength && branch.CountNoLength(e.tree) > 0
	w.copyTree(e)
}

func (w *window) copyTree(e treeExport) {
	var text strings.Builder
	e.kind = newickKind
	warnings, _ := e.writeTree(&text, format.Newick) // any tree can be Newick, and a Builder never fails
	w.app.Clipboard().SetContent(strings.TrimSpace(text.String()))
	w.status.say(strings.Join(append([]string{"Copied as Newick: " + e.extent() + "."}, warnings...), " "))
}
