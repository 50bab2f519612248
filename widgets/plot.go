package widgets

import (
	"math"
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// Series is points joined by a line, or shown as bars that rise from zero.
type Series struct {
	Name string // for the legend, if not empty
	X, Y []float64
	Bars bool
	Dots bool // the points stand alone
}

// Plot draws series on one pair of axes, which fit the data. Points that are
// not finite are left out. Call Refresh after a change.
type Plot struct {
	widget.BaseWidget
	XLabel, YLabel string
	Series         []Series
	// LeadIn shades the plot from 0 up to this x. Points there do not set the
	// upright axis, and are drawn at its end if they lie beyond it.
	LeadIn float64
}

// NewPlot returns an empty plot.
func NewPlot() *Plot {
	p := &Plot{}
	p.ExtendBaseWidget(p)
	return p
}

// CreateRenderer implements [fyne.Widget].
func (p *Plot) CreateRenderer() fyne.WidgetRenderer { return &plotRenderer{plot: p} }

// axis runs between two multiples of a round step.
type axis struct{ low, high, step float64 }

func axisOver(low, high float64) axis {
	if low > high {
		low, high = 0, 1
	} else if high-low <= 1e-12*math.Abs(high) {
		high = low + 1
	}
	step := math.Pow(10, math.Floor(math.Log10((high-low)/6)))
	for _, factor := range []float64{1, 2, 5, 10} {
		if (high-low)/(step*factor) <= 6 {
			step *= factor
			break
		}
	}
	return axis{math.Floor(low/step) * step, math.Ceil(high/step) * step, step}
}

func (a axis) share(value float64) float32 { return float32((value - a.low) / (a.high - a.low)) }

func (a axis) ticks(yield func(value float64, label string) bool) {
	decimals := max(0, int(-math.Floor(math.Log10(a.step)+1e-9)))
	for i := range int(math.Round((a.high-a.low)/a.step)) + 1 {
		if value := a.low + float64(i)*a.step; !yield(value, strconv.FormatFloat(value, 'f', decimals, 64)) {
			return
		}
	}
}

func (s Series) points(yield func(x, y float64) bool) {
	for i, x := range s.X {
		if sum := x + s.Y[i]; !math.IsNaN(sum) && !math.IsInf(sum, 0) && !yield(x, s.Y[i]) {
			return
		}
	}
}

func (p *Plot) axes() (across, up axis) {
	left, right, bottom, top := math.Inf(1), math.Inf(-1), math.Inf(1), math.Inf(-1)
	for _, s := range p.Series {
		for x, y := range s.points {
			left, right = min(left, x), max(right, x)
			if p.LeadIn == 0 || x >= p.LeadIn {
				bottom, top = min(bottom, y), max(top, y)
			}
			if s.Bars {
				left, bottom, top = min(left, 0), min(bottom, 0), max(top, 0)
			}
		}
	}
	return axisOver(left, right), axisOver(bottom, top)
}

var seriesColours = []fyne.ThemeColorName{theme.ColorNamePrimary, theme.ColorNameWarning, theme.ColorNameForeground, theme.ColorNameError}

type plotRenderer struct {
	plot *Plot
	sketch
}

func (r *plotRenderer) Layout(fyne.Size)   { r.Refresh() }
func (r *plotRenderer) MinSize() fyne.Size { return fyne.NewSize(280, 140) }

func (r *plotRenderer) Refresh() {
	const top, below, beside, barWidth, muted = 30, 42, 16, 7, theme.ColorNamePlaceHolder
	p, size := r.plot, r.plot.Size()
	across, up := p.axes()
	var left float32
	for _, label := range up.ticks {
		left = max(left, textWidth(label)+10)
	}
	place := func(x, y float64) fyne.Position {
		return fyne.NewPos(left+across.share(x)*(size.Width-left-beside), top+(1-min(max(up.share(y), 0), 1))*(size.Height-top-below))
	}
	r.begin(p)
	if corner := place(across.low, up.high); p.LeadIn > 0 {
		end := place(min(p.LeadIn, across.high), up.low)
		r.box(corner, fyne.NewSize(end.X-corner.X, end.Y-corner.Y), theme.ColorNameForeground, 0.1)
	}
	for y, label := range up.ticks {
		r.line(place(across.low, y), place(across.high, y), theme.ColorNameSeparator, 1)
		r.text(label, place(across.low, y).AddXY(-10, 0), fyne.TextAlignTrailing, muted)
	}
	r.line(place(across.low, up.low), place(across.high, up.low), muted, 1)
	for x, label := range across.ticks {
		r.line(place(x, up.low), place(x, up.low).AddXY(0, 4), muted, 1)
		r.text(label, place(x, up.low).AddXY(0, 14), fyne.TextAlignCenter, muted)
	}
	r.text(p.XLabel, fyne.NewPos((left+size.Width-beside)/2, size.Height-9), fyne.TextAlignCenter, theme.ColorNameForeground)
	r.text(p.YLabel, fyne.NewPos(0, 9), fyne.TextAlignLeading, theme.ColorNameForeground)

	legend := fyne.NewPos(size.Width-beside, 9)
	for i, s := range p.Series {
		hue := seriesColours[i%len(seriesColours)]
		if s.Name != "" {
			r.text(s.Name, legend, fyne.TextAlignTrailing, theme.ColorNameForeground)
			r.box(legend.SubtractXY(textWidth(s.Name)+14, 4), fyne.NewSquareSize(9), hue, 1)
			legend.X -= textWidth(s.Name) + 30
		}
		var last *fyne.Position
		for x, y := range s.points {
			at := place(x, y)
			if s.Bars {
				r.line(place(x, 0), at, hue, barWidth)
			} else if s.Dots {
				r.box(at.SubtractXY(2, 2), fyne.NewSquareSize(4), hue, 1)
			} else if last != nil {
				r.line(*last, at, hue, 1.5)
			}
			last = &at
		}
	}
	r.end()
}
