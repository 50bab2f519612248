package treeview

import (
	"fmt"

	"fyne.io/fyne/v2"

	"ramify/core/figure"
	"ramify/gui/internal/panel"
	"ramify/gui/internal/ui"
	"ramify/internal/phrase"
)

// paint is a part of a group that takes a colour.
type paint struct {
	name  string
	field func(*figure.Group) *figure.Colour
}

// The parts that take a colour.
var (
	BranchPaint = paint{"Colour", func(g *figure.Group) *figure.Colour { return &g.Colour }}
	ShadePaint  = paint{"Shade", func(g *figure.Group) *figure.Colour { return &g.Shade }}
)

func swatchIcon(c figure.Colour) fyne.Resource {
	const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="24" height="24" viewBox="0 0 24 24"><circle cx="12" cy="12" r="9" fill="%s"/></svg>`
	return fyne.NewStaticResource("swatch-"+string(c)+".svg", fmt.Appendf(nil, svg, c))
}

// ColourItems offers the colours for the selection.
func (p *View) ColourItems(part paint) (items []*fyne.MenuItem) {
	item := func(label string, action func()) *fyne.MenuItem {
		return fyne.NewMenuItem(label, func() {
			if p.Picked.Some() {
				action()
			}
		})
	}
	set := func(c figure.Colour) func() {
		return func() { p.styleSelection(part.name, func(g *figure.Group) { *part.field(g) = c }) }
	}
	for _, s := range figure.Swatches() {
		items = append(items, item(phrase.Capitalised(s.Name), set(s.Colour)))
		items[len(items)-1].Icon = swatchIcon(s.Colour)
	}
	return append(items, fyne.NewMenuItemSeparator(), item("Other…", func() { p.AskColour(part) }), item("None", set("")))
}

// AskColour lets the user type a colour for a part of the selection.
func (p *View) AskColour(part paint) {
	g, restyle := p.Picked.Group, panel.Restyler(p.host)
	ui.AskText(p.host, part.name, "Type red, green and blue in hexadecimal, such as #0072b2. The menu's own colours are safe for colour-blind readers.",
		string(*part.field(&g)), func(text string) bool {
			_, err := figure.ParseColour(text)
			return err == nil
		}, func(text string) {
			c, _ := figure.ParseColour(text) // checked above
			restyle(part.name, onTaxa(g.Taxa, func(g *figure.Group) { *part.field(g) = c }))
		})
}
