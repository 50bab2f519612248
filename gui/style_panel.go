package gui

import (
	"fmt"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"ramify/core"
	"ramify/core/figure"
	"ramify/core/tree"
	"ramify/internal/phrase"
	"ramify/internal/styling"
)

// stylePanel holds the options of the whole figure, in sections of which one is open.
type stylePanel struct {
	w              *window
	content        *fyne.Container
	scroll         *container.Scroll
	none           *fyne.Container
	sections       []*styleSection
	open           *styleSection // or nil
	support, sizes *styleSection
	limits         *fyne.Container
	kinds          []*supportRow

	pickers map[string]*picker   // by name
	checks  map[string]*tickBox  // by label
	boxes   map[string]*styleBox // by name
	follow  []func(figure.Style) // each makes a control show the user's style
}

type styleSection struct {
	heading *button
	body    *fyne.Container
}

func newStylePanel(w *window) *stylePanel {
	p := &stylePanel{w: w, limits: column(gap), pickers: map[string]*picker{}, checks: map[string]*tickBox{}, boxes: map[string]*styleBox{}}
	p.open = p.section("Tree", p.picker(branchesChoice), p.picker(orderChoice), p.picker(scaleChoice), p.check(lengthsSwitch), p.check(polytomySwitch))
	p.support = p.section("Support", p.picker(supportChoice), p.limits)
	var names []fyne.CanvasObject
	for _, o := range nameSwitches {
		names = append(names, p.check(o))
	}
	p.section("Names", names...)
	p.section("Table of taxa", p.tableControls())
	p.sizes = p.section("Sizes and caption",
		p.size("Names", "Font size", func(s *figure.Style) *float64 { return &s.FontSize }),
		p.size("Lines", "Line width", func(s *figure.Style) *float64 { return &s.LineWidth }),
		p.check(captionSwitch), newButton("Edit caption and unit…", nil, w.editCaption))
	all := column(0)
	for _, s := range p.sections {
		all.Objects = append(all.Objects, s.heading, s.body)
	}
	files := row(0, newButton("Save…", nil, w.saveStyle).flat(), newButton("Load…", nil, w.chooseStyle).flat(), newButton("Reset", nil, w.resetStyle).flat())
	all.Add(docked(nil, nil, nil, files, inset(middle(hint("Style file").whole().Container), gap, 0)))
	p.scroll, p.none = container.NewVScroll(inset(all, tight, tight)), inset(hint("Once there is a tree, its style is set here.").Container, wide, wide)
	p.content = stack(p.scroll, p.none)
	return p
}

func (p *stylePanel) section(name string, controls ...fyne.CanvasObject) *styleSection {
	s := &styleSection{body: inset(column(tight, controls...), gap, tight)}
	s.heading = newButton(name, theme.MenuExpandIcon(), func() {
		if p.open == s {
			p.open = nil
		} else {
			p.open = s
		}
		p.w.sidebar.refresh()
	}).flat()
	s.heading.Alignment = widget.ButtonAlignLeading
	p.sections = append(p.sections, s)
	return s
}

func (p *stylePanel) refresh() {
	hasTree := p.w.doc.tree() != nil
	showIf(!hasTree, p.none)
	if showIf(hasTree, p.scroll); !hasTree {
		return
	}
	for _, s := range p.sections {
		icon := theme.MenuExpandIcon()
		if showIf(s == p.open, s.body); s == p.open {
			icon = theme.MenuDropDownIcon()
		}
		s.heading.Icon = icon
	}
	r := p.w.doc.current
	style := r.ownStyle()
	for _, follow := range p.follow {
		follow(style)
	}
	p.refreshLimits(style, r.supportKinds())
}

func (p *stylePanel) picker(o styleChoice) fyne.CanvasObject {
	var control *picker
	control = newPicker(func() { o.choose(p.w, control.index) })
	control.offer(namedChoices(o.labels...))
	p.pickers[o.name] = control
	p.follow = append(p.follow, func(s figure.Style) { control.settle(o.chosen(s)) })
	return field(o.name, control.outlined())
}

func namedChoices(names ...string) (choices []core.Choice) {
	for _, name := range names {
		choices = append(choices, core.Choice{Name: name})
	}
	return choices
}

func (p *stylePanel) check(o styleSwitch) fyne.CanvasObject {
	control := newTickBox(o.label, func(bool) { o.toggle(p.w) })
	p.checks[o.label] = control
	p.follow = append(p.follow, func(s figure.Style) {
		showTicked(control, o.on(s))
		enableIf(o.applies(s), control)
	})
	return inset(control, -tight-1, -2)
}

// showTicked sets a check without running its handler.
func showTicked(check *tickBox, on bool) {
	if check.Checked != on {
		check.Checked = on
		check.Refresh()
	}
}

func (p *stylePanel) size(label, name string, value func(*figure.Style) *float64) fyne.CanvasObject {
	box := p.box(name, "Automatic", func(s *figure.Style, x float64) { *value(s) = x })
	p.follow = append(p.follow, func(s figure.Style) { box.show(*value(&s)) })
	return column(2, field(label, withUnit(box, "pt")), box.fault.Container)
}

func withUnit(box fyne.CanvasObject, unit string) *fyne.Container {
	return pair(box, atLeast(22, 0, middle(hint(unit).whole().Container)))
}

func (p *stylePanel) box(name, byDefault string, set func(*figure.Style, float64)) *styleBox {
	var box *styleBox
	box = newStyleBox(byDefault, set, func(change func(*figure.Style)) {
		if change != nil {
			p.w.doc.restyle(p.w.doc.current, name, box, change)
		}
		p.w.showTab(p.w.tree.tab)
	})
	p.boxes[name] = box
	return box
}

// supportRow is the controls of one kind of support.
type supportRow struct {
	content         *fyne.Container
	shown           *tickBox
	threshold, weak *styleBox
	warning         *text
}

func (p *stylePanel) newSupportRow(kind int) *supportRow {
	r := &supportRow{warning: hint("")}
	r.shown = newTickBox("", func(on bool) {
		p.w.restyle("Support", func(s *figure.Style) { changeSupport(s, kind, func(v *figure.SupportValue) { v.Hidden = !on }) })
	})
	r.threshold = p.box("Threshold", "All", func(s *figure.Style, x float64) {
		changeSupport(s, kind, func(v *figure.SupportValue) { v.Threshold = x })
	})
	r.weak = p.box("Collapse weak branches", "None", func(s *figure.Style, x float64) {
		changeSupport(s, kind, func(v *figure.SupportValue) { v.CollapseBelow = x })
	})
	over := func(name string, box *styleBox) fyne.CanvasObject {
		return column(2, hint(name).whole().Container, box)
	}
	r.content = column(2, inset(r.shown, -tight-1, -tight), container.NewGridWithColumns(2, over("Show from", r.threshold), over("Collapse below", r.weak)),
		r.threshold.fault.Container, r.weak.fault.Container, r.warning.Container)
	return r
}

func (p *stylePanel) refreshLimits(style figure.Style, kinds []styling.SupportKind) {
	const most = 6 // a file may have any number
	kinds = kinds[:min(len(kinds), most)]
	for len(p.kinds) < len(kinds) {
		p.kinds = append(p.kinds, p.newSupportRow(len(p.kinds)))
	}
	p.limits.Objects = nil
	for i, kind := range kinds {
		r, v := p.kinds[i], supportValue(style, i)
		if r.shown.Text = shortened(phrase.Capitalised(kind.Name), 26); !kind.Named && len(kinds) == 1 {
			r.shown.Text = "Support in the file"
		}
		r.shown.Checked = !v.Hidden
		r.threshold.show(v.Threshold)
		r.weak.show(v.CollapseBelow)
		r.warning.set(kind.Warning(v))
		p.limits.Objects = append(p.limits.Objects, r.content)
	}
	if len(kinds) == 0 {
		p.limits.Objects = []fyne.CanvasObject{hint("This tree has no support values.").Container}
	}
}

func (p *stylePanel) tableControls() fyne.CanvasObject {
	w, summary := p.w, hint("")
	load, edit := newButton("Load table…", nil, w.chooseTable), newButton("Columns…", nil, w.editTable)
	remove := newButton("", theme.DeleteIcon(), w.removeTable).flat()
	p.follow = append(p.follow, func(s figure.Style) {
		has := len(s.Table.Columns) > 0
		if enableIf(has, edit, remove); !has {
			summary.set("A CSV, TSV or Excel file with a row for each taxon gives labels, colours, symbols and heat maps. You can also drop it on the window.")
			return
		}
		var shown []string
		for _, c := range s.Table.Columns {
			if styling.IsShown(c) {
				shown = append(shown, c.Name)
			}
		}
		taxa := w.doc.tree().TipCount(tree.Root)
		_, lacking := styling.Mismatches(s.Table, w.doc.taxa())
		summary.set(strings.TrimSuffix(fmt.Sprintf("%d of %d taxa have a row. Shown: %s", taxa-len(lacking), taxa, shortened(listed(shown, 4), 90)), " Shown: "))
	})
	return column(gap, summary.Container, pair(container.NewGridWithColumns(2, load, edit), remove))
}
