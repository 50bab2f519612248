package gui

import (
	"cmp"
	"errors"
	"slices"

	"ramify/core"
	"ramify/core/seq"
	"ramify/core/tree"
	"ramify/gui/internal/document"
	"ramify/gui/internal/panel"
	"ramify/gui/internal/panel/leaveout"
	"ramify/gui/internal/panel/outgroup"
	"ramify/gui/internal/panel/partitions"
	"ramify/gui/internal/panel/renaming"
	"ramify/gui/internal/panel/resultview"
	"ramify/gui/internal/ui"
	"ramify/internal/catalog"
	"ramify/internal/dataset"
	"ramify/internal/note"
	"ramify/internal/styling"
)

// offer is a remedy as the window can carry it out now.
type offer struct {
	label string
	can   bool
	do    func()
}

// RemedyButtons returns a button for each remedy that would do something to the data set on show.
func (w *window) RemedyButtons(remedies []note.Remedy) (buttons []*ui.Button) {
	doc := w.doc
	for _, r := range remedies {
		if o := w.offerOf(r); o.can {
			buttons = append(buttons, ui.NewButton(cmp.Or(r.Label, o.label), nil, func() {
				// The button may have waited in a dialog while a run ended or a file was opened.
				if doc != nil && slices.Contains(w.doc.DataSets, doc) {
					doc.Show(doc)
				}
				if o := w.offerOf(r); o.can && (doc == nil || w.doc == doc) {
					o.do()
				}
			}))
		}
	}
	return buttons
}

func (w *window) ShowNotes(heading string, notes []note.Note) { panel.ShowNotes(w, heading, notes) }

func (w *window) offerOf(r note.Remedy) offer {
	d := w.doc
	if r.Action == note.OpenFile {
		return offer{"Open a file…", true, w.ChooseAndOpen}
	}
	if d == nil {
		return offer{}
	}
	aligned, idle, shown := d.File.Alignment != nil, w.run == nil, d.Current
	switch r.Action {
	case note.LeaveOutTaxa:
		return w.offerToLeaveOut(r.Taxa)
	case note.ChooseWhatToLeave:
		return offer{"Choose what to leave out…", d.HasData(), func() { leaveout.Show(w) }}
	case note.Align:
		return offer{"Align…", d.HasSequences() && (d.Summary.Type == seq.DNA || d.Summary.Type == seq.Protein), w.importer.AlignAgain}
	case note.ShowSequences:
		return offer{"Show the sequences", d.HasSequences() && !w.alignment.OnShow(), w.alignment.Tab.Show}
	case note.JoinGenes:
		return offer{"Join genes…", aligned, func() { w.joinGenes(d.Snapshot) }}
	case note.OwnPartitions:
		return offer{"Use its partitions", d.Whole().Summary.Partitions > 0 && len(d.Partitions) == 0, func() { partitions.UseOwn(w) }}
	case note.EditPartitions:
		return offer{"Edit the partitions…", aligned, func() { partitions.Type(w) }}
	case note.ClearPartitionModels:
		named := slices.ContainsFunc(d.Partitions, func(p seq.Partition) bool { return p.Model != "" })
		return offer{"Clear their models", named, func() { partitions.ClearModels(w) }}
	case note.OpenPartitions:
		return offer{"Open a partition file…", aligned, func() { partitions.Choose(w) }}
	case note.UseSpeciesNames:
		return offer{"Use species names", true, func() { renaming.UseSpecies(w) }}
	case note.RenameTaxa:
		return offer{"Rename the taxa…", true, func() { renaming.Show(w) }}
	case note.ChangeSetting:
		return w.offerToChange(r)
	case note.ShowOptions:
		return offer{"More options…", d.HasData(), w.analysis.Options.Open.OnTapped}
	case note.ChooseOutgroup:
		return offer{"Choose an outgroup…", true, func() { outgroup.Show(w) }}
	case note.BuildAgain:
		return offer{"Build again", idle && d.HasData(), w.Build}
	case note.Resume:
		return offer{"Resume the run", idle && d.Interrupted() != nil, func() { w.RunInto(d.Interrupted()) }}
	case note.Continue:
		return offer{"Continue the run", w.CanContinue(), w.ContinueSampling}
	case note.StrictConsensus:
		return offer{"Show their consensus", idle && shown != nil && len(shown.Alternatives()) > 1, func() {
			resultview.AddConsensus(w, shown.Alternatives(), tree.Strict, "trees")
		}}
	case note.GoBackToData:
		return offer{"Go back to its data", d.ShowsOtherData(), func() { panel.EditData(w, "Go back to earlier data", shown.Data) }}
	case note.Separate:
		return offer{"List it on its own", shown != nil, func() { w.AddDataSets(d.Separate(shown)) }}
	default:
		return offer{} // from a later release
	}
}

// offerToLeaveOut is for those of the taxa that are still in use, if enough would remain for a tree.
func (w *window) offerToLeaveOut(taxa []string) offer {
	d, named := w.doc, styling.Set(taxa)
	going := slices.DeleteFunc(slices.Clone(d.Summary.Names), func(name string) bool { return !named[name] })
	label := "Leave these out"
	if len(going) == 1 {
		label = "Leave it out"
	}
	return offer{label, d.HasData() && len(going) > 0 && len(d.Summary.Names)-len(going) >= 3, func() {
		choice := d.Omitted
		choice.Taxa = slices.Concat(choice.Taxa, going)
		panel.LeaveOut(w, choice, "Cannot leave them out", func(data *dataset.Snapshot) { d.Use("Leave out", data) })
	}}
}

// offerToChange is for a setting of the next run, unless it has that value already or the data do not allow it.
func (w *window) offerToChange(r note.Remedy) offer {
	d, all := w.doc, panel.Analyses.Settings()
	i := slices.IndexFunc(all, func(s *catalog.Setting) bool { return s.Key == r.Setting })
	if mend := w.asker.Mend(r); mend != nil {
		return offer{"Ask again…", w.run == nil, mend}
	}
	if i < 0 || d.Settings == nil {
		return offer{}
	}
	before := *d.Settings
	after := panel.Analyses.Analysis(panel.Analyses.Values(before).With(all[i], catalog.Value{Text: r.Text, On: r.On}))
	if after.Method != before.Method {
		after = core.Analysis{Method: after.Method, Seed: before.Seed, Threads: before.Threads}
	}
	was := all[i].In(panel.Analyses.Values(before))
	suits := panel.MethodKind(after.Method) != nil && after.Method.Check(d.Data()) == nil && !errors.As(after.Check(d.Data()), new(catalog.SettingError))
	return offer{"Change the setting", suits && (was.Text != r.Text || was.On != r.On), func() {
		set := func(a core.Analysis) func() {
			return func() {
				d.Settings = &a
				w.loadData()
			}
		}
		d.Do(document.Edit{Name: r.Label, Redo: set(after), Undo: set(before)})
		w.status.Say("The setting is changed. Build the tree to use it.")
		w.Refresh()
	}}
}
