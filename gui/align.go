package gui

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"ramify/core"
	"ramify/core/format"
	prepared "ramify/internal/dataset"
)

// align aligns a file's sequences behind a dialog with progress and Stop. done gets nil if that fails or is stopped.
func (w *window) align(name string, file *format.File, done func(*dataset)) {
	options := core.AlignOptions{Aligner: w.app.Preferences().String(alignerKey)}
	var aligned *dataset
	stage, bar := body("Starting the aligner…").clipped(), widget.NewProgressBar()
	bar.TextFormatter = func() string { return "" }
	j := &job{
		work: func(ctx context.Context, report func(core.Progress)) error {
			a, used, err := core.Align(ctx, file.Sequences(), options, report)
			if err != nil {
				return err
			}
			out := *file
			out.Alignment, out.Distances = a, nil
			out.Origin.File, out.Origin.Aligners = "", []string{used.Label()}
			out.Warnings = slices.Concat([]string{fmt.Sprintf("Aligned with %s. Export the alignment to check it by eye.", used.Label())},
				prepared.LostInAligning(file), file.Warnings)
			aligned = newDataset(&out)
			return nil
		},
		onProgress: func(p core.Progress) {
			stage.set(p.Stage + "…")
			bar.SetValue(p.Fraction)
		},
	}
	m := w.showModal("Aligning "+name, column(gap, stage.Container, container.NewGridWrap(fyne.NewSize(modalWidth, 8), bar)), newButton("Stop", nil, func() {
		j.abandon()
		w.status.say("Stopped aligning. Nothing has changed.")
		done(nil)
	}))
	j.done = func(err error) {
		if w.dismiss(m); err == nil || errors.Is(err, context.Canceled) {
			done(aligned)
			return
		}
		cancel := func() { done(nil) }
		w.showMessage("Cannot align "+name, sentence(err), newButton("Cancel", nil, cancel), newButton("Choose an aligner…", nil, func() {
			w.showPreferences(func() { w.align(name, file, done) }, cancel)
		}).primary())
	}
	w.aligning = j
	w.start(j)
}

// alignAgain aligns the data in use, as an edit that can be undone.
func (w *window) alignAgain() {
	doc := w.doc
	start := func() {
		file := *doc.file
		file.Origin = doc.origin()
		w.align(doc.name, &file, func(aligned *dataset) {
			if aligned != nil && w.doc == doc {
				w.editData("Align", aligned)
			}
		})
	}
	if len(doc.file.Alignment.Partitions) == 0 {
		start()
		return
	}
	w.confirm("Align without the partitions?", "Aligning moves the sites, so the partitions will go. To keep them, align each gene alone and then join the genes.", "Align", start)
}
