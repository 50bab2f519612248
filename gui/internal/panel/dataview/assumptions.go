package dataview

import (
	"strings"

	"fyne.io/fyne/v2"

	"ramify/gui/internal/panel"
	"ramify/gui/internal/ui"
	"ramify/gui/internal/wording"
	"ramify/internal/dataset"
	"ramify/internal/phrase"
)

// assumptionsBox says what the file assumes, and switches that on and off.
type assumptionsBox struct {
	*fyne.Container
	host    panel.Host
	Apply   *ui.TickBox
	Effects *ui.Text
}

func newAssumptionsBox(host panel.Host) *assumptionsBox {
	b := &assumptionsBox{host: host, Effects: ui.Hint("")}
	b.Apply = ui.NewTickBox("Apply the file's assumptions", b.switched)
	b.Container = ui.Column(0, ui.Inset(b.Apply, -ui.Tight-1, 0), b.Effects.Container)
	return b
}

func (b *assumptionsBox) load() {
	d := b.host.Doc()
	effects := dataset.Effects(d.Whole().Assumed())
	ui.ShowIf(effects != nil, b.Container)
	said := strings.Join(effects, "; ")
	if d.Omitted.IgnoresAssumptions {
		said = "not applied: " + said
	}
	b.Effects.Set(phrase.Capitalised(said) + ".")
	b.Apply.Checked = !d.Omitted.IgnoresAssumptions
	b.Apply.Refresh()
}

func (b *assumptionsBox) switched(on bool) {
	host, doc := b.host, b.host.Doc()
	choice := doc.Omitted
	choice.IgnoresAssumptions = !on
	before := doc.Snapshot
	var data *dataset.Snapshot
	host.Background(func() (err error) {
		data, err = before.Without(choice)
		return err
	}, func(err error) {
		switch {
		case host.Doc() != doc || doc.Snapshot != before:
		case err != nil:
			b.load()
			host.Tell("Cannot apply the assumptions", wording.Sentence(err))
		default:
			doc.UseAssumed(data)
			host.Say("The next tree will be built from " + data.Size() + ". Undo takes this back.")
			host.Refresh()
		}
	})
}
