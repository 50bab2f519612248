package treeview

import (
	"fmt"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"ramify/core/figure"
	"ramify/core/tree"
	"ramify/gui/internal/panel"
	"ramify/gui/internal/ui"
	"ramify/gui/internal/wording"
	"ramify/internal/styling"
)

// partialBar lies over a tree that is not all on show, and brings the rest back.
type partialBar struct {
	tree           *View
	Content        *fyne.Container
	summary        *ui.Text
	Whole, Restore *ui.Button
}

func newPartialBar(p *View) *partialBar {
	b := &partialBar{tree: p, summary: ui.Hint("").Clipped()}
	b.Whole = ui.NewButton("Whole tree", theme.NavigateBackIcon(), p.ViewWholeTree).Flat()
	b.Restore = ui.NewButton("Restore pruned taxa", nil, p.RestorePruned).Flat()
	b.Content = ui.Inset(ui.Docked(nil, nil, nil, ui.Row(ui.Tight, b.Restore, b.Whole), ui.Middle(b.summary.Container)), ui.Wide, 2)
	return b
}

func (b *partialBar) refresh() {
	scene, style := b.tree.Scene, b.tree.Style
	partial := scene != nil && scene.Shown().TipCount(tree.Root) < scene.Tree().TipCount(tree.Root)
	ui.ShowIf(partial, b.Content)
	if !partial {
		return
	}
	summary := fmt.Sprintf("%d of %d taxa are on show.", scene.Shown().TipCount(tree.Root), scene.Tree().TipCount(tree.Root))
	if len(style.Pruned) > 0 {
		summary += " Pruned: " + wording.Listed(style.Pruned, 3) + "."
	}
	b.summary.Set(summary)
	ui.ShowIf(len(style.Only) > 0, b.Whole)
	ui.ShowIf(len(style.Pruned) > 0, b.Restore)
	b.Content.Refresh()
}

// ShowPruneList lets the user tick the taxa to prune, and untick those to restore.
func (p *View) ShowPruneList() *ui.TaxonList {
	taxa, restyle, tally := p.host.Doc().Taxa(), panel.Restyler(p.host), ui.Hint("").Clipped()
	known, only := styling.Set(taxa), p.Style.Only
	var list *ui.TaxonList
	apply := ui.NewButton("Apply", nil, func() { restyle("Prune", func(s *figure.Style) { s.Pruned = list.Chosen() }) }).Primary()
	changed := func() {
		left := len(styling.Remaining(figure.Style{Only: only, Pruned: list.Chosen()}, taxa))
		ui.EnableIf(left > 1, apply)
		if left > 1 {
			tally.Set(fmt.Sprintf("%d stay in the figure. The data and the analysis keep them all.", left))
		} else {
			tally.Set("Leave at least two taxa in the figure.")
		}
	}
	list = ui.NewTaxonList(taxa, slices.DeleteFunc(slices.Clone(p.Style.Pruned), func(name string) bool { return !known[name] }), changed)
	changed()
	list.Show(p.host, "Choose the taxa to prune", tally, apply)
	return list
}
