package format

import (
	"bytes"
	"fmt"
	"hash/maphash"
	"slices"

	"ramify/core/internal/engine/mismatch"
	"ramify/core/internal/engine/screen"
	"ramify/core/seq"
	"ramify/internal/note"
	"ramify/internal/phrase"
)

// review warns of content that reads well but may spoil a tree.
func (f *File) review() []string { return note.Texts(f.Review(note.Key{})) }

// Review is for Ramify's own packages. It returns the warnings about the file's content, with their remedies.
func (f *File) Review(note.Key) (notes []note.Note) {
	if len(f.Trees) == 0 && len(f.names()) < 3 {
		notes = append(notes, note.New(fmt.Sprintf("A tree needs at least three taxa, and this file has %d.", len(f.names()))))
	}
	if f.Alignment != nil {
		notes = slices.Concat(notes, gappyRows(f.Alignment), identicalRows(f.Alignment))
		for _, part := range f.Alignment.ByType() {
			notes = slices.Concat(notes, reversedRows(part.Type, part.Names, mismatch.RowsOf(part)), oddComposition(part))
		}
		if overlap := screen.Overlaps(f.Alignment); len(overlap.Sets) > 1 {
			notes = append(notes, note.New(overlap.Apart()+", so their relationship is unknown. Add a gene or a taxon that links them.",
				note.Do(note.JoinGenes), note.KeepLargest(overlap.Sets)))
		}
	} else if s := f.unaligned; s != nil {
		notes = append(notes, reversedRows(s.Type, s.Names, mismatch.Whole(s.Rows))...)
	}
	return notes
}

func reversedRows(t seq.Type, names []string, rows mismatch.Rows) []note.Note {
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
	return []note.Note{note.New(finding+". A sequence from the opposite strand cannot be aligned, and gets a long branch in a wrong place. "+
		"Replace it with its reverse complement and align again, or leave it out.",
		note.Do(note.Align).Called("Turn round and align…"), note.LeaveOut(reversed))}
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

func gappyRows(a *seq.Alignment) (notes []note.Note) {
	var empty, sparse []string
	unknowns := make([]int, len(a.Names))
	for _, part := range a.ByType() {
		codes, rows, row := []byte(unknownResidues(part.Type)), mismatch.RowsOf(part), []byte(nil)
		for i := range unknowns {
			row = mismatch.Row(rows, row, i)
			for c := range codes {
				unknowns[i] += bytes.Count(row, codes[c:c+1])
			}
		}
	}
	for i, unknown := range unknowns {
		if unknown == a.Sites() {
			empty = append(empty, a.Names[i])
		} else if 2*unknown > a.Sites() {
			sparse = append(sparse, a.Names[i])
		}
	}
	if empty != nil {
		notes = append(notes, note.New("There is nothing but gaps or missing data in "+phrase.Names(empty)+
			". Such a sequence lands anywhere in a tree, and is best removed.", note.LeaveOut(empty)))
	}
	if 2*len(sparse) > len(a.Names) && len(sparse) > phrase.MostNamed {
		// The fault is then the alignment's, and only the sequences that are short among the rest stand out.
		notes = append(notes, note.New(fmt.Sprintf("More than half of the sites are gaps or missing in %d of the %d sequences. "+
			"Sites that few sequences have say little about the tree, and can be left out.", len(sparse), len(a.Names)), note.Do(note.ChooseWhatToLeave)))
		usual, short := a.Sites()-slices.Sorted(slices.Values(unknowns))[len(unknowns)/2], []string(nil)
		for i, unknown := range unknowns {
			if known := a.Sites() - unknown; known > 0 && 2*known < usual {
				short = append(short, a.Names[i])
			}
		}
		if short != nil {
			notes = append(notes, note.New("There are under half the usual number of residues in "+phrase.Names(short)+
				". The place of such a sequence in a tree may be uncertain.", note.LeaveOut(short)))
		}
	} else if sparse != nil {
		notes = append(notes, note.New("More than half of the sites are gaps or missing in "+phrase.Names(sparse)+
			". The place of such a sequence in a tree may be uncertain.", note.LeaveOut(sparse), note.Do(note.ChooseWhatToLeave)))
	}
	return notes
}

func identicalRows(a *seq.Alignment) (notes []note.Note) {
	const shown = 3
	seed := maphash.MakeSeed()
	firstWith := map[uint64]int{}
	copies, rows, row := make([][]string, len(a.Names)), mismatch.RowsOf(a), []byte(nil)
	for i := range copies {
		row = mismatch.Row(rows, row, i)
		hash := maphash.Bytes(seed, row)
		if first, ok := firstWith[hash]; ok && bytes.Equal(row, mismatch.Row(rows, nil, first)) {
			copies[first] = append(copies[first], a.Names[i])
		} else {
			firstWith[hash] = i
		}
	}
	groups := 0
	for i, names := range copies {
		if names == nil {
			continue
		}
		if groups++; groups <= shown {
			notes = append(notes, note.New("These sequences are identical: "+phrase.Names(append([]string{a.Names[i]}, names...))+".",
				note.LeaveOut(names).Called("Keep only the first")))
		}
	}
	if groups > shown {
		notes = append(notes, note.New(fmt.Sprintf("There are %d groups of identical sequences in all.", groups),
			note.LeaveOut(slices.Concat(copies...)).Called("Keep one of each group")))
	}
	return notes
}
