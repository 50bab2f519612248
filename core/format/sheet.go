package format

import (
	"bytes"
	"encoding/csv"
	"errors"
	"io"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Sheet is a table of text, as a spreadsheet saves it.
type Sheet struct {
	Name string // as messages call it
	// Rows all have the same number of cells, which is two or more. The first is
	// the header, if there is one. Titles, notes and empty rows and columns are left out.
	Rows [][]string
	// Lines holds the line, from 1, on which each row starts.
	Lines    []int
	Warnings []string
}

// maxCells keeps a few very wide rows among many from taking all memory.
const maxCells = 50_000_000

// ReadSheet reads a table whose cells are parted by commas, semicolons, tabs or
// spaces, or the first sheet of an Excel workbook that holds a table.
func ReadSheet(path string) (*Sheet, error) {
	return ReadSheetWith(path, func(*Sheet) error { return nil })
}

// ReadSheetWith is [ReadSheet] for the first table against which check finds nothing.
func ReadSheetWith(path string, check func(*Sheet) error) (*Sheet, error) {
	return decodeFile(path, func(src *source) (*Sheet, error) {
		s := &Sheet{Name: path}
		if err := s.read(src); err != nil {
			return nil, err
		}
		s.Warnings = src.warnings
		return s, check(s)
	})
}

const sheetAdvice = "A table of taxa has a row of headings, and then a row for each taxon with its name and what is known of it"

func (s *Sheet) read(src *source) error {
	head := src.head()
	comma := '\t'
	if src.sheet == "" {
		if err := stranger(bytes.TrimSpace(head)); err != nil {
			return err
		}
		switch f, _, _ := detect(head); f {
		case FASTA, NEXUS, Newick, MEGA, PhyloXML, Stockholm, NeXML, PIR, TNT:
			return faultf(0, "this is a %s file, and not a table. %s", f.Label(), sheetAdvice)
		}
		comma = sheetSeparator(head)
	}
	rows, err := sheetRows(src.reader(), comma)
	if err != nil {
		return err
	}
	all := rows
	if rows = withoutTitles(rows); len(rows) == 0 {
		return errors.New("there is no row with two or more cells. " + sheetAdvice)
	}
	if slices.ContainsFunc(all, func(row tableRow) bool {
		return row.line < rows[0].line && row.filled() > 1 && !strings.HasPrefix(row.cells[0], "#")
	}) {
		src.warnf("The table was taken to start on line %d. The rows above it were not read.", rows[0].line)
	}
	if err := squareUp(rows, comma); err != nil {
		return err
	}
	for _, row := range rows {
		s.Rows, s.Lines = append(s.Rows, row.cells), append(s.Lines, row.line)
	}
	return nil
}

// sheetSeparator returns the character that parts the most rows. Of equals, it
// takes the one that gives the most rows of one length. It is a space if none parts half of them.
func sheetSeparator(head []byte) rune {
	best, most, evenest := ' ', 0, 0
	for _, comma := range "\t;," {
		rows, _ := sheetRows(bytes.NewReader(head), comma) // the head may end inside a cell
		parted, even, comments, widths := 0, 0, 0, map[int]int{}
		for _, row := range rows {
			if width := len(row.cells); strings.HasPrefix(row.cells[0], "#") {
				comments++
			} else if width > 1 {
				widths[width]++
				parted, even = parted+1, max(even, widths[width])
			}
		}
		if 2*parted >= len(rows)-comments && (parted > most || parted == most && even > evenest) {
			best, most, evenest = comma, parted, even
		}
	}
	return best
}

// sheetRows returns the rows that hold anything, with their cells tidied.
func sheetRows(text io.Reader, comma rune) (rows []tableRow, err error) {
	r := csv.NewReader(text)
	r.Comma, r.FieldsPerRecord, r.LazyQuotes, r.TrimLeadingSpace = comma, -1, true, comma != '\t'
	for {
		cells, err := r.Read()
		if errors.Is(err, io.EOF) {
			return rows, nil
		} else if err != nil {
			return rows, err
		}
		line, _ := r.FieldPos(0)
		if last := cells[len(cells)-1]; strings.HasSuffix(last, "\n") && strings.Count(last, "\n") > 1 && strings.ContainsRune(last, comma) {
			return rows, faultf(line, "a quotation mark opens a cell and none closes it. Add the closing one")
		}
		for i, cell := range cells {
			cells[i] = tidyCell(cell)
		}
		// Excel takes a first line such as sep=; to name the separator.
		if row := (tableRow{cells, line}); row.filled() > 0 && (line > 1 || !strings.HasPrefix(cells[0], "sep=")) {
			if rows = append(rows, row); len(rows) > maxTaxa {
				return rows, faultf(line, "there are more than %d rows, which is the most that Ramify reads. Use a subset", maxTaxa)
			}
		}
	}
}

// tidyCell puts a cell on one line, with plain single spaces and composed accents.
func tidyCell(cell string) string {
	cell = strings.Map(func(r rune) rune {
		if r == '\u200b' || r == '\ufeff' {
			return -1
		}
		return r
	}, cell)
	words := strings.FieldsFunc(cell, func(r rune) bool { return unicode.IsSpace(r) || unicode.IsControl(r) })
	return unguard(norm.NFC.String(strings.Join(words, " ")))
}

func (r tableRow) filled() (count int) {
	for _, cell := range r.cells {
		if cell != "" {
			count++
		}
	}
	return count
}

// withoutTitles drops the comments, and the rows above the header.
func withoutTitles(rows []tableRow) []tableRow {
	const looked = 30
	fullest, left := 0, maxCells
	for _, row := range rows[:min(len(rows), looked)] {
		if !strings.HasPrefix(row.cells[0], "#") {
			fullest, left = max(fullest, row.filled()), min(left, slices.IndexFunc(row.cells, func(cell string) bool { return cell != "" }))
		}
	}
	start := slices.IndexFunc(rows, func(row tableRow) bool {
		if strings.HasPrefix(row.cells[0], "#") {
			return row.filled() == fullest && !strings.HasPrefix(row.cells[0], "# ") // as in QIIME's #SampleID
		}
		// The corner of a header may be empty.
		return row.filled() > max(1, fullest/2) || row.filled() == fullest-1 && left < len(row.cells) && row.cells[left] == ""
	})
	if start < 0 || fullest < 2 {
		return nil
	}
	body := slices.DeleteFunc(rows[start+1:], func(row tableRow) bool {
		return strings.HasPrefix(row.cells[0], "#") && (row.filled() == 1 || strings.HasPrefix(row.cells[0], "# ") || strings.HasPrefix(row.cells[0], "#q2:"))
	})
	return rows[start : start+1+len(body)]
}

// squareUp gives every row the same columns, and drops those that are empty.
func squareUp(rows []tableRow, comma rune) error {
	header := &rows[0]
	// R leaves out the heading of the row names.
	if len(rows) > 1 && !slices.ContainsFunc(rows[1:], func(row tableRow) bool { return len(row.cells) != len(header.cells)+1 }) &&
		comma != ',' && slices.ContainsFunc(rows[1:], func(row tableRow) bool { return row.cells[len(header.cells)] != "" }) {
		header.cells = slices.Insert(header.cells, 0, "")
	}
	used := make([]bool, len(header.cells))
	if len(used)*len(rows) > maxCells {
		return faultf(0, "the table has more than %d cells, which is the most that Ramify reads. Keep only the columns to be shown", maxCells)
	}
	for _, row := range rows {
		for i, cell := range row.cells {
			if cell != "" && i >= len(used) {
				return faultf(row.line, "this row has %d cells and the headings have %d. Put quotation marks round any cell that holds %q, or add the missing heading",
					len(row.cells), len(used), comma)
			} else if cell != "" {
				used[i] = true
			}
		}
	}
	for r, row := range rows {
		cells := make([]string, 0, len(used))
		for i, cell := range append(row.cells, make([]string, max(0, len(used)-len(row.cells)))...)[:len(used)] {
			if used[i] {
				cells = append(cells, cell)
			}
		}
		if rows[r].cells = cells; len(cells) < 2 {
			return errors.New("there is only one column. " + sheetAdvice)
		}
	}
	return nil
}
