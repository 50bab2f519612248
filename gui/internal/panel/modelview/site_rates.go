package modelview

import (
	"fmt"

	"ramify/core"
	"ramify/gui/internal/wording"
	"ramify/widgets"
)

func (t *View) showSiteRates(m *core.FittedModel) {
	bars := widgets.Series{Name: "Categories", Bars: true}
	var categories []string
	for _, c := range m.SiteRates {
		bars.X, bars.Y = append(bars.X, c.Rate), append(bars.Y, c.Share)
		categories = append(categories, fmt.Sprintf("%.3g (%.1f%%)", c.Rate, 100*c.Share))
	}
	note := "Relative rates, with their shares of the sites: " + wording.Listed(categories, 12) + "."
	if len(categories) < 2 {
		note = "In this model all sites change at one rate."
	}
	t.plot.XLabel, t.plot.YLabel, t.plot.Series = "Relative rate", "Share of sites", []widgets.Series{bars}
	if m.GammaShape > 0 {
		note = fmt.Sprintf("The gamma shape is %.3g; the smaller it is, the more sites differ. %s", m.GammaShape, note)
		t.plot.YLabel, t.plot.Series = "Share of sites, and density", append(t.plot.Series, GammaCurve(m))
	}
	t.Note.Set(note)
}

// GammaCurve returns the density of a model's gamma distribution of rates.
func GammaCurve(m *core.FittedModel) widgets.Series {
	const points, tallest = 160, 1.5 // below a shape of 1 the density has no bound at rate 0
	end := 1.3 * m.SiteRates[len(m.SiteRates)-1].Rate
	curve := widgets.Series{Name: "Gamma density"}
	for i := 1.0; i <= points; i++ {
		rate := end * i * i / (points * points)
		if density := m.RateDensity(rate); density <= tallest || m.GammaShape >= 1 {
			curve.X, curve.Y = append(curve.X, rate), append(curve.Y, density)
		}
	}
	return curve
}
