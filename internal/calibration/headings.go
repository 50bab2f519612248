package calibration

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"ramify/core/tree"
	"ramify/internal/artwork"
	"ramify/internal/lazy"
	"ramify/internal/phrase"
)

// role is what a column holds.
type role uint8

const (
	other role = iota
	taxa
	name
	least
	greatest
	exact
	earliest
	latest
)

func words(pattern string) func() *regexp.Regexp {
	return lazy.Regexp(`(?i)(^|[^a-z])(` + pattern + `)($|[^a-z])`)
}

// roles and units are tried in order on each heading.
var (
	roles = []struct {
		heading func() *regexp.Regexp
		role
	}{
		{words(`tax(on|a)[ab]?|tips?[ab]?|species|sp|leaf|left|right|mrca`), taxa},
		{words(`earliest`), earliest}, {words(`latest`), latest},
		{words(`(min|minimum|least|lower|younge(r|st)|young)(age|time|bound)?`), least},
		{words(`(max|maximum|greatest|upper|olde(r|st)|old)(age|time|bound)?`), greatest},
		{words(`age|fix(ed|age)?|time`), exact},
		{words(`(node)?name|node|clade|label|fossil|calibration`), name},
	}
	units = []struct {
		heading func() *regexp.Regexp
		unit    artwork.TimeUnit
	}{
		{words(`ma|my[ar]?|millions?`), artwork.MillionYears}, {words(`ka|ky[ar]?|thousands?`), artwork.ThousandYears},
		{words(`ga|gy[ar]?|bya|billions?`), artwork.BillionYears}, {words(`years?|yrs?|y?bp`), artwork.Years},
	}
	listSeparator = lazy.Regexp(`\s*[,;+&]\s*|\s+and\s+`)
)

// readHeadings finds the role of each column, and returns the first row below any headings.
func (in *reader) readHeadings(rows [][]string) (first int, err error) {
	in.roles = make([]role, len(rows[0]))
	if !slices.ContainsFunc(rows[0], func(cell string) bool { x, err := age(cell); return err == nil && !math.IsNaN(x) }) {
		first = 1
	}
	var numbers []int
	for i, heading := range rows[0] {
		column := phrase.Each(rows[first:], func(row []string) string { return row[i] })
		for _, r := range roles {
			if first == 1 && in.roles[i] == other && r.heading().MatchString(heading) {
				in.roles[i] = r.role
			}
		}
		switch role := in.roles[i]; {
		case role >= least:
			if err := in.readUnit(heading); err != nil {
				return 0, err
			}
		case role != taxa && in.namesNodes(column, role):
			in.roles[i] = taxa
		case first == 0 && !slices.ContainsFunc(column, func(cell string) bool { _, err := age(cell); return err != nil }):
			numbers = append(numbers, i)
		case first == 0 && !slices.Contains(in.roles, name):
			in.roles[i] = name
		}
	}
	if len(numbers) == 2 {
		in.roles[numbers[0]], in.roles[numbers[1]] = least, greatest
	}
	in.AreDates = slices.Contains(in.roles, earliest) || slices.Contains(in.roles, latest)
	count := func(of ...role) int {
		return len(slices.DeleteFunc(slices.Clone(in.roles), func(r role) bool { return !slices.Contains(of, r) }))
	}
	switch {
	case count(taxa) == 0:
		return 0, fmt.Errorf("no column names taxa of the tree, such as %q. %s", in.tree.Taxa(tree.Root)[0], advice)
	case slices.Max(in.roles) < least:
		return 0, errors.New("no column is headed as an age. " + advice)
	case count(least, latest) > 1 || count(greatest, earliest) > 1 || in.AreDates && count(least, greatest) > 0:
		return 0, errors.New("several columns could hold the same bound. " + advice)
	}
	return first, nil
}

// namesNodes reports whether a column lists taxa. One that is headed as names does only if all its cells do.
func (in *reader) namesNodes(column []string, headed role) bool {
	if headed == name {
		return !slices.ContainsFunc(column, func(cell string) bool { return len(in.taxaIn(cell)) < 2 && !strings.EqualFold(cell, rootWord) })
	}
	return slices.ContainsFunc(column, func(cell string) bool { return in.taxaIn(cell) != nil })
}

func (in *reader) readUnit(heading string) error {
	for _, u := range units {
		if !u.heading().MatchString(heading) {
			continue
		}
		if in.Unit != "" && in.Unit != u.unit {
			return fmt.Errorf("the headings have ages in %s and in %s. Use one unit", in.Unit.Words(), u.unit.Words())
		}
		in.Unit = u.unit
		break
	}
	return nil
}
