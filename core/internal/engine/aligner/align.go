package aligner

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"ramify/core/seq"
)

// The files that a program works on, in a temporary folder.
const (
	inputFile  = "input.fasta"
	outputFile = "output.fasta"
)

// Align returns the rows of s, aligned. The program sees numbers in place of the
// names, in the order of the names, and only common residues. Only the places of
// its gaps are taken from it. report gets the rough share that is done.
func (p Program) Align(ctx context.Context, s *seq.Sequences, threads int, report func(done float64)) ([][]byte, error) {
	bare := make([][]byte, len(s.Rows))
	var sent []int
	for i, row := range s.Rows {
		if bare[i] = bytes.ReplaceAll(row, []byte("-"), nil); len(bare[i]) > 0 {
			sent = append(sent, i)
		}
	}
	if len(sent) < 2 {
		return nil, fmt.Errorf("aligning takes at least two sequences, and there are only %d here. Add more", len(sent))
	}
	slices.SortFunc(sent, func(i, j int) int { return cmp.Compare(s.Names[i], s.Names[j]) })
	var input []byte
	for id, i := range sent {
		input = appendPlain(fmt.Appendf(input, ">s%d\n", id), bare[i], s.Type)
	}
	report(0)
	output, err := p.run(ctx, p.arguments(ctx, s, threads), input, report)
	if err != nil {
		return nil, err
	}
	aligned := records(output, len(sent))
	sites := len(aligned[0])
	rows := make([][]byte, len(bare))
	for id, i := range sent {
		if rows[i] = aligned[id]; len(rows[i]) != sites || !restore(rows[i], bare[i]) {
			return nil, fmt.Errorf("%s did not give back %q whole and aligned. Try another aligner", p.Name, s.Names[i])
		}
	}
	for i, row := range rows {
		if row == nil {
			rows[i] = bytes.Repeat([]byte("-"), sites)
		}
	}
	return rows, nil
}

// appendPlain adds a row in lines, with N or X for each residue that is not one state.
func appendPlain(text, row []byte, kind seq.Type) []byte {
	const width = 60
	letters, unknown := kind.Letters(), byte('X')
	if kind == seq.DNA {
		unknown = 'N'
	}
	for line := range slices.Chunk(row, width) {
		for _, c := range line {
			if c == 'U' && kind == seq.DNA {
				c = 'T'
			} else if strings.IndexByte(letters, c) < 0 {
				c = unknown
			}
			text = append(text, c)
		}
		text = append(text, '\n')
	}
	return text
}

// records returns the rows of a program's FASTA by their numbers, nil for any it lacks.
func records(text []byte, count int) [][]byte {
	rows := make([][]byte, count)
	for record := range bytes.SplitSeq(text, []byte(">s")) {
		header, residues, _ := bytes.Cut(record, []byte("\n"))
		if id, err := strconv.Atoi(string(bytes.TrimSpace(header))); err == nil && 0 <= id && id < count {
			rows[id] = bytes.Join(bytes.Fields(residues), nil)
		}
	}
	return rows
}

// restore puts the residues between the gaps of a row, and reports whether they fit.
func restore(row, residues []byte) bool {
	for site, c := range row {
		switch {
		case c == '-' || c == '.':
			row[site] = '-'
		case len(residues) == 0:
			return false
		default:
			row[site], residues = residues[0], residues[1:]
		}
	}
	return len(residues) == 0
}

// run gives the program its input and returns its output.
func (p Program) run(ctx context.Context, args []string, input []byte, report func(float64)) ([]byte, error) {
	folder, err := os.MkdirTemp("", "ramify-align-")
	if err == nil {
		defer os.RemoveAll(folder)
		err = os.WriteFile(filepath.Join(folder, inputFile), input, 0o600)
	}
	if err != nil {
		return nil, fmt.Errorf("the sequences cannot be handed to %s: %w. Make room in the folder for temporary files", p.Name, err)
	}
	var printed bytes.Buffer
	log := &progressLog{report: report}
	cmd := command(ctx, p.Path, args...)
	cmd.Dir, cmd.Stdout, cmd.Stderr = folder, log, log
	if p.Name == mafft {
		cmd.Stdout = &printed
	}
	cmd.Env = append(cmd.Environ(), "TMPDIR="+folder, "MAFFT_TMPDIR="+folder) // so that Stop leaves nothing behind
	err = cmd.Run()
	output := printed.Bytes()
	if err == nil && p.Name != mafft {
		output, err = os.ReadFile(filepath.Join(folder, outputFile))
	}
	switch {
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case err != nil:
		return nil, fmt.Errorf("%s failed (%w), and last said %q. Check that %s works, or choose another aligner", p.Name, err, log.lastLines(), p.Path)
	}
	return output, nil
}
