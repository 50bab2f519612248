package styleview

import (
	"cmp"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"ramify/core/figure"
	"ramify/gui/internal/document"
	"ramify/gui/internal/panel"
	"ramify/gui/internal/ui"
	"ramify/gui/internal/wording"
	"ramify/internal/phrase"
	"ramify/internal/styling"
)

// supportRow is the controls of one kind of support.
type supportRow struct {
	content         *fyne.Container
	shown           *ui.TickBox
	Threshold, Weak *panel.StyleBox
	Warning         *ui.Text
}

func (p *View) newSupportRow(kind int) *supportRow {
	r := &supportRow{Warning: ui.Hint("")}
	r.shown = ui.NewTickBox("", func(on bool) {
		panel.Restyle(p.host, "Support", func(s *figure.Style) {
			document.ChangeSupport(s, kind, func(v *figure.SupportValue) { v.Hidden = !on })
		})
	})
	r.Threshold = p.box("Threshold", "All", func(s *figure.Style, x float64) {
		document.ChangeSupport(s, kind, func(v *figure.SupportValue) { v.Threshold = x })
	})
	r.Weak = p.box("Collapse weak branches", "None", func(s *figure.Style, x float64) {
		document.ChangeSupport(s, kind, func(v *figure.SupportValue) { v.CollapseBelow = x })
	})
	over := func(name string, box *panel.StyleBox) fyne.CanvasObject {
		return ui.Column(2, ui.Hint(name).Whole().Container, box)
	}
	r.content = ui.Column(2, ui.Inset(r.shown, -ui.Tight-1, -ui.Tight), container.NewGridWithColumns(2, over("Show from", r.Threshold), over("Collapse below", r.Weak)),
		r.Threshold.Fault.Container, r.Weak.Fault.Container, r.Warning.Container)
	return r
}

func (p *View) refreshLimits(style figure.Style, kinds []styling.SupportKind) {
	const most = 6 // a file may have any number
	kinds = kinds[:min(len(kinds), most)]
	for len(p.Kinds) < len(kinds) {
		p.Kinds = append(p.Kinds, p.newSupportRow(len(p.Kinds)))
	}
	p.limits.Objects = nil
	for i, kind := range kinds {
		r, v := p.Kinds[i], document.SupportValue(style, i)
		r.shown.Text = wording.Shortened(phrase.Capitalised(kind.Name), 26)
		if !kind.Named && len(kinds) == 1 {
			r.shown.Text = "Support in the file"
		}
		r.shown.Checked = !v.Hidden
		r.Threshold.SetValue(v.Threshold)
		r.Weak.SetValue(v.CollapseBelow)
		r.Threshold.Scale, r.Weak.Scale = kind.OnScale, kind.OnScale
		r.Warning.Set(cmp.Or(kind.Warning(v), r.Weak.Note, r.Threshold.Note))
		p.limits.Objects = append(p.limits.Objects, r.content)
	}
	if len(kinds) == 0 {
		p.limits.Objects = []fyne.CanvasObject{ui.Hint("This tree has no support values.").Container}
	}
}
