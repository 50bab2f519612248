// Package styleview is the Style page of the sidebar, and the Figure menu.
package styleview

import (
	"fmt"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"ramify/core/figure"
	"ramify/core/tree"
	"ramify/gui/internal/panel"
	"ramify/gui/internal/panel/taxontable"
	"ramify/gui/internal/panel/treeview"
	"ramify/gui/internal/ui"
	"ramify/gui/internal/wording"
	"ramify/internal/styling"
)

// View holds the options of the whole figure, in sections of which one is open.
type View struct {
	tree           *treeview.View
	boxCount       int
	host           panel.Host
	Content        *fyne.Container
	scroll         *container.Scroll
	none           *fyne.Container
	sections       []*Section
	Open           *Section // or nil
	Support, sizes *Section
	limits         *fyne.Container
	Kinds          []*supportRow

	Pickers map[string]*ui.Picker      // by name
	Checks  map[string]*ui.TickBox     // by label
	Boxes   map[string]*panel.StyleBox // by name
	follow  []func(figure.Style)       // each makes a control show the user's style
}

// Section is a heading that unfolds some controls.
type Section struct {
	Heading *ui.Button
	body    *fyne.Container
}

// New returns the view of a tree's style.
func New(host panel.Host, view *treeview.View) *View {
	p := &View{host: host, tree: view, limits: ui.Column(ui.Gap), Pickers: map[string]*ui.Picker{}, Checks: map[string]*ui.TickBox{}, Boxes: map[string]*panel.StyleBox{}}
	p.Open = p.section("Tree", p.picker(branchesChoice), p.picker(orderChoice), p.picker(scaleChoice), p.check(lengthsSwitch), p.check(PolytomySwitch))
	p.Support = p.section("Support", p.picker(supportChoice), p.limits)
	var names []fyne.CanvasObject
	for _, o := range nameSwitches {
		names = append(names, p.check(o))
	}
	p.section("Names", names...)
	p.section("Table of taxa", p.tableControls())
	p.sizes = p.section("Sizes and caption",
		p.size("Names", "Font size", func(s *figure.Style) *float64 { return &s.FontSize }),
		p.size("Lines", "Line width", func(s *figure.Style) *float64 { return &s.LineWidth }),
		p.check(captionSwitch), ui.NewButton("Edit caption and unit…", nil, func() { editCaption(host) }))
	all := ui.Column(0)
	for _, s := range p.sections {
		all.Objects = append(all.Objects, s.Heading, s.body)
	}
	files := ui.Row(0, ui.NewButton("Save…", nil, func() { saveStyle(host) }).Flat(), ui.NewButton("Load…", nil, func() { chooseStyle(host) }).Flat(), ui.NewButton("Reset", nil, func() { ResetStyle(host) }).Flat())
	all.Add(ui.Docked(nil, nil, nil, files, ui.Inset(ui.Middle(ui.Hint("Style file").Whole().Container), ui.Gap, 0)))
	p.scroll, p.none = container.NewVScroll(ui.Inset(all, ui.Tight, ui.Tight)), ui.Inset(ui.Hint("Once there is a tree, its style is set here.").Container, ui.Wide, ui.Wide)
	p.Content = ui.Stack(p.scroll, p.none)
	return p
}

func (p *View) section(name string, controls ...fyne.CanvasObject) *Section {
	s := &Section{body: ui.Inset(ui.Column(ui.Tight, controls...), ui.Gap, ui.Tight)}
	s.Heading = ui.NewButton(name, theme.MenuExpandIcon(), func() {
		if p.Open == s {
			p.Open = nil
		} else {
			p.Open = s
		}
		p.host.Refresh()
	}).Flat()
	s.Heading.Alignment = widget.ButtonAlignLeading
	p.sections = append(p.sections, s)
	return s
}

// Refresh makes the controls show the style of the tree on show.
func (p *View) Refresh() {
	hasTree := p.host.Doc().Tree() != nil
	ui.ShowIf(!hasTree, p.none)
	ui.ShowIf(hasTree, p.scroll)
	if !hasTree {
		return
	}
	for _, s := range p.sections {
		icon := theme.MenuExpandIcon()
		ui.ShowIf(s == p.Open, s.body)
		if s == p.Open {
			icon = theme.MenuDropDownIcon()
		}
		s.Heading.Icon = icon
	}
	r := p.host.Doc().Current
	style := r.OwnStyle()
	for _, follow := range p.follow {
		follow(style)
	}
	p.refreshLimits(style, r.SupportKinds())
}

func (p *View) picker(o styleChoice) fyne.CanvasObject {
	var control *ui.Picker
	control = ui.NewPicker(func() { o.choose(p.host, control.Index) })
	control.Offer(ui.NamedChoices(o.labels...))
	p.Pickers[o.name] = control
	p.follow = append(p.follow, func(s figure.Style) { control.Settle(o.chosen(s)) })
	return ui.Field(o.name, control.Outlined())
}

func (p *View) check(o styleSwitch) fyne.CanvasObject {
	control := ui.NewTickBox(o.Label, func(bool) { o.toggle(p.host) })
	p.Checks[o.Label] = control
	p.follow = append(p.follow, func(s figure.Style) {
		ui.ShowTicked(control, o.on(s))
		ui.EnableIf(o.applies(s), control)
	})
	return ui.Inset(control, -ui.Tight-1, -2)
}

func (p *View) size(label, name string, value func(*figure.Style) *float64) fyne.CanvasObject {
	box := p.box(name, "Automatic", func(s *figure.Style, x float64) { *value(s) = x })
	p.follow = append(p.follow, func(s figure.Style) { box.SetValue(*value(&s)) })
	return ui.Column(2, ui.Field(label, ui.WithUnit(box, "pt")), box.Fault.Container)
}

func (p *View) box(name, byDefault string, set func(*figure.Style, float64)) *panel.StyleBox {
	p.boxCount++
	id := p.boxCount
	box := panel.NewStyleBox(byDefault, set, func(change func(*figure.Style)) {
		if change != nil {
			p.host.Doc().Restyle(p.host.Doc().Current, name, id, change)
		}
		p.host.ShowTree()
	})
	p.Boxes[name] = box
	return box
}

func (p *View) tableControls() fyne.CanvasObject {
	host, summary := p.host, ui.Hint("")
	load, edit := ui.NewButton("Load table…", nil, func() { taxontable.Choose(host) }), ui.NewButton("Columns…", nil, func() { taxontable.Edit(host) })
	remove := ui.NewButton("", theme.DeleteIcon(), func() { taxontable.Remove(host) }).Flat()
	p.follow = append(p.follow, func(s figure.Style) {
		has := len(s.Table.Columns) > 0
		ui.EnableIf(has, edit, remove)
		if !has {
			summary.Set("A CSV, TSV or Excel file with a row for each taxon gives labels, colours, symbols and heat maps. You can also drop it on the window.")
			return
		}
		var shown []string
		for _, c := range s.Table.Columns {
			if styling.IsShown(c) {
				shown = append(shown, c.Name)
			}
		}
		taxa := host.Doc().Tree().TipCount(tree.Root)
		_, lacking := styling.Mismatches(s.Table, host.Doc().Taxa())
		summary.Set(strings.TrimSuffix(fmt.Sprintf("%d of %d taxa have a row. Shown: %s", taxa-len(lacking), taxa, wording.Shortened(wording.Listed(shown, 4), 90)), " Shown: "))
	})
	return ui.Column(ui.Gap, summary.Container, ui.Pair(container.NewGridWithColumns(2, load, edit), remove))
}
