package panel

import (
	"errors"
	"math"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"ramify/core/figure"
	"ramify/gui/internal/ui"
	"ramify/gui/internal/wording"
	"ramify/internal/typed"
)

// StyleBox is a box for one number of a style. Empty means 0, which leaves it automatic.
type StyleBox struct {
	ui.TextBox
	Fault *ui.Text // says what is wrong with the text, if anything
	value float64  // the last good one

	// Scale, if set, puts a typed number on the scale of the values. marked says that it had a per cent sign.
	Scale func(x float64, marked bool) (scaled float64, note string)
	// Note says how Scale read the text, if there were two ways.
	Note string
}

// NewStyleBox calls typed with the change that the text asks for, or with nil if the text is at fault.
func NewStyleBox(byDefault string, set func(*figure.Style, float64), typed func(change func(*figure.Style))) *StyleBox {
	b := &StyleBox{Fault: ui.Hint("")}
	b.ExtendBaseWidget(b)
	b.Fault.Segment.Style.ColorName = theme.ColorNameError
	b.Fault.Set("")
	b.PlaceHolder, b.Wrapping, b.Scroll = byDefault, fyne.TextWrap(fyne.TextTruncateClip), fyne.ScrollHorizontalOnly
	b.OnChanged = func(text string) {
		x, err := TypedNumber(text)
		b.Note = ""
		if err == nil && b.Scale != nil {
			x, b.Note = b.Scale(x, strings.Contains(text, "%"))
		}
		if err == nil {
			var alone figure.Style
			set(&alone, x)
			err = alone.Check()
		}
		if err != nil {
			b.Fault.Set(wording.Sentence(err))
			typed(nil)
			return
		}
		b.Fault.Set("")
		b.value = x
		typed(func(s *figure.Style) { set(s, x) })
	}
	return b
}

// TypedNumber takes a decimal comma and a per cent sign too.
func TypedNumber(text string) (float64, error) {
	if strings.Trim(text, " %.,") == "" { // a number may be about to follow
		return 0, nil
	}
	x, _, err := typed.Marked(text)
	if errors.Is(err, typed.ErrAmbiguous) {
		return 0, err
	}
	if err != nil || x < 0 || x > math.MaxInt32 {
		return 0, errors.New("type a number, zero or more, or leave the box empty")
	}
	return x, nil
}

// SetValue puts a value in the box, unless the user has just typed it.
func (b *StyleBox) SetValue(x float64) {
	if x == b.value {
		return
	}
	text, onChanged := "", b.OnChanged
	if x != 0 {
		text = strconv.FormatFloat(x, 'f', -1, 64)
	}
	b.value, b.Note, b.OnChanged = x, "", nil
	b.SetText(text)
	b.OnChanged = onChanged
	b.Fault.Set("")
}
