package gui

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"

	"ramify/core"
	"ramify/core/seq"
	"ramify/internal/evidence"
	"ramify/widgets"
)

// alignmentTab shows the data of the result on show, or else those in use.
type alignmentTab struct {
	w              *window
	tab            *tab
	view           *widgets.Alignment
	site           *textBox
	previous, next *button
	differences    *tickBox
	marks          *markedSites
	readout        *text

	data       *dataset // in the view, or nil
	taxon      map[string]int
	numbers    []int // of the sites, as in the whole data
	types      []seq.Type
	partitions []seq.Partition
	profile    *evidence.Profile // nil until the job has made it
	job        *job
	selection  []string // the tree's, as last seen
	found      int      // which of the matches Return last went to
}

func newAlignmentTab(w *window) *alignmentTab {
	t := &alignmentTab{w: w, view: widgets.NewAlignment(), readout: hint(" ").clipped()}
	t.view.OnPointed, t.view.OnSelected, t.view.OnRune = t.point, t.shareSelection, t.typedRune
	t.marks, t.site = newMarkedSites(t), newEntry("Site", t.goToTyped)
	t.site.OnSubmitted = func(string) {
		t.goToTyped()
		w.Canvas().Focus(t.view)
	}
	t.previous = newButton("", theme.NavigateBackIcon(), func() { t.seekInformative(-1) }).flat()
	t.next = newButton("", theme.NavigateNextIcon(), func() { t.seekInformative(1) }).flat()
	t.differences = newTickBox("Differences only", t.view.ShowDifferences)
	controls := row(tight, atLeast(72, 0, t.site), t.previous, middle(body("Informative").whole().Container), t.next, t.differences, layout.NewSpacer(),
		newButton("Letters", nil, t.view.Letters).flat(), newButton("Overview", nil, t.view.Fit).flat())
	t.tab = &tab{name: "Alignment", view: t.view, offered: func() bool { return t.wanted().file.Alignment != nil }, refresh: t.refresh,
		content: inset(docked(column(tight, controls, t.marks.content), t.readout.Container, nil, nil, inset(t.view, 0, tight)), wide, gap)}
	return t
}

func (t *alignmentTab) onShow() bool { return t.w.doc != nil && t.w.tabs.current == t.tab }

func (t *alignmentTab) wanted() *dataset {
	if r := t.w.doc.current; r != nil {
		return r.data
	}
	return t.w.doc.dataset
}

// release lets go of data that are no longer on show.
func (t *alignmentTab) release() {
	if t.data != nil && t.data != t.wanted() {
		t.job.abandon()
		t.data, t.profile, t.partitions, t.selection = nil, nil, nil, nil
		t.view.SetData(nil, nil)
		t.marks.show(nil)
	}
}

func (t *alignmentTab) refresh() {
	if t.release(); t.data == nil {
		t.load(t.wanted())
	}
	partitions := t.data.file.Alignment.Partitions
	if r := t.w.doc.current; r != nil && r.outcome != nil && len(r.outcome.Analysis.Likelihood.Partitions) > 0 {
		partitions = r.outcome.Analysis.Likelihood.Partitions
	}
	if len(partitions) != len(t.partitions) || len(partitions) > 0 && &partitions[0] != &t.partitions[0] {
		t.partitions = partitions
		t.view.SetPartitions(partitions)
	}
	t.view.SetOrder(t.order())
	t.marks.show(t.w.tree.evidence.found)
	if selection := t.w.tree.selectedTaxa(); !slices.Equal(selection, t.selection) {
		t.selection = selection
		t.view.Select(t.taxa(selection))
	}
}

func (t *alignmentTab) load(d *dataset) {
	a := d.file.Alignment
	t.data, t.types, t.taxon, t.numbers = d, a.SiteTypes(), make(map[string]int, len(a.Names)), make([]int, 0, a.Sites())
	for i, name := range a.Names {
		t.taxon[name] = i
	}
	omitted := slices.Sorted(slices.Values(d.omitted.Sites))
	for site := 0; len(t.numbers) < a.Sites(); site++ {
		if _, left := slices.BinarySearch(omitted, site); !left {
			t.numbers = append(t.numbers, site+1)
		}
	}
	t.view.SetData(a, t.numbers)
	t.site.SetText("")
	t.point(-1, -1)
	enableIf(false, t.previous, t.next)
	var profile *evidence.Profile
	t.job = &job{
		work: func(ctx context.Context, _ func(core.Progress)) (err error) {
			profile, err = evidence.NewProfile(ctx, a)
			return err
		},
		done: func(err error) {
			if err != nil {
				t.readout.set(sentence(err))
				return
			}
			t.profile = profile
			t.view.SetProfile(profile.Consensus, profile.Informative)
			enableIf(slices.Contains(profile.Informative, true), t.previous, t.next)
		},
	}
	t.w.start(t.job)
}

// taxa numbers those of the names that are in the data.
func (t *alignmentTab) taxa(names []string) (taxa []int) {
	for _, name := range names {
		if i, ok := t.taxon[name]; ok {
			taxa = append(taxa, i)
		}
	}
	return taxa
}

// order has the taxa of the tree on show, and then the others as in the file.
func (t *alignmentTab) order() (order []int) {
	placed := make([]bool, len(t.taxon))
	for _, i := range t.taxa(slices.Concat(t.w.tree.tipOrder(), t.data.file.Alignment.Names)) {
		if !placed[i] {
			placed[i], order = true, append(order, i)
		}
	}
	return order
}

func (t *alignmentTab) shareSelection() {
	var names []string
	for _, i := range t.view.Selected() {
		names = append(names, t.data.file.Alignment.Names[i])
	}
	t.w.tree.evidence.selectAside(names)
	t.selection = t.w.tree.selectedTaxa()
	t.marks.show(t.w.tree.evidence.found)
}

func (t *alignmentTab) matching(query string) []int {
	return slices.DeleteFunc(t.order(), func(i int) bool {
		return strings.TrimSpace(query) == "" || !matches(t.data.file.Alignment.Names[i], query)
	})
}

// findAll selects every taxon that matches.
func (t *alignmentTab) findAll(query string) {
	taxa := t.matching(query)
	t.found = -1
	t.view.Select(taxa)
	t.shareSelection()
	if t.w.status.say(""); query != "" {
		t.w.status.say(count(len(taxa), "taxon matches", "taxa match") + " “" + query + "”.")
	}
}

// findNext selects the matches one at a time.
func (t *alignmentTab) findNext(query string) {
	if taxa := t.matching(query); len(taxa) > 0 {
		t.found = (t.found + 1) % len(taxa)
		t.view.Select(taxa[t.found : t.found+1])
		t.shareSelection()
	}
}

func (t *alignmentTab) goToTyped() {
	typed := strings.NewReplacer(",", "", " ", "").Replace(t.site.Text)
	if typed == "" || t.data == nil {
		return
	}
	number, err := strconv.Atoi(typed)
	last := t.numbers[len(t.numbers)-1]
	if err != nil || number < 1 || number > last {
		t.readout.set(fmt.Sprintf("Type a site's number, from %d to %d.", t.numbers[0], last))
		return
	}
	site, kept := slices.BinarySearch(t.numbers, number)
	if t.view.GoTo(site); !kept {
		t.readout.set(fmt.Sprintf("Site %d is left out. The next is %d.", number, t.numbers[site]))
	}
}

// seekInformative goes to the next informative site in a direction, and round the end.
func (t *alignmentTab) seekInformative(by int) {
	if t.profile == nil {
		return
	}
	site, marked := t.view.Site()
	if !marked && by > 0 {
		site--
	}
	for range t.numbers {
		if site = (site + by + len(t.numbers)) % len(t.numbers); t.profile.Informative[site] {
			t.view.GoTo(site)
			return
		}
	}
}

func (t *alignmentTab) typedRune(r rune) {
	switch r {
	case 'n':
		t.seekInformative(1)
	case 'p':
		t.seekInformative(-1)
	case ']':
		t.marks.step(1)
	case '[':
		t.marks.step(-1)
	case 'd':
		t.differences.SetChecked(!t.differences.Checked)
	case 'g':
		t.site.SetText("")
		t.w.Canvas().Focus(t.site)
	}
}
