package dating

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"ramify/core/internal/engine/timetree"
	"ramify/core/tree"
	"ramify/internal/catalog"
	"ramify/internal/dates"
	"ramify/internal/lazy"
	"ramify/internal/note"
	"ramify/internal/phrase"
	"ramify/internal/taxonsheet"
	"ramify/internal/typed"
)

// reading returns the user's answers about the spelling of dates.
func (o options) reading() (r dates.Reading, err error) {
	r = dates.Reading{Order: o.order, Numbers: o.numbers}
	if o.latestYear != "" {
		if r.LatestYear, err = typed.Whole(o.latestYear); err != nil || r.LatestYear < 1000 || r.LatestYear > 9999 {
			return r, catalog.SettingErrorf("the latest year is %q. Give one of four digits, such as 2010", o.latestYear)
		}
	}
	switch field := strings.ToLower(o.field); field {
	case "":
	case "last":
		r.Field = -1
	default:
		if r.Field, err = typed.Whole(strings.Replace(field, "first", "1", 1)); err != nil || r.Field < 1 {
			return r, catalog.SettingErrorf("there is no part of a name called %q. Choose 1, 2 and so on, or last", o.field)
		}
	}
	return r, nil
}

// remedies turns the answers to a doubt into changes of settings.
func remedies(answers []dates.Answer) (all []note.Remedy) {
	for _, a := range answers {
		key, text := orderKey, string(a.Order)
		switch {
		case a.Numbers != "":
			key, text = numbersKey, string(a.Numbers)
		case a.LatestYear != 0:
			key, text = latestYearKey, strconv.Itoa(a.LatestYear)
		case a.Field != 0:
			key, text = fieldKey, phrase.If(a.Field < 0, "last", strconv.Itoa(a.Field))
		}
		all = append(all, note.Choose(a.Label, key, text))
	}
	return all
}

// readDates gives each of the taxa its sampling date.
func (p *problem) readDates(taxa []string) error {
	r, err := p.reading()
	if err != nil {
		return err
	}
	var set *dates.Set
	if p.dates != nil {
		set, err = p.readTable(taxa, r)
	} else {
		p.source = "the names"
		set, err = dates.InNames(taxa, r)
	}
	if doubt, ok := errors.AsType[*dates.Doubt](err); ok {
		return note.Refusal(err, remedies(doubt.Answers)...)
	} else if errors.Is(err, dates.ErrNoneInNames) {
		return note.Refusal(fmt.Errorf("%w. Give a table of sampling dates, or calibrations such as the ages of fossils", err), note.Switch("Give relative ages only", relativeKey, true))
	} else if err != nil {
		return err
	}
	p.notes = append(p.notes, set.Notes...)
	for _, w := range set.Warnings {
		p.warn(w.Text, remedies(w.Answers)...)
	}
	switch {
	case p.numbers == dates.Ages:
		p.scale = yearsAgo
	case p.numbers == dates.Days:
		p.scale = days
	case set.IsCalendar:
		p.scale = calendar
	default:
		p.scale = years
	}
	for i, d := range set.Dates {
		p.sampled[taxa[i]] = timetree.Bound(d)
	}
	return nil
}

func (p *problem) readTable(taxa []string, r dates.Reading) (*dates.Set, error) {
	// Taxa that are left out still match their rows.
	table, err := taxonsheet.Match(p.dates, p.given.Taxa(tree.Root))
	if err != nil {
		return nil, err
	}
	p.warnOfEach(table.Warnings())
	p.lacking = table.Lacking
	name, cells, err := p.chooseColumn(table)
	if err != nil {
		return nil, err
	}
	p.source = fmt.Sprintf("the column %q of %s", name, table.Name)
	if r.Numbers == "" && backwards().MatchString(name) {
		return nil, &dates.Doubt{Text: fmt.Sprintf("%s may hold ages, and not dates. Say which", p.source), Answers: []dates.Answer{
			{Label: "They are years before the present", Reading: dates.Reading{Numbers: dates.Ages}}, {Label: "They are dates", Reading: dates.Reading{Numbers: dates.Years}},
		}}
	}
	byTaxon := map[string]taxonsheet.Cell{}
	for i, taxon := range p.given.Taxa(tree.Root) {
		byTaxon[taxon] = cells[i]
	}
	placed := make([]dates.Cell, len(taxa))
	for i, taxon := range taxa {
		placed[i] = dates.Cell{Text: byTaxon[taxon].Text, Where: fmt.Sprintf("%s, line %d (%s)", table.Name, byTaxon[taxon].Line, taxon)}
	}
	return dates.Read(placed, r)
}

var (
	// ofSampling matches the headings that can only mean the date of sampling, and ofOtherEvent some that cannot.
	ofSampling   = lazy.Regexp(`(?i)^(num_?date|date|((sample|isolate)[ _.]?)?(collection|sampl(e|ing)|isolation)[ _.]?date|date[ _.]?(of[ _.])?(collect|sampl|isolat)\w*)$`)
	ofOtherEvent = lazy.Regexp(`(?i)submi|releas|updat|publi|creat|birth|length`)
	backwards    = lazy.Regexp(`(?i)(^|[^a-z])(ages?|y?bp|calbp|ago|height)($|[^a-z])`)
)

// chooseColumn returns the column of dates that the user named, or else the only one that can be meant.
func (p *problem) chooseColumn(table *taxonsheet.Table) (string, []taxonsheet.Cell, error) {
	name := p.column
	if name == "" {
		likely := slices.DeleteFunc(slices.Clone(table.Columns), func(name string) bool { return !ofSampling().MatchString(name) })
		if len(likely) == 0 {
			likely = slices.DeleteFunc(slices.Clone(table.Columns), func(name string) bool { return len(table.Columns) > 1 && !holdsDates(table, name) })
		}
		if len(likely) != 1 || ofOtherEvent().MatchString(likely[0]) {
			return "", nil, whichColumn(table, likely)
		}
		name = likely[0]
	}
	cells, err := cellsOf(table, name)
	if err == nil && strings.EqualFold(name, "year") {
		name, cells = withMonthAndDay(table, name, cells)
	}
	return name, cells, err
}

func cellsOf(table *taxonsheet.Table, name string) ([]taxonsheet.Cell, error) {
	column, err := table.Column(name)
	if err != nil {
		return nil, err
	}
	return table.Cells(column)
}

// holdsDates reports whether most of a column's first cells that are filled are dates.
func holdsDates(table *taxonsheet.Table, name string) bool {
	const looked = 50
	cells, _ := cellsOf(table, name) // a column with rows that disagree is refused if it is chosen
	filled, dated := 0, 0
	for _, c := range cells {
		if c.Text == "" || filled == looked {
			continue
		}
		if filled++; dates.IsDate(c.Text) {
			dated++
		}
	}
	return 2*dated > filled
}

func whichColumn(table *taxonsheet.Table, likely []string) error {
	const mostButtons = 6
	text := fmt.Sprintf("%s has dates under %s. Say which column has the dates of sampling", table.Name, phrase.Names(likely))
	if len(likely) == 0 {
		likely, text = table.Columns, fmt.Sprintf("no column of %s looks like dates. Say which has them: %s", table.Name, phrase.Names(table.Columns))
	}
	var choices []note.Remedy
	for _, name := range likely[:min(len(likely), mostButtons)] {
		choices = append(choices, note.Choose("Use "+name, columnKey, name))
	}
	return note.Refusal(errors.New(text), choices...)
}

// withMonthAndDay adds to a column of years those of months and days, where the table has them.
func withMonthAndDay(table *taxonsheet.Table, name string, cells []taxonsheet.Cell) (string, []taxonsheet.Cell) {
	for _, part := range []string{"month", "day"} {
		more, err := cellsOf(table, part)
		if err != nil {
			break
		}
		name += "-" + part
		for i := range cells {
			if cells[i].Text != "" {
				cells[i].Text += "-" + cmp.Or(more[i].Text, "XX")
			}
		}
	}
	return name, cells
}

func columnOptions(in catalog.Input, v catalog.Values) []catalog.Option {
	columns := taxonsheet.Options(v["date.dates"].Sheet, in.Taxa())
	if len(columns) < 2 {
		return nil
	}
	return append([]catalog.Option{automatic("The one that holds dates.")}, columns...)
}

func fieldOptions(catalog.Input, catalog.Values) []catalog.Option {
	options := []catalog.Option{automatic("Asks if a name has several. With calibrations, the names are not read.")}
	for i, place := range []string{"first", "second", "third", "fourth"} {
		options = append(options, catalog.WordOption(strconv.Itoa(i+1), "The "+place+" part like a date", ""))
	}
	return append(options, catalog.WordOption("last", "The last part like a date", ""))
}
