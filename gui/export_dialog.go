package gui

import (
	"fmt"
	"image"
	"math"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"ramify/core"
	"ramify/core/figure"
	"ramify/core/format"
	"ramify/internal/branch"
	"ramify/internal/phrase"
)

// exportFormats are those of the dialog.
var exportFormats = []struct {
	fileKind
	advice string
}{
	{svgKind, "Lines and text, to edit in Inkscape or Illustrator."},
	{fileKind{"PDF", "pdf"}, "Lines and text, with the fonts embedded. Most journals take it."},
	{fileKind{"PNG", "png"}, "Pixels, for slides and documents."},
	{fileKind{"TIFF", "tiff"}, "Pixels. Journals often ask for 600 dpi or more."},
	{newickKind, "The tree, with its lengths and support, for any program."},
	{annotatedKind, "Newick, with ages, intervals, rates and states in comments."},
	{markedKind, "Newick, with #1 or {Foreground} on marked branches, for PAML and HyPhy."},
	{fileKind{"NEXUS", "nex"}, "The tree, with its lengths, support and annotations, and no style."},
	{figTreeKind, "The tree with its layout, colours, shades, triangles and new names."},
}

// exportDialog chooses a format and a size, and shows what the file will hold.
type exportDialog struct {
	treeExport
	preview                       *figurePreview
	format, size, which           *picker
	width, height, font, dpi      *styleBox
	forFigure, forPixels, forTree *fyne.Container
	controls                      *fyne.Container
	collapse                      *tickBox
	facts, notes                  *text
	copy, save                    *button
}

func (w *window) showExport(kind fileKind) *exportDialog {
	d := &exportDialog{treeExport: w.newExport(kind), preview: newFigurePreview(w, 560, 470), facts: strong(""), notes: hint("")}
	if kind.isFigure() && w.toolbar.lastFigure.isFigure() {
		d.kind = w.toolbar.lastFigure
	}
	d.whole = !altersTree(d.style)
	restyle, cancel := w.restyler(), newButton("Cancel", nil, nil)
	d.copy = newButton("Copy Newick", nil, func() { w.copyTree(d.treeExport) })
	d.save = newButton("Export…", nil, func() {
		if d.kind.isFigure() {
			w.toolbar.lastFigure = d.kind
			restyle("Size of the figure", func(s *figure.Style) { s.Page, s.FontSize = d.style.Page, d.style.FontSize })
		}
		w.saveExport(d.treeExport)
	}).primary()
	d.addPickers()
	box := func(byDefault string, set func(*figure.Style, float64)) *styleBox {
		return newStyleBox(byDefault, set, func(change func(*figure.Style)) {
			if change != nil {
				change(&d.style)
			}
			d.refresh()
		})
	}
	d.width = box("To suit the tree", func(s *figure.Style, x float64) { s.Page.Width = x })
	d.height = box("To suit the tree", func(s *figure.Style, x float64) { s.Page.Height = x })
	d.font = box("Automatic", func(s *figure.Style, x float64) { s.FontSize = x })
	d.dpi = box("300", func(s *figure.Style, x float64) { s.Page.DPI = int(math.Ceil(x)) })
	typed := func(name string, b *styleBox, unit string) *fyne.Container {
		return column(2, field(name, withUnit(b, unit)), b.fault.Container)
	}
	d.forPixels = typed("Resolution", d.dpi, "dpi")
	d.forFigure = column(tight+2, field("Size", d.size.outlined()), typed("Width", d.width, "mm"), typed("Height", d.height, "mm"), typed("Names", d.font, "pt"), d.forPixels)
	d.collapse = newTickBox("Write polytomies", func(on bool) {
		d.polytomies = on
		d.refresh()
	})
	d.forTree = column(wide, d.which.labelled("Tree"))
	if n := branch.CountNoLength(d.tree); n > 0 {
		advice := hint("Leaves out " + branch.Count(n) + " of no length. Some programs need a tree without polytomies.")
		d.forTree.Add(column(2, inset(d.collapse, -tight-1, -2), advice.Container))
	}
	controls := docked(column(wide, d.format.labelled("Format"), d.forFigure, d.forTree, d.facts.Container), nil, nil, nil, container.NewVScroll(d.notes.Container))
	d.controls = atLeast(300, 0, controls)
	d.refresh()
	w.showModal("Export", docked(nil, nil, nil, row(0, atLeast(wide+tight, 0, row(0)), d.controls), d.preview.content), cancel, d.copy, d.save)
	w.Canvas().Focus(d.save)
	return d
}

func (d *exportDialog) addPickers() {
	d.format = newPicker(func() {
		d.kind = exportFormats[d.format.index].fileKind
		d.refresh()
	})
	for i, f := range exportFormats {
		if d.format.choices = append(d.format.choices, core.Choice{Name: f.name, Advice: f.advice}); f.fileKind == d.kind {
			d.format.settle(i)
		}
	}
	d.size = newPicker(func() {
		sizes := append([]figure.PageSize{{}}, figure.PageSizes()...)
		if i := d.size.index; i < len(sizes) {
			d.style.Page.Width, d.style.Page.Height = sizes[i].Width, sizes[i].Height
		} else if d.style.Page.Width == 0 {
			d.style.Page.Width = 150 // somewhere to start from
		}
		custom := d.size.index
		if d.refresh(); custom == len(sizes) {
			d.size.settle(custom)
		}
	})
	names := []string{"To suit the tree"}
	for _, size := range figure.PageSizes() {
		if names = append(names, size.Title); size.Height == 0 {
			names[len(names)-1] += fmt.Sprintf(", %g mm", size.Width)
		}
	}
	d.size.offer(namedChoices(append(names, "Custom")...))
	d.which = newPicker(func() {
		d.whole = d.which.index == 0
		d.refresh()
	})
	d.which.offer([]core.Choice{
		{Name: "The whole tree", Advice: "Every taxon and branch, with the names of the data, rooted as on screen."},
		{Name: "The tree on show", Advice: "In the figure's order and with its names, less what is pruned or weak. Triangles keep their taxa."},
	})
	if !d.whole {
		d.which.settle(1)
	}
}

func (d *exportDialog) refresh() {
	drawn, page := d.kind.isFigure(), d.style.Page
	showIf(drawn, d.forFigure)
	showIf(!drawn, d.forTree)
	showIf(d.kind.extension == "png" || d.kind.extension == "tiff", d.forPixels)
	d.width.show(page.Width)
	d.height.show(page.Height)
	d.font.show(d.style.FontSize)
	d.dpi.show(float64(page.DPI))
	sizes := append([]figure.PageSize{{}}, figure.PageSizes()...)
	if i := slices.IndexFunc(sizes, func(s figure.PageSize) bool { return s.Width == page.Width && s.Height == page.Height }); i >= 0 {
		d.size.settle(i)
	} else {
		d.size.settle(len(sizes))
	}
	faults := d.width.fault.String() + d.height.fault.String() + d.font.fault.String()
	if d.forPixels.Visible() {
		faults += d.dpi.fault.String()
	}
	enableIf(!drawn || faults == "", d.save)
	d.controls.Refresh()

	e := d.treeExport
	width, height := d.preview.pixels()
	d.preview.update(func() func() {
		if drawn {
			return d.drawFigure(e, width, height)
		}
		var file strings.Builder
		as, _ := format.ByExtension("." + e.kind.extension)
		warnings, _ := e.writeTree(&file, as) // any tree can be written, and a Builder never fails
		facts, start := phrase.Capitalised(e.extent()), shortened(strings.ReplaceAll(file.String()[:min(file.Len(), 12000)], "\t", "    "), 3000)
		return func() { d.show(nil, start, facts, warnings) }
	})
}

// drawFigure belongs in the background.
func (d *exportDialog) drawFigure(e treeExport, width, height int) (show func()) {
	scene := figure.New(e.tree, e.style)
	as, _ := figure.ByExtension("." + e.kind.extension)
	picture, warnings := scene.Preview(width, height), scene.Warnings(as)
	across, down, font := scene.Size()
	return func() {
		d.show(picture, "", fmt.Sprintf("%.0f × %.0f mm, with names of %.3g pt", across, down, math.Round(10*font)/10), warnings)
	}
}

func (d *exportDialog) show(picture image.Image, words, facts string, warnings []string) {
	d.preview.show(picture, words)
	d.facts.set(facts)
	d.notes.set(strings.Join(warnings, "\n"))
	d.controls.Refresh()
}
