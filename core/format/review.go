package format

import (
	"bytes"
	"fmt"
	"hash/maphash"
	"slices"

	"ramify/core/internal/engine/screen"
	"ramify/core/seq"
	"ramify/internal/phrase"
)

// review warns of content that reads well but may spoil a tree.
func (f *File) review() []string {
	var warnings []string
	if len(f.Trees) == 0 && len(f.names()) < 3 {
		warnings = append(warnings, fmt.Sprintf("A tree needs at least three taxa, and this file has %d.", len(f.names())))
	}
	if f.Alignment != nil {
		warnings = append(append(warnings, gappyRows(f.Alignment)...), identicalRows(f.Alignment)...)
		for _, part := range f.Alignment.ByType() {
			warnings = slices.Concat(warnings, reversedRows(part.Type, part.Names, part.Rows), oddComposition(part))
		}
		if overlap := screen.Overlaps(f.Alignment); len(overlap.Sets) > 1 {
			warnings = append(warnings, overlap.Apart()+", so their relationship is unknown. Add a gene or a taxon that links them.")
		}
	} else if s := f.unaligned; s != nil {
		warnings = append(warnings, reversedRows(s.Type, s.Names, s.Rows)...)
	}
	return warnings
}

func reversedRows(t seq.Type, names []string, rows [][]byte) []string {
	if t != seq.DNA {
		return nil
	}
	reversed, doubtful := screen.Reversed(names, rows)
	if len(reversed) == 0 {
		return nil
	}
	finding := "The sequence " + phrase.Names(reversed) + " fits"
	if len(reversed) > 1 {
		finding = "The sequences " + phrase.Names(reversed) + " fit"
	}
	finding += " the others better when reversed and complemented"
	if doubtful != nil {
		finding += ", unless the fault lies with " + phrase.Names(doubtful)
	}
	return []string{finding + ". A sequence from the opposite strand cannot be aligned, and gets a long branch in a wrong place. " +
		"Replace it with its reverse complement and align again, or leave it out."}
}

// unknownResidues returns the residues that stand for every state.
func unknownResidues(t seq.Type) string {
	var unknown []byte
	for c := range byte(128) {
		if t.States(c) == t.States('?') {
			unknown = append(unknown, c)
		}
	}
	return string(unknown)
}

func gappyRows(a *seq.Alignment) []string {
	var empty, sparse, warnings []string
	unknowns := make([]int, len(a.Rows))
	for _, part := range a.ByType() {
		codes := []byte(unknownResidues(part.Type))
		for i, row := range part.Rows {
			for c := range codes {
				unknowns[i] += bytes.Count(row, codes[c:c+1])
			}
		}
	}
	for i, row := range a.Rows {
		unknown := unknowns[i]
		if unknown == len(row) {
			empty = append(empty, a.Names[i])
		} else if 2*unknown > len(row) {
			sparse = append(sparse, a.Names[i])
		}
	}
	if empty != nil {
		warnings = append(warnings, "There is nothing but gaps or missing data in "+phrase.Names(empty)+
			". Such a sequence lands anywhere in a tree, and is best removed.")
	}
	if sparse != nil {
		warnings = append(warnings, "More than half of the sites are gaps or missing in "+phrase.Names(sparse)+
			". The place of such a sequence in a tree may be uncertain.")
	}
	return warnings
}

func identicalRows(a *seq.Alignment) []string {
	const shown = 3
	seed := maphash.MakeSeed()
	firstWith := map[uint64]int{}
	copies := make([][]string, len(a.Rows))
	for i, row := range a.Rows {
		hash := maphash.Bytes(seed, row)
		if first, ok := firstWith[hash]; ok && bytes.Equal(row, a.Rows[first]) {
			copies[first] = append(copies[first], a.Names[i])
		} else {
			firstWith[hash] = i
		}
	}
	var warnings []string
	groups := 0
	for i, names := range copies {
		if names == nil {
			continue
		}
		if groups++; groups <= shown {
			warnings = append(warnings, "These sequences are identical: "+phrase.Names(append([]string{a.Names[i]}, names...))+".")
		}
	}
	if groups > shown {
		warnings = append(warnings, fmt.Sprintf("There are %d groups of identical sequences in all.", groups))
	}
	return warnings
}
