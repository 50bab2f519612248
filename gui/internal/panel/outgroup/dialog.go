// Package outgroup is the dialog in which the outgroup is ticked.
package outgroup

import (
	"ramify/gui/internal/panel"
	"ramify/gui/internal/ui"
	"ramify/gui/internal/wording"
	"ramify/internal/treeset"
)

// Dialog is the dialog in which the outgroup is ticked.
type Dialog struct {
	*ui.TaxonList
	tally *ui.Text
	Apply *ui.Button
}

// Show opens the dialog, with the present outgroup ticked.
func Show(host panel.Host) *Dialog {
	l, doc := &Dialog{tally: ui.Hint("").Clipped()}, host.Doc()
	l.TaxonList = ui.NewTaxonList(doc.Taxa(), doc.Root().Outgroup, l.refresh)
	l.Apply = ui.NewButton("Apply", nil, func() {
		if host.Doc() == doc {
			panel.SetRoot(host, treeset.RootChoice{Outgroup: l.Chosen()})
		}
	}).Primary()
	l.refresh()
	l.Show(host, "Choose the outgroup", l.tally, l.Apply)
	return l
}

func (l *Dialog) refresh() {
	switch len(l.Ticked) {
	case 0:
		l.tally.Set("Tick the taxa known to lie outside the group that you study.")
	case len(l.Taxa):
		l.tally.Set("Leave at least one taxon in the ingroup.")
	default:
		l.tally.Set(wording.Count(len(l.Ticked), "taxon", "taxa") + ": " + wording.Listed(l.Chosen(), 4))
	}
	ui.EnableIf(len(l.Ticked) != len(l.Taxa), l.Apply)
}
