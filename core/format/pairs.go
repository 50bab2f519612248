package format

import (
	"errors"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"ramify/core/seq"
	"ramify/internal/lazy"
	"ramify/internal/phrase"
)

// maxPairTaxa bounds a list of pairs, each of which is held until the list ends.
const maxPairTaxa = 10_000

// pairColumns says where a table with one pair of taxa to a row has its content.
type pairColumns struct {
	skip     int // rows of titles and headings
	name     int // the first of the two columns of names
	distance int
}

var (
	distanceHeading   = lazy.Regexp(`(?i)dist|dissim|snp|diff|diverg`)
	similarityHeading = lazy.Regexp(`(?i)(^|[^a-z])(a[an]i|p?ident|similar)`)
)

// pairs reports whether the table is a list of pairs. Unlike a matrix, such a
// list repeats its names, and its two columns of names share some.
func (t *table) pairs() (pairColumns, bool) {
	const mostTitles, widest = 10, 40
	for skip := range mostTitles {
		cells := t.peek(skip).cells
		if len(cells) > widest {
			break
		}
		for name := range 2 { // R and pandas number the rows
			at := slices.IndexFunc(cells[min(len(cells), name+2):], isNumberCell)
			if c := (pairColumns{skip, name, name + 2 + at}); at >= 0 && t.repeatsNames(c) {
				return c, true
			}
		}
		if len(cells) > 2 && slices.ContainsFunc(cells[2:], isNumberCell) {
			break
		}
	}
	return pairColumns{}, false
}

func isNumberCell(cell string) bool {
	v, ok := parseCell(cell)
	return ok && !math.IsNaN(v)
}

func (t *table) repeatsNames(c pairColumns) bool {
	left, right := map[string]int{}, map[string]int{}
	width := len(t.peek(c.skip).cells)
	repeats, shared := false, false
	for i := c.skip; i <= c.skip+2*maxPairTaxa && (!repeats || !shared); i++ {
		cells := t.peek(i).cells
		if len(cells) != width {
			break
		}
		a, b := unguard(cells[c.name]), unguard(cells[c.name+1])
		if a == "" || b == "" || isNumberCell(b) && (c.name > 0 || width > 3 || strings.ContainsAny(b, ".,")) {
			return false
		}
		left[a]++
		right[b]++
		repeats = repeats || left[a] > 1 || right[b] > 1 && !isNumberCell(b)
		shared = shared || left[b] > 0 || right[a] > 0
	}
	return repeats && shared
}

type pair struct {
	a, b     uint16
	line     int32
	distance float64
}

// pairList is a list of pairs that is being read.
type pairList struct {
	names []string
	place map[string]uint16
	pairs []pair
}

// readPairs reads distances as snp-dists -m, Mash and mothur list them. The list
// may give each pair once or both ways, and in any order.
func (t *table) readPairs(src *source, c pairColumns) (*seq.Matrix, error) {
	var headings []string
	for range c.skip {
		headings = t.take().cells
	}
	if err := c.chooseDistance(src, headings, t.peek(0)); err != nil {
		return nil, err
	}
	list := pairList{place: map[string]uint16{}}
	var marks numberMarks
	for row := t.take(); row.cells != nil; row = t.take() {
		if len(row.cells) == 1 && t.peek(0).cells == nil {
			src.warnf("Line %d holds no pair, and was not read.", row.line)
			break
		}
		if len(row.cells) <= c.distance {
			return nil, faultf(row.line, "this row needs two names and a distance. Correct it, or remove it")
		}
		marks.note(row.cells[c.distance], row.line)
		if err := list.add(unguard(row.cells[c.name]), unguard(row.cells[c.name+1]), row.cells[c.distance], row.line); err != nil {
			return nil, err
		}
	}
	if !errors.Is(t.err, io.EOF) {
		return nil, t.err
	}
	if err := marks.check(src); err != nil {
		return nil, err
	}
	return list.matrix()
}

// chooseDistance picks among several columns of numbers, by their headings if they have any.
func (c *pairColumns) chooseDistance(src *source, headings []string, first tableRow) error {
	if len(headings) == len(first.cells)-1 { // R leaves out the heading of the row names
		headings = slices.Insert(headings, 0, "")
	}
	headed := len(headings) == len(first.cells)
	var numeric []int
	for i := c.distance; i < len(first.cells); i++ {
		if isNumberCell(first.cells[i]) {
			numeric = append(numeric, i)
		}
	}
	if at := slices.IndexFunc(numeric, func(i int) bool { return headed && distanceHeading().MatchString(headings[i]) }); at >= 0 {
		c.distance = numeric[at]
	} else if headed && similarityHeading().MatchString(headings[c.distance]) {
		return faultf(first.line, "the column %q holds similarities. Turn them into distances", headings[c.distance])
	}
	if column := strconv.Itoa(c.distance + 1); len(numeric) > 1 {
		if headed {
			column += ", " + strconv.Quote(headings[c.distance])
		}
		src.warnf("Each pair has several numbers. The distances were taken from column %s.", column)
	}
	return nil
}

func (l *pairList) add(a, b, cell string, line int) error {
	for _, name := range []string{a, b} {
		if _, known := l.place[name]; known {
			continue
		}
		if len(l.names) == maxPairTaxa {
			return faultf(line, "a list of pairs may have %d taxa, and this one has more. Save it as a square matrix", maxPairTaxa)
		}
		if err := checkNewTaxon(name, line, len(l.names)); err != nil {
			return err
		}
		l.place[name], l.names = uint16(len(l.names)), append(l.names, name)
	}
	switch v, ok := parseCell(cell); {
	case !ok:
		return notDistance(line, a, []byte(cell))
	case a == b && math.Abs(v) > rounding:
		return faultf(line, "the distance from %q to itself is %g, not 0. If these are similarities, turn them into distances", a, v)
	case v < -rounding:
		return faultf(line, "the distance between %q and %q is %g, and a distance cannot be negative. Correct it, or remove one of the two", a, b, v)
	case len(l.pairs) == maxPairTaxa*maxPairTaxa:
		return faultf(line, "the list has more rows than %d taxa have pairs. Remove those that are repeated", maxPairTaxa)
	case a != b && !math.IsNaN(v):
		l.pairs = append(l.pairs, pair{l.place[a], l.place[b], int32(line), max(0, v)})
	}
	return nil
}

func (l *pairList) matrix() (*seq.Matrix, error) {
	n := len(l.names)
	given := make([]bool, n*(n-1)/2)
	cell := func(i, j int) *bool { return &given[max(i, j)*(max(i, j)-1)/2+min(i, j)] }
	m := seq.NewMatrix(l.names)
	missing := len(given)
	for _, p := range l.pairs {
		i, j := int(p.a), int(p.b)
		if !*cell(i, j) {
			*cell(i, j), missing = true, missing-1
			m.Set(i, j, p.distance)
		} else if before := m.At(i, j); math.Abs(before-p.distance) > rounding*max(1, before) {
			return nil, faultf(int(p.line), "the distance between %q and %q is %g here, but %g on an earlier line. Make the two equal", l.names[i], l.names[j], p.distance, before)
		} else {
			m.Set(i, j, before/2+p.distance/2)
		}
	}
	for i := 0; i < n && missing > 0; i++ {
		for j := range i {
			if !*cell(i, j) {
				return nil, faultf(0, "the list has no distance for %s, such as %q and %q. A tree needs every pair, so list them all, with no cut-off",
					phrase.Count(missing, "pair"), l.names[j], l.names[i])
			}
		}
	}
	return m, nil
}
