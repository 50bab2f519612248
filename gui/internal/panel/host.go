// Package panel holds what the views and dialogs below it share: the [Host] through which they see the
// window, menu items, the asking of questions, and the choosing of files.
//
// A panel's exported fields are the parts that the window lays out, and the controls that its tests work.
package panel

import (
	"fyne.io/fyne/v2"

	"ramify/core"
	"ramify/gui/internal/document"
	"ramify/gui/internal/job"
	"ramify/gui/internal/ui"
)

// Host is what a panel sees of the window. A handler changes the document and calls
// Refresh, and each panel then reads what it shows from the document.
type Host interface {
	// Doc is nil until a file is open.
	Doc() *document.Document
	// Settings returns the analysis that Build tree would run.
	Settings() (core.Analysis, error)
	Refresh()
	// ShowTree is Refresh, with the tree in front.
	ShowTree()

	job.Starter
	// StartRun starts a job that has the status bar's progress and Stop. It must not be Busy.
	StartRun(*job.Job)
	Busy() bool

	ui.Teller
	// Say puts a message in the status bar.
	Say(message string)

	// ChooseFile and ChooseTarget ask for a file to read and to write. A name that is not known gets the kind's extension.
	ChooseFile(title string, chosen func(path string))
	ChooseTarget(name string, kind FileKind, known func(path string) bool, chosen func(path string))
	// App gives the preferences and the clipboard.
	App() fyne.App
}

// Selector is the selection in the tree, which the other views share.
type Selector interface {
	SelectedTaxa() []string
	SelectTaxa(names []string)
	// TipOrder returns the taxa on show, from the top.
	TipOrder() []string
}

// HasTree reports whether a tree is on show.
func HasTree(host Host) bool { return host.Doc() != nil && host.Doc().Tree() != nil }
