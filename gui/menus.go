package gui

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"ramify/assets"
)

// menus is the menu bar, which also carries the keyboard shortcuts.
type menus struct {
	w         *window
	bar       *fyne.MainMenu
	commands  []command
	recent    *fyne.MenuItem
	data      []*fyne.MenuItem
	treeSets  []*fyne.MenuItem
	questions []question
	listed    []string // the files under recent
}

// command is a menu item with the conditions under which it is enabled and ticked.
type command struct {
	item            *fyne.MenuItem
	enabled, ticked func() bool
}

func always() bool { return true }
func never() bool  { return false }

func ctrl(key fyne.KeyName) fyne.Shortcut {
	return &desktop.CustomShortcut{KeyName: key, Modifier: fyne.KeyModifierShortcutDefault}
}

func ctrlShift(key fyne.KeyName) fyne.Shortcut {
	return &desktop.CustomShortcut{KeyName: key, Modifier: fyne.KeyModifierShortcutDefault | fyne.KeyModifierShift}
}

func (m *menus) item(label string, shortcut fyne.Shortcut, enabled func() bool, action func()) *fyne.MenuItem {
	// Fyne runs a shortcut even when its item is disabled or behind a dialog.
	item := &fyne.MenuItem{Label: label, Shortcut: shortcut, Action: func() {
		if enabled() && len(m.w.modals) == 0 {
			if open := m.w.Canvas().Overlays().Top(); open != nil {
				open.Hide() // a pop-up menu, which would offer what applied before
			}
			action()
		}
	}}
	m.commands = append(m.commands, command{item, enabled, never})
	return item
}

func (m *menus) option(label string, enabled, ticked func() bool, action func()) *fyne.MenuItem {
	item := m.item(label, nil, enabled, action)
	m.commands[len(m.commands)-1].ticked = ticked
	return item
}

// like returns an item that does what a button does, when the button would.
func (m *menus) like(b *button, label string, shortcut fyne.Shortcut) *fyne.MenuItem {
	return m.item(label, shortcut, func() bool { return m.w.doc != nil && !b.Disabled() }, b.OnTapped)
}

func (m *menus) hasTree() bool { return m.w.doc != nil && m.w.doc.tree() != nil }

func (m *menus) hasView() bool { return m.hasTree() || m.w.alignment.onShow() }

func newMenus(w *window) *menus {
	m := &menus{w: w}
	m.treeSets, m.data = append(m.treeSetItems(), m.compareItems()...), m.dataItems()
	line := fyne.NewMenuItemSeparator
	m.bar = fyne.NewMainMenu(m.fileMenu(),
		fyne.NewMenu("Edit",
			m.like(w.toolbar.undo, "Undo", &fyne.ShortcutUndo{}),
			m.like(w.toolbar.redo, "Redo", &fyne.ShortcutRedo{}), line(),
			m.item("Find taxon", ctrl(fyne.KeyF), m.hasView, func() {
				if !w.alignment.onShow() {
					w.showTab(w.tree.tab)
				}
				w.Canvas().Focus(w.toolbar.find)
			}),
			m.item("Copy tree as Newick", nil, m.hasTree, w.copyNewick), line(),
			m.like(w.results.remove, "Remove result", nil), line(),
			m.item("Preferences…", nil, always, func() { w.showPreferences(nil, nil) })),
		fyne.NewMenu("Data", m.data...),
		fyne.NewMenu("Tree",
			m.item("Build tree", ctrl(fyne.KeyB), func() bool { return w.doc != nil && w.doc.hasData() && w.run == nil }, w.build),
			m.item("Stop and keep", ctrl(fyne.KeyPeriod), func() bool { return w.run != nil }, w.stop),
			m.item("Resume interrupted run", nil, func() bool { return w.doc != nil && w.run == nil && w.doc.interrupted() != nil }, func() { w.runInto(w.doc.interrupted()) }),
			m.item("Continue Bayesian run", nil, w.canContinue, w.continueSampling), line(),
			m.item("Choose outgroup…", ctrl(fyne.KeyG), func() bool { return m.hasTree() || w.doc != nil && w.doc.hasData() }, func() { w.showOutgroupList() }),
			m.like(w.selection.root, "Root on selection", ctrl(fyne.KeyR)),
			m.like(w.selection.midpoint, "Root at midpoint", nil),
			m.like(w.selection.reset, "Reset root", nil)),
		m.styleMenu(),
		fyne.NewMenu("Result", m.treeSets...),
		m.askMenu(),
		m.viewMenu(),
		m.helpMenu())
	w.SetMainMenu(m.bar)
	return m
}

func (m *menus) fileMenu() *fyne.Menu {
	w := m.w
	examples := &fyne.MenuItem{Label: "Open example", ChildMenu: fyne.NewMenu("")}
	for _, e := range assets.Examples() {
		examples.ChildMenu.Items = append(examples.ChildMenu.Items, m.item(e.Summary, nil, always, func() { w.openExample(e) }))
	}
	m.recent = &fyne.MenuItem{Label: "Open recent", Disabled: true}
	menu := fyne.NewMenu("File", m.item("Open…", ctrl(fyne.KeyO), always, w.chooseAndOpen), m.recent, examples,
		m.item("Paste alignment, matrix or tree", nil, always, w.paste),
		m.item("Recover unsaved work…", nil, func() bool { return w.keeper.store != nil }, func() {
			w.offerRecovery(func() { w.tell("There is nothing to recover", "No window of Ramify has closed with unsaved work.") })
		}), fyne.NewMenuItemSeparator(),
		m.like(w.toolbar.save, "Save project", ctrl(fyne.KeyS)),
		m.item("Save project as…", ctrlShift(fyne.KeyS), func() bool { return w.doc != nil }, func() { w.saveProjectAs(nil) }), fyne.NewMenuItemSeparator())
	menu.Items = slices.Concat(menu.Items, m.exportItems(), m.clusterItems())
	menu.Items = append(menu.Items, fyne.NewMenuItemSeparator(), &fyne.MenuItem{Label: "Quit", IsQuit: true, Shortcut: ctrl(fyne.KeyQ), Action: w.quit})
	return menu
}

func (m *menus) viewMenu() *fyne.Menu {
	w, menu := m.w, fyne.NewMenu("View")
	for i, page := range w.tabs.all {
		var shortcut fyne.Shortcut
		if i < 9 {
			shortcut = ctrl(fyne.KeyName(rune('1' + i)))
		}
		menu.Items = append(menu.Items, m.item(page.name, shortcut, func() bool { return w.doc != nil && page.offered() }, func() {
			w.showTab(page)
			w.focusTab()
		}))
	}
	menu.Items = append(menu.Items, fyne.NewMenuItemSeparator(),
		m.item("Zoom in", ctrl(fyne.KeyEqual), m.hasView, w.toolbar.zoomIn),
		m.item("Zoom out", ctrl(fyne.KeyMinus), m.hasView, w.toolbar.zoomOut),
		m.item("Fit", ctrl(fyne.Key0), m.hasView, w.toolbar.fit), fyne.NewMenuItemSeparator())
	panels := m.option("Side panels", func() bool { return w.doc != nil }, func() bool { return !w.panelsHidden }, w.togglePanels)
	panels.Shortcut = ctrlShift(fyne.KeyP)
	menu.Items = append(menu.Items, panels, m.evidenceItem())
	schemes := fyne.NewMenu("")
	menu.Items = append(menu.Items, &fyne.MenuItem{Label: "Colours", ChildMenu: schemes})
	for _, a := range []appearance{followSystem, light, dark} {
		schemes.Items = append(schemes.Items, m.option(string(a)+" colours", always, func() bool { return w.appearance() == a }, func() { w.setAppearance(a) }))
	}
	return menu
}

// refresh rebuilds the bar only if it has changed, as that closes an open menu.
func (m *menus) refresh() {
	changed := m.explainQuestions()
	for _, c := range m.commands {
		if disabled, ticked := !c.enabled(), c.ticked(); disabled != c.item.Disabled || ticked != c.item.Checked {
			c.item.Disabled, c.item.Checked, changed = disabled, ticked, true
		}
	}
	if recent := m.w.recent(); !slices.Equal(recent, m.listed) {
		m.listed, m.recent.Disabled, m.recent.ChildMenu, changed = recent, false, fyne.NewMenu(""), true
		for _, path := range recent {
			m.recent.ChildMenu.Items = append(m.recent.ChildMenu.Items, fyne.NewMenuItem(path, func() { m.w.openPath(path) }))
		}
	}
	if changed {
		m.bar.Refresh()
	}
}
