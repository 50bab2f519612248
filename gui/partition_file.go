package gui

import (
	"errors"
	"path/filepath"
	"slices"
	"strings"

	"ramify/core"
	"ramify/core/format"
	"ramify/core/seq"
)

// applyPartitions reads a partition file in the background, and sets the open alignment's partitions from it.
func (w *window) applyPartitions(path string) {
	name := filepath.Base(path)
	if w.doc == nil || w.doc.file.Alignment == nil {
		w.tell("Cannot open "+name, "This file holds partitions, and no sequences. Open their alignment first, and then this file.")
		return
	}
	doc, before, wanted := w.doc, w.doc.dataset, w.nextRead()
	data := before
	var partitions *format.PartitionFile
	var warnings []string
	w.background(func() (err error) {
		whole := before.whole().file
		if partitions, err = format.ReadPartitionFile(path, whole.Alignment.Sites()); err != nil {
			return err
		}
		var typed *format.File
		if typed, warnings, err = partitions.Apply(whole); err != nil {
			return err
		}
		if typed != whole {
			if slices.Contains(whole.Origin.Repairs, format.MarkMissing) {
				return errors.New("it gives the columns several types, and the alignment's repair may have taken residues of one type for missing. " +
					"Drop the two files on the window together")
			}
			data, err = newDataset(typed).without(before.omitted)
		}
		return err
	}, func(err error) {
		switch {
		case !wanted() || w.doc != doc || doc.dataset != before:
		case err != nil:
			w.tell("Cannot use "+name, sentence(err, path, name))
		default:
			w.editData("Take the types of data from "+name, data)
			w.usePartitions(partitions.Partitions, name, warnings)
		}
	})
}

// usePartitions sets the Partitions option, and shows what their file gave warning of.
func (w *window) usePartitions(partitions []seq.Partition, name string, warnings []string) {
	form := w.analysis.options.form
	form.recall["Partitions"](core.Analysis{Likelihood: core.LikelihoodOptions{Partitions: partitions}})
	form.changed()
	amount := count(len(partitions), "partition", "partitions")
	if a, _ := w.analysis.described(); len(a.Likelihood.Partitions) == 0 {
		warnings = append(warnings, "The chosen method takes no partitions. Choose maximum likelihood or Bayesian inference to use them.")
	}
	w.status.say("Took " + amount + " from " + shortened(name, 40) + ". They are under More options.")
	if len(warnings) > 0 {
		w.tell("Took "+amount+" from "+shortened(name, 30), strings.Join(warnings, "\n\n"))
	}
}

// openWithPartitions opens an alignment, with the types that a partition file gives its columns, and applies that file.
func (w *window) openWithPartitions(path, partitionsPath string) {
	w.openThen(filepath.Base(path), func() (*format.File, error) {
		f, err := format.ReadFile(path)
		if faulty, ok := errors.AsType[*format.RepairableError](err); ok && faulty.Repaired.Alignment != nil {
			if partitions, unread := format.ReadPartitionFile(partitionsPath, faulty.Repaired.Alignment.Sites()); unread == nil && partitions.IsMixed() {
				return partitions.ReadAlignment(path)
			}
		}
		return f, err
	}, func(*document) { w.remember(path) }, func() { w.applyPartitions(partitionsPath) })
}
