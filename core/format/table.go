package format

import (
	"bytes"
	"encoding/csv"
	"math"
	"slices"
	"strings"
)

// table yields the rows of a spreadsheet's export.
type table struct {
	csv    *csv.Reader
	ahead  []tableRow
	err    error
	headed bool // header found a row of names
	margin int  // empty columns on the left
}

// tableRow is a row's cells, less the empty ones at its end.
type tableRow struct {
	cells []string
	line  int
}

func newTable(src *source) *table {
	comma := '\t'
	if src.sheet == "" {
		comma = separator(src.head())
	}
	r := csv.NewReader(src.reader())
	r.Comma, r.FieldsPerRecord, r.LazyQuotes, r.TrimLeadingSpace = comma, -1, true, comma != '\t'
	t := &table{csv: r}
	if src.sheet != "" {
		t.dropMargin()
	}
	return t
}

// dropMargin removes the empty columns to the left of a table on a sheet.
func (t *table) dropMargin() {
	const looked = 30
	margin := math.MaxInt
	for i := 0; i < looked && t.peek(i).cells != nil; i++ {
		if row := t.peek(i); row.filled() > 1 {
			margin = min(margin, slices.IndexFunc(row.cells, func(cell string) bool { return cell != "" }))
		}
	}
	if margin < math.MaxInt {
		t.margin = margin
	}
	for i := range t.ahead {
		t.ahead[i].cells = t.withoutMargin(t.ahead[i].cells)
	}
}

func (t *table) withoutMargin(cells []string) []string {
	for i := 0; i < t.margin && len(cells) > 1 && cells[0] == ""; i++ {
		cells = cells[1:]
	}
	return cells
}

// separator returns the first of tab, semicolon and comma that most lines have
// outside quotes, or else a space.
func separator(head []byte) rune {
	var bare []byte
	for i, part := range bytes.Split(head, []byte(`"`)) {
		if i%2 == 0 {
			bare = append(append(bare, part...), '"')
		}
	}
	lines := bytes.FieldsFunc(bytes.TrimSuffix(bare, []byte(`"`)), func(c rune) bool { return c == '\n' })
	for _, c := range "\t;," {
		with := 0
		for _, line := range lines {
			if bytes.ContainsRune(line, c) {
				with++
			}
		}
		if 2*with >= len(lines) {
			return c
		}
	}
	return ' '
}

// peek returns the row that is i places ahead. Its cells are nil past the end.
func (t *table) peek(i int) tableRow {
	for len(t.ahead) <= i && t.err == nil {
		var cells []string
		cells, t.err = t.csv.Read()
		for len(cells) > 0 && strings.TrimSpace(cells[len(cells)-1]) == "" {
			cells = cells[:len(cells)-1]
		}
		if len(cells) > 0 {
			line, _ := t.csv.FieldPos(0)
			t.ahead = append(t.ahead, tableRow{t.withoutMargin(cells), line})
		}
	}
	if i >= len(t.ahead) {
		return tableRow{}
	}
	return t.ahead[i]
}

func (t *table) take() tableRow {
	row := t.peek(0)
	if row.cells != nil {
		t.ahead[0], t.ahead = tableRow{}, t.ahead[1:]
	}
	return row
}

func parseCell(cell string) (float64, bool) {
	return parseDistance([]byte(strings.TrimSpace(cell)))
}

// holds reports whether a cell is there and is not blank or undefined.
func (r tableRow) holds(column int) bool {
	if column >= len(r.cells) {
		return false
	}
	v, _ := parseCell(r.cells[column])
	return !math.IsNaN(v)
}

func (r tableRow) isZero(column int) bool {
	v, ok := parseCell(r.cells[column])
	return ok && v == 0
}
