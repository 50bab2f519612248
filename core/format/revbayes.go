package format

import (
	"bytes"
	"io"
	"slices"
	"strings"

	"ramify/core/tree"
	"ramify/internal/phrase"
)

// readRevBayes reads a tree trace: a table parted by tabs, with a row for each
// sample and a Newick tree in one of its columns.
func readRevBayes(src *source, f *File) error {
	var headings []string
	column, previous := -1, -1.0
	for src.scanFilled() {
		if isNote(src.text) {
			continue
		}
		cells := bytes.Split(bytes.TrimSpace(src.text), []byte("\t"))
		if headings == nil {
			headings = strings.Split(string(bytes.TrimSpace(src.text)), "\t")
			continue
		}
		if string(cells[0]) == headings[0] {
			continue // files were joined, each with its headings
		}
		if column < 0 {
			if column = treeColumn(src, headings, cells); column < 0 {
				return src.faultf("this trace has no column of trees. Open the trace that ends in .trees")
			}
		}
		t, err := src.sampledTree(cells, column)
		if line := src.line; err != nil && len(f.Trees) > 0 && !src.scanFilled() {
			src.warnf("The last sample, on line %d, is cut short and was left out. The run may not have ended.", line)
			break
		} else if err != nil {
			return err
		}
		iteration, _ := parseNumber(cells[0])
		if iteration < previous {
			src.warnf("The iterations start again, so the trace holds several runs. Discarding its first trees leaves the burn-in of the later runs.")
		}
		f.Trees, previous = append(f.Trees, t), iteration
	}
	if len(f.Trees) == 0 {
		return faultf(0, "this trace holds no sample yet. Open it when the run has gone further")
	}
	return nil
}

// treeColumn returns the first column that holds a tree, or -1.
func treeColumn(src *source, headings []string, cells [][]byte) int {
	isTree := func(cell []byte) bool {
		return bytes.HasPrefix(cell, []byte("(")) || bytes.HasPrefix(cell, []byte("[&"))
	}
	var names []string
	for i, cell := range cells[:min(len(cells), len(headings))] {
		if isTree(cell) {
			names = append(names, headings[i])
		}
	}
	if len(names) > 1 {
		src.warnf("The trees of the column %q were read, and those of %s were not.", names[0], phrase.Names(names[1:]))
	}
	return slices.IndexFunc(cells, isTree)
}

// sampledTree reads the tree in a cell of the present line.
func (s *source) sampledTree(cells [][]byte, column int) (*tree.Tree, error) {
	if column >= len(cells) || !bytes.Contains(cells[column], []byte("(")) {
		return nil, s.faultf("this sample has no tree in column %d. Remove the line", column+1)
	}
	cell := &source{text: cells[column], line: s.line, held: true, err: io.EOF}
	var one File
	if err := readNewick(cell, &one); err != nil {
		return nil, err
	}
	if len(one.Trees) == 0 {
		return nil, s.faultf("this sample has no tree in column %d. Remove the line", column+1)
	}
	for _, w := range cell.warnings {
		s.warnf("%s", w)
	}
	return one.Trees[0], nil
}
