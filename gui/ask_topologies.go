package gui

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"ramify/core"
	"ramify/core/format"
	"ramify/core/tree"
	"ramify/internal/phrase"
)

// rivals is the list of the trees that can be compared.
type rivals struct {
	dialog  *askDialog
	list    *fyne.Container
	sources []rivalSource
}

// rivalSource is a result or a file.
type rivalSource struct {
	name  string
	trees []*tree.Tree
	tick  *tickBox
}

// nameOf names a result, which may be nil, as the list does.
func (d *document) nameOf(r *result) string {
	if r == nil {
		return ""
	}
	return fmt.Sprintf("result %d (%s)", slices.Index(d.results, r)+1, shortened(r.title, 34))
}

func (w *window) askTopologies() {
	d, q := w.newAskDialog(), core.Question{Kind: core.TopologiesTest}
	r := &rivals{dialog: d, list: column(0)}
	for _, result := range w.doc.results {
		if name, trees := w.doc.nameOf(result), result.alternatives(); len(trees) > 0 {
			r.add(phrase.Capitalised(name), name, trees).SetChecked(result.data == w.doc.dataset)
		}
	}
	scroll := container.NewVScroll(r.list)
	box := onSurface(colourPaper, theme.ColorNameInputBorder, sizes[theme.SizeNameInputRadius], atLeast(0, 126, inset(scroll, tight, tight)))
	more := newButton("Add a file of trees…", theme.FolderOpenIcon(), r.addFile).flat()
	var legend string
	d.add(&setting{"Trees", more, column(tight, box, row(0, more)), anyAnalysis, func(*core.Analysis) error {
		if q.Trees, legend = r.ticked(); len(q.Trees) < 2 {
			return errors.New("the test needs two or more trees. Tick more, add a file of trees, or build another tree first")
		}
		return nil
	}})
	d.addModel(anyAnalysis)
	d.whole("Replicates", "10000", "More give steadier p-values.", 100, 1_000_000, anyAnalysis, func(_ *core.Analysis, n int) { q.Replicates = n })
	d.show("Compare topologies", "Which of these trees do the data reject? Each gets the KH, SH and AU tests.", "Test",
		func(a core.Analysis) error { return q.Check(w.doc.data(), a) }, func(a core.Analysis) { w.startTest(q, a, legend) })
}

func (r *rivals) add(label, name string, trees []*tree.Tree) *tickBox {
	if len(trees) > 1 {
		label += ", " + count(len(trees), "tree", "trees")
	}
	tick := newTickBox(label, func(bool) { r.dialog.changed() })
	tick.Checked = true
	r.sources = append(r.sources, rivalSource{name, trees, tick})
	r.list.Add(tick)
	return tick
}

func (r *rivals) addFile() {
	taxa := r.dialog.w.doc.data().Alignment.Names
	readChosen(r.dialog.w, "Open a file of trees", func(path string) (*format.File, error) { return readRivals(path, taxa) },
		func(file *format.File, name string) {
			r.add(name, name, file.Trees)
			r.dialog.changed()
			r.dialog.w.tellNotes("About "+name, file.Warnings)
		})
}

func readRivals(path string, taxa []string) (*format.File, error) {
	file, err := readTreesFor(path, taxa, "the alignment")
	if err != nil {
		return nil, err
	}
	if len(file.Trees) == 0 {
		return nil, fmt.Errorf("%s holds no trees. Choose a Newick or NEXUS file of trees", filepath.Base(path))
	}
	for i, t := range file.Trees {
		if err := tree.CheckSameTaxa(t.Taxa(tree.Root), taxa, fmt.Sprint("tree ", i+1), "the alignment"); err != nil {
			return nil, err
		}
	}
	return file, nil
}

// ticked returns the chosen trees, and says where each comes from.
func (r *rivals) ticked() (trees []*tree.Tree, legend string) {
	var sentences []string
	for _, s := range r.sources {
		if !s.tick.Checked {
			continue
		}
		which := fmt.Sprintf("Tree %d is", len(trees)+1)
		if len(s.trees) > 1 {
			which = fmt.Sprintf("Trees %d to %d are", len(trees)+1, len(trees)+len(s.trees))
		}
		trees, sentences = append(trees, s.trees...), append(sentences, which+" from "+s.name+".")
	}
	return trees, strings.Join(sentences, " ")
}
