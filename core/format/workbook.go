package format

import (
	"archive/zip"
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"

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
		if len(sheets) > 1 {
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
