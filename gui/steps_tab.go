package gui

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"ramify/core"
	"ramify/internal/catalog"
	"ramify/internal/steps"
	"ramify/internal/typed"
)

// stepsTab steps through an algorithm. It runs that only while it is on show.
type stepsTab struct {
	w         *window
	tab       *tab
	algorithm *picker
	// setting is the model, or Sankoff's cost of a transversion.
	setting, site      *textBox
	settingName        *text
	settingRow, atSite *fyne.Container
	selected           *tickBox
	message, basis     *text
	notes              *notices
	present            *button
	view               *stepView
	projected          *stepView // in its own window, or nil
	projector          fyne.Window

	chosen bool // the user has picked an algorithm, which then follows no result
	asked  stepQuestion
	job    *job
	lesson *steps.Lesson // nil until it is ready
	shown  []steps.Step
	index  int
	at     int // the site, from 0
}

var algorithmNames = []string{
	steps.UPGMA: "UPGMA", steps.NJ: "Neighbour joining", steps.Fitch: "Fitch parsimony",
	steps.Sankoff: "Sankoff parsimony", steps.Pruning: "Likelihood pruning",
}

// taught is the algorithm at the heart of each method.
var taught = map[core.Method]steps.Algorithm{"upgma": steps.UPGMA, "nj": steps.NJ, core.Parsimony: steps.Fitch, core.ML: steps.Pruning}

func newStepsTab(w *window) *stepsTab {
	t := &stepsTab{
		w: w, algorithm: newPicker(nil), settingName: body(" ").whole(), message: body("").centred(), basis: hint(" ").clipped(), notes: newNotices(w, 100),
	}
	t.algorithm.onChanged = func() {
		t.chosen = true
		t.setting.SetText("")
		w.refresh()
		w.Canvas().Focus(t.view.board)
	}
	t.setting, t.site = newTextBox(""), newEntry("", t.siteTyped)
	t.setting.OnChanged = func(string) { t.refresh() }
	t.setting.OnSubmitted = func(string) { w.Canvas().Focus(t.view.board) }
	t.site.OnSubmitted = t.setting.OnSubmitted
	t.selected = newTickBox("Selected taxa only", func(bool) { t.refresh() })
	t.present = newButton("Present", theme.ViewFullScreenIcon(), t.project)
	t.view = t.newView()
	t.settingRow = row(gap, middle(t.settingName.Container), atLeast(110, 0, t.setting))
	t.atSite = row(0, middle(body("Site").whole().Container), inset(atLeast(64, 0, t.site), tight, 0),
		newButton("", theme.MenuDropUpIcon(), func() { t.turnSite(-1) }).flat(), newButton("", theme.MenuDropDownIcon(), func() { t.turnSite(1) }).flat())
	t.tab = &tab{name: "Steps", view: t.view.board, offered: func() bool { return w.doc.hasData() }, refresh: t.refresh, content: inset(docked(
		column(tight, docked(nil, nil, nil, t.present, row(wide, atLeast(170, 0, t.algorithm.outlined()), t.settingRow, t.atSite)), t.notes.Container),
		docked(nil, nil, t.view.controls, t.selected, inset(middle(t.basis.Container), gap, 0)), nil, nil,
		inset(stack(t.view.board, middle(inset(t.message.Container, 3*wide, 0))), 0, tight)), gap, gap)}
	return t
}

// refresh runs the algorithm again if anything that it rests on has changed.
func (t *stepsTab) refresh() {
	doc := t.w.doc
	if t.asked.data != doc.dataset {
		var choices []core.Choice
		for a, name := range algorithmNames {
			if choices = append(choices, core.Choice{Name: name}); steps.Algorithm(a).BySite() && doc.file.Alignment == nil {
				choices[a].Unsuited = errNoSites
			}
		}
		t.algorithm.offer(choices)
		t.setting.Text, t.at = "", -1
		t.setting.Refresh()
	}
	if r := doc.current; !t.chosen && r != nil && r.outcome != nil {
		if a, ok := taught[r.outcome.Analysis.Method]; ok && int(a) != t.algorithm.index && t.algorithm.choices[a].Unsuited == nil {
			t.algorithm.settle(int(a))
			t.setting.Text = ""
			t.setting.Refresh()
		}
	}
	q := t.question()
	t.settingName.set(q.settingName)
	if t.setting.PlaceHolder != q.byDefault {
		t.setting.SetPlaceHolder(q.byDefault)
	}
	showIf(q.settingName != "", t.settingRow)
	showIf(q.request.Algorithm.BySite(), t.atSite)
	if t.job == nil || !q.equals(t.asked) {
		t.ask(q)
	}
	if host := t.w.Canvas(); host.Focused() == nil && host.Overlays().Top() == nil {
		host.Focus(t.view.board) // so that the arrow keys work at once
	}
}

func (t *stepsTab) ask(q stepQuestion) {
	t.job.abandon()
	t.asked, t.lesson = q, nil
	t.message.set("Working…")
	t.begin()
	var lesson *steps.Lesson
	t.job = &job{
		work: func(ctx context.Context, _ func(core.Progress)) (err error) {
			if err = q.obstacle; err == nil {
				lesson, err = core.Catalog(catalog.Key{}).Teach(ctx, q.data.data(), q.analysis, q.request)
			}
			return err
		},
		done: func(err error) {
			if t.lesson = lesson; err != nil {
				t.message.set(sentence(err))
			}
			t.begin()
		},
	}
	t.w.start(t.job)
}

// begin shows the first step of the lesson, or why there is none.
func (t *stepsTab) begin() {
	t.shown, t.index = nil, 0
	t.notes.set(nil)
	if t.lesson != nil {
		t.notes.set(t.lesson.Warnings)
		if t.at < 0 && t.asked.request.Algorithm.BySite() {
			t.at = t.lesson.FirstSite
		}
		if t.shown = t.lesson.Steps(t.at); t.at >= 0 {
			t.site.SetText(strconv.Itoa(t.at + 1))
		}
	}
	showIf(t.lesson == nil, t.message.Container)
	enableIf(t.lesson != nil, t.present)
	t.basis.set(t.asked.basis)
	t.goTo(0)
	t.tab.content.Refresh()
}

func (t *stepsTab) goTo(index int) {
	t.index = max(0, min(index, len(t.shown)-1))
	for _, v := range []*stepView{t.view, t.projected} {
		if v != nil {
			v.show(t.shown, t.index)
		}
	}
}

func (t *stepsTab) siteTyped() {
	sites := t.asked.data.summary.Sites
	site, err := typed.Whole(t.site.Text)
	switch {
	case t.lesson == nil:
	case err != nil || site < 1 || site > sites:
		t.basis.set(fmt.Sprintf("Type a site from 1 to %d.", sites))
	default:
		if t.basis.set(t.asked.basis); site-1 != t.at {
			// The last step stays the last, though sites of other models may have more.
			atEnd := t.index == len(t.shown)-1
			if t.at, t.shown = site-1, t.lesson.Steps(site-1); atEnd {
				t.index = len(t.shown)
			}
			t.goTo(t.index)
		}
	}
}

func (t *stepsTab) turnSite(by int) {
	if t.lesson != nil && t.asked.request.Algorithm.BySite() {
		t.site.SetText(strconv.Itoa(max(1, min(t.at+1+by, t.asked.data.summary.Sites))))
	}
}

// typedKey takes the keys of a presenter's remote control too.
func (t *stepsTab) typedKey(e *fyne.KeyEvent) {
	switch e.Name {
	case fyne.KeyRight, fyne.KeySpace, fyne.KeyPageDown:
		t.goTo(t.index + 1)
	case fyne.KeyLeft, fyne.KeyBackspace, fyne.KeyPageUp:
		t.goTo(t.index - 1)
	case fyne.KeyHome:
		t.goTo(0)
	case fyne.KeyEnd:
		t.goTo(len(t.shown))
	case fyne.KeyUp:
		t.turnSite(-1)
	case fyne.KeyDown:
		t.turnSite(1)
	}
}

// taxa returns the selected taxa if they are to be used, or else nil, and offers that choice where there is one.
func (t *stepsTab) taxa() []string {
	all := t.w.doc.summary.Names
	chosen := slices.Compact(slices.Sorted(slices.Values(t.w.tree.selectedTaxa())))
	usable := len(chosen) >= steps.FewestTaxa && len(chosen) <= min(steps.MostTaxa, len(all)-1) &&
		!slices.ContainsFunc(chosen, func(name string) bool { return !slices.Contains(all, name) })
	showIf(usable && len(all) <= steps.MostTaxa, t.selected)
	if usable && (t.selected.Checked || len(all) > steps.MostTaxa) {
		return chosen
	}
	return nil
}

// typed returns the setting, or its default.
func (t *stepsTab) typed(byDefault string) string {
	return cmp.Or(strings.TrimSpace(t.setting.Text), byDefault)
}
