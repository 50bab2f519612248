package dates

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"ramify/internal/lazy"
	"ramify/internal/phrase"
)

// ErrNoneInNames says that fewer than half of the names hold anything like a date.
var ErrNoneInNames = errors.New("the names of the taxa hold no dates")

const (
	yearPattern  = `(?:1[89]|20)\d\d`
	partPattern  = `(?:\d\d?|xx|\?\?)`
	monthPattern = `(?:jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|sep(?:t|tember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?)`
)

// inName matches the spellings of a date at the start of some text, the fullest first.
var inName = func() (all []func() *regexp.Regexp) {
	each := func(pattern, separators string) string {
		return strings.Join(phrase.Each([]rune(separators), func(r rune) string { return strings.ReplaceAll(pattern, "~", regexp.QuoteMeta(string(r))) }), "|")
	}
	for _, pattern := range []string{
		each(yearPattern+"~"+partPattern+"~"+partPattern, "-/_."),
		each(partPattern+"~"+partPattern+"~"+yearPattern, "-/_."),
		yearPattern + `[-_/ ]?` + monthPattern + `(?:[-_/ ]?\d\d?)?`,
		`(?:\d\d?[-_/ ]?)?` + monthPattern + `[-_/ ]?(?:\d\d?,?[-_/ ])?` + yearPattern,
		`\d\d?[-_]?` + monthPattern + `[-_]?\d\d`,
		yearPattern + `[01]\d[0-3]\d`,
		yearPattern + `\.\d+`,
		yearPattern + `-(?:\d\d|xx)`,
		each(`\d\d?~\d\d?~\d\d`, "-/"),
		yearPattern,
	} {
		all = append(all, lazy.Regexp(`^(?:`+pattern+`)`))
	}
	return all
}()

var (
	// strain is a name such as A/swine/Iowa/1930/30(H1N1) or hCoV-19/Wuhan/WIV04/2019. Its year comes last, after an isolate's number.
	strain = lazy.Regexp(`^(?:[^/]*[^a-z0-9/])?(?:[abcd]|hcov-19|sars-cov-2|hmpxv|hrsv)(?:/[^/]+){1,4}?/(\d\d|` + yearPattern + `)($|[^/\d][^/]*$)`)
	// monthAndYear is a date only as a whole field, since it is also an isolate's number and year.
	monthAndYear = lazy.Regexp(`^((0?[1-9]|1[0-2])[-/]` + yearPattern + `|` + yearPattern + `/(0[1-9]|1[0-2])/?)$`)
	lastNumber   = lazy.Regexp(`(?:[_|@/ ](-?\d+(?:\.\d+)?)|[a-z-](\d\d))$`)
)

// fields returns the parts of a name that look like dates.
func fields(name string) (found []string) {
	for section := range strings.SplitSeq(strings.ToLower(name), "|") {
		if monthAndYear().MatchString(section) {
			found = append(found, section)
			continue
		}
		if m := strain().FindStringSubmatchIndex(section); m != nil {
			if section = section[m[2]:]; m[3]-m[2] == 2 {
				found, section = append(found, section[:2]), section[2:]
			}
		}
		found = append(found, scan(section)...)
	}
	return found
}

// scan finds the dates in some text. A year that touches letters counts only if there is no other date.
func scan(text string) (found []string) {
	in := func(at int, from, to byte) bool {
		return at >= 0 && at < len(text) && text[at] >= from && text[at] <= to
	}
	var glued []string
	for at := 0; at < len(text); at++ {
		if in(at-1, '0', '9') || !in(at, '0', '9') && (in(at-1, 'a', 'z') || monthNamed(text[at:min(at+3, len(text))]) == 0) {
			continue
		}
		for _, pattern := range inName {
			date := pattern().FindString(text[at:])
			end, isBare := at+len(date), len(date) == len("2009")
			touches := in(at-1, 'a', 'z') || in(end, 'a', 'z') && text[end] != 't'
			if date == "" || in(end, '0', '9') || in(at-1, 'a', 'z') && !isBare && strings.IndexAny(date, "-/_.") <= 2 || parseMoment(date) == nil {
				continue
			}
			if at = end - 1; touches && isBare {
				glued = append(glued, date)
			} else {
				found = append(found, date)
			}
			break
		}
	}
	if found == nil {
		return glued
	}
	return found
}

// InNames returns the dates that the names hold. Its error is [ErrNoneInNames], or as that of [Read].
func InNames(names []string, r Reading) (*Set, error) {
	all, cells, dated := make([][]string, len(names)), make([]Cell, len(names)), 0
	for i, name := range names {
		all[i], cells[i].Where = fields(name), fmt.Sprintf("the name %q", name)
		dated += min(len(all[i]), 1)
	}
	if 2*dated < len(names) {
		return lastNumbers(names, cells, r)
	}
	var overruled []int
	for i, found := range all {
		if r.Field != 0 {
			if at := r.Field - 1; at >= 0 && at < len(found) {
				cells[i].Text = found[at]
			} else if at = len(found) + r.Field; r.Field < 0 && at >= 0 {
				cells[i].Text = found[at]
			}
			continue
		}
		date, otherYear, ok := finest(found)
		if cells[i].Text = date; otherYear {
			overruled = append(overruled, i)
		}
		// A strain named in January for a sample of December is no second field, but many such are.
		if !ok || len(overruled) > len(names)/10 {
			return nil, whichField(names[i], found)
		}
	}
	set, err := Read(cells, r)
	if err == nil && overruled != nil {
		set.Warnings = append(set.Warnings, Doubt{Text: fmt.Sprintf("These names have a year that disagrees with their fuller date, which was used: %s.",
			phrase.Names(phrase.Each(overruled, func(i int) string { return names[i] })))})
	}
	return set, err
}

// finest returns the one full date among a name's, or else its one year. otherYear says that a bare year disagrees with it.
func finest(found []string) (date string, otherYear, ok bool) {
	found = phrase.Distinct(found)
	full := slices.DeleteFunc(slices.Clone(found), func(f string) bool { return len(f) <= len("2009") })
	if len(full) == 2 && sameDay(full[0], full[1]) {
		full = full[:1]
	}
	if len(full) == 0 {
		full = slices.DeleteFunc(slices.Clone(found), func(f string) bool {
			return slices.ContainsFunc(found, func(longer string) bool { return longer != f && strings.HasSuffix(longer, f) })
		})
	}
	if len(full) != 1 {
		return "", false, len(full) == 0
	}
	m := parseMoment(full[0])
	year := int(m.number) + m.calendar.year
	if m.parts != nil {
		year = m.parts[2]
	}
	return full[0], slices.ContainsFunc(found, func(f string) bool { return len(f) <= len("2009") && whole(f)%100 != year%100 }), true
}

// sameDay reports whether two spellings, such as 2009-04-25 and 2009.315, are within a few days of each other.
func sameDay(a, b string) bool {
	set, err := Read([]Cell{{Text: a}, {Text: b}}, Reading{Numbers: Years})
	return err == nil && parseMoment(a).isNumber != parseMoment(b).isNumber && math.Abs(set.Dates[0].Earliest-set.Dates[1].Earliest) < 0.011
}

func whichField(name string, found []string) error {
	doubt := &Doubt{Text: fmt.Sprintf("the name %q has %d parts that look like dates. Say which is the date of sampling", name, len(found))}
	for i, date := range found {
		answer := Answer{fmt.Sprintf("Part %d, as in %s", i+1, date), Reading{Field: i + 1}}
		if i == len(found)-1 {
			answer = Answer{"The last, as in " + date, Reading{Field: -1}}
		}
		doubt.Answers = append(doubt.Answers, answer)
	}
	return doubt
}

// lastNumbers reads the numbers that names such as Thai63 and seq4_12.5 end in, if the user has said what they are.
func lastNumbers(names []string, cells []Cell, r Reading) (*Set, error) {
	var numbered []string
	answers := append(centuryAnswers(), asAges, asDays, asYears)
	for i, name := range names {
		if m := lastNumber().FindStringSubmatch(strings.ToLower(name)); m != nil {
			if cells[i].Text, numbered = m[1]+m[2], append(numbered, name); len(cells[i].Text) != 2 {
				answers = answers[len(answers)-3:]
			}
		}
	}
	switch {
	case 10*len(numbered) < 9*len(names):
		return nil, ErrNoneInNames
	case r.Numbers == "" && r.LatestYear == 0:
		return nil, &Doubt{fmt.Sprintf("the names hold no full dates, but end in numbers, as %q does. If those are dates, say what they mean. Otherwise give a table of dates, or calibrations", numbered[0]), answers}
	}
	return Read(cells, r)
}
