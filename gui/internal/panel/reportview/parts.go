package reportview

import (
	"fyne.io/fyne/v2"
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
