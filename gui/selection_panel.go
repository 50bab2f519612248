package gui

import (
	"fmt"
	"math"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"ramify/core/tree"
	"ramify/internal/branch"
	"ramify/internal/concord"
	"ramify/internal/phrase"
)

// selectionPanel describes the selected taxa or branch, roots the tree, and styles the selection.
type selectionPanel struct {
	w                     *window
	content               *fyne.Container
	name, facts, members  *text
	state                 *text
	root, midpoint, reset *button
	ask                   *askButtons

	rotate, collapse, rename, colour, shade, more *button
}

var rootStates = map[tree.Rooting]string{
	tree.Arbitrary: "Unrooted. Select the outgroup, or any branch, to root the tree.",
	tree.Given:     "Rooted as in its file.",
	tree.Outgroup:  "Rooted on the outgroup.",
	tree.Midpoint:  "Rooted halfway along the longest path, which assumes similar rates.",
	tree.Clock:     "Rooted by the method, which assumes equal rates.",
}

func newSelectionPanel(w *window) *selectionPanel {
	p := &selectionPanel{w: w, name: strong(""), facts: body(""), members: hint(""), state: hint(""), ask: newAskButtons(w)}
	p.root = newButton("", nil, p.rootOnSelection).primary()
	p.midpoint = newButton("Root at midpoint", nil, p.rootAtMidpoint)
	p.reset = newButton("Reset root", nil, p.resetRoot)
	p.colour = newListButton(w, "Colour", func() []*fyne.MenuItem { return w.colourItems(branchPaint) })
	p.shade = newListButton(w, "Shade", func() []*fyne.MenuItem { return w.colourItems(shadePaint) })
	p.more = newListButton(w, "More", w.moreCladeItems)
	p.rotate, p.collapse, p.rename = newButton("Rotate", nil, w.rotate), newButton("", nil, w.collapse), newButton("", nil, w.rename)
	// The least height keeps the buttons still as the selection changes.
	p.content = column(gap, atLeast(0, 90, column(2, p.name.Container, p.facts.Container, p.members.Container)),
		column(tight, p.root, pair(p.midpoint, p.reset), atLeast(0, 32, p.state.Container)),
		container.NewGridWithColumns(3, p.rotate, p.collapse, p.rename, p.colour, p.shade, p.more), widget.NewSeparator(), p.ask.content)
	return p
}

func (p *selectionPanel) refresh() {
	t, nodes, choice := p.w.doc.tree(), p.w.tree.canvas.Selected(), p.w.doc.root()
	name, facts, members, action := "", "", "", "Root on selection"
	switch {
	case t == nil:
		members = "Once there is a tree, click a name or a branch in it."
	case len(nodes) == 0:
		members = "Click a name or a branch. Hold Ctrl or Shift to select several taxa. Right-click for a menu.\nScroll to zoom, and drag to move."
	case len(nodes) > 1:
		name, members, action = count(len(nodes), "taxon", "taxa"), shortened(listed(p.taxa(), 4), 140), "Use as outgroup"
	case t.IsTip(nodes[0]):
		name, facts, action = t.Name(nodes[0]), branchFacts(t, nodes[0]), "Use as outgroup"
		if label := p.w.tree.picked.label; strings.ReplaceAll(label, "_", " ") != strings.ReplaceAll(name, "_", " ") && label != "" {
			members = "Shown as " + label
		}
	default:
		name, facts = "Branch to "+count(t.TipCount(nodes[0]), "taxon", "taxa"), branchFacts(t, nodes[0])
		members, action = shortened(listed(t.Taxa(nodes[0]), 2), 72), "Root on this branch"
		if hidden := t.TipCount(nodes[0]) - p.w.tree.picked.shown; hidden > 0 {
			name += fmt.Sprintf(", %d not on show", hidden)
		}
	}
	p.name.set(name)
	p.facts.set(facts)
	p.members.set(members)
	p.root.SetText(action)
	enableIf(len(nodes) > 0, p.root)
	enableIf(t != nil && !choice.midpoint, p.midpoint)
	enableIf(choice.isSet(), p.reset)
	if p.state.set(""); t != nil {
		state := rootStates[t.Rooting()]
		if t.Rooting() == tree.Clock && len(choice.outgroup) > 0 {
			state = "Rooted on the outgroup's branch, where the clock puts the root."
		}
		p.state.set(state)
	}
	p.refreshStyling()
	p.ask.refresh()
	p.content.Refresh()
}

func (p *selectionPanel) refreshStyling() {
	picked := &p.w.tree.picked
	enableIf(picked.some(), p.rename, p.colour, p.shade)
	enableIf(p.w.doc.tree() != nil, p.more)
	enableIf(picked.canRotate(), p.rotate)
	enableIf(picked.canCollapse(), p.collapse)
	p.collapse.SetText(map[bool]string{false: "Collapse", true: "Expand"}[picked.group.Collapsed])
	p.rename.SetText(map[bool]string{false: "Rename", true: "Label"}[len(picked.group.Taxa) > 1])
}

func branchFacts(t *tree.Tree, n tree.Node) string {
	var lines []string
	b := t.Branch(n)
	if b.HasLength {
		lines = append(lines, fmt.Sprintf("Branch length %.4g", b.Length))
	}
	if caveat := branch.Caveat(t, n); caveat != "" {
		return strings.Join(append(lines, caveat), "\n")
	}
	kinds, values := t.SupportKinds(), b.Support
	if len(kinds) > 0 {
		values = values[:min(len(values), concord.Measured(kinds))]
	}
	for i, value := range values {
		switch {
		case i >= len(kinds):
			lines = append(lines, fmt.Sprintf("Support %.4g", value))
		case kinds[i] == tree.Posterior:
			lines = append(lines, fmt.Sprintf("Posterior probability %.3f", value))
		default:
			lines = append(lines, fmt.Sprintf("%s %g%%", phrase.Capitalised(string(kinds[i])), math.Round(10*value)/10))
		}
	}
	if marks := concord.Sentence(kinds, b.Support); marks != "" {
		lines = append(lines, marks)
	}
	return strings.Join(lines, "\n")
}

func (p *selectionPanel) taxa() (names []string) {
	for _, n := range p.w.tree.canvas.Selected() {
		names = append(names, p.w.doc.tree().Name(n))
	}
	return names
}

func (p *selectionPanel) rootOnSelection() {
	if nodes := p.w.tree.canvas.Selected(); len(nodes) == 1 {
		p.w.doc.rootAbove(nodes[0])
		p.w.refresh()
	} else {
		p.w.setRoot(rootChoice{outgroup: p.taxa()})
	}
}

func (p *selectionPanel) rootAtMidpoint() { p.w.setRoot(rootChoice{midpoint: true}) }
func (p *selectionPanel) resetRoot()      { p.w.setRoot(rootChoice{}) }
