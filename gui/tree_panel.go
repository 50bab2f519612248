package gui

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"ramify/core/figure"
	"ramify/core/tree"
	"ramify/widgets"
)

// treePanel shows the current result's tree and its warnings.
type treePanel struct {
	w       *window
	content *fyne.Container
	tab     *tab
	canvas  *widgets.TreeCanvas
	scene   *figure.Scene // what is on the canvas
	style   figure.Style  // of the scene: that of the result, without its page
	picked  picked
	// The menu items for the selection, and those for the whole tree.
	commands, general []*fyne.MenuItem

	empty           *fyne.Container
	headline, guide *text
	notes           *notices
	proceed         *button // continues a Bayesian run
	notesRow        *fyne.Container
	partial         *partialBar
	pager           *fyne.Container
	page            *text
	previous, next  *button
	footer          *fyne.Container
	facts           *text
	more            *button
	ancestors       *ancestorsPane
	evidence        *evidencePane
}

func newTreePanel(w *window) *treePanel {
	p := &treePanel{w: w, canvas: widgets.NewTreeCanvas(), notes: newNotices(w, 0), partial: newPartialBar(w)}
	p.canvas.OnSelected, p.canvas.OnMenu = p.selected, p.showMenu
	p.headline, p.guide, p.page = title("").centred(), hint("").centred(), body("").whole()
	p.empty = middle(inset(column(gap, p.headline.Container, p.guide.Container), 2*wide, 0))
	p.previous = newButton("", theme.NavigateBackIcon(), func() { p.turn(-1) }).flat()
	p.next = newButton("", theme.NavigateNextIcon(), func() { p.turn(1) }).flat()
	p.pager = inset(container.NewCenter(row(gap, p.previous, middle(p.page.Container), p.next)), 0, tight)
	p.proceed = newButton("Continue", nil, w.continueSampling)
	p.notesRow = inset(docked(nil, nil, nil, middle(p.proceed), p.notes.Container), wide, tight)
	p.facts, p.more = hint(""), newButton("Result", theme.MenuDropUpIcon(), p.showMore).flat()
	p.more.IconPlacement = widget.ButtonIconTrailingText
	p.footer = column(0, widget.NewSeparator(), docked(nil, nil, nil, inset(middle(p.more), tight, 2), inset(middle(p.facts.Container), wide, tight)))
	p.ancestors, p.evidence = newAncestorsPane(w), newEvidencePane(w)
	p.content = docked(column(0, p.pager, p.notesRow, p.partial.content), column(0, p.evidence.content, p.ancestors.content, p.footer), nil, nil, container.NewStack(p.canvas, p.empty))
	p.tab = &tab{name: "Tree", view: p.canvas, content: p.content, offered: always, refresh: func() {}}
	return p
}

func (p *treePanel) clear() {
	p.scene, p.style, p.picked = nil, figure.Style{}, picked{}
	p.canvas.SetScene(nil)
}

func (p *treePanel) refresh() {
	r, t := p.w.doc.current, p.w.doc.tree()
	defer p.evidence.refresh()
	defer p.partial.refresh()
	defer p.ancestors.refresh() // once the canvas has the tree, and so the selection
	showIf(t == nil, p.empty)
	showIf(t != nil, p.canvas)
	showIf(t != nil && len(r.trees) > 1, p.pager)
	showIf(t != nil && len(p.w.doc.notes()) > 0, p.notesRow)
	showIf(p.w.canContinue(), p.proceed)
	showIf(t != nil, p.footer)
	if t == nil {
		p.clear()
		p.explainAbsence()
		return
	}
	// A tree of many taxa needs the height for its names, so its notes get one line.
	const manyTaxa, oneLine = 25, 95
	if p.notes.room = 4 * oneLine; t.TipCount(tree.Root) > manyTaxa {
		p.notes.room = oneLine
	}
	p.notes.set(p.w.doc.notes())
	p.page.set(r.page())
	p.facts.set(r.facts())
	style := r.style()
	if style.Page = (figure.Page{}); p.scene == nil || p.scene.Tree() != t || !style.Equal(p.style) {
		p.scene, p.style = figure.New(t, style), style
		p.canvas.SetScene(p.scene)
		p.canvas.Select(p.onShow(p.canvas.Selected())...)
		p.notePicked()
	}
}

func (p *treePanel) explainAbsence() {
	switch {
	case p.w.run != nil:
		p.headline.set("Building the first tree…")
		p.guide.set("It will appear here, and improve as the search goes on.")
	case p.w.doc.hasData():
		p.headline.set("Ready to build")
		p.guide.set("The defaults suit most data. Press Build tree, and the tree will appear here.")
	default:
		p.headline.set("No tree")
		p.guide.set("Undo brings it back.")
	}
}

// resultItems returns the commands that apply to the result on show.
func (p *treePanel) resultItems() []*fyne.MenuItem {
	w := p.w
	items := []*fyne.MenuItem{fyne.NewMenuItem("Export figure or tree…", func() { w.showExport(svgKind) }), fyne.NewMenuItem("Copy tree as Newick", w.copyNewick)}
	return enabledItems(slices.Concat(items, []*fyne.MenuItem{fyne.NewMenuItemSeparator()}, w.menus.treeSets))
}

// enabledItems leaves out the disabled items of a menu, and the lines that then part nothing.
func enabledItems(all []*fyne.MenuItem) (items []*fyne.MenuItem) {
	var line *fyne.MenuItem
	for _, item := range all {
		switch {
		case item.IsSeparator:
			line = item
		case item.Disabled:
		case line != nil && items != nil:
			items, line = append(items, line, item), nil
		default:
			items, line = append(items, item), nil
		}
	}
	return items
}

// showMore opens the result's commands above their button.
func (p *treePanel) showMore() {
	menu := widget.NewPopUpMenu(fyne.NewMenu("", p.resultItems()...), p.w.Canvas())
	menu.ShowAtRelativePosition(fyne.NewPos(p.more.Size().Width, 0).Subtract(menu.MinSize()), p.more)
}

func (p *treePanel) turn(by int) {
	r := p.w.doc.current
	r.index = (r.index + by + len(r.trees)) % len(r.trees)
	p.w.refresh()
}

func (p *treePanel) setLayout(l figure.Layout) {
	p.w.restyle("Layout", func(s *figure.Style) { s.Layout = l })
}

func (p *treePanel) selectAndReveal(nodes ...tree.Node) {
	if p.canvas.Select(nodes...); len(nodes) > 0 {
		p.canvas.Reveal(nodes[0])
	}
	p.selected()
}

func (p *treePanel) selected() {
	p.notePicked()
	if len(p.picked.nodes) > 0 {
		p.w.sidebar.showSelection()
	}
	p.ancestors.refresh()
	p.evidence.refresh()
	p.w.selection.refresh()
	p.w.menus.refresh()
}
