package format

import (
	"bufio"
	"bytes"
	"fmt"
	"slices"
	"strings"

	"ramify/core/seq"
)

// readFASTA takes the whole header line as the name. HyPhy and Datamonkey put a
// tree after the sequences.
func readFASTA(src *source, f *File) (err error) {
	d := newDraft(src, dotIsEither)
	row := -1
	for err == nil && src.scanFilled() {
		switch text := bytes.TrimSpace(src.text); {
		case text[0] == '>':
			d.pack()
			row, err = d.add(string(bytes.TrimSpace(text[1:])), src.line)
		case row >= 0 && startsTree(text):
			src.unscan()
			err = readNewick(src, f)
		case row >= 0 && !isNote(text):
			err = d.extend(row, text, src.line)
		}
	}
	if err != nil {
		return err
	}
	if f.Alignment = d.packedAlignment(); f.Alignment == nil {
		f.Alignment, err = d.alignment()
	}
	return err
}

// startsTree tells the first line of a tree from residues that start with a set such as (0,1).
func startsTree(line []byte) bool {
	first, _, _ := bytes.Cut(line, []byte(")"))
	return bytes.HasPrefix(line, []byte("[&")) || line[0] == '(' && (bytes.ContainsAny(line, ":;") || len(first) > len("(0,1,2") || bytes.HasPrefix(line, []byte("((")))
}

// isNote reports whether a line is a comment that someone added.
func isNote(line []byte) bool {
	line = bytes.TrimSpace(line)
	return len(line) > 0 && (line[0] == ';' || line[0] == '#' || bytes.HasPrefix(line, []byte("//")))
}

func writeFASTA(out *bufio.Writer, a *seq.Alignment) error {
	const width = 60
	for _, name := range a.Names {
		if name != strings.TrimSpace(name) || strings.ContainsAny(name, "\r\n") {
			return unfitName(name, FASTA)
		}
	}
	for i, name := range a.Names {
		out.WriteString(">" + name + "\n")
		for line := range slices.Chunk(withoutSets(a.Rows[i]), width) {
			out.Write(line)
			out.WriteByte('\n')
		}
	}
	return nil
}

func unfitName(name string, as Format) error {
	return fmt.Errorf("the name %q would not read back whole from %s. Rename the taxon, or choose nexus, which holds any name", name, as.Label())
}
