package artwork

import (
	"fmt"
	"math"
	"slices"

	"ramify/internal/lazy"
	"ramify/internal/phrase"
)

// Annotation is what a figure shows of a tree's attributes. It names them, so it suits any tree that has them.
type Annotation struct {
	Time Time
	// Bars names an interval to draw through each node. BarColour is written #rrggbb, or is empty.
	Bars, BarColour string
	// NodeLabel, BranchLabel and TipLabel each name an attribute to write, or [NodeTimes].
	NodeLabel, BranchLabel, TipLabel string
	// HideNodeNames leaves out the names that the tree gives its inner nodes.
	HideNodeNames bool
	// Digits is the significant figures of the labels. 0 suits them to the values.
	Digits int
	// ColourBy and WidthBy name attributes that give the branches their colour and width.
	ColourBy, WidthBy string
	// NodeSymbols names an attribute to show as a disc at each node: a pie, if its states have probabilities.
	NodeSymbols string
	// Scheme is the figure.Scheme of ColourBy and NodeSymbols. One for classes makes numbers classes.
	Scheme  string
	Colours []ClassColour
	Breaks  []Break
}

// NodeTimes is the label that writes the time at which each node stands: its date on an axis of dates, and else its age.
const NodeTimes = "node-age"

// Time is an axis of time, which takes the place of a style's scale.
type Time struct {
	Axis Axis
	Unit TimeUnit
	// LatestDate, a decimal year, and LatestAge, in the axis's unit, are those of the latest tip. 0 takes them from the tree.
	LatestDate, LatestAge float64
	Grid                  Grid
}

// Axis is a kind of time axis. The empty one is none.
type Axis string

// The axes.
const (
	Ages       Axis = "ages"
	Dates      Axis = "dates"
	Geological Axis = "geological"
)

// Axes lists the axes.
func Axes() []Axis { return []Axis{Ages, Dates, Geological} }

// TimeUnit is the time in a branch of length 1. The empty one is not known:
// dates then take it for years, and the geological axis for million years.
type TimeUnit string

// The units.
const (
	Days                TimeUnit = "days"
	Years               TimeUnit = "years"
	ThousandYears       TimeUnit = "kyr"
	MillionYears        TimeUnit = "myr"
	HundredMillionYears TimeUnit = "100myr" // as is usual with MCMCtree
	BillionYears        TimeUnit = "gyr"
)

// TimeUnits lists the units, the shortest first.
func TimeUnits() []TimeUnit {
	return []TimeUnit{Days, Years, ThousandYears, MillionYears, HundredMillionYears, BillionYears}
}

// Years returns the years in a unit that is known.
func (u TimeUnit) Years() float64 {
	return map[TimeUnit]float64{Days: 1 / 365.25, Years: 1, ThousandYears: 1e3, MillionYears: 1e6, HundredMillionYears: 1e8, BillionYears: 1e9}[u]
}

// Words returns the unit in the plural, or "" if it is not known.
func (u TimeUnit) Words() string {
	return map[TimeUnit]string{Days: "days", Years: "years", ThousandYears: "thousand years", MillionYears: "million years",
		HundredMillionYears: "100 million years", BillionYears: "billion years"}[u]
}

// Grid is what carries a time axis up behind the tree. The empty one is nothing.
type Grid string

// The grids.
const (
	Lines Grid = "lines"
	Bands Grid = "bands"
)

// Grids lists the grids.
func Grids() []Grid { return []Grid{Lines, Bands} }

// ClassColour gives a colour, written #rrggbb, to one class of a table's column or one state of an attribute.
type ClassColour struct{ Of, Class, Colour string }

// WithColour returns the colours with a new one for a class. The empty one takes the class's own away.
func WithColour(colours []ClassColour, c ClassColour) []ClassColour {
	colours = slices.DeleteFunc(slices.Clone(colours), func(other ClassColour) bool { return other.Of == c.Of && other.Class == c.Class })
	if c.Colour != "" {
		return append(colours, c)
	}
	return append([]ClassColour(nil), colours...)
}

// Break draws a branch shorter than it is.
type Break struct {
	// Taxa are those on one side of the branch, sorted.
	Taxa []string
	// Divisor is what its length is divided by. 0 suits it to the rest of the tree.
	Divisor int
}

// WithBreak returns the breaks with b in place of any of the same taxa.
func WithBreak(breaks []Break, b Break) []Break { return append(WithoutBreak(breaks, b.Taxa), b) }

// WithoutBreak returns the breaks without that of some taxa.
func WithoutBreak(breaks []Break, taxa []string) (others []Break) {
	for _, b := range breaks {
		if !slices.Equal(b.Taxa, taxa) {
			others = append(others, b)
		}
	}
	return others
}

// MostDigits is the most significant figures of a label.
const MostDigits = 15

var colourCode = lazy.Regexp(`^#[0-9a-fA-F]{6}$`)

func (a Annotation) check() error {
	_, err := a.examined()
	return err
}

func (a Annotation) mended() Annotation {
	a, _ = a.examined() // the fault is for check to tell
	return a
}

// examined returns the options with the default in place of each faulty one, and the first fault.
func (a Annotation) examined() (_ Annotation, fault error) {
	faulty := func(when bool, format string, args ...any) bool {
		if when && fault == nil {
			fault = fmt.Errorf(format, args...)
		}
		return when
	}
	clearUnknown(faulty, "time axis", &a.Time.Axis, Axes())
	clearUnknown(faulty, "unit of time", &a.Time.Unit, TimeUnits())
	clearUnknown(faulty, "grid", &a.Time.Grid, Grids())
	if faulty(!(math.Abs(a.Time.LatestDate) < 1e6), "%g is not a date. Give a year such as 2009.5", a.Time.LatestDate) {
		a.Time.LatestDate = 0
	}
	if faulty(!(a.Time.LatestAge >= 0 && a.Time.LatestAge < 1e12), "%g is not an age. Give a number, zero or more", a.Time.LatestAge) {
		a.Time.LatestAge = 0
	}
	if faulty(a.Digits < 0 || a.Digits > MostDigits, "labels cannot have %d digits. Give from 1 to %d", a.Digits, MostDigits) {
		a.Digits = 0
	}
	notColour := func(code string) bool {
		return faulty(!colourCode().MatchString(code), "%q is not a colour. Write one like #0072b2", code)
	}
	if a.BarColour != "" && notColour(a.BarColour) {
		a.BarColour = ""
	}
	a.Colours = slices.DeleteFunc(slices.Clone(a.Colours), func(c ClassColour) bool { return notColour(c.Colour) })
	a.Breaks = slices.Clone(a.Breaks)
	for i, b := range a.Breaks {
		if faulty(b.Divisor < 0 || b.Divisor == 1, "a branch cannot be shortened %d times. Give a whole number of 2 or more", b.Divisor) {
			a.Breaks[i].Divisor = 0
		}
	}
	return a, fault
}

func clearUnknown[T ~string](faulty func(bool, string, ...any) bool, what string, value *T, known []T) {
	names := phrase.Each(known, func(k T) string { return string(k) })
	if faulty(*value != "" && !slices.Contains(known, *value), "there is no %s called %q. Choose %s", what, *value, phrase.Alternatives(names)) {
		*value = ""
	}
}

// Report is what comes of a style's annotation on one tree.
type Report struct {
	// Warnings say what is asked for and not drawn, or is drawn on an assumption.
	Warnings []string
	// Colours has those of all classes, in the legend's order.
	Colours []ClassColour
}
