package gui

import (
	"io/fs"
	"strings"

	"fyne.io/fyne/v2"

	"ramify/core"
	"ramify/gui/internal/manual"
	"ramify/gui/internal/panel"
	"ramify/gui/internal/wording"
)

// help is the manual, whose window is made when it is first asked for.
type help struct {
	files  fs.FS
	viewer *manual.Viewer
}

func (m *menuBar) helpMenu() *fyne.Menu {
	page := func(label string, shortcut fyne.Shortcut, file string) *fyne.MenuItem {
		return m.Item(label, shortcut, panel.Always, func() { m.w.showManual(file) })
	}
	return fyne.NewMenu("Help",
		page("Manual", panel.Ctrl(fyne.KeySlash), "docs/guide/README.md"),
		page("Ten-minute tutorial", nil, "docs/guide/tutorial.md"),
		page("Choosing a method", nil, "docs/guide/choosing.md"),
		page("Glossary", nil, "docs/guide/glossary.md"),
		fyne.NewMenuItemSeparator(),
		m.Item("About Ramify", nil, panel.Always, m.w.showAbout))
}

func (w *window) showManual(file string) {
	if w.help.viewer == nil {
		var err error
		if w.help.viewer, err = manual.New(w.app, w.help.files); err != nil {
			w.Tell("The manual cannot be shown", wording.Sentence(err))
			return
		}
	}
	w.help.viewer.Show(file)
}

func (w *window) showAbout() {
	lines := []string{"Ramify builds, roots and draws evolutionary trees. It is free software under the MIT licence. " +
		"The licences of its libraries and fonts are in licences.txt, which is installed with it.", "", "Please cite the methods that you use:"}
	for _, m := range core.Methods() {
		lines = append(lines, m.Name+": "+m.Citation)
	}
	w.Tell(strings.TrimSpace("Ramify "+w.Version), strings.Join(lines, "\n"))
}
