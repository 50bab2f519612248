package settings

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"ramify/core"
	"ramify/gui/internal/ui"
	"ramify/internal/phrase"
)

// optionsPanel holds the expert settings, folded away under More options.
type optionsPanel struct {
	host            Host
	panel           *Panel
	content, folded *fyne.Container
	toggle          *ui.Button
	Form            *ui.Form
	Replicates      *ui.TextBox
	Search          *ui.Picker
	efforts         []core.Effort // those of search
}

var searchAdvice = map[core.Effort]string{
	core.Fast:     "A short search, for a first look.",
	core.Standard: "Enough for most data.",
	core.Thorough: "A longer search, for hard data and final trees.",
	core.Exact:    "Sure to find the best tree, but only for few taxa.",
}

func newOptionsPanel(owner *Panel) *optionsPanel {
	p := &optionsPanel{host: owner.host, panel: owner, folded: ui.Column(0)}
	p.folded.Hide()
	p.toggle = ui.NewButton("More options", theme.MenuExpandIcon(), p.fold).Flat()
	p.toggle.Alignment = widget.ButtonAlignLeading
	p.content = ui.Column(ui.Gap, ui.Inset(p.toggle, -ui.Gap, 0), p.folded)
	return p
}

// load makes the settings anew, at their defaults.
func (p *optionsPanel) load(support *supportPicker, changed func()) {
	f := settingsForm{ui.NewForm(p.host, changed), p.host, p.panel}
	p.Form, p.folded.Objects = f.Form, []fyne.CanvasObject{f.Content}
	p.Search = f.Menu("Search", func(core.Analysis) bool { return len(p.efforts) > 1 }, func(a *core.Analysis, i int) error {
		a.Search = p.efforts[i]
		return nil
	})
	p.Replicates = support.addOptions(f.Form)
	f.addLikelihoodOptions()
	f.addDistanceOptions()
	f.addParsimonyOptions()
	f.addSamplingOptions()
	f.AddSeed("The same seed gives the same tree.")
	f.Whole("Threads", "All", "Changes the speed, never the result.", 0, 4096, ui.AnyAnalysis, func(a *core.Analysis, n int) { a.Threads = n })
}

func (p *optionsPanel) fold() {
	ui.ShowIf(!p.folded.Visible(), p.folded)
	if p.folded.Visible() {
		p.toggle.SetIcon(theme.MenuDropDownIcon())
	} else {
		p.toggle.SetIcon(theme.MenuExpandIcon())
	}
	p.panel.Refresh()
	if p.folded.Visible() {
		p.panel.Scroll.ScrollToOffset(fyne.NewPos(0, p.panel.Content.Position().Y+p.content.Position().Y+ui.Wide-ui.Tight))
	}
}

func (p *optionsPanel) offerSearches(m core.MethodInfo) {
	var choices []core.Choice
	for _, e := range m.Searches {
		choices = append(choices, core.Choice{Name: phrase.Capitalised(string(e)), Advice: searchAdvice[e],
			Unsuited: core.Analysis{Method: m.Method, Search: e}.Check(p.host.Doc().Data())})
	}
	p.efforts = m.Searches
	p.Search.Offer(choices)
	p.Search.Settle(max(0, slices.Index(m.Searches, core.Standard)))
}
