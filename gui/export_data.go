package gui

import (
	"io"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"ramify/core/format"
)

// exportData saves the content, an alignment or distances, in one of the allowed formats.
// If other programs could not read the names in the chosen kind, it first offers safe ones.
func (w *window) exportData(suffix string, kind fileKind, content func(format.Format) *format.File, allowed ...format.Format) {
	chosen := formatOf("."+kind.extension, allowed...)
	known := func(path string) bool { return formatOf(path, allowed...) != "" }
	write := func(path string, f *format.File) ([]string, error) {
		as := formatOf(path, allowed...)
		return f.Losses(as), format.Save(path, func(out io.Writer) error { return format.Write(out, f, as) })
	}
	keepNames := func() {
		w.saveAs(suffix, kind, known, func(path string) ([]string, error) {
			as := formatOf(path, allowed...)
			file := content(as)
			notes, err := write(path, file)
			// The name that was typed may ask for another format.
			if as != chosen && file.NameWarning(as) != "" {
				notes = append(notes, file.NameWarning(as)+" For safe names, choose to export as "+as.Label()+".")
			}
			return notes, err
		}, nil)
	}
	useSafeNames := func() {
		w.saveAs(suffix, kind, known, func(path string) ([]string, error) {
			as := formatOf(path, allowed...)
			renamed, names := content(as).WithSafeNames(as)
			table := freePath(strings.TrimSuffix(path, filepath.Ext(path))+"-names", ".csv")
			if err := format.Save(table, func(out io.Writer) error { return names.Write(out, false) }); err != nil {
				return nil, err
			}
			notes, err := write(path, renamed)
			return append([]string{"The old and new names are in " + filepath.Base(table) + ", in the same folder. " +
				"Drop that table on a tree that has the new names to label it with the old ones."}, notes...), err
		}, nil)
	}
	warning := content(chosen).NameWarning(chosen)
	if warning == "" {
		keepNames()
		return
	}
	w.showMessage("Use safe names in this file?", warning+"\n\nSafe names open in every program. A table of the old and new names is saved beside the file, and the names in Ramify stay as they are.",
		newButton("Cancel", nil, nil), newButton("Use safe names", nil, useSafeNames), newButton("Keep the names", nil, keepNames).primary())
}

// freePath returns stem+extension, with a number between them if a file has that name.
func freePath(stem, extension string) string {
	path := stem + extension
	for n := 2; ; n++ {
		if _, err := os.Lstat(path); err != nil {
			return path
		}
		path = stem + "-" + strconv.Itoa(n) + extension
	}
}
