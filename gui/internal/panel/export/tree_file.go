package export

import (
	"io"

	"ramify/core/format"
	"ramify/core/tree"
	"ramify/gui/internal/panel"
)

var (
	annotatedKind = panel.FileKind{Name: "Newick with annotations", Extension: "nwk"}
	markedKind    = panel.FileKind{Name: "Newick with branch marks", Extension: "nwk"}
)

// writeTreeFile writes one tree, and says what the file leaves out of it.
func writeTreeFile(out io.Writer, t *tree.Tree, kind panel.FileKind, as format.Format) (losses []string, err error) {
	file := &format.File{Trees: []*tree.Tree{t}}
	if as != format.Newick {
		return file.Losses(as), format.Write(out, file, as)
	}
	keeps := map[panel.FileKind]format.NewickKeeps{annotatedKind: format.KeepAll, markedKind: format.KeepMarks}[kind]
	_, err = io.WriteString(out, keeps.Newick(t)+"\n")
	return keeps.Losses(file.Trees), err
}
