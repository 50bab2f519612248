package calibration

import (
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"ramify/core/format"
	"ramify/core/tree"
	"ramify/internal/dates"
	"ramify/internal/phrase"
	"ramify/internal/taxon"
	"ramify/internal/taxonsheet"
	"ramify/internal/typed"
)

const (
	rootWord = "root"
	advice   = "Give each node a row with two of its taxa, under the headings taxon_a, taxon_b, min_ma and max_ma"
)

type reader struct {
	*Table
	tree    *tree.Tree
	find    func(string) string
	reading dates.Reading
	roles   []role
	spelt   []string // the names of taxa, as the table has them
}

// Read returns the calibrations in a sheet, with their taxa spelled as in a tree. Any dates are read as r says.
func Read(s *format.Sheet, t *tree.Tree, r dates.Reading) (*Table, error) {
	in := &reader{Table: &Table{Name: filepath.Base(s.Name)}, tree: t, find: taxon.Finder(t.Taxa(tree.Root)), reading: r}
	first, err := in.readHeadings(s.Rows)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", in.Name, err)
	}
	for i := first; i < len(s.Rows); i++ {
		c, err := in.readRow(s.Rows[i])
		if c.Line = s.Lines[i]; err != nil {
			return nil, fmt.Errorf("%s, line %d: %w", in.Name, c.Line, err)
		}
		if s.Name == OnTree {
			c.Line = 0
		}
		in.All = append(in.All, c)
	}
	if in.All == nil {
		return nil, fmt.Errorf("%s has no calibrations. %s", in.Name, advice)
	}
	_, matched := taxon.Names(phrase.Distinct(in.spelt), t.Taxa(tree.Root), in.Name)
	in.Warnings = append(in.Warnings, matched...)
	return in.Table, nil
}

// taxaIn returns the names in a cell that lists taxa, as it spells them, or nil if none is the tree's.
func (in *reader) taxaIn(cell string) []string {
	isTaxon := func(name string) bool { return in.find(name) != "" }
	listed, spaced := listSeparator().Split(cell, -1), strings.Fields(cell)
	_, notNumber := age(cell)
	switch {
	case cell != "" && in.find(cell) == cell:
		return []string{cell}
	case notNumber == nil:
	case len(listed) > 1 && slices.ContainsFunc(listed, isTaxon):
		return listed
	case len(spaced) > 1 && !slices.ContainsFunc(spaced, func(name string) bool { return in.find(name) != name }):
		return spaced
	case isTaxon(cell):
		return []string{cell}
	}
	return nil
}

// age reads a cell, which gives NaN if it is empty.
func age(cell string) (float64, error) {
	if taxonsheet.IsMissing(cell) && !strings.HasSuffix(cell, "!") || strings.EqualFold(cell, "none") { // a spreadsheet's error is no choice to leave it out
		return math.NaN(), nil
	}
	return typed.Decimal(cell)
}

func (in *reader) readRow(row []string) (c Calibration, err error) {
	c.Earliest, c.Latest = math.Inf(-1), math.Inf(1)
	isRoot, hasRange := false, slices.Contains(in.roles, least) || slices.Contains(in.roles, greatest) || in.AreDates
	for i, cell := range row {
		switch role := in.roles[i]; {
		case cell == "" || role == other:
		case role == name && c.Name == "":
			c.Name = cell
		case role == taxa && strings.EqualFold(cell, rootWord) && in.find(cell) == "":
			isRoot = true
		case role == taxa:
			err = in.addTaxa(&c, cell)
		case role >= earliest:
			err = in.addDate(&c, cell, role)
		case role >= least && (role != exact || !hasRange):
			err = addAge(&c, cell, role)
		}
		if err != nil {
			return c, err
		}
	}
	switch isRoot = isRoot || c.Taxa == nil && strings.EqualFold(c.Name, rootWord); {
	case isRoot:
		c.Taxa = nil
	case c.Taxa == nil:
		return c, errors.New("this row names no taxa. Give two whose common ancestor is the node, or the word root")
	}
	c.Taxa = phrase.Distinct(c.Taxa)
	if stray := in.strayCell(row); len(c.Taxa) == 1 && stray != "" {
		return c, in.addTaxa(&c, stray)
	}
	return c, c.Check(in.AreDates)
}

// strayCell returns the text in a column beside those of taxa that has no role. In a row of one taxon, it is a second that matches none.
func (in *reader) strayCell(row []string) string {
	for i, r := range in.roles[1:] {
		if r == other && in.roles[i] == taxa {
			return row[i+1]
		}
	}
	return ""
}

// Check refuses bounds that say nothing, or that are the wrong way round.
func (c Calibration) Check(areDates bool) error {
	switch {
	case math.IsInf(c.Earliest, 0) && math.IsInf(c.Latest, 0):
		return fmt.Errorf("%s has no age. Give its least age, its greatest or both", c)
	case c.Earliest > c.Latest && areDates:
		return fmt.Errorf("%s has its earliest date after its latest. Swap them", c)
	case c.Earliest > c.Latest:
		return fmt.Errorf("%s has a least age of %s, which is more than its greatest, %s. Swap them", c, phrase.Exact(-c.Latest), phrase.Exact(-c.Earliest))
	case !areDates && c.Earliest == 0 && len(c.Taxa) != 1:
		return fmt.Errorf("%s has a greatest age of 0. Leave that empty if it is not known", c)
	}
	return nil
}

func (in *reader) addTaxa(c *Calibration, cell string) error {
	names := in.taxaIn(cell)
	if names == nil {
		names = []string{cell}
	}
	for _, name := range names {
		if in.find(name) == "" {
			return fmt.Errorf("the tree has no taxon called %q. Spell it as the tree does, or name another taxon on the same side of the node", name)
		}
		c.Taxa, in.spelt = append(c.Taxa, in.find(name)), append(in.spelt, name)
	}
	return nil
}

func (in *reader) addDate(c *Calibration, cell string, as role) error {
	set, err := dates.Read([]dates.Cell{{Text: cell, Where: "this row"}}, in.reading)
	switch {
	case err != nil:
		return err
	case as == earliest:
		c.Earliest = set.Dates[0].Earliest
	default:
		c.Latest = set.Dates[0].Latest
	}
	return nil
}

func addAge(c *Calibration, cell string, as role) error {
	x, err := age(cell)
	switch {
	case as == greatest && strings.HasPrefix(strings.ToLower(cell), "inf"):
		return nil
	case err != nil:
		return fmt.Errorf("%q is not an age: %w", cell, err)
	case x < 0:
		return fmt.Errorf("the age %s is below zero. Give ages as time before the present", cell)
	case math.IsNaN(x):
		return nil
	}
	if as != greatest {
		c.Latest = 0 - x
	}
	if as != least {
		c.Earliest = 0 - x
	}
	return nil
}
