package evidenceview

import (
	"fmt"
	"image/color"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"ramify/gui/internal/ui"
	"ramify/gui/internal/wording"
)

// evidenceTable lists a branch and its rivals, with their trees and their sites.
type evidenceTable struct {
	p                   *Pane
	content, lines      *fyne.Container
	Support, definition *ui.Text
	Groupings, Sites    []*gauge // those that can be pressed, from the top
}

func newEvidenceTable(p *Pane) *evidenceTable {
	t := &evidenceTable{p: p, lines: ui.Column(1), Support: ui.Hint(""), definition: ui.Hint("")}
	t.content = ui.Column(ui.Tight, t.Support.Container, t.lines, t.definition.Container)
	return t
}

// show lists a finding, or nothing if it is nil.
func (t *evidenceTable) show(f *Finding) {
	defer t.p.Details.Refresh()
	t.lines.Objects, t.Groupings, t.Sites = nil, nil, nil
	if f == nil {
		t.Support.Set("")
		t.definition.Set("")
		return
	}
	t.Support.Set(f.support())
	t.definition.Set(strings.TrimSpace(f.definition() + " " + f.caveat()))
	add := func(role string, name, trees, sites fyne.CanvasObject) {
		figures := ui.Row(ui.Tight)
		if f.Trees > 0 {
			figures.Add(ui.AtLeast(104, 0, trees))
		}
		if f.Groupings[0].Sites != nil {
			figures.Add(ui.AtLeast(104, 0, sites))
		}
		t.lines.Objects = append(t.lines.Objects, ui.Docked(nil, nil, ui.AtLeast(48, 0, ui.Middle(ui.Hint(role).Whole().Container)), figures, name))
	}
	header := func(name string) fyne.CanvasObject { return ui.Inset(ui.Hint(name).Whole().Container, ui.Tight, 0) }
	add("", header("Click a grouping to select it, or its sites to see them"), header(fmt.Sprint(f.Trees, " ", f.noun)), header("Sites"))
	for i, line := range f.Lines() {
		role, hue := "Rival", theme.ColorNameWarning
		if i == 0 {
			role, hue = "Branch", theme.ColorNamePrimary
		}
		name, trees := newGauge(line.Name, 0, hue), newGauge("", 0, hue)
		if line.taxa != nil {
			name.onTapped = func() { t.p.SelectAside(line.taxa) }
			t.Groupings = append(t.Groupings, name)
		}
		if line.taxa != nil && f.Trees > 0 {
			trees = newGauge(Percentage(f.Share(line.trees)), f.Share(line.trees), hue)
		}
		add(role, name, trees, t.siteGauge(f, line, hue))
	}
}

func (t *evidenceTable) siteGauge(f *Finding, line Line, hue fyne.ThemeColorName) *gauge {
	s := line.Sites
	switch {
	case s == nil:
		return newGauge("–", 0, hue)
	case len(s.Ranked) == 0:
		return newGauge("None", 0, hue)
	}
	g := newGauge(fmt.Sprintf("%s (%s)", Percentage(s.Percent), wording.Decimal(s.Mean, 1)), s.Percent, hue)
	if f.Terminal() {
		g.Label = strconv.Itoa(len(s.Ranked))
	}
	g.onTapped = func() { t.p.ShowSites(s) }
	t.Sites = append(t.Sites, g)
	return g
}

// gauge is a line of text over a bar. With an action it is a link, for the mouse and the keys.
type gauge struct {
	widget.BaseWidget
	Label            string
	percent          float64
	hue              fyne.ThemeColorName
	onTapped         func()
	hovered, focused bool
}

func newGauge(label string, percent float64, hue fyne.ThemeColorName) *gauge {
	g := &gauge{Label: label, percent: percent, hue: hue}
	g.ExtendBaseWidget(g)
	return g
}

// Disabled keeps the Tab key from stopping at a gauge that has no action.
func (g *gauge) Disabled() bool { return g.onTapped == nil }

func (g *gauge) Enable() {}

func (g *gauge) Disable() {}

func (g *gauge) Tapped(*fyne.PointEvent) {
	if g.onTapped != nil {
		g.onTapped()
	}
}

func (g *gauge) TypedKey(e *fyne.KeyEvent) {
	if ui.IsReturn(e) || e.Name == fyne.KeySpace {
		g.Tapped(nil)
	} else {
		ui.PassOn(g, e)
	}
}

func (g *gauge) FocusGained() {
	ui.RevealFocus(ui.HostOf(g))
	g.light(&g.focused, true)
}

func (g *gauge) FocusLost() { g.light(&g.focused, false) }

func (g *gauge) TypedRune(rune) {}

func (g *gauge) MouseIn(*desktop.MouseEvent) { g.light(&g.hovered, !g.Disabled()) }

func (g *gauge) MouseMoved(*desktop.MouseEvent) {}

func (g *gauge) MouseOut() { g.light(&g.hovered, false) }

func (g *gauge) light(state *bool, on bool) {
	*state = on
	g.Refresh()
}

func (g *gauge) Cursor() desktop.Cursor {
	if g.Disabled() {
		return desktop.DefaultCursor
	}
	return desktop.PointerCursor
}

func (g *gauge) CreateRenderer() fyne.WidgetRenderer {
	r := &gaugeRenderer{gauge: g, text: ui.Hint(g.Label)}
	r.text.Segment.Style.ColorName = theme.ColorNameForeground
	if !g.Disabled() {
		r.text.Segment.Style.ColorName = theme.ColorNameHyperlink
	}
	r.WidgetRenderer = widget.NewSimpleRenderer(ui.Stack(&r.back, container.NewWithoutLayout(&r.bar), ui.Inset(r.text.Container, ui.Tight, 2)))
	r.Refresh()
	return r
}

type gaugeRenderer struct {
	fyne.WidgetRenderer
	gauge     *gauge
	back, bar canvas.Rectangle
	text      *ui.Text
}

func (r *gaugeRenderer) Layout(size fyne.Size) {
	r.WidgetRenderer.Layout(size)
	r.bar.Resize(fyne.NewSize(size.Width*float32(r.gauge.percent)/100, size.Height))
}

func (r *gaugeRenderer) Refresh() {
	g := r.gauge
	tint := color.NRGBAModel.Convert(theme.Color(g.hue)).(color.NRGBA)
	tint.A = 0x40
	r.bar.FillColor, r.back.FillColor = tint, color.Transparent
	if g.focused {
		r.back.FillColor = theme.Color(theme.ColorNameFocus)
	} else if g.hovered {
		r.back.FillColor = theme.Color(theme.ColorNameHover)
	}
	r.WidgetRenderer.Refresh()
}
