package ui

import (
	"cmp"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"

	"fyne.io/fyne/v2"

	"ramify/core"
	"ramify/internal/typed"
)

func (f *Form) AddSeed(advice string) {
	f.Typed("Seed", "1", advice, AnyAnalysis, func(a *core.Analysis, text string) (err error) {
		if a.Seed, err = typed.Seed(cmp.Or(text, "1")); err != nil {
			return fmt.Errorf("the seed must be a whole number from 0 to %d, and is %q", uint64(math.MaxUint64), text)
		}
		return nil
	})
}

// TypeIn sets an entry without telling the form. A default stays a default.
func (s *Setting) TypeIn(text string) {
	if e, ok := s.Control.(*TextBox); ok && text != e.PlaceHolder {
		e.Text = text
		e.Refresh()
	}
}

// Match gives a tick or a menu the state in which it would leave the analysis as it is.
func (s *Setting) Match(a core.Analysis) {
	agrees := func() bool {
		filled := a
		return s.Fill(&filled) == nil && reflect.DeepEqual(filled, a)
	}
	switch control := s.Control.(type) {
	case *TickBox:
		if !agrees() {
			control.Checked = !control.Checked
			control.Refresh()
		}
	case *Picker:
		usual := control.Index
		for i := range control.Choices {
			if control.Take(i) && agrees() {
				return
			}
		}
		control.Settle(usual)
	}
}

// Setting is one control of the analysis panel, with its line of advice.
type Setting struct {
	Name    string
	Control fyne.CanvasObject
	Row     *fyne.Container
	Applies Condition
	Fill    func(*core.Analysis) error
}

// Condition says whether a setting is shown and used, given those above it.
type Condition func(core.Analysis) bool

func AnyAnalysis(core.Analysis) bool { return true }

// Form is a column of settings for one document.
type Form struct {
	teller   Teller
	Content  *fyne.Container
	Settings []*Setting
	Changed  func()
	// Recall restores, by name, the settings that hold more than their control shows.
	Recall map[string]func(core.Analysis)
}

func NewForm(teller Teller, changed func()) *Form {
	return &Form{teller: teller, Content: Column(Gap), Changed: changed, Recall: map[string]func(core.Analysis){}}
}

func (f *Form) Add(s *Setting) {
	f.Settings, f.Content.Objects = append(f.Settings, s), append(f.Content.Objects, s.Row)
}

// Fill shows the settings that apply, puts them into a, and returns the first fault in them.
func (f *Form) Fill(a *core.Analysis) (err error) {
	for _, s := range f.Settings {
		applies := s.Applies(*a)
		ShowIf(applies, s.Row)
		if applies {
			err = cmp.Or(err, s.Fill(a))
		}
	}
	ShowIf(slices.ContainsFunc(f.Settings, func(s *Setting) bool { return s.Row.Visible() }), f.Content)
	return err
}

func (f *Form) Tick(name, advice string, applies Condition, fill func(a *core.Analysis, on bool)) *TickBox {
	check := NewTickBox(name, func(bool) { f.Changed() })
	f.Add(&Setting{name, check, Column(0, Inset(check, -Tight-1, -2), Hint(advice).Container), applies, func(a *core.Analysis) error {
		fill(a, check.Checked)
		return nil
	}})
	return check
}

// Typed adds an entry. While it is empty, it shows its default and fill gets "".
func (f *Form) Typed(name, byDefault, advice string, applies Condition, fill func(a *core.Analysis, text string) error) *TextBox {
	e := NewEntry(byDefault, f.Changed)
	e.Wrapping, e.Scroll = fyne.TextWrapOff, fyne.ScrollNone // so the wheel scrolls the panel
	f.Add(&Setting{name, e, Column(Tight, Field(name, e), Hint(advice).Container), applies, func(a *core.Analysis) error {
		return fill(a, strings.TrimSpace(e.Text))
	}})
	return e
}

// Whole adds an entry for a whole number. A default that is no number stands for 0.
func (f *Form) Whole(name, byDefault, advice string, least, most int, applies Condition, fill func(*core.Analysis, int)) *TextBox {
	var e *TextBox
	e = f.Typed(name, byDefault, advice, applies, func(a *core.Analysis, text string) error {
		n, err := typed.Whole(cmp.Or(text, e.PlaceHolder))
		if text != "" && (err != nil || n < least || n > most) {
			return fmt.Errorf("“%s” must be a whole number from %d to %d, and is %q", name, least, most, text)
		}
		fill(a, n)
		return nil
	})
	return e
}

// Positive reads a number above zero, with a decimal point or comma.
func Positive(name, text string) (float64, error) {
	x, err := typed.Decimal(text)
	if err != nil {
		return 0, fmt.Errorf("“%s” must be a number above 0, and is %q: %w", name, text, err)
	}
	if x <= 0 {
		return 0, fmt.Errorf("“%s” must be a number above 0, and is %q", name, text)
	}
	return x, nil
}

// Menu adds a picker.
func (f *Form) Menu(name string, applies Condition, fill func(a *core.Analysis, index int) error, choices ...core.Choice) *Picker {
	p := NewPicker(f.Changed)
	p.Offer(choices)
	f.Add(&Setting{name, p, p.Labelled(name), applies, func(a *core.Analysis) error { return fill(a, p.Index) }})
	return p
}

// Option is a choice with the value that it stands for.
type Option[T any] struct {
	Value        T
	Name, Advice string
}

// AddOptions adds a picker for one field of the analysis.
func AddOptions[T any](f *Form, name string, applies Condition, target func(*core.Analysis) *T, options []Option[T]) *Picker {
	var choices []core.Choice
	for _, o := range options {
		choices = append(choices, core.Choice{Name: o.Name, Advice: o.Advice})
	}
	return f.Menu(name, applies, func(a *core.Analysis, i int) error {
		*target(a) = options[i].Value
		return nil
	}, choices...)
}

// OnPick makes choices ask for something first. The picker stays as it was unless
// ask calls accept. hold makes a choice without asking.
func (f *Form) OnPick(p *Picker, ask func(index int, accept func(advice string))) (hold func(index int, advice string)) {
	held, advice := p.Index, p.Advice.String()
	hold = func(index int, said string) {
		p.Settle(index)
		held, advice = index, cmp.Or(said, p.Advice.String())
		p.Advice.Set(advice)
	}
	p.OnPicked = func() {
		wanted := p.Index
		p.Settle(held)
		p.Advice.Set(advice)
		ask(wanted, func(said string) {
			hold(wanted, said)
			f.Changed()
		})
	}
	return hold
}
