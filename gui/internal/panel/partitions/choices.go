package partitions

import (
	"path/filepath"
	"reflect"
	"slices"

	"fyne.io/fyne/v2"

	"ramify/core/format"
	"ramify/core/seq"
	"ramify/gui/internal/document"
	"ramify/gui/internal/panel"
	"ramify/gui/internal/wording"
	"ramify/internal/dataset"
	"ramify/internal/note"
	"ramify/internal/scheme"
)

// MenuItems are the ways to partition the data set on show.
func MenuItems(m *panel.Menus) []*fyne.MenuItem {
	host := m.Host
	aligned := func() bool { return host.Doc() != nil && host.Doc().File.Alignment != nil }
	whole := func() format.Summary { return host.Doc().Whole().Summary }
	inUse := func(partitions []seq.Partition) bool {
		return len(partitions) > 0 && slices.EqualFunc(host.Doc().Partitions, partitions, func(a, b seq.Partition) bool { return a.Name == b.Name })
	}
	return []*fyne.MenuItem{
		m.Option("No partitions", func() bool { return aligned() && whole().Type != seq.Mixed },
			func() bool { return aligned() && len(host.Doc().Partitions) == 0 }, func() { use(host, nil) }),
		m.Option("The data's own genes or character sets", func() bool { return aligned() && whole().Partitions > 0 },
			func() bool { return aligned() && inUse(host.Doc().Whole().File.Alignment.Partitions) }, func() { UseOwn(host) }),
		m.Option("By codon position", func() bool { return aligned() && whole().Type == seq.DNA && whole().Sites >= 3 },
			func() bool { return aligned() && inUse(seq.CodonPositions(3)) }, func() { use(host, seq.CodonPositions(whole().Sites)) }),
		m.Item("From a partition file…", nil, aligned, func() { Choose(host) }),
		m.Item("Type or edit the partitions…", nil, aligned, func() { Type(host) }),
	}
}

// Describe returns a title for a data set's partitions, and a line to go under it.
func Describe(doc *document.Document) (title, detail string) {
	if own := doc.Whole().Summary.Partitions; len(doc.Partitions) == 0 && own > 0 {
		return "No partitions", "The file's " + wording.Count(own, "set of sites is", "sets of sites are") + " not used"
	} else if len(doc.Partitions) == 0 {
		return "No partitions", ""
	}
	title = wording.Count(len(doc.Partitions), "partition", "partitions")
	if doc.Settings != nil && !document.TakesPartitions(doc.Settings.Method) {
		return title, "Not used by the chosen method"
	}
	var names []string
	for _, p := range doc.Partitions {
		names = append(names, p.Name)
	}
	return title, wording.Listed(names, 8)
}

func use(host panel.Host, partitions []seq.Partition) {
	doc := host.Doc()
	if !reflect.DeepEqual(partitions, doc.Partitions) {
		doc.UsePartitioned("Partitions", doc.Snapshot, partitions)
	}
	host.Say("One model covers all sites.")
	if len(partitions) > 0 {
		host.Say("Each of the " + wording.Count(len(partitions), "partition", "partitions") + " gets its own model and rate.")
	}
	host.Refresh()
}

// UseOwn takes the alignment's own sets of sites, or as many as do not overlap.
func UseOwn(host panel.Host) {
	whole := host.Doc().Whole().File.Alignment
	own, overlap := scheme.Choose(whole.Partitions, whole.Sites())
	if overlap != "" {
		host.Doc().NotePartitions(own, "", []string{overlap})
		host.ShowNotes("The file's own partitions", []note.Note{note.New(overlap, note.Do(note.EditPartitions))})
	}
	use(host, own)
}

// ClearModels takes their own models from the partitions in use, so that the panel's holds for them all.
func ClearModels(host panel.Host) {
	doc := host.Doc()
	doc.UsePartitioned("Clear the partitions' models", doc.Snapshot, scheme.WithoutModels(doc.Partitions))
	host.Say("The partitions now take the model in the Build panel.")
	host.Refresh()
}

// Type opens the editor on the partitions in use.
func Type(host panel.Host) {
	doc := host.Doc()
	Edit(host, doc.Partitions, func(typed []seq.Partition) {
		doc.Show(doc)
		use(host, typed)
	})
}

// Choose asks for a partition file, and loads it.
func Choose(host panel.Host) {
	doc := host.Doc()
	host.ChooseFile("Open a partition file", func(path string) { Load(host, doc, path, func() {}) })
}

// Load reads a partition file in the background, gives a data set its partitions, and then calls done.
func Load(host panel.Host, doc *document.Document, path string, done func()) {
	name, before := filepath.Base(path), doc.Snapshot
	var data *dataset.Snapshot
	var partitions []seq.Partition
	var warnings []string
	host.Background(func() (err error) {
		data, partitions, warnings, err = before.WithPartitionFile(path)
		return err
	}, func(err error) {
		switch {
		case !slices.Contains(host.Doc().DataSets, doc) || doc.File.Alignment == nil:
		case doc.Snapshot != before:
			Load(host, doc, path, done)
			return
		case err != nil:
			doc.Show(doc)
			host.Refresh()
			panel.TellFailure(host, "Cannot use "+name, wording.Sentence(err, path, name), "Choose another file…", func() { Choose(host) })
		default:
			doc.NotePartitions(partitions, name, warnings)
			doc.UsePartitioned("Partitions", data, partitions)
			took := "Took " + wording.Count(len(partitions), "partition", "partitions") + " from " + wording.Shortened(name, 30)
			host.Say(took + " for " + doc.Title() + ".")
			host.Refresh()
			notes := note.Among(nil, warnings...)
			if doc.Settings != nil && !document.TakesPartitions(doc.Settings.Method) {
				notes = append(notes, note.New("The chosen method takes no partitions. Maximum likelihood and Bayesian inference do.", note.UseLikelihood))
			}
			if len(notes) > 0 {
				host.ShowNotes(took, notes)
			}
		}
		done()
	})
}
