package ui

import (
	"fmt"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"ramify/gui/internal/wording"
)

// Table lays out rows under the first, which holds the headings. whole names what to copy for the rows that it leaves out.
func Table(rows [][]string, whole string) fyne.CanvasObject {
	const mostRows = 30
	columns := Row(2 * Wide)
	for k := range rows[0] {
		cells := Column(2)
		for i, line := range rows[:min(len(rows), mostRows+1)] {
			cell := Body(" ").Whole()
			if k < len(line) {
				cell.Segment.Text = wording.Shortened(line[k], 40)
			}
			if i == 0 {
				cell.Segment.Style.ColorName = ColourMuted
			}
			if k > 0 {
				cell.Segment.Style.Alignment = fyne.TextAlignTrailing
			}
			cells.Objects = append(cells.Objects, cell.Container)
		}
		columns.Objects = append(columns.Objects, cells)
	}
	table := Column(Tight, columns)
	if hidden := len(rows) - 1 - mostRows; hidden > 0 {
		table.Add(Hint(fmt.Sprintf("Copy or export %s for the other %d.", whole, hidden)).Whole().Container)
	}
	if len(rows[0]) > 6 {
		return container.NewHScroll(table)
	}
	return table
}
