// Package treeview is the Tree tab, with the selection and the commands on it.
package treeview

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"ramify/core/figure"
	"ramify/core/tree"
	"ramify/gui/internal/panel"
	"ramify/gui/internal/ui"
	"ramify/widgets"
)

// View shows the current result's tree and its warnings.
type View struct {
	host    Host
	content *fyne.Container
	Tab     *ui.Tab
	Canvas  *widgets.TreeCanvas
	Scene   *figure.Scene // what is on the canvas
	Style   figure.Style  // of the scene: that of the result, without its page
	Picked  picked
	found   int // which of the matches Return last went to
	// The menu items for the selection, and those for the whole tree.
	Commands, General []*fyne.MenuItem

	empty           *fyne.Container
	headline, guide *ui.Text
	Notes           *ui.Notices
	Proceed         *ui.Button // continues a Bayesian run
	ProceedBox      *fyne.Container
	NotesRow        *fyne.Container
	Partial         *partialBar
	pager           *fyne.Container
	Page            *ui.Text
	previous, Next  *ui.Button
	footer          *fyne.Container
	Facts           *ui.Text
	More            *ui.Button
	below           *fyne.Container // the panes
	panes           []func()        // refresh them

	// OnSelected is called when the selection has changed.
	OnSelected func()
	// ContextItems gives the menu of a right click, and resultItems that of the Result button.
	ContextItems, ResultItems func() []*fyne.MenuItem
}

// New returns the view. Its owner sets OnSelected, ContextItems and ResultItems.
func New(host Host) *View {
	p := &View{host: host, Canvas: widgets.NewTreeCanvas(), Notes: ui.NewNotices(host, 0)}
	p.Partial = newPartialBar(p)
	p.Canvas.OnSelected, p.Canvas.OnMenu = p.Selected, p.showMenu
	p.headline, p.guide, p.Page = ui.Title("").Centred(), ui.Hint("").Centred(), ui.Body("").Whole()
	p.empty = ui.Middle(ui.Inset(ui.Column(ui.Gap, p.headline.Container, p.guide.Container), 2*ui.Wide, 0))
	p.previous = ui.NewButton("", theme.NavigateBackIcon(), func() { p.turn(-1) }).Flat()
	p.Next = ui.NewButton("", theme.NavigateNextIcon(), func() { p.turn(1) }).Flat()
	p.pager = ui.Inset(container.NewCenter(ui.Row(ui.Gap, p.previous, ui.Middle(p.Page.Container), p.Next)), 0, ui.Tight)
	p.Proceed = ui.NewButton("Continue", nil, host.ContinueSampling)
	p.ProceedBox = ui.Inset(ui.Middle(p.Proceed), ui.Gap, 0)
	p.NotesRow = ui.Inset(ui.Docked(nil, nil, nil, p.ProceedBox, p.Notes.Container), ui.Wide, ui.Tight)
	p.Facts, p.More = ui.Hint(""), ui.NewButton("Result", theme.MenuDropUpIcon(), p.showMore).Flat()
	p.More.IconPlacement = widget.ButtonIconTrailingText
	p.footer = ui.Column(0, widget.NewSeparator(), ui.Docked(nil, nil, nil, ui.Inset(ui.Middle(p.More), ui.Tight, 2), ui.Inset(ui.Middle(p.Facts.Container), ui.Wide, ui.Tight)))
	p.below = ui.Column(0)
	p.content = ui.Docked(ui.Column(0, p.pager, p.NotesRow, p.Partial.Content), ui.Column(0, p.below, p.footer), nil, nil, container.NewStack(p.Canvas, p.empty))
	p.Tab = &ui.Tab{Name: "Tree", View: p.Canvas, Content: p.content, Offered: panel.Always, Refresh: func() {}}
	return p
}

// Clear lets go of the tree on show.
func (p *View) Clear() {
	p.Scene, p.Style, p.Picked = nil, figure.Style{}, picked{}
	p.Canvas.SetScene(nil)
}

// Refresh shows the current result, and draws it again if its tree or style has changed.
func (p *View) Refresh() {
	r, t := p.host.Doc().Current, p.host.Doc().Tree()
	defer p.refreshPanes() // once the canvas has the tree, and so the selection
	ui.ShowIf(t == nil, p.empty)
	ui.ShowIf(t != nil, p.Canvas)
	ui.ShowIf(t != nil && len(r.Trees) > 1, p.pager)
	ui.ShowIf(t != nil && len(p.host.Doc().Notes()) > 0, p.NotesRow)
	ui.ShowIf(p.host.CanContinue(), p.ProceedBox)
	ui.ShowIf(t != nil, p.footer)
	if t == nil {
		p.Clear()
		p.explainAbsence()
		return
	}
	// A tree of many taxa needs the height for its names, so its notes get one line.
	const manyTaxa, oneLine = 25, 95
	p.Notes.Room = 4 * oneLine
	if t.TipCount(tree.Root) > manyTaxa {
		p.Notes.Room = oneLine
	}
	p.Notes.Set(p.host.Doc().Notes())
	p.Page.Set(r.Page())
	p.Facts.Set(r.Facts())
	style := r.Style()
	style.Page = (figure.Page{})
	if p.Scene == nil || p.Scene.Tree() != t || !style.Equal(p.Style) {
		p.Scene, p.Style = figure.New(t, style), style
		p.Canvas.SetScene(p.Scene)
		p.Canvas.Select(p.onShow(p.Canvas.Selected())...)
		p.notePicked()
	}
}

func (p *View) explainAbsence() {
	switch {
	case p.host.Busy():
		p.headline.Set("Building the first tree…")
		p.guide.Set("It will appear here, and improve as the search goes on.")
	case p.host.Doc().HasData():
		p.headline.Set("Ready to build")
		p.guide.Set("The defaults suit most data. Press Build tree, and the tree will appear here.")
	default:
		p.headline.Set("No tree")
		p.guide.Set("Undo brings it back.")
	}
}

// showMore opens the result's commands above their button.
func (p *View) showMore() {
	menu := widget.NewPopUpMenu(fyne.NewMenu("", p.ResultItems()...), p.host.Canvas())
	menu.ShowAtRelativePosition(fyne.NewPos(p.More.Size().Width, 0).Subtract(menu.MinSize()), p.More)
}

func (p *View) turn(by int) {
	r := p.host.Doc().Current
	r.Index = (r.Index + by + len(r.Trees)) % len(r.Trees)
	p.host.Refresh()
}

// SetLayout changes that of the tree on show.
func (p *View) SetLayout(l figure.Layout) {
	panel.Restyle(p.host, "Layout", func(s *figure.Style) { s.Layout = l })
}

// SelectAndReveal selects some nodes, and brings the first into sight.
func (p *View) SelectAndReveal(nodes ...tree.Node) {
	p.Canvas.Select(nodes...)
	if len(nodes) > 0 {
		p.Canvas.Reveal(nodes[0])
	}
	p.Selected()
}

// Selected tells the panes and the owner that the canvas has another selection.
func (p *View) Selected() {
	p.notePicked()
	p.refreshPanes()
	p.OnSelected()
}

// AddPane puts a pane under the tree. It is refreshed whenever the tree or the selection changes.
func (p *View) AddPane(content fyne.CanvasObject, refresh func()) {
	p.below.Objects, p.panes = append(p.below.Objects, content), append(p.panes, refresh)
}

func (p *View) refreshPanes() {
	p.Partial.refresh()
	for _, refresh := range p.panes {
		refresh()
	}
}

// Host can take a Bayesian run further.
type Host interface {
	panel.Host
	CanContinue() bool
	ContinueSampling()
}
