package gui

import (
	"fyne.io/fyne/v2"

	"ramify/core/format"
	"ramify/core/seq"
	prepared "ramify/internal/dataset"
)

var alignmentKinds = []fileKind{{"FASTA", "fasta"}, {"PHYLIP", "phy"}, {"NEXUS", "nex"}}

// dataItems are the commands that edit or export the data.
func (m *menus) dataItems() []*fyne.MenuItem {
	w := m.w
	hasAlignment := func() bool { return w.doc != nil && w.doc.file.Alignment != nil }
	alignable := func() bool {
		return hasAlignment() && (w.doc.summary.Type == seq.DNA || w.doc.summary.Type == seq.Protein)
	}
	items := []*fyne.MenuItem{
		m.item("Leave out taxa or sites…", ctrl(fyne.KeyL), func() bool { return w.doc != nil && w.doc.hasData() }, func() { w.showLeaveOut() }),
		m.item("Join genes…", nil, always, func() {
			if hasAlignment() {
				w.showJoin(w.doc.dataset)
			} else {
				w.showJoin(nil)
			}
		}),
		m.item("Align again", nil, alignable, w.alignAgain),
		m.item("Go back to this result's data", nil, func() bool { return w.doc != nil && w.doc.showsOtherData() }, func() { w.editData("Go back to earlier data", w.doc.current.data) }),
		fyne.NewMenuItemSeparator(),
	}
	for _, kind := range alignmentKinds {
		items = append(items, m.item("Export alignment as "+kind.name+"…", nil, hasAlignment, func() { w.exportAlignment(kind) }))
	}
	return items
}

// editData puts other data in use, in a way that can be undone.
func (w *window) editData(name string, data *dataset) {
	if data != w.doc.dataset {
		w.doc.use(name, data)
		w.status.say("The next tree will be built from " + data.size() + ". Undo takes this back.")
		w.refresh()
	}
}

func (w *window) exportAlignment(kind fileKind) {
	inUse, omitted := w.doc.file, w.doc.storedOmission()
	w.exportData("alignment", kind, func(as format.Format) *format.File {
		file := *inUse
		if as == format.NEXUS { // it can mark what the assumptions leave out
			whole, _ := prepared.Unassumed(inUse, omitted)
			file = *whole
		}
		file.Distances, file.Trees = nil, nil
		return &file
	}, format.FASTA, format.PHYLIP, format.NEXUS)
}
