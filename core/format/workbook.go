package format

import (
	"archive/zip"
	"bufio"
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"ramify/internal/phrase"
)

// Limits on an Excel workbook, which is held in memory.
const (
	maxWorkbook = 128 << 20
	maxUnzipped = 512 << 20
)

// worksheet is a sheet of a workbook as text parted by tabs, with a line for each row.
type worksheet struct {
	name string
	text []byte
}

// sources returns the texts of a file: one, or one for each filled sheet of a workbook.
func sources(r io.Reader) ([]*source, error) {
	in := bufio.NewReader(r)
	r = in
	if start, _ := in.Peek(4); string(start) == "PK\x03\x04" { // a failure shows again at the first scan
		packed, err := io.ReadAll(io.LimitReader(in, maxWorkbook+1))
		switch {
		case err != nil:
			return nil, unreadable(err)
		case len(packed) > maxWorkbook:
			return nil, fmt.Errorf("this is an archive or a workbook of over %d MB, which is the most that Ramify reads. Unpack it, or save the sheet as CSV", maxWorkbook>>20)
		case isWorkbook(packed):
			return sheetSources(packed)
		}
		r = bytes.NewReader(packed)
	}
	src, err := decode(r)
	return []*source{src}, err
}

// readFirst returns what read makes of the first of a file's texts that it
// accepts. If it accepts none, the error is that of the longest.
func readFirst[T any](r io.Reader, read func(*source) (T, error)) (none T, err error) {
	all, err := sources(r)
	if err != nil {
		return none, err
	}
	longest := -1
	for _, src := range all {
		value, failure := read(src)
		if failure = src.explain(failure); failure == nil {
			return value, nil
		}
		if src.sheetSize > longest {
			longest, err = src.sheetSize, src.onSheet(failure)
		}
	}
	return none, err
}

// onSheet words an error's place as a sheet and a row, if the source is a sheet.
func (s *source) onSheet(err error) error {
	if s.sheet == "" {
		return err
	}
	if f, ok := errors.AsType[*fault](err); ok && f.line > 0 {
		return faultf(0, "sheet %q, row %d: %v", s.sheet, f.line, err)
	}
	return faultf(0, "sheet %q: %v", s.sheet, err)
}

func isWorkbook(packed []byte) bool {
	archive, err := zip.NewReader(bytes.NewReader(packed), int64(len(packed)))
	return err == nil && slices.ContainsFunc(archive.File, func(f *zip.File) bool { return f.Name == "xl/workbook.xml" })
}

func sheetSources(packed []byte) (all []*source, err error) {
	sheets, err := worksheets(packed)
	if _, ours := errors.AsType[*fault](err); err != nil && !ours {
		return nil, fmt.Errorf("the workbook is damaged, or unpacks to over %d MB (%w). Save the sheet as CSV", maxUnzipped>>20, err)
	} else if err != nil {
		return nil, err
	}
	if len(sheets) == 0 {
		return nil, errors.New("no sheet that is on show in the workbook holds anything. Check that it was saved in full")
	}
	var names []string
	for _, sheet := range sheets {
		names = append(names, sheet.name)
	}
	for i, sheet := range sheets {
		src := &source{in: bufio.NewReaderSize(bytes.NewReader(sheet.text), min(headSize, len(sheet.text)+1)), sheet: sheet.name, sheetSize: len(sheet.text), sheets: len(sheets)}
		if len(sheets) == 1 {
			src.warnf("The sheet %q was read.", sheet.name)
		} else {
			src.warnf("The sheet %q was read, and not %s. To use another, move it to the front of the workbook.",
				sheet.name, phrase.Names(slices.Delete(slices.Clone(names), i, i+1)))
		}
		all = append(all, src)
	}
	return all, nil
}

// worksheets returns the sheets that are on show and hold anything.
func worksheets(packed []byte) (sheets []worksheet, err error) {
	defer func() {
		if r := recover(); r != nil { // excelize trusts some of a workbook's indexes
			err = fmt.Errorf("%v", r)
		}
	}()
	// With the two limits equal, nothing is unpacked to a temporary file.
	book, err := excelize.OpenReader(bytes.NewReader(packed),
		excelize.Options{UnzipSizeLimit: maxUnzipped, UnzipXMLSizeLimit: maxUnzipped, ShortDatePattern: "yyyy-mm-dd"})
	if err != nil {
		return nil, err
	}
	defer book.Close()
	room := maxUnzipped
	for _, name := range book.GetSheetList() {
		if shown, _ := book.GetSheetVisible(name); !shown {
			continue
		}
		text, err := sheetText(book, name, room)
		if err != nil {
			return nil, err
		}
		if room -= len(text); len(bytes.TrimSpace(text)) > 0 {
			sheets = append(sheets, worksheet{name, text})
		}
	}
	return sheets, nil
}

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
			cells[i] = cellText(cells[i], formatted[i])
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
// grouped on the screen, and a date or text as it is shown.
func cellText(stored, shown string) string {
	value, isNumber := parseNumber([]byte(stored))
	if same, ok := parseNumber([]byte(shown)); !isNumber || ok && same == value {
		return strings.Join(strings.FieldsFunc(shown, func(r rune) bool { return r < ' ' }), " ")
	}
	bare := strings.Trim(strings.NewReplacer(",", "", " ", "").Replace(shown), "%$€£()")
	if _, ok := parseNumber([]byte(bare)); ok || strings.Trim(bare, "-") == "" {
		return strconv.FormatFloat(value, 'g', 15, 64) // Excel's own precision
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
