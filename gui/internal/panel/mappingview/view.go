// Package mappingview is the Likelihood map tab.
package mappingview

import (
	"image"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"

	"ramify/core"
	"ramify/core/figure"
	"ramify/gui/internal/panel"
	"ramify/gui/internal/ui"
)

// View shows the likelihood-mapping triangle of quartet puzzling.
type View struct {
	host    panel.Host
	Tab     *ui.Tab
	summary *ui.Text
	picture *canvas.Raster
	shown   *core.LikelihoodMap
}

// New returns the view, whose tab is on offer if the result has a map.
func New(host panel.Host) *View {
	t := &View{host: host, summary: ui.Strong("")}
	t.picture = canvas.NewRaster(t.draw)
	top := ui.Column(ui.Tight, ui.Docked(nil, nil, nil, ui.Middle(ui.NewMenuButton(host, "Export map", t.Exports)), ui.Middle(t.summary.Container)),
		ui.Hint("Each dot is four taxa, and each corner one of their three trees. Dots in the corners mean tree-like signal. "+
			"Many along the sides mean conflict, and many in the centre mean too little signal.").Container)
	t.Tab = &ui.Tab{Name: "Likelihood map", Content: ui.Docked(ui.Inset(top, ui.Wide, ui.Gap), nil, nil, nil, t.picture),
		Offered: func() bool { return t.mapping() != nil }, Refresh: func() {
			t.shown = t.mapping()
			t.summary.Set(t.shown.String())
		}}
	return t
}

func (t *View) mapping() *core.LikelihoodMap {
	if r := t.host.Doc().Current; r != nil && r.Outcome != nil {
		return r.Outcome.Mapping
	}
	return nil
}

func (t *View) draw(width, height int) image.Image {
	img := image.NewRGBA(image.Rect(0, 0, max(width, 1), max(height, 1)))
	if t.shown != nil {
		figure.Triangle{Points: t.shown.Points, Regions: t.shown.Regions}.Draw(img, figure.Palette{
			Paper: theme.Color(ui.ColourPaper), Ink: theme.Color(theme.ColorNameForeground), Note: theme.Color(ui.ColourMuted),
			Guide: theme.Color(ui.ColourMuted), Accent: theme.Color(theme.ColorNamePrimary),
		})
	}
	return img
}

// MapSuffix ends the name that is suggested for an exported map.
const MapSuffix = "likelihood-map"

// Figure returns the map on show, with its caption.
func (t *View) Figure() figure.Triangle {
	return figure.Triangle{Points: t.shown.Points, Regions: t.shown.Regions, Caption: "Likelihood map. " + t.shown.String()}
}

// Exports lists the formats in which the map can be saved.
func (t *View) Exports() []*fyne.MenuItem { return panel.DrawingItems(t.host, MapSuffix, t.Figure()) }
