package panel

import (
	"slices"

	"ramify/core/figure"
)

// Restyle changes the style of the tree on show, and shows that tree.
func Restyle(host Host, name string, change func(*figure.Style)) {
	Restyler(host)(name, change)
}

// Restyler returns restyle for the result that is now on show, for a dialog to call when it closes.
func Restyler(host Host) func(name string, change func(*figure.Style)) {
	doc, r := host.Doc(), host.Doc().Current
	return func(name string, change func(*figure.Style)) {
		if host.Doc() == doc && slices.Contains(doc.Results, r) {
			doc.Restyle(r, name, 0, change)
			host.ShowTree()
		}
	}
}

// ChooseForTree asks for a file, and passes it on if there is still a tree.
func ChooseForTree(host Host, title string, use func(path string)) {
	host.ChooseFile(title, func(path string) {
		if HasTree(host) {
			use(path)
		}
	})
}
