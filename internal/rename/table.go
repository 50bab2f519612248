package rename

import (
	"fmt"
	"path/filepath"
	"slices"

	"ramify/core/format"
	"ramify/internal/lazy"
	"ramify/internal/phrase"
	"ramify/internal/provenance"
	"ramify/internal/taxon"
)

// FromTable returns the rule of a table of old and new names. The old are in the column that names
// most taxa, by name, header or accession. The new are in a column headed so, or else in the next.
func FromTable(path string) *Rule {
	return &Rule{"from the table " + filepath.Base(path), "the table has no new name", func(names []string, facts []provenance.Facts) (_, _ []string, _ error) {
		known := provenance.Taxa{}
		for i, name := range names {
			known[name] = facts[i]
		}
		find, key := taxon.FinderOf(names, known), -1
		sheet, err := format.ReadSheetWith(path, func(s *format.Sheet) error {
			if key = taxon.Column(s.Rows, find); key < 0 {
				return fmt.Errorf("no cell names a taxon, such as %q. Give the table a column of the present names or accessions, and one of the new names", names[0])
			}
			return nil
		})
		if err != nil {
			return nil, nil, err
		}
		newNames, warnings, err := readNames(sheet, key, find)
		return phrase.Each(names, func(name string) string { return newNames[name] }), warnings, err
	}}
}

var newHeading = lazy.Regexp(`(?i)^(new([ _.]?(name|label|id))?s?|rename|to|label)$`)

func readNames(sheet *format.Sheet, key int, find func(string) string) (newNames map[string]string, warnings []string, _ error) {
	first, column := 0, (key+1)%len(sheet.Rows[0])
	if headings := sheet.Rows[0]; find(headings[key]) == "" {
		first = 1
		if headed := slices.IndexFunc(headings, newHeading().MatchString); headed >= 0 && headed != key {
			column = headed
		} else if len(headings) > 2 {
			warnings = append(warnings, fmt.Sprintf("The new names are taken from the column %q. To use another, head it \"new name\".", headings[column]))
		}
	}
	newNames = map[string]string{}
	var unused []string
	for i, row := range sheet.Rows[first:] {
		switch name := find(row[key]); {
		case row[key] == "":
		case name == "":
			unused = append(unused, row[key])
		case newNames[name] != "" && newNames[name] != row[column]:
			return nil, nil, fmt.Errorf("%s, line %d: %q is given a second new name. Remove one of its rows", sheet.Name, sheet.Lines[first+i], row[key])
		default:
			newNames[name] = row[column]
		}
	}
	if unused != nil {
		warnings = append(warnings, "These rows of the table of names match no taxon: "+phrase.Names(unused)+".")
	}
	return newNames, append(sheet.Warnings, warnings...), nil
}
