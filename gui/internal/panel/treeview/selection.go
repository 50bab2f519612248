package treeview

import (
	"slices"
	"strings"

	"ramify/core/tree"
	"ramify/gui/internal/wording"
	"ramify/internal/styling"
)

// TipOrder returns the taxa on show, from the top, by their names in the data.
func (p *View) TipOrder() []string {
	if p.Scene == nil {
		return nil
	}
	return p.Scene.Shown().Taxa(tree.Root)
}

// SelectedTaxa returns the selected taxa, or all those that the selected branch
// has in the document's tree, pruned or not.
func (p *View) SelectedTaxa() (names []string) {
	for _, n := range p.Canvas.Selected() {
		names = append(names, p.Scene.Tree().Taxa(n)...)
	}
	return names
}

// SelectTaxa selects those of the named taxa that are on show.
func (p *View) SelectTaxa(names []string) { p.SelectAndReveal(p.TipsNamed(names)...) }

// TipsNamed returns the nodes of those of the named taxa that are on show.
func (p *View) TipsNamed(names []string) (nodes []tree.Node) {
	if p.Scene == nil {
		return nil
	}
	t, wanted := p.Scene.Tree(), styling.Set(names)
	for n := range tree.Node(t.Len()) {
		if t.IsTip(n) && wanted[t.Name(n)] {
			nodes = append(nodes, n)
		}
	}
	return p.onShow(nodes)
}

// onShow drops those nodes of the document's tree that are not in the figure.
func (p *View) onShow(nodes []tree.Node) []tree.Node {
	return slices.DeleteFunc(nodes, func(n tree.Node) bool { return p.Scene.Find(n) <= tree.Root })
}

// SelectedBranch returns the node of the document's tree whose branch is selected, if just one is.
func (p *View) SelectedBranch() (n tree.Node, ok bool) {
	if nodes := p.Canvas.Selected(); len(nodes) == 1 {
		return nodes[0], true
	}
	return tree.Root, false
}

// matching returns the taxa on show whose name, in the data or in the figure,
// holds the query, from the top. It counts those that are not on show.
func (p *View) matching(query string) (tips []tree.Node, hidden int) {
	scene := p.Scene
	if scene == nil || strings.TrimSpace(query) == "" {
		return nil, 0
	}
	shown, whole := scene.Shown(), scene.Tree()
	for n := range tree.Node(shown.Len()) {
		if !shown.IsTip(n) {
			continue
		}
		if name, label := shown.Name(n), scene.Look(n).Label; wording.Matches(name, query) || label != name && wording.Matches(label, query) {
			tips = append(tips, scene.Source(n))
		}
	}
	for n := range tree.Node(whole.Len()) {
		if whole.IsTip(n) && scene.Find(n) == tree.None && wording.Matches(whole.Name(n), query) {
			hidden++
		}
	}
	return tips, hidden
}

// FindAll selects every taxon that matches.
func (p *View) FindAll(query string) {
	tips, hidden := p.matching(query)
	p.found = -1
	p.SelectAndReveal(tips...)
	found := wording.Count(len(tips), "taxon matches", "taxa match") + " “" + query + "”."
	switch {
	case query == "":
		found = ""
	case hidden > 0:
		found += " " + wording.Count(hidden, "other match is", "other matches are") + " pruned or outside this subtree."
	}
	p.host.Say(found)
}

// FindNext selects the matches one at a time.
func (p *View) FindNext(query string) {
	if tips, _ := p.matching(query); len(tips) > 0 {
		p.found = (p.found + 1) % len(tips)
		p.SelectAndReveal(tips[p.found])
	}
}
