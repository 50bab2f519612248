package gui

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"fyne.io/fyne/v2"

	"ramify/core"
	"ramify/internal/typed"
)

// setting is one control of the analysis panel, with its line of advice.
type setting struct {
	name    string
	control fyne.CanvasObject
	row     *fyne.Container
	applies condition
	fill    func(*core.Analysis) error
}

// condition says whether a setting is shown and used, given those above it.
type condition func(core.Analysis) bool

func anyAnalysis(core.Analysis) bool { return true }

func methodIs(methods ...core.Method) condition {
	return func(a core.Analysis) bool { return slices.Contains(methods, a.Method) }
}

// form is a column of settings for one document.
type form struct {
	w        *window
	content  *fyne.Container
	settings []*setting
	changed  func()
	// recall restores, by name, the settings that hold more than their control shows.
	recall map[string]func(core.Analysis)
}

func newForm(w *window, changed func()) *form {
	return &form{w: w, content: column(gap), changed: changed, recall: map[string]func(core.Analysis){}}
}

func (f *form) add(s *setting) {
	f.settings, f.content.Objects = append(f.settings, s), append(f.content.Objects, s.row)
}

// fill shows the settings that apply, puts them into a, and returns the first fault in them.
func (f *form) fill(a *core.Analysis) (err error) {
	for _, s := range f.settings {
		applies := s.applies(*a)
		if showIf(applies, s.row); applies {
			err = cmp.Or(err, s.fill(a))
		}
	}
	showIf(slices.ContainsFunc(f.settings, func(s *setting) bool { return s.row.Visible() }), f.content)
	return err
}

func (f *form) tick(name, advice string, applies condition, fill func(a *core.Analysis, on bool)) *tickBox {
	check := newTickBox(name, func(bool) { f.changed() })
	f.add(&setting{name, check, column(0, inset(check, -tight-1, -2), hint(advice).Container), applies, func(a *core.Analysis) error {
		fill(a, check.Checked)
		return nil
	}})
	return check
}

// typed adds an entry. While it is empty, it shows its default and fill gets "".
func (f *form) typed(name, byDefault, advice string, applies condition, fill func(a *core.Analysis, text string) error) *textBox {
	e := newEntry(byDefault, f.changed)
	e.Wrapping, e.Scroll = fyne.TextWrapOff, fyne.ScrollNone // so the wheel scrolls the panel
	f.add(&setting{name, e, column(tight, field(name, e), hint(advice).Container), applies, func(a *core.Analysis) error {
		return fill(a, strings.TrimSpace(e.Text))
	}})
	return e
}

// whole adds an entry for a whole number. A default that is no number stands for 0.
func (f *form) whole(name, byDefault, advice string, least, most int, applies condition, fill func(*core.Analysis, int)) *textBox {
	var e *textBox
	e = f.typed(name, byDefault, advice, applies, func(a *core.Analysis, text string) error {
		n, err := typed.Whole(cmp.Or(text, e.PlaceHolder))
		if text != "" && (err != nil || n < least || n > most) {
			return fmt.Errorf("“%s” must be a whole number from %d to %d, and is %q", name, least, most, text)
		}
		fill(a, n)
		return nil
	})
	return e
}

// positive reads a number above zero, with a decimal point or comma.
func positive(name, text string) (float64, error) {
	x, err := typed.Decimal(text)
	if err != nil {
		return 0, fmt.Errorf("“%s” must be a number above 0, and is %q: %w", name, text, err)
	}
	if x <= 0 {
		return 0, fmt.Errorf("“%s” must be a number above 0, and is %q", name, text)
	}
	return x, nil
}

// menu adds a picker.
func (f *form) menu(name string, applies condition, fill func(a *core.Analysis, index int) error, choices ...core.Choice) *picker {
	p := newPicker(f.changed)
	p.offer(choices)
	f.add(&setting{name, p, p.labelled(name), applies, func(a *core.Analysis) error { return fill(a, p.index) }})
	return p
}

// option is a choice with the value that it stands for.
type option[T any] struct {
	value        T
	name, advice string
}

// addOptions adds a picker for one field of the analysis.
func addOptions[T any](f *form, name string, applies condition, target func(*core.Analysis) *T, options []option[T]) *picker {
	var choices []core.Choice
	for _, o := range options {
		choices = append(choices, core.Choice{Name: o.name, Advice: o.advice})
	}
	return f.menu(name, applies, func(a *core.Analysis, i int) error {
		*target(a) = options[i].value
		return nil
	}, choices...)
}

// onPick makes choices ask for something first. The picker stays as it was unless
// ask calls accept. hold makes a choice without asking.
func (f *form) onPick(p *picker, ask func(index int, accept func(advice string))) (hold func(index int, advice string)) {
	held, advice := p.index, p.advice.String()
	hold = func(index int, said string) {
		p.settle(index)
		held, advice = index, cmp.Or(said, p.advice.String())
		p.advice.set(advice)
	}
	p.onChanged = func() {
		wanted := p.index
		p.settle(held)
		p.advice.set(advice)
		ask(wanted, func(said string) {
			hold(wanted, said)
			f.changed()
		})
	}
	return hold
}
