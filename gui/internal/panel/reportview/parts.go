package reportview

import (
	"fmt"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"ramify/gui/internal/ui"
	"ramify/gui/internal/wording"
)

// code shows text that is typed or read by a program. Fyne cuts the underscores off its monospaced font.
func code(content string, wrapping fyne.TextWrap) *fyne.Container {
	t := ui.Body(wording.Shortened(content, mostReportText))
	t.Rich.Wrapping = wrapping
	return ui.OnSurface(theme.ColorNameBackground, "", ui.Sizes[theme.SizeNameInputRadius], ui.Inset(t.Container, ui.Gap, ui.Gap))
}

func reportTable(rows [][]string) fyne.CanvasObject {
	columns := ui.Row(2 * ui.Wide)
	for k := range rows[0] {
		cells := ui.Column(2)
		for i, line := range rows[:min(len(rows), mostReportRows+1)] {
			cell := ui.Body(" ").Whole()
			if k < len(line) {
				cell.Segment.Text = wording.Shortened(line[k], 40)
			}
			if i == 0 {
				cell.Segment.Style.ColorName = ui.ColourMuted
			}
			if k > 0 {
				cell.Segment.Style.Alignment = fyne.TextAlignTrailing
			}
			cells.Objects = append(cells.Objects, cell.Container)
		}
		columns.Objects = append(columns.Objects, cells)
	}
	table := ui.Column(ui.Tight, columns)
	if hidden := len(rows) - 1 - mostReportRows; hidden > 0 {
		table.Add(ui.Hint(fmt.Sprintf("Copy or export the report for the other %d.", hidden)).Whole().Container)
	}
	if len(rows[0]) > 6 {
		return container.NewHScroll(table)
	}
	return table
}
