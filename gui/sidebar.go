package gui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"ramify/gui/internal/panel"
	"ramify/gui/internal/panel/styleview"
	"ramify/gui/internal/ui"
)

const rightWidth = 256

// sidebar is the right-hand side of the window: the selection or the style, over the results.
type sidebar struct {
	w                   *window
	content             *fyne.Container
	pages               *ui.Tabs
	selection, styleTab *ui.Tab
	style               *styleview.View
}

func newSidebar(w *window) *sidebar {
	s := &sidebar{w: w, style: styleview.New(w, w.tree)}
	s.selection = &ui.Tab{Name: "Selection", Content: container.NewVScroll(ui.Inset(w.selection.Content, ui.Wide-2, ui.Gap+2)), Offered: panel.Always, Refresh: func() {}}
	s.styleTab = &ui.Tab{Name: "Style", Content: s.style.Content, Offered: panel.Always, Refresh: s.style.Refresh}
	s.pages = ui.NewTabs(s.refresh, s.selection, s.styleTab)
	s.content = ui.Docked(nil, ui.Column(0, widget.NewSeparator(), w.results.Content), nil, nil, s.pages.Content)
	return s
}

func (s *sidebar) refresh() {
	s.w.selection.Refresh() // even if hidden, since the menus follow its buttons
	s.pages.Refresh()
	s.w.results.Refresh()
}

func (s *sidebar) showSelection() {
	if s.pages.Current != s.selection {
		s.pages.Current = s.selection
		s.pages.Refresh()
	}
}

// showStyle opens a section of the style, with the focus on its heading.
func (s *sidebar) showStyle(section *styleview.Section) {
	s.pages.Current, s.style.Open, s.w.panelsHidden = s.styleTab, section, false
	s.w.Refresh()
	s.w.Canvas().Focus(section.Heading)
}
