package gui

import (
	"cmp"
	"fmt"
	"strings"

	"fyne.io/fyne/v2"

	"ramify/core/project"
	"ramify/internal/typed"
)

// leaveOutDialog chooses taxa and sites to leave out. It always starts from the whole data, so it also brings them back.
type leaveOutDialog struct {
	preview
	whole           *dataset
	taxa            *taxonList
	ranges, maxGaps *textBox
	gappy           *tickBox

	ignoresAssumptions bool
}

const usualMaxGaps = "50"

func (w *window) showLeaveOut() *leaveOutDialog {
	doc, was := w.doc, w.doc.omitted
	d := &leaveOutDialog{preview: preview{w: w, verdict: body(" ")}, whole: doc.whole(), ignoresAssumptions: was.IgnoresAssumptions}
	d.shown = d.describe
	d.taxa = newTaxonList(d.whole.summary.Names, was.Taxa, d.changed)
	d.ranges, d.maxGaps = newEntry("Such as 1-20, 45, 90-100", d.changed), newEntry(usualMaxGaps, d.changed)
	d.gappy = newTickBox("Leave out gappy columns", func(bool) { d.changed() })
	if d.ranges.Text, d.gappy.Checked = was.Ranges, was.Gappy; was.Gappy {
		d.maxGaps.Text = fmt.Sprintf("%.6g", 100*was.MaxGaps)
		if was.MaxGaps <= 0.01 {
			d.maxGaps.Text += "%" // so that it is not read as a fraction
		}
	}
	d.apply = newButton("Apply", nil, func() {
		if w.doc == doc {
			w.editData("Leave out", d.data)
		}
	}).primary()

	var sites fyne.CanvasObject
	if d.whole.file.Alignment != nil {
		sites = row(0, atLeast(wide+gap, 0, row(0)), atLeast(270, 0, column(gap,
			atLeast(0, d.taxa.untick.MinSize().Height, middle(heading("Sites"))), d.ranges,
			hint(fmt.Sprintf(`Numbered from 1 to %d, as before anything was left out. 3-%[1]d\3 is every third site. A partition's name stands for its sites.`, d.whole.summary.Sites)).Container,
			inset(d.gappy, -tight-1, 0),
			row(gap, middle(body("With more than").whole().Container), atLeast(64, 0, d.maxGaps), middle(body("% gaps").whole().Container)),
			hint("Unknown residues count as gaps, among the taxa that stay.").Container)))
	}
	taxa := column(gap, docked(nil, nil, nil, d.taxa.untick, middle(heading("Taxa to leave out"))), d.taxa.search, framed(330, 250, d.taxa.list))
	cancel := newButton("Cancel", nil, nil)
	w.showModal("Leave out", column(wide, docked(nil, nil, nil, sites, taxa), atLeast(0, 38, d.verdict.Container)), cancel, d.apply)
	w.Canvas().Focus(d.taxa.search)
	d.changed()
	return d
}

func (d *leaveOutDialog) changed() {
	enableIf(d.gappy.Checked, d.maxGaps)
	o := project.Omission{Taxa: d.taxa.chosen(), Ranges: strings.TrimSpace(d.ranges.Text), Gappy: d.gappy.Checked, IgnoresAssumptions: d.ignoresAssumptions}
	percent := cmp.Or(strings.TrimSpace(d.maxGaps.Text), usualMaxGaps)
	d.update(func() (*dataset, error) {
		if o.Gappy {
			x, _, err := typed.Percentage(percent)
			if err != nil {
				return nil, fmt.Errorf("the percentage of gaps must be a number from 0 to 100, and is %q", percent)
			}
			o.MaxGaps = x / 100
		}
		return d.whole.without(o)
	})
}

func (d *leaveOutDialog) describe() {
	if d.data == nil {
		return
	}
	rest, all := d.data.summary, d.whole.summary
	remains := fmt.Sprintf("%d of %d taxa", len(rest.Names), len(all.Names))
	if all.Sites > 0 {
		remains += fmt.Sprintf(" and %d of %d sites (%d informative)", rest.Sites, all.Sites, rest.Informative)
	}
	note := "Your file and your earlier results stay as they are."
	if _, reading, _ := typed.Percentage(d.maxGaps.Text); reading != "" && d.gappy.Checked {
		note = reading
	} else if s := d.data.assumed(); len(s.Excluded)+len(s.Deleted) > 0 {
		note = "The file's own assumptions leave out " + amounts(len(s.Deleted), len(s.Excluded)) + ". They can be switched off under Data."
	}
	d.verdict.set(remains + " remain.\n" + note)
}
