package gui

import (
	"fmt"
	"io"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"ramify/core/format"
	"ramify/core/seq"
	"ramify/core/tree"
	"ramify/internal/typed"
	"ramify/widgets"
)

// ancestorsPane lies under the tree. It shows the selected node's sequence, and picks the site for the tree to show.
type ancestorsPane struct {
	w                    *window
	content, live, stale *fyne.Container
	name, detail         *text
	sequence             *widgets.Sequence
	site                 *textBox
	export, again, close *button
	notes                *notices

	shown *reconstruction // with node, what the sequence holds
	node  tree.Node
}

func newAncestorsPane(w *window) *ancestorsPane {
	p := &ancestorsPane{w: w, name: strong("").clipped(), detail: hint("").clipped(), sequence: widgets.NewSequence(), notes: newNotices(w, 90)}
	p.sequence.OnPicked = p.pick
	p.site = newEntry("None", p.typed)
	p.export = newMenuButton(w, "Export", func() []*fyne.MenuItem {
		return []*fyne.MenuItem{fyne.NewMenuItem("Ancestors as FASTA…", p.exportSequences), fyne.NewMenuItem("Tree with their names as Newick…", p.exportTree)}
	})
	p.again = newButton("Reconstruct again…", nil, w.askAncestors)
	p.close = newButton("", theme.CancelIcon(), p.dismiss).flat()
	step := func(icon fyne.Resource, by int) *button {
		return newButton("", icon, func() { p.pick(min(max(p.shown.site+by, 0), p.shown.Alignment.Sites()-1)) }).flat()
	}
	controls := row(tight, middle(body("Site").whole().Container), step(theme.NavigateBackIcon(), -1), atLeast(72, 0, p.site),
		step(theme.NavigateNextIcon(), 1), p.export, p.close)
	p.live = column(2, docked(nil, nil, nil, controls, middle(p.name.Container)), p.sequence, p.detail.Container, p.notes.Container)
	p.stale = docked(nil, nil, nil, row(tight, p.again, newButton("", theme.CancelIcon(), p.dismiss).flat()),
		middle(hint("The ancestors belong to another root or tree, so they are hidden.").Container))
	p.content = column(0, widget.NewSeparator(), inset(column(0, p.live, p.stale), wide, tight+1))
	return p
}

func (p *ancestorsPane) refresh() {
	result := p.w.doc.current
	r := result.currentAncestors()
	showIf(result != nil && result.ancestors != nil, p.content)
	showIf(r != nil, p.live)
	showIf(r == nil, p.stale)
	enableIf(p.w.run == nil, p.again)
	if r == nil {
		p.shown = nil
		return
	}
	node := tree.Root
	if selected := p.w.tree.canvas.Selected(); len(selected) == 1 {
		node = selected[0]
	}
	if fresh := r != p.shown; fresh || node != p.node {
		p.shown, p.node = r, node
		if p.sequence.Set(r.Sequence(node)); fresh {
			p.writeSite(r.site)
		}
	}
	p.sequence.Mark(r.site)
	p.notes.set(r.Result.Warnings)
	p.describe()
}

func (p *ancestorsPane) describe() {
	r, name := p.shown, p.shown.Result.Tree.Name(p.node)
	guide := "By " + r.method() + ". Click a branch, or a site."
	switch {
	case r.of.IsTip(p.node):
		name, guide = name+", as observed", "Click an inner branch for its ancestor, or a site for its changes."
	case p.node == tree.Root && r.of.Rooting() != tree.Arbitrary:
		name += ", the root"
	case p.node != tree.Root:
		name += ", ancestor of " + count(r.of.TipCount(p.node), "taxon", "taxa")
	}
	if r.site >= 0 {
		guide = r.describeSite(p.node)
	} else if strings.TrimSpace(p.site.Text) != "" {
		guide = fmt.Sprintf("Sites run from 1 to %d.", r.Alignment.Sites())
	}
	if r.Result.Likelihood != nil && !r.of.IsTip(p.node) {
		guide += fmt.Sprintf(" Bars are posteriors, amber below %g.", widgets.Doubtful)
	}
	p.name.set(name)
	p.detail.set(guide)
}

// writeSite puts a site into the entry, without picking it.
func (p *ancestorsPane) writeSite(site int) {
	text, onChanged := "", p.site.OnChanged
	if site >= 0 {
		text = strconv.Itoa(site + 1)
	}
	p.site.OnChanged = nil
	p.site.SetText(text)
	p.site.OnChanged = onChanged
}

func (p *ancestorsPane) pick(site int) {
	p.writeSite(site)
	p.typed()
}

func (p *ancestorsPane) typed() {
	if p.shown == nil {
		return
	}
	site, err := typed.Whole(p.site.Text)
	if err != nil || site < 1 || site > p.shown.Alignment.Sites() {
		site = 0
	}
	p.shown.pick(site - 1)
	p.w.tree.refresh()
}

func (p *ancestorsPane) dismiss() {
	r := p.w.doc.current
	was := r.ancestors
	p.w.doc.do(edit{"Close ancestors", func() { r.ancestors = nil }, func() { r.ancestors = was }})
	p.w.refresh()
}

func (p *ancestorsPane) exportSequences() { p.w.exportFASTA("ancestors", p.shown.Alignment) }

func (p *ancestorsPane) exportTree() {
	named := p.shown.Result.Tree
	p.w.saveAs("ancestors", newickKind, func(path string) bool { return treeFormat(path) != "" },
		func(path string) ([]string, error) { return nil, saveTrees(path, named) }, nil)
}

func (w *window) exportFASTA(suffix string, a *seq.Alignment) {
	w.exportText(suffix, fileKind{"FASTA", "fasta"}, func(out io.Writer) error { return format.Write(out, &format.File{Alignment: a}, format.FASTA) })
}
