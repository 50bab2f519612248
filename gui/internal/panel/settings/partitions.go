package settings

import (
	"fmt"

	"ramify/core"
	"ramify/gui/internal/ui"
	"ramify/internal/catalog"
	"ramify/internal/note"
	"ramify/internal/scheme"
)

// addPartitions gives the methods that take partitions those of the data set. It has no control, since they are set beside the data.
func addPartitions(host Host, f *ui.Form, s *catalog.Setting, applies ui.Condition) {
	f.Settings = append(f.Settings, &ui.Setting{Name: s.Label, Row: ui.Row(0), Applies: applies, Fill: func(v *catalog.Values) error {
		ui.Put(v, s, catalog.Value{Partitions: host.Doc().Partitions})
		return nil
	}})
}

// overruledModel has a note if some partitions will not take the model that the panel shows.
func overruledModel(a core.Analysis) []note.Note {
	all := a.Likelihood.Partitions
	own := scheme.Overruling(all, a.Model)
	if own == nil {
		return nil
	}
	text := "This model will not be used, as each partition has its own."
	if len(own) < len(all) {
		text = fmt.Sprintf("In %d of the %d partitions, their own model will be used and not this one.", len(own), len(all))
	}
	return []note.Note{note.New(text, note.Do(note.ClearPartitionModels))}
}
