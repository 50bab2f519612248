package dates

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"ramify/internal/annotated"
	"ramify/internal/lazy"
	"ramify/internal/typed"
)

// moment is one date as it is spelled, before the order of its parts and its century are settled.
type moment struct {
	text string
	// One of these holds it. The parts are those of a day with no month's name, whose order is open.
	number   float64
	isNumber bool
	parts    []int
	calendar calendar
	span     Date

	shortYear bool // its year has two digits
}

// spelling is a cell: one moment, or a range between two of which either may be nil. Both are nil if it is missing.
type spelling struct{ from, to *moment }

func (s spelling) moments() []*moment {
	return slices.DeleteFunc(slices.Compact([]*moment{s.from, s.to}), func(m *moment) bool { return m == nil })
}

var (
	missing = lazy.Regexp(`^(|[-?x/. ]+|0000-00-00|#?n[./]?[ad]\.?|nan|nat|null|none|unk|unknown|undated|no date|missing.*|not [a-z ]+|restricted access|#[a-z/0]+!)$`)
	// ignored is a time of day, and GISAID's remark on a partial date.
	ignored    = lazy.Regexp(`[t ]\d\d?:\d\d(:\d\d(\.\d+)?)? ?([ap]m)? ?(z|utc|gmt|[+-]\d\d:?(\d\d)?)?$|[ _]?\([a-z _]*unknown\)$`)
	notBefore  = lazy.Regexp(`^(?:l\((.+)\)|(?:>=?|≥|after |since |from )(.+))$`)
	notAfter   = lazy.Regexp(`^(?:u\((.+)\)|(?:<=?|≤|before |until )(.+))$`)
	bracketed  = lazy.Regexp(`^(?:b?\((.+)\)|\[(.+)\])$`)
	word       = lazy.Regexp(`\d{3}x|\d\dxx|\d+(?:st|nd|rd|th)?|x+|\?+|[a-z]+|[^-/._, 年月日']`)
	isoWeek    = lazy.Regexp(`^(\d{4})-?w(\d\d)$`)
	compact    = lazy.Regexp(`^(1[6-9]\d\d|20\d\d)(0\d|1[0-2])([0-3]\d)?$`)
	someDigits = lazy.Regexp(`^(\d{3}x|\d\dxx)$`)
	plain      = lazy.Regexp(`^[-+]?[\d.,' ]*\d(e[-+]?\d+)?$`)
)

// parse reads a cell. ok is false if it is no date.
func parse(text string) (s spelling, ok bool) {
	text = ignored().ReplaceAllString(strings.ToLower(typed.Hyphens(strings.TrimSpace(text))), "")
	if missing().MatchString(text) {
		return s, true
	}
	if m := parseMoment(text); m != nil {
		return spelling{m, m}, true
	}
	if m := bracketed().FindStringSubmatch(text); m != nil {
		text = m[1] + m[2]
	}
	for _, between := range []string{" to ", " and ", "..", " - ", ":", ";", ",", "/", "-"} {
		for at := 1; at < len(text); at++ {
			rest, found := strings.CutPrefix(text[at:], between)
			if !found {
				continue
			}
			from, to := parseMoment(strings.TrimPrefix(strings.TrimPrefix(text[:at], "between "), "from ")), parseMoment(rest)
			// These also part the day from the month, so a small number beside one is no end of a range.
			if from != nil && to != nil && (!slices.Contains([]string{",", "/", "-"}, between) || from.isNumber == to.isNumber && from.isLarge() == to.isLarge() || from.isLarge() && to.isLarge()) {
				return spelling{from, to}, true
			}
		}
	}
	if middle, reach, found := strings.Cut(strings.Replace(text, "+/-", "±", 1), "±"); found {
		if m, r := parseMoment(middle), parseMoment(reach); m != nil && r != nil && m.isNumber && r.isNumber {
			return spelling{&moment{text: text, number: m.number - r.number, isNumber: true}, &moment{text: text, number: m.number + r.number, isNumber: true}}, true
		}
	}
	if m := notBefore().FindStringSubmatch(text); m != nil {
		s.from = parseMoment(m[1] + m[2])
	} else if m := notAfter().FindStringSubmatch(text); m != nil {
		s.to = parseMoment(m[1] + m[2])
	}
	return s, s != spelling{}
}

func (m *moment) isLarge() bool { return !m.isNumber || m.number > 99 || m.number < 0 }

// parseMoment returns nil for what is not one date.
func parseMoment(text string) *moment {
	m := &moment{text: strings.TrimSpace(text)}
	if parts := compact().FindStringSubmatch(m.text); parts != nil {
		return m.with(calendar{whole(parts[1]), whole(parts[2]), whole(parts[3])})
	}
	if plain().MatchString(m.text) {
		if x, err := typed.Decimal(m.text); err == nil {
			m.number, m.isNumber = x, true
			return m
		}
	}
	if parts := isoWeek().FindStringSubmatch(m.text); parts != nil {
		return m.withWeek(whole(parts[1]), whole(parts[2]))
	}
	words := word().FindAllString(m.text, 5)
	if len(words) > 0 && someDigits().MatchString(words[0]) && !slices.ContainsFunc(words[1:], func(w string) bool { return !isBlank(w) }) {
		m.span = Date{float64(whole(strings.ReplaceAll(words[0], "x", "0"))), float64(whole(strings.ReplaceAll(words[0], "x", "9")) + 1)}
		if words[0] == "20xx" {
			m.span.Latest = math.Inf(1) // most of the century is still to come, so its middle is no guide
		}
		return m
	}
	if len(words) == 0 || len(words) > 3 {
		return nil
	}
	if at := slices.IndexFunc(words, func(w string) bool { return monthNamed(w) > 0 }); at >= 0 {
		return m.withMonth(monthNamed(words[at]), at, slices.Delete(words, at, at+1))
	}
	return m.withNumbers(words)
}

func (m *moment) with(c calendar) *moment {
	if m.calendar = c; !c.isValid() {
		return nil
	}
	return m
}

// withWeek takes a week of ISO 8601, whose first holds 4 January.
func (m *moment) withWeek(year, week int) *moment {
	day := calendar{year, 1, 4}.start()
	monday := day.AddDate(0, 0, 7*(week-1)-(int(day.Weekday())+6)%7)
	if y, w := monday.ISOWeek(); y != year || w != week {
		return nil
	}
	m.span = Date{annotated.Year(monday), annotated.Year(monday.AddDate(0, 0, 7))}
	return m
}

// withMonth takes a month's name, which stood at a place among the other words.
func (m *moment) withMonth(month, place int, words []string) *moment {
	if len(words) == 2 && len(words[0]) == 4 && part(words[0]) < 0 {
		words[0], words[1] = words[1], words[0]
	}
	if len(words) == 0 {
		return nil
	}
	year, day := words[len(words)-1], 0
	if len(words) == 2 {
		day = part(words[0])
	}
	// A lone short number before the month is its day, and then there is no year.
	if m.shortYear = len(year) == 2; !isDigits(year) || len(year) != 4 && (!m.shortYear || place == len(words)) {
		return nil
	}
	return m.with(calendar{whole(year), month, day})
}

func (m *moment) withNumbers(words []string) *moment {
	last, isYear := words[len(words)-1], func(w string) bool { return len(w) == 4 && isDigits(w) }
	switch {
	case isYear(words[0]):
		words = append(words, "x", "x")
		return m.with(calendar{whole(words[0]), part(words[1]), part(words[2])})
	case len(words) == 2 && isYear(last):
		return m.with(calendar{whole(last), part(words[0]), 0})
	case len(words) == 3 && isDigits(last) && (len(last) == 4 || len(last) == 2) && part(words[0]) >= 0 && part(words[1]) >= 0:
		m.parts, m.shortYear = []int{part(words[0]), part(words[1]), whole(last)}, len(last) == 2
		if slices.ContainsFunc([]Order{DayFirst, MonthFirst, YearFirst}, func(o Order) bool { _, ok := m.inOrder(o); return ok }) {
			return m
		}
	}
	return nil
}

// inOrder reads the parts.
func (m *moment) inOrder(o Order) (c calendar, ok bool) {
	switch p := m.parts; o {
	case DayFirst:
		c = calendar{p[2], p[1], p[0]}
	case MonthFirst:
		c = calendar{p[2], p[0], p[1]}
	case YearFirst:
		c = calendar{p[0], p[1], p[2]}
	}
	// A day is not known without its month.
	return c, c.isValid() && (o != YearFirst || m.shortYear) && (c.month > 0 || c.day == 0)
}

func isDigits(w string) bool { return strings.Trim(w, "0123456789") == "" }

func isBlank(w string) bool {
	return strings.Trim(w, "x?") == "" || w == "na" || w == "uu" || w == "unk"
}

func whole(digits string) int {
	n, _ := strconv.Atoi(digits) // no digits count as 0
	return n
}

// part returns a day or a month, 0 for a placeholder, or -1 for anything else.
func part(w string) int {
	switch digits := strings.TrimRight(w, "stndrh"); {
	case isBlank(w):
		return 0
	case digits != "" && len(digits) <= 2 && isDigits(digits):
		return whole(digits)
	}
	return -1
}

// monthNamed returns the month of an English name or its first three or more letters, or 0.
func monthNamed(w string) int {
	for month := time.January; month <= time.December && len(w) >= 3; month++ {
		if strings.HasPrefix(strings.ToLower(month.String()), w) {
			return int(month)
		}
	}
	return 0
}
