// Package narrate turns what the engines held at each step into sentences,
// arithmetic and tables. It words their numbers, and computes none of the results.
package narrate

import (
	"math"
	"strconv"
	"strings"

	"ramify/internal/steps"
)

// mostLines is how many sums of one kind a step spells out.
const mostLines = 4

// number writes four significant digits, or all those of a greater whole number.
func number(x float64) string {
	text := strconv.FormatFloat(x, 'g', 4, 64)
	switch size := math.Abs(x); {
	case size == 0:
		return "0"
	case size >= 1000:
		text = strconv.FormatFloat(x, 'f', 0, 64)
	case size < 0.001:
		digits, exponent, _ := strings.Cut(strconv.FormatFloat(x, 'e', 2, 64), "e-")
		text = digits + "e-" + strings.TrimPrefix(exponent, "0")
	}
	return strings.ReplaceAll(text, "-", "−")
}

// decimal writes up to so many places.
func decimal(x float64, places int) string {
	scale := math.Pow10(places)
	return strings.Replace(strconv.FormatFloat(math.Round(x*scale)/scale+0, 'f', -1, 64), "-", "−", 1)
}

func cell(x float64, mark steps.Mark) steps.Cell {
	return steps.Cell{Text: number(x), Value: x, Mark: mark}
}

// table fills in a cell for each row and column.
func table(title string, rows, columns []string, at func(row, column int) steps.Cell) steps.Table {
	t := steps.Table{Title: title, Rows: rows, Columns: columns}
	for i := range rows {
		t.Cells = append(t.Cells, make([]steps.Cell, len(columns)))
		for k := range columns {
			t.Cells[i][k] = at(i, k)
		}
	}
	return t
}

func markIf(condition bool, mark steps.Mark) steps.Mark {
	if condition {
		return mark
	}
	return steps.Plain
}

func each[T any](values []T, spell func(T) string) (texts []string) {
	for _, v := range values {
		texts = append(texts, spell(v))
	}
	return texts
}
