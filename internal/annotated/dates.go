package annotated

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"ramify/core/tree"
	"ramify/internal/lazy"
)

// Year returns a moment as a decimal year.
func Year(moment time.Time) float64 {
	start := time.Date(moment.Year(), 1, 1, 0, 0, 0, 0, time.UTC)
	return float64(moment.Year()) + moment.Sub(start).Hours()/start.AddDate(1, 0, 0).Sub(start).Hours()
}

// Moment is the reverse of [Year].
func Moment(year float64) time.Time {
	start := time.Date(int(math.Floor(year)), 1, 1, 0, 0, 0, 0, time.UTC)
	return start.Add(time.Duration((year - math.Floor(year)) * float64(start.AddDate(1, 0, 0).Sub(start)))).Round(time.Second)
}

// ParseDate reads a decimal year, or a day written 2009-04-25, which stands for its noon.
func ParseDate(text string) (year float64, ok bool) {
	return numberOrDate(tree.Text(strings.TrimSpace(text)))
}

func numberOrDate(v tree.Value) (float64, bool) {
	if x, ok := Number(v); ok {
		return x, true
	}
	if text, isText := v.(tree.Text); isText && len(text) == len(time.DateOnly) {
		if day, err := time.Parse(time.DateOnly, string(text)); err == nil {
			return Year(day.Add(12 * time.Hour)), true
		}
	}
	return 0, false
}

// dateInName matches a day, a month, a decimal year or a year.
var dateInName = lazy.Regexp(`(?:^|\D)((?:1[5-9]|20)\d\d)(?:-(\d\d)(?:-(\d\d))?|(\.\d+))?`)

// named is the date in a tip's name: from a year, for a length of time, which is 0 for a day.
type named struct{ from, length float64 }

// lastDate returns the last date in a name.
func lastDate(name string) (d named, ok bool) {
	for _, m := range dateInName().FindAllStringSubmatchIndex(name, -1) {
		if m[1] < len(name) && name[m[1]] >= '0' && name[m[1]] <= '9' {
			continue
		}
		text := name[m[2]:m[1]]
		year, _ := strconv.ParseFloat(name[m[2]:m[3]], 64) // these are four digits
		if exact, isExact := ParseDate(text); isExact && len(text) > len("2009") {
			d = named{exact, 0}
		} else if month, err := time.Parse("2006-01", text); err == nil {
			d = named{Year(month), 1.0 / 12}
		} else {
			d = named{year, 1}
		}
		ok = true
	}
	return d, ok
}

// dateFromNames returns the date of the latest tip, if the dates in the tips' names differ just as their heights do.
// That shows both that they are dates and that the lengths are years.
func dateFromNames(t *tree.Tree, height []float64) (latest float64, ok bool) {
	const mostRead, slack, leastShare = 2000, 0.006, 0.9 // the slack is two days
	type tip struct {
		named
		height float64
	}
	var tips []tip
	read, seen, finest := 0, 0, 1.0
	for n := range tree.Node(t.Len()) {
		if !t.IsTip(n) {
			continue
		}
		if seen++; seen%(t.TipCount(tree.Root)/mostRead+1) != 0 {
			continue
		}
		read++
		if d, dated := lastDate(t.Name(n)); dated {
			tips, finest = append(tips, tip{d, height[n]}), min(finest, d.length)
		}
	}
	var implied []float64
	for _, p := range tips {
		if p.length == finest {
			implied = append(implied, p.from+p.height)
		}
	}
	if len(implied) < 3 {
		return 0, false
	}
	latest = median(implied)
	var exact []float64
	agreeing := 0
	for _, p := range tips {
		off := latest - p.height - p.from
		if off >= -slack && off <= p.length+slack {
			agreeing++
		}
		if p.length == finest && math.Abs(off) <= slack {
			exact = append(exact, p.from)
		}
	}
	return latest, float64(agreeing) >= leastShare*float64(read) && 2*len(exact) > len(implied) && slices.Max(exact)-slices.Min(exact) > 4*slack
}

// median sorts its values.
func median(values []float64) float64 {
	slices.Sort(values)
	return values[len(values)/2]
}
