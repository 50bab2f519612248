package panel

import (
	"ramify/gui/internal/wording"
	"ramify/internal/dataset"
	"ramify/internal/treeset"
)

// EditData puts other data in use, in a way that can be undone.
func EditData(host Host, name string, data *dataset.Snapshot) {
	if data != host.Doc().Snapshot {
		host.Doc().Use(name, data)
		host.Say("The next tree will be built from " + data.Size() + ". Undo takes this back.")
		host.Refresh()
	}
}

// SetRoot roots the tree on show, or says why it cannot be rooted there.
func SetRoot(host Host, choice treeset.RootChoice) {
	if err := host.Doc().SetRoot(choice); err != nil {
		host.Tell("The tree cannot be rooted there", wording.Sentence(err))
	}
	host.Refresh()
}
