package format

import (
	"bytes"
	"encoding/csv"
	"errors"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"

	"ramify/internal/lazy"

	"github.com/xuri/excelize/v2"
)

// sheetText reads a sheet's cells both as they are stored and as they are shown.
func sheetText(book *excelize.File, name string, room int) ([]byte, error) {
	stored, err := book.Rows(name)
	if err != nil {
		return nil, err
	}
	defer stored.Close()
	shown, err := book.Rows(name)
	if err != nil {
		return nil, err
	}
	defer shown.Close()
	merged := mergedDown(book, name)
	props, _ := book.GetWorkbookProps() // without them, days are counted from 1900
	from1904 := props.Date1904 != nil && *props.Date1904
	var text bytes.Buffer
	out := csv.NewWriter(&text)
	out.Comma = '\t'
	for row := 1; stored.Next() && shown.Next(); row++ {
		cells, err1 := stored.Columns(excelize.Options{RawCellValue: true})
		formatted, err2 := shown.Columns()
		if err := errors.Join(err1, err2); err != nil {
			return nil, err
		}
		for i := range min(len(cells), len(formatted)) {
			cells[i] = cellText(cells[i], formatted[i], from1904)
		}
		if err := out.Write(merged.fill(cells, row)); err != nil {
			return nil, err
		}
		if text.Len() > room || row > excelize.TotalRows {
			return nil, faultf(0, "the workbook holds over %d MB of text, which is the most that Ramify reads. Save the sheet as CSV", maxUnzipped>>20)
		}
	}
	out.Flush()
	return text.Bytes(), stored.Error()
}

// cellText returns a number with all its digits, however it is rounded or
// grouped on the screen, a date so that it has one meaning, and text as it is shown.
func cellText(stored, shown string, from1904 bool) string {
	value, isNumber := parseNumber([]byte(stored))
	if same, ok := parseNumber([]byte(shown)); !isNumber || ok && same == value {
		return strings.Join(strings.FieldsFunc(shown, func(r rune) bool { return r < ' ' }), " ")
	}
	bare := strings.Trim(strings.NewReplacer(",", "", " ", "").Replace(shown), "%$€£()")
	if _, ok := parseNumber([]byte(bare)); ok || strings.Trim(bare, "-") == "" {
		return strconv.FormatFloat(value, 'g', 15, 64) // Excel's own precision
	}
	if day, err := excelize.ExcelDateToTime(value, from1904); err == nil {
		return plainDate(shown, day)
	}
	return shown
}

// shownDate matches the two or three parts of a date, and any time of day after them.
var shownDate = lazy.Regexp(`^(\d+|\pL+)[-/. ]+(\d+|\pL+)(?:[-/. ]+(\d+))?( \d+:.*)?$`)

// plainDate puts the year first and in full, in a date that is shown such as 7/2/00 or Jul-00.
func plainDate(shown string, day time.Time) string {
	m := shownDate().FindStringSubmatch(shown)
	if m == nil {
		return shown
	}
	last, layout := m[3], time.DateOnly
	if last == "" {
		last, layout = m[2], "2006-01"
	}
	hasName := strings.ContainsFunc(m[1]+m[2], unicode.IsLetter)
	if year := day.Format("2006"); (last == year[2:] || m[1] == year[2:] && m[3] != "" || last == year && !hasName) && (m[3] != "" || hasName || last == year) {
		return day.Format(layout) + m[4]
	}
	return shown
}

// mergedCells are the cells that span several rows of one column, by their column.
type mergedCells map[int][]mergedCell

type mergedCell struct {
	first, last int // rows, from 1
	text        string
}

func mergedDown(book *excelize.File, sheet string) mergedCells {
	merged := mergedCells{}
	ranges, _ := book.GetMergeCells(sheet, true) // a chart has none, and says so by an error
	for _, r := range ranges {
		column, first, err1 := excelize.CellNameToCoordinates(r.GetStartAxis())
		lastColumn, last, err2 := excelize.CellNameToCoordinates(r.GetEndAxis())
		if err1 == nil && err2 == nil && column == lastColumn {
			merged[column-1] = append(merged[column-1], mergedCell{first: first, last: last})
		}
	}
	for _, cells := range merged {
		slices.SortFunc(cells, func(a, b mergedCell) int { return a.first - b.first })
	}
	return merged
}

// fill gives a merged cell's text to each of its rows, which must come in order.
func (m mergedCells) fill(cells []string, row int) []string {
	for column, ahead := range m {
		switch next := &ahead[0]; {
		case row == next.first && column < len(cells):
			next.text = cells[column]
		case row > next.first && len(cells) > 0:
			cells = append(cells, make([]string, max(0, column+1-len(cells)))...)
			cells[column] = next.text
		}
		if row >= ahead[0].last {
			if m[column] = ahead[1:]; len(ahead) == 1 {
				delete(m, column)
			}
		}
	}
	return cells
}
