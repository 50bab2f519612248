package dates

import (
	"fmt"
	"math"
	"slices"

	"ramify/internal/lazy"
)

// isWhole reports whether a number is written without decimals. 2009.0 is the start of the year, and 2009 may be all of it.
func (m *moment) isWhole() bool { return m.isNumber && isDigits(m.text) }

// isSerial reports whether a number is a spreadsheet's for a day from 1927 to 2064.
func isSerial(x float64) bool { return x >= 10000 && x < 60000 }

var (
	asYears      = Answer{"They are years, counted forwards", Reading{Numbers: Years}}
	asAges       = Answer{"They are years before the present", Reading{Numbers: Ages}}
	asDays       = Answer{"They are days", Reading{Numbers: Days}}
	yearAndMonth = lazy.Regexp(`^\d{4}[.,](0[1-9]|1[0-2]?)$`)
)

// settleNumbers finds what the bare numbers mean.
func (c *column) settleNumbers() error {
	number := func(is func(*moment) bool) *moment {
		return c.first(func(m *moment) bool { return m.isNumber && is(m) })
	}
	some, spelled := number(func(*moment) bool { return true }), c.first(func(m *moment) bool { return !m.isNumber })
	odd := number(func(m *moment) bool { return !isYear(m.number) })
	isShort := func(m *moment) bool { return m.isWhole() && m.number < 100 }
	c.IsCalendar = true
	switch {
	case spelled != nil && (c.Numbers == Ages || c.Numbers == Days):
		return &Doubt{fmt.Sprintf("the dates are to be read as %s, but %s is a date of the calendar", c.Numbers, c.quote(spelled)), []Answer{{"Read them as dates", Reading{Numbers: Years}}}}
	case c.Numbers == Serial:
		if m := number(func(m *moment) bool { return m.number < 1 || m.number > 1e5 }); m != nil {
			return fmt.Errorf("%s is not a spreadsheet's number for a day. Correct it", c.quote(m))
		}
	case c.Numbers != "" && (c.LatestYear == 0 || c.Numbers == Ages || c.Numbers == Days):
		c.IsCalendar = c.Numbers != Ages && c.Numbers != Days && (some == nil || spelled != nil || number(func(m *moment) bool { return isYear(m.number) }) != nil)
	case some == nil:
	case odd != nil && number(func(m *moment) bool { return !isYear(m.number) && !isSerial(m.number) }) == nil:
		c.Numbers = Serial
		c.warn(fmt.Sprintf("Numbers such as %s were read as a spreadsheet's dates: that one is %s.", c.quote(odd), Spell(c.span(odd).Latest, 0)), asAges, asDays)
	case odd != nil && number(func(m *moment) bool { return !isYear(m.number) && !isShort(m) }) == nil:
		if c.LatestYear == 0 {
			return &Doubt{fmt.Sprintf("%s may be a year of two digits, an age or a day. Say which", c.quote(odd)), append(centuryAnswers(), asAges, asDays, asYears)}
		}
		for _, m := range c.moments {
			m.shortYear = m.shortYear || isShort(m)
		}
	case odd != nil:
		c.IsCalendar = spelled != nil || number(func(m *moment) bool { return isYear(m.number) }) != nil
		c.warn(fmt.Sprintf("Numbers such as %s were read as years, counted forwards.", c.quote(odd)), asAges, asDays)
	case spelled == nil && c.Numbers == "":
		return c.settleYears()
	}
	if spelled != nil && (c.Numbers == "" || c.Numbers == Years) {
		c.Numbers = WholeYears
	}
	return nil
}

// settleYears looks at a column that holds nothing but years, which stand as they are, as in other programs.
func (c *column) settleYears() error {
	const leastMonths = 5
	whole := c.first((*moment).isWhole)
	fractions := slices.DeleteFunc(slices.Clone(c.moments), func(m *moment) bool { return m.number == math.Floor(m.number) })
	switch {
	case len(fractions) >= leastMonths && !slices.ContainsFunc(fractions, func(m *moment) bool { return !yearAndMonth().MatchString(m.text) }):
		return &Doubt{fmt.Sprintf("dates such as %s may be decimal years, or years and months. If they are months, write them like 2009-04", c.quote(fractions[0])),
			[]Answer{{"They are decimal years", Reading{Numbers: Years}}}}
	case whole != nil && len(fractions) > 0:
		c.warn(fmt.Sprintf("Whole numbers among the decimal years, such as %s, were read as the start of the year.", c.quote(whole)),
			Answer{"Read them as any time in the year", Reading{Numbers: WholeYears}})
	case whole != nil:
		c.Notes = append(c.Notes, "The dates are whole years, and each is read as the start of its year.")
	}
	return nil
}
