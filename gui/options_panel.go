package gui

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"ramify/core"
	"ramify/internal/phrase"
	"ramify/internal/typed"
)

// optionsPanel holds the expert settings, folded away under More options.
type optionsPanel struct {
	w               *window
	content, folded *fyne.Container
	toggle          *button
	form            *form
	replicates      *textBox
	search          *picker
	efforts         []core.Effort // those of search
}

var searchAdvice = map[core.Effort]string{
	core.Fast:     "A short search, for a first look.",
	core.Standard: "Enough for most data.",
	core.Thorough: "A longer search, for hard data and final trees.",
	core.Exact:    "Sure to find the best tree, but only for few taxa.",
}

func newOptionsPanel(w *window) *optionsPanel {
	p := &optionsPanel{w: w, folded: column(0)}
	p.folded.Hide()
	p.toggle = newButton("More options", theme.MenuExpandIcon(), p.fold).flat()
	p.toggle.Alignment = widget.ButtonAlignLeading
	p.content = column(gap, inset(p.toggle, -gap, 0), p.folded)
	return p
}

// load makes the settings anew, at their defaults.
func (p *optionsPanel) load(support *supportPicker, changed func()) {
	f := newForm(p.w, changed)
	p.form, p.folded.Objects = f, []fyne.CanvasObject{f.content}
	p.search = f.menu("Search", func(core.Analysis) bool { return len(p.efforts) > 1 }, func(a *core.Analysis, i int) error {
		a.Search = p.efforts[i]
		return nil
	})
	p.replicates = support.addOptions(f)
	f.addLikelihoodOptions()
	f.addDistanceOptions()
	f.addParsimonyOptions()
	f.addSamplingOptions()
	f.addSeed("The same seed gives the same tree.")
	f.whole("Threads", "All", "Changes the speed, never the result.", 0, 4096, anyAnalysis, func(a *core.Analysis, n int) { a.Threads = n })
}

func (f *form) addSeed(advice string) {
	f.typed("Seed", "1", advice, anyAnalysis, func(a *core.Analysis, text string) (err error) {
		if a.Seed, err = typed.Seed(cmp.Or(text, "1")); err != nil {
			return fmt.Errorf("the seed must be a whole number from 0 to %d, and is %q", uint64(math.MaxUint64), text)
		}
		return nil
	})
}

func (p *optionsPanel) fold() {
	if showIf(!p.folded.Visible(), p.folded); p.folded.Visible() {
		p.toggle.SetIcon(theme.MenuDropDownIcon())
	} else {
		p.toggle.SetIcon(theme.MenuExpandIcon())
	}
	p.w.analysis.refresh()
	if p.folded.Visible() {
		p.w.settings.ScrollToOffset(fyne.NewPos(0, p.w.analysis.content.Position().Y+p.content.Position().Y+wide-tight))
	}
}

func (p *optionsPanel) offerSearches(m core.MethodInfo) {
	var choices []core.Choice
	for _, e := range m.Searches {
		choices = append(choices, core.Choice{Name: phrase.Capitalised(string(e)), Advice: searchAdvice[e],
			Unsuited: core.Analysis{Method: m.Method, Search: e}.Check(p.w.doc.data())})
	}
	p.efforts = m.Searches
	p.search.offer(choices)
	p.search.settle(max(0, slices.Index(m.Searches, core.Standard)))
}
