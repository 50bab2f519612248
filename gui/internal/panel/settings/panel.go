// Package settings is the form of the next run, which it makes from the methods' declared settings.
package settings

import (
	"cmp"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"ramify/core"
	"ramify/gui/internal/panel"
	"ramify/gui/internal/panel/outgroup"
	"ramify/gui/internal/ui"
	"ramify/gui/internal/wording"
	"ramify/internal/dataset"
	"ramify/internal/note"
	"ramify/internal/phrase"
)

// Panel holds the settings of the next run.
type Panel struct {
	host    Host
	Scroll  *container.Scroll // round the settings
	Column  *fyne.Container   // the heading, the scroll and the footer
	Content *fyne.Container
	whole   *fyne.Container // the column, under whatever shares its side of the window

	Method, Model                  *ui.Picker
	Support                        *supportPicker
	modelRow, termsRow, supportRow *fyne.Container
	Terms                          *ui.Form
	terms                          *modelTerms
	outgroup                       *ui.DropDown
	Options                        *optionsPanel
	Fault                          *ui.Notices
	Build                          *ui.Button
}

// TypedModel is the choice of a model that the user spells out.
const TypedModel = "Type a model…"

// New returns the panel, which needs a Load.
func New(host Host) *Panel {
	p := &Panel{host: host, outgroup: ui.NewDropDown(func() { outgroup.Show(host) }), termsRow: ui.Column(0)}
	p.Options = newOptionsPanel(p)
	p.Method, p.Model, p.Support = newMethodPicker(p.methodChanged), panel.NewModelPicker(host.Refresh), newSupportPicker(host.Refresh)
	p.modelRow, p.supportRow, p.Fault = p.Model.Compact("Model"), p.Support.Compact("Branch support"), ui.NewNotices(host, 110).Narrow()
	p.outgroup.Tip.Text = "The outgroup roots the tree. Choose it now or afterwards."
	p.Content = ui.Column(ui.Tight+2, p.Method.Compact("Method"), p.modelRow, p.termsRow, p.supportRow, ui.Captioned("Outgroup", p.outgroup.Outlined()))
	p.Build = ui.NewButton("Build tree", theme.MediaPlayIcon(), host.Build).Primary()
	p.Scroll = container.NewVScroll(ui.Inset(p.Content, margin, 0))
	heading := ui.Docked(nil, nil, nil, ui.Inset(p.Options.Open, margin-ui.Gap, 0), ui.Inset(ui.Middle(ui.Heading("Build")), margin, 0))
	p.Column = ui.Docked(ui.Column(2, widget.NewSeparator(), heading),
		ui.Inset(ui.Column(ui.Gap, p.Fault.Container, ui.AtLeast(0, 36, p.Build)), margin, margin-2), nil, nil, p.Scroll)
	return p
}

// Load offers what suits the document's data, starting from the defaults.
func (p *Panel) Load() {
	ui.ShowIf(p.host.Doc().HasData(), p.Content, p.Options.Open)
	ui.ShowIf(p.host.Doc().HasData() || p.host.Doc().IsUnaligned(), p.Column)
	var methods []core.Choice
	for _, m := range core.Methods() {
		methods = append(methods, core.Choice{Name: m.Name, Advice: m.Advice, Unsuited: m.Method.Check(p.host.Doc().Data())})
	}
	p.Terms = ui.NewForm(p.host.Refresh)
	p.Terms.Narrow = true
	p.terms = newModelTerms(p)
	p.termsRow.Objects = []fyne.CanvasObject{p.Terms.Content}
	p.Options.load()
	p.Method.Selected, p.Model.Selected, p.Support.wanted = "", "", ""
	p.Method.Offer(methods)
	p.SuitMethod()
}

func (p *Panel) chosenMethod() core.MethodInfo { return core.Methods()[p.Method.Index] }

func (p *Panel) methodChanged() {
	p.SuitMethod()
	p.host.Refresh()
}

// SuitMethod offers the models, the support and the searches of the chosen method.
func (p *Panel) SuitMethod() {
	m, data := p.chosenMethod(), p.host.Doc().Data()
	models := m.Method.Models(data)
	if len(models) > 0 {
		models = append(models, core.Choice{Name: TypedModel, Advice: "Any model in IQ-TREE's spelling, such as GTR+F+R4."})
	}
	p.Model.Offer(models)
	p.Support.suit(m.Method, data)
	p.Options.offerSearches(m)
}

// Refresh shows the settings that apply, and any fault in them.
func (p *Panel) Refresh() {
	p.Build.Tip.Text = phrase.If(p.host.Busy(), "A window does one run at a time. Wait for this one, stop it, or use File > New window.", "")
	if !p.host.Doc().HasData() {
		if p.host.Doc().IsUnaligned() {
			p.Fault.SetFault(dataset.ErrUnaligned)
			ui.EnableIf(!p.host.Busy(), p.Build)
			p.Column.Refresh()
		}
		p.whole.Layout.Layout(nil, p.whole.Size())
		return
	}
	ui.ShowIf(len(p.Model.Choices) > 0, p.modelRow)
	ui.ShowIf(len(p.Support.Choices) > 0, p.supportRow)
	a, err := p.Settings()
	ui.ShowIf(p.Terms.Content.Visible(), p.termsRow)
	if err == nil {
		err = a.Check(p.host.Doc().Data())
	}
	if err == nil {
		p.Fault.SetNotes(overruledModel(a))
	} else {
		p.Fault.SetFault(err)
	}
	if sentence, _ := panel.Forecast(a, p.host.Doc().Data()); sentence != "" {
		p.Options.Search.Advice.Set(sentence)
	}
	ui.EnableIf(!p.host.Busy(), p.Build)
	switch root := p.host.Doc().Root(); {
	case root.Midpoint:
		p.outgroup.SetLabel("None (rooted at the midpoint)")
	case len(root.Outgroup) > 1:
		p.outgroup.SetLabel(wording.Count(len(root.Outgroup), "taxon", "taxa") + ": " + wording.Listed(root.Outgroup, 3))
	case root.IsSet():
		p.outgroup.SetLabel(root.Outgroup[0])
	default:
		p.outgroup.SetLabel("None")
	}
	p.Options.refresh(err)
	before := p.Scroll.Size().Height
	p.Column.Refresh() // wraps the fault, so that its height is known
	p.whole.Layout.Layout(nil, p.whole.Size())
	p.Column.Layout.Layout(nil, p.Column.Size())
	if p.Scroll.Size().Height < before {
		ui.RevealFocus(p.host.Canvas()) // the note may have covered the box being typed in
	}
}

// Settings returns the analysis to run on the data in use.
func (p *Panel) Settings() (core.Analysis, error) {
	a, err := p.Described()
	p.host.Doc().Settings = new(a)
	return p.host.Doc().Narrowed(a), err
}

// Described returns the analysis that the controls describe, and shows just those
// that apply to it. Its partitions count the sites of the whole data.
func (p *Panel) Described() (core.Analysis, error) {
	p.Support.Describe(p.Options.Replicates)
	v := panel.Analyses.Values(core.Analysis{Method: p.chosenMethod().Method, Model: p.Model.Chosen()})
	v, inTerms := p.Terms.Fill(v)
	v, inOptions := p.Options.Form.Fill(v)
	if inOptions != nil {
		inOptions = note.Refusal(optionFault{inOptions}, note.Do(note.ShowOptions))
	}
	return panel.Analyses.Analysis(v), cmp.Or(inTerms, inOptions)
}

// Restore sets freshly loaded controls to an analysis, as far as it suits the data.
func (p *Panel) Restore(a core.Analysis) {
	i := slices.IndexFunc(core.Methods(), func(m core.MethodInfo) bool { return m.Method == a.Method })
	if p.Method.Take(i) {
		p.SuitMethod()
	} else if a.Method != "" {
		a.Model = "" // it was for that method
	}
	a.Method = p.chosenMethod().Method
	v := panel.Analyses.Values(a)
	p.Support.restore(v, p.Options.Replicates)
	p.Options.Form.Restore(v)
	p.terms.restore(a.Model)
}

// Host can start the run that the settings describe.
type Host interface {
	panel.Host
	Build()
}
