package ui

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// Tab is one page of a set.
type Tab struct {
	Name    string
	Content fyne.CanvasObject
	Offered func() bool       // whether it has anything to show
	Refresh func()            // called only while it is on show
	Page    *container.Scroll // that the arrow keys scroll, or nil
	View    fyne.Focusable    // that takes the keys when the tab is chosen by key, or nil

	set       *Tabs
	Button    *Button
	underline fyne.CanvasObject
	Handle    *fyne.Container
}

// Tabs shows one of several pages, under the names of those on offer.
type Tabs struct {
	Content, Bar *fyne.Container
	All          []*Tab
	Current      *Tab
	onChanged    func()
}

// NewTabs calls onChanged, which should lead to refresh, when the user picks a tab.
func NewTabs(onChanged func(), all ...*Tab) *Tabs {
	t := &Tabs{All: all, Current: all[0], onChanged: onChanged}
	handles, pages := Row(0), container.NewStack()
	for _, page := range all {
		page.set, page.Button = t, NewButton(page.Name, nil, page.Show).Flat()
		page.underline = OnSurface(theme.ColorNamePrimary, "", 0, AtLeast(0, 2, Row(0)))
		page.Handle = Column(0, page.Button, page.underline)
		handles.Add(page.Handle)
		pages.Add(page.Content)
	}
	t.Bar = Column(0, container.NewHScroll(Inset(handles, Gap, 0)), widget.NewSeparator())
	t.Content = Docked(t.Bar, nil, nil, nil, pages)
	return t
}

// Refresh lists the tabs on offer, and refreshes the one in front.
func (t *Tabs) Refresh() {
	offered := slices.DeleteFunc(slices.Clone(t.All), func(page *Tab) bool { return !page.Offered() })
	if !slices.Contains(offered, t.Current) {
		t.Current = offered[0]
	}
	ShowIf(len(offered) > 1, t.Bar)
	for _, page := range t.All {
		ShowIf(slices.Contains(offered, page), page.Handle)
		ShowIf(page == t.Current, page.Content, page.underline)
	}
	t.Current.Refresh()
	t.Bar.Refresh()
	t.Content.Layout.Layout(nil, t.Content.Size())
	t.Current.Content.Resize(t.Content.Size().SubtractWidthHeight(0, roomFor(t.Bar).Height))
	t.Current.Content.Refresh()
}

// OnShow reports whether the tab is the one in front.
func (t *Tab) OnShow() bool { return t.set.Current == t }

// Choose puts the tab in front at the next refresh.
func (t *Tab) Choose() { t.set.Current = t }

// Show puts the tab in front now.
func (t *Tab) Show() {
	t.Choose()
	t.set.onChanged()
}
