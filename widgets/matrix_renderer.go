package widgets

import (
	"math"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
)

const (
	cellMargin     = 5
	widestRowName  = 150
	secondNameLine = 14 // the height that it adds to the columns' header
)

// fitNames returns the width of a column and the size of the headers that suit the names.
func fitNames(c Cells) (column float32, header fyne.Size) {
	const mostStretch = 1.4
	name := widest(c.Columns)
	column = max(c.Width, 1)
	if needed := name + 2*cellMargin; needed > c.Width && needed <= mostStretch*c.Width {
		column = float32(math.Ceil(float64(needed))) // digits blur between pixels
	}
	header = fyne.NewSize(min(widest(c.Rows)+3*cellMargin, widestRowName), rowHeight)
	if name > column-cellMargin {
		header.Height += secondNameLine
	}
	return column, header
}

// widest returns the width of the widest name. Measuring is slow, so each character is measured once.
func widest(names []string) (most float32) {
	widths := map[rune]float32{}
	for _, name := range names {
		var width float32
		for _, char := range name {
			if _, known := widths[char]; !known {
				widths[char] = textWidth(string(char))
			}
			width += widths[char]
		}
		most = max(most, width)
	}
	return most
}

// cut splits text after as much as fits a width. It measures single characters,
// whose widths Fyne has cached.
func cut(text string, width float32) (fits, rest string) {
	for i, char := range text {
		width -= textWidth(string(char))
		if width < 0 {
			return text[:i], text[i:]
		}
	}
	return text, ""
}

// wrapped is like cut, but ends the first line between words if it can.
func wrapped(name string, width float32) (first, rest string) {
	first, rest = cut(name, width)
	if i := strings.LastIndexAny(first, "_ "); rest != "" && i > 0 {
		return name[:i], name[i+1:]
	}
	return first, rest
}

// elided shortens a name in the middle, as its end often tells it from others.
func elided(name string, width float32) string {
	if _, rest := cut(name, width); rest == "" {
		return name
	}
	chars := []rune(name)
	end := "…" + string(chars[len(chars)-min(4, len(chars)/3):])
	start, _ := cut(name, width-textWidth(end))
	return start + end
}

type matrixRenderer struct {
	matrix *Matrix
	sketch
}

func (r *matrixRenderer) Layout(size fyne.Size) {
	r.matrix.scroll.Resize(size)
	r.Refresh()
}

func (r *matrixRenderer) MinSize() fyne.Size { return fyne.NewSize(280, 4*rowHeight) }

func (r *matrixRenderer) Refresh() {
	m := r.matrix
	r.begin(m)
	rows, columns := m.inSight()
	width := m.cells.Width
	corner := func(i, j int) fyne.Position {
		return fyne.NewPos(m.header.Width+float32(j-columns.first)*width, m.header.Height+float32(i-rows.first)*rowHeight)
	}
	nameInk := func(pointed bool) fyne.ThemeColorName {
		if pointed {
			return theme.ColorNamePrimary
		}
		return theme.ColorNameForeground
	}
	for j := columns.first; columns.holds(j); j++ {
		at, name, ink := corner(rows.first, j).AddXY(width-cellMargin, -rowHeight/2), m.cells.Columns[j], nameInk(j == m.column)
		if first, rest := wrapped(name, width-cellMargin); rest != "" && m.header.Height > rowHeight {
			r.text(first, at.AddXY(0, -secondNameLine), fyne.TextAlignTrailing, ink)
			name = rest
		}
		r.text(elided(name, width-cellMargin), at, fyne.TextAlignTrailing, ink)
	}
	for i := rows.first; rows.holds(i); i++ {
		r.text(elided(m.cells.Rows[i], m.header.Width-cellMargin), fyne.NewPos(0, corner(i, 0).Y+rowHeight/2), fyne.TextAlignLeading, nameInk(i == m.row))
		for j := columns.first; columns.holds(j); j++ {
			text, shade := m.cells.At(i, j)
			hue := theme.ColorNamePrimary
			if shade < 0 {
				hue = theme.ColorNameWarning
			}
			// The strongest shade is still pale enough for the text on it.
			box := r.box(corner(i, j), fyne.NewSize(width-1, rowHeight-1), hue, 0.04+0.5*min(math.Abs(shade), 1))
			if i == m.row && j == m.column {
				box.StrokeColor, box.StrokeWidth = r.colour(theme.ColorNameForeground), 1
			}
			r.number(text, corner(i, j).AddXY(width-cellMargin, rowHeight/2))
		}
	}
	r.end(m.scroll)
}

// number writes a cell two characters at a time, leftwards from its end. Fyne
// shapes and paints each new string, which is slow, and pairs soon recur.
func (r *matrixRenderer) number(text string, end fyne.Position) {
	for chars := []rune(text); len(chars) > 0; chars = chars[:max(0, len(chars)-2)] {
		pair := string(chars[max(0, len(chars)-2):])
		r.text(pair, end, fyne.TextAlignTrailing, theme.ColorNameForeground)
		end.X -= textWidth(pair)
	}
}
