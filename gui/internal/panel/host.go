package panel

import (
	"fyne.io/fyne/v2"

	"ramify/core"
	"ramify/core/seq"
	"ramify/gui/internal/document"
	"ramify/gui/internal/job"
	"ramify/gui/internal/ui"
)

// PlainModels are the models to start from, by the type of the data.
var PlainModels = map[seq.Type]string{seq.DNA: "HKY", seq.Protein: "LG", seq.Standard: "MK"}

// UsesDistances reports whether the method builds its tree from a matrix.
func UsesDistances(a core.Analysis) bool {
	return a.Method.Check(core.Data{Distances: seq.NewMatrix([]string{"a", "b", "c"})}) == nil
}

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

// MethodName returns the name of a method, as the menus have it.
func MethodName(m core.Method) string {
	for _, info := range core.Methods() {
		if info.Method == m {
			return info.Name
		}
	}
	return string(m)
}

// MostCycles is the greatest limit that can be asked for.
const MostCycles = 1_000_000_000
