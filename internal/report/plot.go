package report

import (
	"fmt"
	"math"
	"strings"

	"ramify/core/figure"
	"ramify/internal/axis"
	"ramify/internal/catalog"
)

// drawnPlot is a plot in the coordinates of the page's template for it.
type drawnPlot struct {
	catalog.Plot
	Across, Up []tick
	Lines      []drawnSeries
}

type tick struct {
	At    float32
	Label string
}

type drawnSeries struct {
	Name   string
	Colour figure.Colour
	// Path is in SVG's notation. A scattered point is a line of no length, which a round cap makes a dot.
	Path  string
	Width float32
}

// The area within the axes, as page.html draws them.
const plotLeft, plotBottom, plotWidth, plotHeight = 80, 230, 530, 220

func drawPlot(p catalog.Plot) drawnPlot {
	isFinite := func(x, y float64) bool { return !math.IsNaN(x+y) && !math.IsInf(x+y, 0) }
	left, right, bottom, top := math.Inf(1), math.Inf(-1), math.Inf(1), math.Inf(-1)
	for _, s := range p.Series {
		for i, x := range s.X {
			if y := s.Y[i]; isFinite(x, y) {
				left, right, bottom, top = min(left, x), max(right, x), min(bottom, y), max(top, y)
			}
		}
	}
	across, up := axis.Over(left, right), axis.Over(bottom, top)
	placeX := func(x float64) float32 { return plotLeft + plotWidth*across.Share(x) }
	placeY := func(y float64) float32 { return plotBottom - plotHeight*up.Share(y) }
	d := drawnPlot{Plot: p}
	for x, label := range across.Ticks {
		d.Across = append(d.Across, tick{placeX(x), label})
	}
	for y, label := range up.Ticks {
		d.Up = append(d.Up, tick{placeY(y), label})
	}
	swatches := figure.Swatches()
	for n, s := range p.Series {
		var path strings.Builder
		joined := false
		for i, x := range s.X {
			switch y := s.Y[i]; {
			case !isFinite(x, y): // leaves a gap in the line
				joined = false
			case joined:
				fmt.Fprintf(&path, "L%.1f %.1f", placeX(x), placeY(y))
			default:
				fmt.Fprintf(&path, "M%.1f %.1fh0", placeX(x), placeY(y))
				joined = !s.Scattered
			}
		}
		line := drawnSeries{s.Name, swatches[n%len(swatches)].Colour, path.String(), 1.5}
		if s.Scattered || len(s.X) == 1 {
			line.Width = 5
		}
		d.Lines = append(d.Lines, line)
	}
	return d
}
