package gui

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"

	prepared "ramify/internal/dataset"
	"ramify/internal/phrase"
)

// assumptionsBox says what the file assumes, and switches that on and off.
type assumptionsBox struct {
	*fyne.Container
	w       *window
	apply   *tickBox
	effects *text
}

func newAssumptionsBox(w *window) *assumptionsBox {
	b := &assumptionsBox{w: w, effects: hint("")}
	b.apply = newTickBox("Apply the file's assumptions", b.switched)
	b.Container = column(0, inset(b.apply, -tight-1, 0), b.effects.Container)
	return b
}

func (b *assumptionsBox) load() {
	d := b.w.doc
	effects := prepared.Effects(d.whole().assumed())
	showIf(effects != nil, b.Container)
	b.effects.set(phrase.Capitalised(strings.Join(effects, "; ")) + ".")
	b.apply.Checked = !d.omitted.IgnoresAssumptions
	b.apply.Refresh()
}

func (b *assumptionsBox) switched(on bool) {
	w, doc := b.w, b.w.doc
	choice := doc.omitted
	choice.IgnoresAssumptions = !on
	before := doc.dataset
	var data *dataset
	w.background(func() (err error) {
		data, err = before.without(choice)
		return err
	}, func(err error) {
		switch {
		case w.doc != doc || doc.dataset != before:
		case err != nil:
			b.load()
			w.tell("Cannot apply the assumptions", sentence(err))
		default:
			doc.useAssumed(data)
			w.status.say("The next tree will be built from " + data.size() + ". Undo takes this back.")
			w.refresh()
		}
	})
}

// useAssumed puts in use the data with their assumptions switched, in a way that can
// be undone. The file's outgroup comes and goes with them, unless the user chose a root.
func (d *document) useAssumed(data *dataset) {
	before, planned := d.dataset, d.planned
	next := planned
	if !planned.midpoint && slices.Equal(planned.outgroup, before.assumed().Outgroup) {
		next.outgroup = data.assumed().Outgroup
	}
	d.do(edit{"Switch assumptions", func() { d.dataset, d.planned = data, next }, func() { d.dataset, d.planned = before, planned }})
}
