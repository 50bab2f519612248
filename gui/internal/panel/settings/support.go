package settings

import (
	"cmp"
	"errors"
	"slices"
	"strconv"
	"strings"

	"ramify/core"
	"ramify/gui/internal/ui"
	"ramify/gui/internal/wording"
)

// supportKind is a way of measuring support. Its advice follows the number of replicates.
type supportKind struct {
	name, advice string
	replicates   int // by default
	ask          func(a *core.Analysis, replicates int)
}

// supportKinds lists them all. The default is the first that the method can do.
var supportKinds = []supportKind{
	{"Ultrafast bootstrap", "trust 95% and above.", 1000, func(a *core.Analysis, n int) { a.Likelihood.UFBoot = n }},
	{"Ultrafast + SH-aLRT", "trust groups with ultrafast 95% and SH-aLRT 80% or more.", 1000,
		func(a *core.Analysis, n int) { a.Likelihood.UFBoot, a.Likelihood.ALRT = n, n }},
	{"SH-aLRT", "a quick test of each branch. Trust 80% and above.", 1000, func(a *core.Analysis, n int) { a.Likelihood.ALRT = n }},
	{"Standard bootstrap", "how often each group recurs.", 100, func(a *core.Analysis, n int) { a.Bootstrap = n }},
	{"Transfer bootstrap", "forgives a few stray taxa. For large trees.", 100, func(a *core.Analysis, n int) { a.Bootstrap, a.TBE = n, true }},
	{"Jackknife", "each leaves out half of the sites.", 100, func(a *core.Analysis, n int) { a.Jackknife = n }},
	{"Parametric bootstrap", "simulated along the tree. Trusts the model.", 100, func(a *core.Analysis, n int) { a.Parametric = n }},
	{"None", "Quickest, but shows no confidence values.", 0, func(*core.Analysis, int) {}},
}

// supportPicker offers the kinds of support that a method can give.
type supportPicker struct {
	*ui.Picker
	kinds  []supportKind
	wanted string // the user's own choice, which outlasts a change of method
}

func newSupportPicker(changed func()) *supportPicker {
	p := &supportPicker{}
	p.Picker = ui.NewPicker(func() {
		p.wanted = p.Selected
		changed()
	})
	return p
}

func (p *supportPicker) kind() supportKind { return p.kinds[p.Index] }

// suit leaves out what the method never does, and disables what these data do not allow.
func (p *supportPicker) suit(method core.Method, data core.Data) {
	var choices []core.Choice
	p.kinds = nil
	kinds := supportKinds
	if own, ok := ownSupport[method]; ok {
		kinds = append([]supportKind{own}, kinds[:len(kinds)-1]...) // in place of None
	}
	for _, kind := range kinds {
		a := core.Analysis{Method: method}
		var err error
		kind.ask(&a, kind.replicates)
		if kind.replicates > 0 {
			err = a.Check(data)
		}
		if !errors.As(err, new(core.SettingError)) {
			p.kinds, choices = append(p.kinds, kind), append(choices, core.Choice{Name: kind.name, Advice: kind.advice, Unsuited: err})
		}
	}
	p.SetLabel(p.wanted)
	p.Offer(choices)
}

// addOptions adds the number of replicates, which it returns, and automatic stopping.
func (p *supportPicker) addOptions(f *ui.Form) *ui.TextBox {
	replicates := f.Whole("Replicates", "", "More give steadier values and take longer.", 1, 1_000_000,
		func(core.Analysis) bool { return p.kind().replicates > 0 }, func(a *core.Analysis, n int) { p.kind().ask(a, n) })
	f.Tick("Stop when support settles", "Makes the replicates an upper limit. Try 1000.",
		func(a core.Analysis) bool { return a.Bootstrap+a.Jackknife+a.Parametric > 0 }, func(a *core.Analysis, on bool) { a.AutoStop = on })
	return replicates
}

// Describe gives the entry its default, and puts the number into the advice.
func (p *supportPicker) Describe(replicates *ui.TextBox) {
	kind := p.kind()
	replicates.PlaceHolder = strconv.Itoa(kind.replicates)
	if kind.replicates > 0 {
		p.Advice.Set(wording.Shortened(cmp.Or(strings.TrimSpace(replicates.Text), replicates.PlaceHolder), 8) + " replicates: " + kind.advice)
	} else if slices.ContainsFunc(p.Choices, func(c core.Choice) bool { return c.Unsuited != nil }) {
		p.Advice.Set("Support values need an alignment.")
	}
}
