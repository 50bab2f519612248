package project

import "ramify/core/figure"

// storedStyle is also the whole of a style file.
var storedStyle = object(func(r *record, s *figure.Style) {
	plain(r, "layout", &s.Layout)
	plain(r, "caption", &s.Caption)
	plain(r, "hide_caption", &s.HideCaption)
	plain(r, "unit", &s.Unit)
	plain(r, "cladogram", &s.Cladogram)
	plain(r, "order", &s.Order)
	plain(r, "scale", &s.Scale)
	plain(r, "branch_lengths", &s.BranchLengths)
	plain(r, "keep_no_length", &s.KeepNoLength)
	field(r, "support", &s.Support, storedSupportStyle)
	field(r, "font_size", &s.FontSize, number)
	field(r, "line_width", &s.LineWidth, number)
	plain(r, "hide_names", &s.HideNames)
	plain(r, "align_names", &s.AlignNames)
	plain(r, "spaces", &s.Spaces)
	plain(r, "italics", &s.Italics)
	plain(r, "names", &s.Names)
	plain(r, "only", &s.Only)
	plain(r, "pruned", &s.Pruned)
	field(r, "groups", &s.Groups, listOf(storedGroup))
	field(r, "table", &s.Table, storedTable)
	field(r, "page", &s.Page, storedPage)
})

var storedSupportStyle = object(func(r *record, s *figure.Support) {
	plain(r, "as", &s.As)
	field(r, "values", &s.Values, listOf(storedSupportValue))
})

var storedSupportValue = object(func(r *record, v *figure.SupportValue) {
	plain(r, "hidden", &v.Hidden)
	field(r, "threshold", &v.Threshold, number)
	field(r, "collapse_below", &v.CollapseBelow, number)
})

var storedGroup = object(func(r *record, g *figure.Group) {
	plain(r, "taxa", &g.Taxa)
	plain(r, "label", &g.Label)
	plain(r, "colour", &g.Colour)
	plain(r, "shade", &g.Shade)
	plain(r, "bracket", &g.Bracket)
	plain(r, "bold", &g.Bold)
	plain(r, "collapsed", &g.Collapsed)
	plain(r, "rotated", &g.Rotated)
})

var storedTable = object(func(r *record, t *figure.Table) {
	plain(r, "taxa", &t.Taxa)
	field(r, "columns", &t.Columns, listOf(storedColumn))
})

var storedColumn = object(func(r *record, c *figure.Column) {
	plain(r, "name", &c.Name)
	plain(r, "values", &c.Values)
	plain(r, "label", &c.Label)
	plain(r, "colour", &c.Colour)
	plain(r, "symbol", &c.Symbol)
	plain(r, "strip", &c.Strip)
	plain(r, "categories", &c.Categories)
	plain(r, "scheme", &c.Scheme)
})

var storedPage = object(func(r *record, p *figure.Page) {
	field(r, "width", &p.Width, number)
	field(r, "height", &p.Height, number)
	plain(r, "dpi", &p.DPI)
})
