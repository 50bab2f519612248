package distanceview

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"ramify/core"
	"ramify/gui/internal/panel"
	"ramify/gui/internal/ui"
	"ramify/internal/phrase"
)

// verdictsRow says whether distances are metric, additive and ultrametric. A click tells why.
type verdictsRow struct {
	host    panel.Host
	content *fyne.Container
	Buttons []*ui.Button
}

func newVerdictsRow(host panel.Host) *verdictsRow {
	return &verdictsRow{host: host, content: ui.Stack()}
}

// show gives the verdicts, or the message if there are none.
func (v *verdictsRow) show(p *core.DistanceProperties, message string) {
	defer v.content.Refresh()
	v.Buttons = nil
	if p == nil {
		v.content.Objects = []fyne.CanvasObject{ui.Middle(ui.Hint(message).Clipped().Container)}
		return
	}
	line := ui.Row(0)
	for i, c := range []core.DistanceCondition{p.Metric, p.Additive, p.Ultrametric} {
		label := []string{"metric", "additive", "ultrametric"}[i]
		if !c.Holds {
			label = "not " + label
		} else if c.Sampled {
			label += " (sampled)"
		}
		b := ui.NewButton(phrase.Capitalised(label), theme.InfoIcon(), func() { v.host.Tell(phrase.Capitalised(label), c.Explanation) }).Flat()
		v.Buttons = append(v.Buttons, b)
		line.Add(b)
	}
	v.content.Objects = []fyne.CanvasObject{ui.Inset(line, -ui.Gap, 0)}
}
