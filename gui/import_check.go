package gui

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"ramify/core/format"
	"ramify/core/project"
	"ramify/internal/phrase"
)

// importFile reads a file in the background, and offers the repairs that it needs.
// done gets nil if the file is refused or the user cancels, and is not called at
// all if the file is no longer wanted once it has been read.
func (w *window) importFile(name string, read func() (*format.File, error), wanted func() bool, done func(data *dataset, aligned bool)) {
	w.status.say("Reading " + name + "…")
	var data *dataset
	var faulty *format.RepairableError
	w.background(func() error {
		file, err := read()
		if errors.As(err, &faulty) {
			file, err = faulty.Repaired, nil
		}
		if err == nil && (faulty == nil || !needsAligning(faulty)) {
			data, err = newDataset(file).without(project.Omission{})
		}
		return err
	}, func(err error) {
		if !wanted() {
			return
		}
		w.status.say("")
		refuse := func() { done(nil, false) }
		switch {
		case err != nil:
			w.showMessage("Cannot open "+name, sentence(err, name), newButton("OK", nil, refuse).primary())
		case faulty == nil:
			done(data, false)
		case data != nil:
			w.showImportCheck(name, faulty, refuse, newButton("Repair and open", nil, func() { done(data, false) }))
		default:
			label := "Align and open"
			if slices.ContainsFunc(faulty.Problems, func(p format.Problem) bool { return p.Repair != format.Align }) {
				label = "Repair, align and open"
			}
			w.showImportCheck(name, faulty, refuse, newButton(label, nil, func() {
				w.align(name, faulty.Repaired, func(data *dataset) { done(data, true) })
			}))
		}
	})
}

func needsAligning(faulty *format.RepairableError) bool {
	return slices.ContainsFunc(faulty.Problems, func(p format.Problem) bool { return p.Repair == format.Align })
}

func placeOf(p format.Problem) string {
	if p.Site > 0 {
		return fmt.Sprintf("Line %d, site %d", p.Line, p.Site)
	}
	return fmt.Sprintf("Line %d", p.Line)
}

// problemRow is one problem in the import check.
type problemRow struct {
	widget.BaseWidget
	place, cause, offer *text
}

const (
	problemsWidth = 640
	placeWidth    = 130
)

func newProblemRow() fyne.CanvasObject {
	r := &problemRow{place: strong(" ").whole(), cause: body(" "), offer: body(" ").clipped()}
	r.offer.segment.Style.ColorName = theme.ColorNamePrimary
	r.ExtendBaseWidget(r)
	return r
}

func (r *problemRow) CreateRenderer() fyne.WidgetRenderer {
	return widget.NewSimpleRenderer(inset(docked(nil, nil, atLeast(placeWidth, 0, r.place.Container), nil,
		column(2, r.cause.Container, r.offer.Container)), gap, gap))
}

// fill shows a problem, and returns the height that it needs.
func (r *problemRow) fill(p format.Problem) float32 {
	r.place.set(placeOf(p))
	r.cause.set(phrase.Capitalised(p.Cause) + ".")
	r.offer.set("Repair: " + p.Offer + ".")
	r.Resize(fyne.NewSize(problemsWidth-2*tight, r.MinSize().Height)) // wraps the cause
	r.Refresh()
	return r.MinSize().Height
}

func (w *window) showImportCheck(name string, faulty *format.RepairableError, cancel func(), accept *button) {
	const tallest = 300
	problems := faulty.Problems
	var list *listBox
	list = newListBox(func() int { return len(problems) }, newProblemRow, func(i widget.ListItemID, o fyne.CanvasObject) {
		if r, ok := o.(*problemRow); ok {
			list.SetItemHeight(i, r.fill(problems[i]))
		}
	})
	list.OnSelected = list.Unselect
	lines, height := []string{"Your file is never altered. The repairs apply only to the copy in Ramify, and stay listed under Data."}, 2*tight
	for _, p := range problems {
		if height >= tallest {
			break
		}
		if r, ok := newProblemRow().(*problemRow); ok {
			height += r.fill(p) + theme.Padding()
		}
		lines = append(lines, placeOf(p)+": "+p.Cause+": "+p.Offer)
	}
	m := w.showModal(shortened(name, 40)+" has "+count(len(problems), "problem", "problems")+" that Ramify can repair",
		column(wide, framed(problemsWidth, min(height, tallest), list), body(lines[0]).clipped().Container),
		newButton("Cancel", nil, cancel), accept.primary())
	m.message = strings.Join(lines, "\n")
	w.Canvas().Focus(accept)
}

// framed puts a list on paper of a least size.
func framed(width, height float32, list fyne.CanvasObject) *fyne.Container {
	return onSurface(colourPaper, theme.ColorNameInputBorder, sizes[theme.SizeNameInputRadius], atLeast(width, height, inset(list, tight, tight)))
}
