package export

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
	"ramify/gui/internal/panel"
	"ramify/gui/internal/ui"
	"ramify/gui/internal/wording"
	"ramify/internal/branch"
	"ramify/internal/phrase"
)

// exportFormats are those of the dialog.
var exportFormats = []struct {
	panel.FileKind
	advice string
}{
	{SVG, "Lines and text, to edit in Inkscape or Illustrator."},
	{panel.FileKind{Name: "PDF", Extension: "pdf"}, "Lines and text, with the fonts embedded. Most journals take it."},
	{panel.FileKind{Name: "PNG", Extension: "png"}, "Pixels, for slides and documents."},
	{panel.FileKind{Name: "TIFF", Extension: "tiff"}, "Pixels. Journals often ask for 600 dpi or more."},
	{panel.NewickKind, "The tree, with its lengths and support, for any program."},
	{annotatedKind, "Newick, with ages, intervals, rates and states in comments."},
	{markedKind, "Newick, with #1 or {Foreground} on marked branches, for PAML and HyPhy."},
	{panel.FileKind{Name: "NEXUS", Extension: "nex"}, "The tree, with its lengths, support and annotations, and no style."},
	{FigTreeKind, "The tree with its layout, colours, shades, triangles and new names."},
}

// Dialog chooses a format and a size, and shows what the file will hold.
type Dialog struct {
	treeExport
	Preview                       *panel.FigurePreview
	Format, Size, Which           *ui.Picker
	Width, height, font, Dpi      *panel.StyleBox
	forFigure, forPixels, forTree *fyne.Container
	controls                      *fyne.Container
	Collapse                      *ui.TickBox
	Facts, notes                  *ui.Text
	copy, Save                    *ui.Button
}

// Show opens the dialog, on a kind of file or the figure that was last exported.
func (ex *Exporter) Show(kind panel.FileKind) *Dialog {
	d := &Dialog{treeExport: ex.newExport(kind), Preview: panel.NewFigurePreview(ex, 560, 470), Facts: ui.Strong(""), notes: ui.Hint("")}
	if IsFigure(kind) && IsFigure(ex.lastFigure) {
		d.kind = ex.lastFigure
	}
	d.whole = !altersTree(d.style)
	restyle, cancel := panel.Restyler(ex), ui.NewButton("Cancel", nil, nil)
	d.copy = ui.NewButton("Copy Newick", nil, func() { ex.copyTree(d.treeExport) })
	d.Save = ui.NewButton("Export…", nil, func() {
		if IsFigure(d.kind) {
			ex.lastFigure = d.kind
			restyle("Size of the figure", func(s *figure.Style) { s.Page, s.FontSize = d.style.Page, d.style.FontSize })
		}
		ex.saveExport(d.treeExport)
	}).Primary()
	d.addPickers()
	box := func(byDefault string, set func(*figure.Style, float64)) *panel.StyleBox {
		return panel.NewStyleBox(byDefault, set, func(change func(*figure.Style)) {
			if change != nil {
				change(&d.style)
			}
			d.refresh()
		})
	}
	d.Width = box("To suit the tree", func(s *figure.Style, x float64) { s.Page.Width = x })
	d.height = box("To suit the tree", func(s *figure.Style, x float64) { s.Page.Height = x })
	d.font = box("Automatic", func(s *figure.Style, x float64) { s.FontSize = x })
	d.Dpi = box("300", func(s *figure.Style, x float64) { s.Page.DPI = int(math.Ceil(x)) })
	typed := func(name string, b *panel.StyleBox, unit string) *fyne.Container {
		return ui.Column(2, ui.Field(name, ui.WithUnit(b, unit)), b.Fault.Container)
	}
	d.forPixels = typed("Resolution", d.Dpi, "dpi")
	d.forFigure = ui.Column(ui.Tight+2, ui.Field("Size", d.Size.Outlined()), typed("Width", d.Width, "mm"), typed("Height", d.height, "mm"), typed("Names", d.font, "pt"), d.forPixels)
	d.Collapse = ui.NewTickBox("Write polytomies", func(on bool) {
		d.polytomies = on
		d.refresh()
	})
	d.forTree = ui.Column(ui.Wide, d.Which.Labelled("Tree"))
	if n := branch.CountNoLength(d.tree); n > 0 {
		advice := ui.Hint("Leaves out " + branch.Count(n) + " of no length. Some programs need a tree without polytomies.")
		d.forTree.Add(ui.Column(2, ui.Inset(d.Collapse, -ui.Tight-1, -2), advice.Container))
	}
	controls := ui.Docked(ui.Column(ui.Wide, d.Format.Labelled("Format"), d.forFigure, d.forTree, d.Facts.Container), nil, nil, nil, container.NewVScroll(d.notes.Container))
	d.controls = ui.AtLeast(300, 0, controls)
	d.refresh()
	ex.ShowModal("Export", ui.Docked(nil, nil, nil, ui.Row(0, ui.AtLeast(ui.Wide+ui.Tight, 0, ui.Row(0)), d.controls), d.Preview.Content), cancel, d.copy, d.Save)
	ex.Canvas().Focus(d.Save)
	return d
}

func (d *Dialog) addPickers() {
	d.Format = ui.NewPicker(func() {
		d.kind = exportFormats[d.Format.Index].FileKind
		d.refresh()
	})
	for i, f := range exportFormats {
		d.Format.Choices = append(d.Format.Choices, core.Choice{Name: f.Name, Advice: f.advice})
		if f.FileKind == d.kind {
			d.Format.Settle(i)
		}
	}
	d.Size = ui.NewPicker(func() {
		sizes := append([]figure.PageSize{{}}, figure.PageSizes()...)
		if i := d.Size.Index; i < len(sizes) {
			d.style.Page.Width, d.style.Page.Height = sizes[i].Width, sizes[i].Height
		} else if d.style.Page.Width == 0 {
			d.style.Page.Width = 150 // somewhere to start from
		}
		custom := d.Size.Index
		d.refresh()
		if custom == len(sizes) {
			d.Size.Settle(custom)
		}
	})
	names := []string{"To suit the tree"}
	for _, size := range figure.PageSizes() {
		names = append(names, size.Title)
		if size.Height == 0 {
			names[len(names)-1] += fmt.Sprintf(", %g mm", size.Width)
		}
	}
	d.Size.Offer(ui.NamedChoices(append(names, "Custom")...))
	d.Which = ui.NewPicker(func() {
		d.whole = d.Which.Index == 0
		d.refresh()
	})
	d.Which.Offer([]core.Choice{
		{Name: "The whole tree", Advice: "Every taxon and branch, with the names of the data, rooted as on screen."},
		{Name: "The tree on show", Advice: "In the figure's order and with its names, less what is pruned or weak. Triangles keep their taxa."},
	})
	if !d.whole {
		d.Which.Settle(1)
	}
}

func (d *Dialog) refresh() {
	drawn, page := IsFigure(d.kind), d.style.Page
	ui.ShowIf(drawn, d.forFigure)
	ui.ShowIf(!drawn, d.forTree)
	ui.ShowIf(d.kind.Extension == "png" || d.kind.Extension == "tiff", d.forPixels)
	d.Width.SetValue(page.Width)
	d.height.SetValue(page.Height)
	d.font.SetValue(d.style.FontSize)
	d.Dpi.SetValue(float64(page.DPI))
	sizes := append([]figure.PageSize{{}}, figure.PageSizes()...)
	if i := slices.IndexFunc(sizes, func(s figure.PageSize) bool { return s.Width == page.Width && s.Height == page.Height }); i >= 0 {
		d.Size.Settle(i)
	} else {
		d.Size.Settle(len(sizes))
	}
	faults := d.Width.Fault.String() + d.height.Fault.String() + d.font.Fault.String()
	if d.forPixels.Visible() {
		faults += d.Dpi.Fault.String()
	}
	ui.EnableIf(!drawn || faults == "", d.Save)
	d.controls.Refresh()

	e := d.treeExport
	width, height := d.Preview.Pixels()
	d.Preview.Update(func() func() {
		if drawn {
			return d.drawFigure(e, width, height)
		}
		var file strings.Builder
		as, _ := format.ByExtension("." + e.kind.Extension)
		warnings, _ := e.writeTree(&file, as) // any tree can be written, and a Builder never fails
		facts, start := phrase.Capitalised(e.extent()), wording.Shortened(strings.ReplaceAll(file.String()[:min(file.Len(), 12000)], "\t", "    "), 3000)
		return func() { d.show(nil, start, facts, warnings) }
	})
}

// drawFigure belongs in the background.
func (d *Dialog) drawFigure(e treeExport, width, height int) (show func()) {
	scene := figure.New(e.tree, e.style)
	as, _ := figure.ByExtension("." + e.kind.Extension)
	picture, warnings := scene.Preview(width, height), scene.Warnings(as)
	across, down, font := scene.Size()
	return func() {
		d.show(picture, "", fmt.Sprintf("%.0f × %.0f mm, with names of %.3g pt", across, down, math.Round(10*font)/10), warnings)
	}
}

func (d *Dialog) show(picture image.Image, words, facts string, warnings []string) {
	d.Preview.Show(picture, words)
	d.Facts.Set(facts)
	d.notes.Set(strings.Join(warnings, "\n"))
	d.controls.Refresh()
}
