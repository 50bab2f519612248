package format

import (
	"archive/zip"
	"bytes"
	"errors"
	"io"
	"os"
	"path/filepath"
	"reflect"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"
)

// workbookOf has a sheet of notes, and then the rows from B3 of a sheet called Data.
func workbookOf(t testing.TB, edit func(*excelize.File) error, rows ...[]any) []byte {
	t.Helper()
	book := excelize.NewFile()
	_, err := book.NewSheet("Data")
	err = errors.Join(err, book.SetCellValue("Sheet1", "A1", "Notes"), book.SetCellValue("Data", "A1", "A title"))
	for i, row := range rows {
		cell, _ := excelize.CoordinatesToCellName(2, i+3)
		err = errors.Join(err, book.SetSheetRow("Data", cell, &row))
	}
	if edit != nil {
		err = errors.Join(err, edit(book))
	}
	var packed bytes.Buffer
	if err := errors.Join(err, book.Write(&packed)); err != nil {
		t.Fatal(err)
	}
	return packed.Bytes()
}

func numberFormat(from, to string, builtIn int) func(*excelize.File) error {
	return func(book *excelize.File) error {
		style, err := book.NewStyle(&excelize.Style{NumFmt: builtIn})
		return errors.Join(err, book.SetCellStyle("Data", from, to, style))
	}
}

var matrixRows = [][]any{{nil, "a, b", "c", "d"}, {"a, b", 0}, {"c", 1234.5678, 0}, {"d", 0.004, 950, 0}}

func TestWorkbookGivesItsNumbersInFullAndNamesItsSheet(t *testing.T) {
	const groupedAndRounded = 3
	packed := workbookOf(t, numberFormat("C4", "E6", groupedAndRounded), matrixRows...)
	checkRead(t, string(packed), "a, b[] c[1234.5678] d[0.004 950]", `The sheet "Data" was read, and not "Sheet1"`)
	checkRead(t, string(workbookOf(t, nil, []any{"a", "b", 0.1}, []any{"a", "c", 0.2}, []any{"b", "c", 0.3})), threeDistances)
	checkRefused(t, map[string][]string{
		string(workbookOf(t, nil, matrixRows[0], matrixRows[1], []any{"c", -1, 0}, matrixRows[3])): {`sheet "Data", row 5`, "negative"},
		string(packed[:len(packed)/2]): {"damaged"},
	})
}

func TestWorkbookGivesATableWithItsDatesAndMergedCells(t *testing.T) {
	const shortDate = 14
	day := time.Date(2021, 3, 4, 0, 0, 0, 0, time.UTC)
	path := filepath.Join(t.TempDir(), "taxa.xlsx")
	packed := workbookOf(t, func(book *excelize.File) error {
		return errors.Join(numberFormat("C4", "C5", shortDate)(book), book.MergeCell("Data", "D4", "D5"))
	}, []any{"taxon", "found", "home"}, []any{"007", day, "Peru"}, []any{"b", day})
	if err := os.WriteFile(path, packed, 0o600); err != nil {
		t.Fatal(err)
	}
	s, err := ReadSheet(path)
	if err != nil {
		t.Fatal(err)
	}
	want := [][]string{{"taxon", "found", "home"}, {"007", "2021-03-04", "Peru"}, {"b", "2021-03-04", "Peru"}}
	if !reflect.DeepEqual(s.Rows, want) || !reflect.DeepEqual(s.Lines, []int{3, 4, 5}) {
		t.Errorf("read %q from rows %v", s.Rows, s.Lines)
	}
}

func TestWorkbookThatUnpacksPastTheLimitIsRefused(t *testing.T) {
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	_, err := archive.CreateRaw(&zip.FileHeader{Name: "xl/workbook.xml", Method: zip.Deflate, UncompressedSize64: maxUnzipped + 1})
	if err := errors.Join(err, archive.Close()); err != nil {
		t.Fatal(err)
	}
	checkRefused(t, map[string][]string{packed.String(): {"512 MB", "limit"}})
}

// FuzzWorkbook changes the XML of a sheet, since a change to the archive only breaks its checksums.
func FuzzWorkbook(f *testing.F) {
	const sheet = "xl/worksheets/sheet2.xml"
	packed := workbookOf(f, func(book *excelize.File) error { return book.MergeCell("Data", "G4", "G5") }, matrixRows...)
	seed, err := zip.NewReader(bytes.NewReader(packed), int64(len(packed)))
	if err != nil {
		f.Fatal(err)
	}
	part, err := seed.Open(sheet)
	if err != nil {
		f.Fatal(err)
	}
	text, _ := io.ReadAll(part)
	f.Add(text)
	f.Fuzz(func(t *testing.T, text []byte) {
		var changed bytes.Buffer
		archive := zip.NewWriter(&changed)
		w, err := archive.CreateHeader(&zip.FileHeader{Name: sheet})
		if err == nil {
			_, err = w.Write(text)
		}
		for _, file := range seed.File {
			if file.Name != sheet {
				err = errors.Join(err, archive.Copy(file))
			}
		}
		if err := errors.Join(err, archive.Close()); err != nil {
			t.Fatal(err)
		}
		checkSurvives(t, changed.Bytes(), readDetected)
	})
}
