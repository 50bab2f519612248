// Package dataview sums up the open data, and switches the file's assumptions.
package dataview

import (
	"fmt"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"ramify/core/format"
	"ramify/core/tree"
	"ramify/gui/internal/panel"
	"ramify/gui/internal/panel/join"
	"ramify/gui/internal/ui"
	"ramify/gui/internal/wording"
	"ramify/internal/dataset"
	"ramify/internal/treeset"
)

// View sums up the open file.
type View struct {
	host          panel.Host
	Content       *fyne.Container
	name          *ui.Text
	Summary       *ui.Text
	credit        *ui.Text
	Annotations   *ui.Text
	details, edit *ui.Button
	omitted       *ui.Text
	Assumptions   *assumptionsBox
	Warnings      *ui.Notices
	facts         *fyne.Container // in full, when there is no analysis to take the room
}

// New returns the view. edits gives the menu of its Edit data button.
func New(host panel.Host, edits func() []*fyne.MenuItem) *View {
	p := &View{host: host, name: ui.Strong("").Clipped(), Summary: ui.Body(""), credit: ui.Hint(""), Annotations: ui.Hint(""), omitted: ui.Hint(""), Warnings: ui.NewNotices(host, 90)}
	p.details = ui.NewButton("", theme.InfoIcon(), p.showDetails).Flat()
	p.Assumptions = newAssumptionsBox(host)
	p.facts = container.NewStack()
	p.edit = ui.NewMenuButton(host, "Edit data", edits)
	p.omitted.Segment.Style.ColorName = theme.ColorNamePrimary
	p.Content = ui.Column(ui.Tight+2, ui.Docked(nil, nil, nil, ui.Inset(p.edit, 0, -ui.Gap), ui.Heading("Data")),
		ui.Docked(nil, nil, nil, ui.Middle(p.details), ui.Column(2, p.name.Container, p.Summary.Container)),
		p.credit.Container, p.Annotations.Container, p.Assumptions.Container, p.omitted.Container, p.Warnings.Container, p.facts)
	return p
}

// Load shows the document's data.
func (p *View) Load() {
	d := p.host.Doc()
	s := d.Summary
	parts := []string{wording.Count(len(s.Names), "taxon", "taxa")}
	switch s.Kind {
	case format.KindAlignment:
		parts = append(parts, wording.Count(s.Sites, "site", "sites"), s.Type.Label())
	case format.KindDistances:
		parts = append(parts, "distance matrix")
	case format.KindTrees:
		parts = append(parts, wording.Count(s.Trees, "tree", "trees"))
	}
	p.name.Set(d.Name)
	if d.IsJoined() {
		p.name.Set(join.JoinedName)
		parts = append(parts, wording.Count(s.Partitions, "partition", "partitions"))
	} else {
		parts = append(parts, s.Format.Label())
	}
	p.Summary.Set(strings.Join(parts, " · "))
	p.omitted.Set("")
	if len(d.LeftOutTaxa())+len(d.Omitted.Sites) > 0 {
		p.omitted.Set("Left out: " + dataset.Amounts(len(d.LeftOutTaxa()), len(d.Omitted.Sites)) + ".")
	}
	p.Assumptions.load()
	credit := d.Credit
	if credit == "" && s.Kind == format.KindAlignment {
		credit = fmt.Sprintf("%s, %.1f%% gaps or missing", wording.Count(s.Informative, "informative site", "informative sites"), 100*s.Missing)
	}
	p.credit.Set(credit)
	p.Annotations.Set(describeAnnotations(d.File.Trees))
	p.Warnings.Set(d.File.Warnings)
	p.facts.Objects = []fyne.CanvasObject{ui.Inset(p.factTable(), 0, ui.Gap)}
	ui.ShowIf(!d.HasData(), p.facts)
	ui.ShowIf(d.HasData(), p.details, p.edit)
	p.Content.Refresh()
}

func (p *View) showDetails() {
	p.host.ShowModal(p.host.Doc().Name, p.factTable(), ui.NewButton("OK", nil, nil).Primary())
}

func (p *View) factTable() *fyne.Container {
	facts := ui.Column(ui.Gap)
	for _, f := range p.host.Doc().Summary.Facts() {
		if f.Value == "" {
			continue // joined data have no format
		}
		facts.Add(ui.Docked(nil, nil, nil, ui.Strong(f.Value).Whole().Container, ui.Body(f.Label).Clipped().Container))
	}
	if assumed := p.host.Doc().Whole().File.Assumed(); assumed != nil {
		facts.Add(ui.Heading("The file's assumptions"))
		for _, f := range assumed {
			facts.Add(ui.Body(f.Label + ": " + f.Value).Container)
		}
	}
	return facts
}

// describeAnnotations says what else a file's trees carry, such as the ages and rates from BEAST, or is empty.
func describeAnnotations(trees []*tree.Tree) string {
	const mostTrees = 10 // the trees of a sample all have the same
	names := treeset.AnnotationNames(trees[:min(len(trees), mostTrees)]...)
	if names == nil {
		return ""
	}
	return "Annotated with " + wording.Shortened(wording.Listed(names, 4), 120) + ". These are not drawn. To keep them, export as NEXUS or as Newick with annotations."
}
