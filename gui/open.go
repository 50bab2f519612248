package gui

import (
	"bytes"
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2"

	"ramify/assets"
	"ramify/core/format"
	"ramify/core/project"
	"ramify/internal/spread"
)

const (
	recentKey  = "recent" // in the preferences
	mostRecent = 5
)

func (w *window) chooseAndOpen() {
	w.choose(func(folder string) (string, error) {
		return w.chooser.open(folder, "Open an alignment, a tree or a project")
	}, w.openOrApply)
}

func (w *window) dropped(_ fyne.Position, items []fyne.URI) {
	var paths []string
	for _, item := range items {
		paths = append(paths, item.Path())
	}
	switch top := w.topModal(); {
	case top != nil && w.joining != nil && top == w.joining.modal:
		w.joining.addFiles(paths)
	case top != nil:
	case len(paths) == 1:
		w.openOrApply(paths[0])
	case len(paths) == 2 && format.IsPartitionFile(paths[0]):
		w.openWithPartitions(paths[1], paths[0])
	case len(paths) == 2 && format.IsPartitionFile(paths[1]):
		w.openWithPartitions(paths[0], paths[1])
	case len(paths) > 1:
		w.showJoin(nil).addFiles(paths)
	}
}

func (w *window) openPath(path string) {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	if folder, ok := spread.FolderOf(path); ok {
		w.openClusterResult(folder)
		return
	}
	if project.IsFile(path) {
		w.openProject(path)
		return
	}
	if format.IsPartitionFile(path) {
		w.applyPartitions(path)
		return
	}
	w.open(filepath.Base(path), func() (*format.File, error) { return format.ReadFile(path) }, func(*document) { w.remember(path) })
}

func (w *window) openExample(e assets.Example) {
	w.open(e.Name, func() (*format.File, error) { return format.Read(e.Name, bytes.NewReader(e.Content)) },
		func(d *document) { d.credit = e.Credit })
}

func (w *window) paste() {
	const name = "Pasted data"
	content := w.app.Clipboard().Content()
	if strings.TrimSpace(content) == "" {
		w.tell("There is nothing to paste", "Copy the text of an alignment, a distance matrix or a tree, and paste again.")
		return
	}
	w.open(name, func() (*format.File, error) { return format.Read(name, strings.NewReader(content)) }, func(d *document) { d.fileless = true })
}

// nextRead returns a test of whether this is still the last thing that the user asked to open.
func (w *window) nextRead() (wanted func() bool) {
	w.reads++
	ticket := w.reads
	return func() bool { return ticket == w.reads }
}

// open reads a file in the background. The open work stays unless the file is good and the user agrees.
func (w *window) open(name string, read func() (*format.File, error), accepted func(*document)) {
	w.openThen(name, read, accepted, func() {})
}

// openThen is open, and calls shown once the document is on show.
func (w *window) openThen(name string, read func() (*format.File, error), accepted func(*document), shown func()) {
	w.importFile(name, read, w.nextRead(), func(data *dataset, aligned bool) {
		if data == nil {
			return
		}
		if err := data.checkUsable(); err != nil && len(data.file.Trees) == 0 {
			w.tell("Cannot open "+name, sentence(err, name))
			return
		}
		w.whenSafe("opening "+name, func() {
			doc := newDocument(data, name)
			doc.fileless = aligned
			accepted(doc)
			w.show(doc)
			shown()
		})
	})
}

func (w *window) show(doc *document) {
	w.abandonJobs()
	w.doc = doc
	w.tree.clear()
	w.tree.evidence.open = false
	w.loaded = nil
	w.tabs.current = w.tree.tab
	if doc.current == nil && doc.file.Alignment == nil {
		w.tabs.current = w.distances.tab
	}
	if w.loadData(); doc.hasData() {
		_, _ = w.analysis.settings() // so that the document has them as the panel words them
	}
	if !doc.fileless {
		doc.saved = doc.project()
	}
	w.toolbar.find.SetText("")
	w.status.say("Opened " + doc.label() + ".")
	w.refresh()
	w.Content().Refresh()
	w.settings.ScrollToTop()
}

// loadData suits the panels to the document's data, with the settings that it had.
func (w *window) loadData() {
	d := w.doc
	renumbered := w.loaded != nil && w.loaded.whole() != d.whole()
	w.loaded = d.dataset
	w.distances.job.abandon()
	w.data.load()
	w.analysis.load()
	if d.settings != nil && d.hasData() {
		a := *d.settings
		if renumbered {
			a.Likelihood.Partitions = d.usualPartitions()
		}
		w.analysis.restore(a)
	}
	w.distances.load()
}

func (w *window) recent() []string { return w.app.Preferences().StringList(recentKey) }

func (w *window) remember(path string) {
	others := slices.DeleteFunc(slices.Clone(w.recent()), func(p string) bool { return p == path })
	w.app.Preferences().SetStringList(recentKey, append([]string{path}, others[:min(len(others), mostRecent-1)]...))
	w.folder = filepath.Dir(path)
}
