package format

import (
	"slices"
	"strings"
	"unicode"

	"ramify/internal/phrase"
)

// numberMarks is what a matrix's cells show of the meaning of their commas and
// points. A cell such as 1,234 is 1234 in Britain and 1.234 in Germany.
type numberMarks struct {
	comma, point markUse
	whole        int // the most digits in a number without a mark, other than 0
}

type markUse struct {
	decimal bool   // some cell can only have it as a decimal mark
	example string // the first cell in which it may part thousands
	line    int
}

func (m *numberMarks) note(cell string, line int) {
	if m.comma.decimal || m.point.decimal && !strings.Contains(cell, ",") {
		return
	}
	cell = strings.TrimSpace(cell)
	at := strings.IndexAny(cell, ",.")
	if cell == "" || strings.Trim(cell, digits+",.") != "" {
		return
	} else if at < 0 {
		m.whole = max(m.whole, len(strings.TrimLeft(cell, "0")))
		return
	}
	use := &m.point
	if cell[at] == ',' {
		use = &m.comma
	}
	if at < 1 || at > 3 || cell[0] == '0' || len(cell) != at+4 {
		use.decimal = true
	} else if use.example == "" {
		use.example, use.line = cell, line
	}
}

// check refuses commas whose two readings give different trees, and warns where
// they give the same tree on different scales.
func (m *numberMarks) check(src *source) error {
	c, p := m.comma, m.point
	switch doubtful := c.example != "" && !c.decimal; {
	case doubtful && (m.whole > 0 || p.decimal || p.example != ""):
		return faultf(c.line, "%q is ambiguous: it may be %s or %s. Save the numbers without marks between thousands, and with decimal points",
			c.example, strings.Replace(c.example, ",", "", 1), strings.Replace(c.example, ",", ".", 1))
	case doubtful:
		src.warnf("Commas were read as decimal marks, so %s is %s. If they part thousands, remove them.", c.example, strings.Replace(c.example, ",", ".", 1))
	case p.example != "" && !p.decimal && m.whole > 1:
		src.warnf("Points were read as decimal marks, so %s is less than %s. If they part thousands, remove them.", p.example, "1"+strings.Repeat("0", len(p.example)-4))
	}
	return nil
}

func namelessMatrix(line int) error {
	return faultf(line, "this matrix has no names: it holds nothing but numbers. Put each taxon's name at the start of its row. PLINK lists the names in a file that ends in .id")
}

// areDistances reports whether what was taken for names is numbers, some with a fraction.
func areDistances(names []string) bool {
	return !slices.ContainsFunc(names, func(name string) bool { return !isNumberCell(name) }) &&
		slices.ContainsFunc(names, func(name string) bool { return strings.ContainsAny(name, ".,") })
}

// startsNameless reports whether the table starts as a square of distances does,
// with a zero diagonal and equal cells on each side of it.
func (t *table) startsNameless() bool {
	first, second := t.peek(0), t.peek(1)
	return len(first.cells) > 1 && len(second.cells) == len(first.cells) && first.isZero(0) && second.isZero(1) &&
		first.cells[1] == second.cells[0] && !slices.ContainsFunc(first.cells, func(cell string) bool { return !isNumberCell(cell) }) &&
		t.peek(len(first.cells)).cells == nil
}

// remarkColumns returns the columns, counted after that of the names, that hold
// words and are headed by no taxon. It judges by as many rows as are cheap to hold.
func (t *table) remarkColumns(src *source, headings []string) (columns []int) {
	const mostCells = 1 << 18
	words, numbers, taxa := map[int]int{}, map[int]int{}, map[string]bool{}
	for i := 0; i*len(headings) < mostCells && t.peek(i).cells != nil; i++ {
		cells := t.peek(i).cells
		taxa[looseName(cells[0])] = true
		for j, cell := range cells[1:] {
			if _, ok := parseCell(cell); !ok {
				words[j]++
			} else if isNumberCell(cell) {
				numbers[j]++
			}
		}
	}
	for j, count := range words {
		if count >= numbers[j] && (j >= len(headings) || !taxa[looseName(headings[j])]) {
			columns = append(columns, j)
		}
	}
	if !slices.ContainsFunc(headings, func(heading string) bool { return taxa[looseName(heading)] }) {
		return nil // it is no matrix
	}
	slices.Sort(columns)
	var named []string
	for _, j := range columns {
		if j < len(headings) {
			named = append(named, headings[j])
		} else {
			src.warnf("The words to the right of the matrix were not read.")
		}
	}
	if named != nil {
		src.warnf("Columns of words are not part of the matrix, and were not read: %s.", phrase.Names(named))
	}
	return columns
}

// looseName makes equal a row's name and its heading as R or a typist may have
// respelled it, in case or punctuation.
func looseName(name string) string {
	return strings.ToLower(strings.Join(strings.FieldsFunc(name, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }), " "))
}

// withoutColumns removes the cells at the given places, which ascend.
func withoutColumns(cells []string, columns []int) []string {
	for _, j := range slices.Backward(columns) {
		if j < len(cells) {
			cells = slices.Delete(cells, j, j+1)
		}
	}
	return cells
}

// warnOfHeadings speaks up if the columns' names are not the rows', or if the
// only names are numbers and so may be distances. twice says that both have names.
func warnOfHeadings(src *source, rows, columns []string, twice bool) {
	for i := range min(len(rows), len(columns)) {
		if twice && looseName(rows[i]) != looseName(columns[i]) {
			src.warnf("The columns are not named as the rows are: column %d is %q and its row is %q. The rows' names were used, and the columns taken to be in their order.", i+1, columns[i], rows[i])
			return
		}
	}
	if !twice && len(rows) > 0 && !slices.ContainsFunc(rows, func(name string) bool { return !isNumberCell(name) }) {
		src.warnf("The numbers %s were taken for the taxa's names. If they are distances, put a name at the start of each row.", phrase.Names(rows))
	}
}
