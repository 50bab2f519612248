package gui

import (
	"path/filepath"

	"ramify/core/format"
	"ramify/core/seq"
	"ramify/gui/internal/document"
	"ramify/gui/internal/panel"
	"ramify/gui/internal/wording"
	"ramify/internal/dataset"
)

// ApplyPartitions reads a partition file in the background, and sets the open alignment's partitions from it.
func (w *window) ApplyPartitions(path string) {
	name := filepath.Base(path)
	if w.doc == nil || w.doc.File.Alignment == nil {
		w.Tell("Cannot open "+name, "This file holds partitions, and no sequences. Open their alignment first, and then this file.")
		return
	}
	doc, before, wanted := w.doc, w.doc.Snapshot, w.nextRead()
	var data *dataset.Snapshot
	var partitions []seq.Partition
	var warnings []string
	w.Background(func() (err error) {
		data, partitions, warnings, err = before.WithPartitionFile(path)
		return err
	}, func(err error) {
		switch {
		case !wanted() || w.doc != doc || doc.Snapshot != before:
		case err != nil:
			w.Tell("Cannot use "+name, wording.Sentence(err, path, name))
		default:
			panel.EditData(w, "Take the types of data from "+name, data)
			w.analysis.UsePartitions(partitions, name, warnings)
		}
	})
}

// openWithPartitions opens an alignment, with the types that a partition file gives its columns, and applies that file.
func (w *window) openWithPartitions(path, partitionsPath string) {
	w.openThen(filepath.Base(path), func() (*format.File, error) { return dataset.ReadPartitioned(path, partitionsPath) },
		func(*document.Document) { w.remember(path) }, func() { w.ApplyPartitions(partitionsPath) })
}
