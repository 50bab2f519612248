package gui

import (
	"io"

	"ramify/core/format"
	"ramify/core/tree"
)

var (
	annotatedKind = fileKind{"Newick with annotations", "nwk"}
	markedKind    = fileKind{"Newick with branch marks", "nwk"}
)

// writeTreeFile writes one tree, and says what the file leaves out of it.
func writeTreeFile(out io.Writer, t *tree.Tree, kind fileKind, as format.Format) (losses []string, err error) {
	file := &format.File{Trees: []*tree.Tree{t}}
	if as != format.Newick {
		return file.Losses(as), format.Write(out, file, as)
	}
	keeps := map[fileKind]format.NewickKeeps{annotatedKind: format.KeepAll, markedKind: format.KeepMarks}[kind]
	_, err = io.WriteString(out, keeps.Newick(t)+"\n")
	return keeps.Losses(file.Trees), err
}
