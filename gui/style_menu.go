package gui

import (
	"cmp"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"ramify/core/figure"
	"ramify/internal/phrase"
)

func (m *menus) styleMenu() *fyne.Menu {
	w, line := m.w, fyne.NewMenuItemSeparator
	var layouts, names []*fyne.MenuItem
	for _, l := range figure.Layouts() {
		layouts = append(layouts, m.option(phrase.Capitalised(string(l)), m.hasTree,
			func() bool { return cmp.Or(w.tree.style.Layout, figure.Rectangular) == l }, func() { w.tree.setLayout(l) }))
	}
	for _, o := range nameSwitches {
		names = append(names, m.switchItem(o))
	}
	sidebar := func(label string, section *styleSection) *fyne.MenuItem {
		return m.item(label, nil, m.hasTree, func() { w.sidebar.showStyle(section) })
	}
	styled := func(has func(s *figure.Style) bool) func() bool {
		return func() bool { return m.hasTree() && has(&w.tree.style) }
	}
	hasTable, panel := styled(func(s *figure.Style) bool { return len(s.Table.Columns) > 0 }), w.sidebar.style
	w.tree.commands = m.cladeItems()
	w.tree.general = []*fyne.MenuItem{
		m.item("View whole tree", ctrl(fyne.KeyU), styled(func(s *figure.Style) bool { return len(s.Only) > 0 }), w.viewWholeTree),
		m.item("Restore pruned taxa", nil, styled(func(s *figure.Style) bool { return len(s.Pruned) > 0 }), w.restorePruned),
		m.item("Prune from a list…", nil, m.hasTree, func() { w.showPruneList() }),
		m.item("Rotate at the root", nil, m.hasTree, w.rotateRoot),
		m.item("Clear all clades and names", nil, styled(func(s *figure.Style) bool { return len(s.Groups)+len(s.Names) > 0 }), w.clearClades),
	}
	return fyne.NewMenu("Figure", slices.Concat([]*fyne.MenuItem{
		m.branch("Layout", m.hasTree, slices.Concat(layouts, []*fyne.MenuItem{line()}, m.choiceItems(branchesChoice),
			[]*fyne.MenuItem{line(), m.branch("Ladderise", m.hasTree, m.choiceItems(orderChoice)...)})...),
		m.branch("Support", m.hasTree, append(m.choiceItems(supportChoice), line(), sidebar("Thresholds…", panel.support))...),
		m.branch("Scale", m.hasTree, append(m.choiceItems(scaleChoice), line(), m.switchItem(lengthsSwitch), m.switchItem(polytomySwitch))...),
		m.branch("Text", m.hasTree, append(names, line(), m.switchItem(captionSwitch), m.item("Edit caption…", nil, m.hasTree, w.editCaption), sidebar("Sizes…", panel.sizes))...),
		m.branch("Table of taxa", m.hasTree, m.item("Load table…", nil, m.hasTree, w.chooseTable),
			m.item("Use columns…", nil, hasTable, w.editTable), m.item("Remove table", nil, hasTable, w.removeTable)),
		line(),
	}, w.tree.commands, []*fyne.MenuItem{
		line(), m.branch("Whole tree", m.hasTree, w.tree.general...),
		m.branch("Style file", m.hasTree, m.item("Save style…", nil, m.hasTree, w.saveStyle), m.item("Load style…", nil, m.hasTree, w.chooseStyle),
			m.item("Reset style", nil, m.hasTree, w.resetStyle)),
	})...)
}

// cladeItems are the commands on the selection. The first few have buttons in the panel.
func (m *menus) cladeItems() []*fyne.MenuItem {
	w, picked := m.w, &m.w.tree.picked
	collapse := m.option("Collapse to a triangle", picked.canCollapse, func() bool { return picked.group.Collapsed }, w.collapse)
	collapse.Shortcut = ctrl(fyne.KeyK)
	return []*fyne.MenuItem{
		m.item("Rotate", ctrl(fyne.KeyT), picked.canRotate, w.rotate), collapse,
		m.item("Rename or label…", ctrl(fyne.KeyN), picked.some, w.rename),
		m.branch("Colour", picked.some, w.colourItems(branchPaint)...),
		m.branch("Shade", picked.some, w.colourItems(shadePaint)...),
		m.option("Bracket", picked.some, picked.bracketed, w.bracket),
		m.option("Bold", picked.some, func() bool { return picked.group.Bold }, w.embolden),
		m.item("View subtree", ctrl(fyne.KeyI), picked.canView, w.viewSubtree),
		m.item("Prune", nil, picked.canPrune, w.prune),
		m.item("Clear style", nil, picked.some, w.clearSelection),
	}
}

// moreCladeItems are the commands that have no button in the selection panel.
func (w *window) moreCladeItems() []*fyne.MenuItem {
	const withButtons = 5
	return enabledItems(slices.Concat(w.tree.commands[withButtons:], []*fyne.MenuItem{fyne.NewMenuItemSeparator()}, w.tree.general))
}

// contextItems are the commands for a right click on the tree.
func (p *treePanel) contextItems() []*fyne.MenuItem {
	w, line := p.w, []*fyne.MenuItem{fyne.NewMenuItemSeparator()}
	root := w.selection.root
	if !p.picked.some() {
		root = w.selection.midpoint
	}
	first := []*fyne.MenuItem{{Label: root.Text, Action: root.OnTapped, Disabled: root.Disabled()}}
	if p.picked.some() {
		return enabledItems(slices.Concat(first, line, p.commands, line, p.general[:2]))
	}
	return enabledItems(slices.Concat(first, line, p.general, line, p.resultItems()[:2]))
}

func (p *treePanel) showMenu(at fyne.Position) {
	widget.ShowPopUpMenuAtPosition(fyne.NewMenu("", p.contextItems()...), p.w.Canvas(), at)
}

// branch returns an item that opens a menu.
func (m *menus) branch(label string, enabled func() bool, items ...*fyne.MenuItem) *fyne.MenuItem {
	item := m.item(label, nil, enabled, nil)
	item.Action, item.ChildMenu = nil, fyne.NewMenu("", items...)
	return item
}

func (m *menus) switchItem(o styleSwitch) *fyne.MenuItem {
	p := m.w.tree
	return m.option(o.label, func() bool { return m.hasTree() && o.applies(p.style) }, func() bool { return o.on(p.style) }, func() { o.toggle(m.w) })
}

func (m *menus) choiceItems(o styleChoice) (items []*fyne.MenuItem) {
	for i, label := range o.labels {
		items = append(items, m.option(label, m.hasTree, func() bool { return o.chosen(m.w.tree.style) == i }, func() { o.choose(m.w, i) }))
	}
	return items
}

func (m *menus) exportItems() []*fyne.MenuItem {
	var direct []*fyne.MenuItem
	for _, kind := range exportKinds {
		direct = append(direct, m.item("Export "+kind.name+"…", nil, m.hasTree, func() { m.w.export(kind) }))
	}
	direct = append(direct, m.item("Copy tree on show as Newick", nil, m.hasTree, m.w.copyShownNewick))
	return []*fyne.MenuItem{
		m.item("Export figure…", ctrl(fyne.KeyE), m.hasTree, func() { m.w.showExport(svgKind) }),
		m.item("Export tree file…", ctrlShift(fyne.KeyE), m.hasTree, func() { m.w.showExport(newickKind) }),
		m.branch("Export with no preview", m.hasTree, direct...),
	}
}
