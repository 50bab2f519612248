package gui

import (
	"fmt"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"ramify/core/format"
)

// dataPanel sums up the open file.
type dataPanel struct {
	w             *window
	content       *fyne.Container
	name          *text
	summary       *text
	credit        *text
	details, edit *button
	omitted       *text
	assumptions   *assumptionsBox
	warnings      *notices
	facts         *fyne.Container // in full, when there is no analysis to take the room
}

func newDataPanel(w *window) *dataPanel {
	p := &dataPanel{w: w, name: strong("").clipped(), summary: body(""), credit: hint(""), omitted: hint(""), warnings: newNotices(w, 90)}
	p.details = newButton("", theme.InfoIcon(), p.showDetails).flat()
	p.assumptions = newAssumptionsBox(w)
	p.facts = container.NewStack()
	p.edit = newMenuButton(w, "Edit data", func() []*fyne.MenuItem { return w.menus.data })
	p.omitted.segment.Style.ColorName = theme.ColorNamePrimary
	p.content = column(tight+2, docked(nil, nil, nil, inset(p.edit, 0, -gap), heading("Data")),
		docked(nil, nil, nil, middle(p.details), column(2, p.name.Container, p.summary.Container)),
		p.credit.Container, p.assumptions.Container, p.omitted.Container, p.warnings.Container, p.facts)
	return p
}

func (p *dataPanel) load() {
	d := p.w.doc
	s := d.summary
	parts := []string{count(len(s.Names), "taxon", "taxa")}
	switch s.Kind {
	case format.KindAlignment:
		parts = append(parts, count(s.Sites, "site", "sites"), s.Type.Label())
	case format.KindDistances:
		parts = append(parts, "distance matrix")
	case format.KindTrees:
		parts = append(parts, count(s.Trees, "tree", "trees"))
	}
	p.name.set(d.name)
	if d.isJoined() {
		p.name.set(joinedName)
		parts = append(parts, count(s.Partitions, "partition", "partitions"))
	} else {
		parts = append(parts, s.Format.Label())
	}
	p.summary.set(strings.Join(parts, " · "))
	if p.omitted.set(""); len(d.leftOutTaxa())+len(d.omitted.Sites) > 0 {
		p.omitted.set("Left out: " + amounts(len(d.leftOutTaxa()), len(d.omitted.Sites)) + ".")
	}
	p.assumptions.load()
	credit := d.credit
	if credit == "" && s.Kind == format.KindAlignment {
		credit = fmt.Sprintf("%s, %.1f%% gaps or missing", count(s.Informative, "informative site", "informative sites"), 100*s.Missing)
	}
	p.credit.set(credit)
	p.warnings.set(d.file.Warnings)
	p.facts.Objects = []fyne.CanvasObject{inset(p.factTable(), 0, gap)}
	showIf(!d.hasData(), p.facts)
	showIf(d.hasData(), p.details, p.edit)
	p.content.Refresh()
}

func (p *dataPanel) showDetails() {
	p.w.showModal(p.w.doc.name, p.factTable(), newButton("OK", nil, nil).primary())
}

func (p *dataPanel) factTable() *fyne.Container {
	facts := column(gap)
	for _, f := range p.w.doc.summary.Facts() {
		if f.Value == "" {
			continue // joined data have no format
		}
		facts.Add(docked(nil, nil, nil, strong(f.Value).whole().Container, body(f.Label).clipped().Container))
	}
	if assumed := p.w.doc.whole().file.Assumed(); assumed != nil {
		facts.Add(heading("The file's assumptions"))
		for _, f := range assumed {
			facts.Add(body(f.Label + ": " + f.Value).Container)
		}
	}
	return facts
}
