package styling

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/width"

	"ramify/core/figure"
	"ramify/internal/lazy"
	"ramify/internal/taxonsheet"
)

// Content is what a column holds.
type Content struct {
	Filled, Distinct int // cells that are not missing, and different values among them
	Numbers, Colours bool
}

// ContentOf looks through a column.
func ContentOf(c figure.Column) Content {
	content, seen := Content{Numbers: true, Colours: true}, map[string]bool{}
	for _, cell := range c.Values {
		if taxonsheet.IsMissing(cell) {
			continue
		}
		if content.Filled++; !seen[cell] {
			seen[cell] = true
			content.Numbers = content.Numbers && isNumber(cell)
			content.Colours = content.Colours && figure.Colour(cell).NRGBA().A > 0
		}
	}
	if content.Distinct = len(seen); content.Filled == 0 {
		return Content{}
	}
	return content
}

func isNumber(cell string) bool {
	v, err := strconv.ParseFloat(cell, 64)
	return err == nil && !math.IsInf(v, 0) && !math.IsNaN(v) && !strings.ContainsAny(cell, "xX_")
}

// tidy empties the missing cells, and respells a column of numbers or of colours as a figure reads them.
func tidy(c *figure.Column) (warnings []string) {
	for i, cell := range c.Values {
		if taxonsheet.IsMissing(cell) {
			c.Values[i] = ""
		}
	}
	// Under another heading, "green" may be a trait and "#123" a number.
	headed := slices.Contains([]string{"color", "colour"}, strings.ToLower(c.Name))
	if colours, ok := respelt(c.Values, func(cell string) (string, bool) {
		colour, err := figure.ParseColour(cell)
		return string(colour), err == nil && (headed || cell[0] == '#' && len(cell) == len("#rrggbb"))
	}); ok {
		c.Values = colours
		return nil
	}
	points, byPoint := respelt(c.Values, func(cell string) (string, bool) { return plainNumber(cell, ".", ",") })
	commas, byComma := respelt(c.Values, func(cell string) (string, bool) { return plainNumber(cell, ",", ".") })
	switch {
	case byPoint:
		if at := slices.IndexFunc(c.Values, func(cell string) bool { return strings.Contains(cell, ",") }); byComma && at >= 0 {
			warnings = []string{fmt.Sprintf("In the column %q, %s was read as %s. If the comma is a decimal one, write a point in its place.", c.Name, c.Values[at], points[at])}
		}
		c.Values = points
	case byComma:
		c.Values = commas
	default:
		return append(strayWords(*c), taxonsheet.JoinSpellings(c.Name, c.Values)...)
	}
	return warnings
}

// respelt changes each filled cell, and reports whether all could be changed.
func respelt(cells []string, change func(string) (string, bool)) ([]string, bool) {
	out := make([]string, len(cells))
	for i, cell := range cells {
		var ok bool
		if cell == "" {
			continue
		}
		if out[i], ok = change(cell); !ok {
			return nil, false
		}
	}
	return out, true
}

var (
	thousands = lazy.Regexp(`^[-+]?[1-9]\d{0,2}(?:[,. '’]\d{3})+$`)
	ungrouped = strings.NewReplacer(",", "", ".", "", " ", "", "'", "", "’", "")
)

// plainNumber writes a number with a decimal point and no other marks. It may have a per cent or currency sign.
func plainNumber(cell, decimal, grouping string) (string, bool) {
	cell = strings.Trim(strings.Replace(width.Narrow.String(cell), "−", "-", 1), " %$€£")
	whole, fraction, hasFraction := strings.Cut(cell, decimal)
	if strings.ContainsAny(whole, grouping+" '’") && thousands().MatchString(whole) {
		whole = ungrouped.Replace(whole)
	}
	if hasFraction {
		whole += "." + fraction
	} else if strings.Contains(whole, grouping) {
		return "", false
	}
	return whole, isNumber(whole)
}

// strayWords warns of a column that a few cells keep from being numbers.
func strayWords(c figure.Column) []string {
	var words []string
	numbers := 0
	for _, cell := range c.Values {
		if isNumber(strings.Replace(cell, ",", ".", 1)) {
			numbers++
		} else if cell != "" {
			words = append(words, cell)
		}
	}
	if len(words) == 0 || numbers < 3*len(words) {
		return nil
	}
	return []string{fmt.Sprintf("The column %q is read as classes, since %q is not a number. For a heat map, correct or empty such cells.", c.Name, words[0])}
}

// guess shows the columns as most people would: a column of new names as labels,
// classes as colours, then symbols, then strips, and numbers as strips. It judges
// by the given rows, as the others are not drawn.
func guess(columns []figure.Column, rows []int) {
	const mostClasses, mostStrips = 12, 24
	contents := make([]Content, len(columns))
	var labelled, coloured, marked bool
	for i := range columns {
		var drawn figure.Column
		for _, row := range rows {
			drawn.Values = append(drawn.Values, columns[i].Values[row])
		}
		contents[i] = ContentOf(drawn)
		columns[i].Colour = contents[i].Colours && !coloured
		coloured = coloured || columns[i].Colour
	}
	strips := 0
	for i, content := range contents {
		c, heading := &columns[i], strings.Fields(fold(columns[i].Name))
		says := func(words ...string) bool {
			return slices.ContainsFunc(heading, func(word string) bool { return slices.Contains(words, word) })
		}
		unique := content.Distinct == content.Filled
		c.Categories = content.Numbers && !unique && content.Distinct <= mostClasses && says("clade", "group", "cluster", "lineage", "type", "class", "population", "st", "serotype")
		classes := (!content.Numbers || c.Categories) && content.Distinct <= mostClasses && (!unique || len(columns) == 1)
		switch {
		case content.Filled == 0, content.Distinct == 1 && content.Filled == len(rows), c.Colour, unique && says("id", "accession", "no", "row", "index"), says("note", "notes", "comment", "comments", "remarks"):
		case !labelled && !content.Numbers && !content.Colours && (says("label", "labels") || unique && says("name", "species", "organism", "taxon")):
			c.Label, labelled = true, true
		case classes && !coloured:
			c.Colour, coloured = true, true
		case classes && !marked && !content.Colours:
			c.Symbol, marked = true, true
		case (classes || content.Numbers || content.Colours) && strips < mostStrips:
			c.Strip, strips = true, strips+1
		}
	}
}

// IsShown reports whether a column has any part in the figure.
func IsShown(c figure.Column) bool { return c.Label || c.Colour || c.Symbol || c.Strip }
