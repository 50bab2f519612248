package format

import (
	"math"

	"gonum.org/v1/gonum/mathext"

	"ramify/core/internal/engine/mismatch"
	"ramify/core/seq"
	"ramify/internal/note"
	"ramify/internal/phrase"
)

// oddShare is the least share of a sequence's residues that would have to change
// for it to have the alignment's composition. Without it, the test would flag
// every sequence of a long alignment for a difference too small to matter.
var oddShare = map[seq.Type]float64{seq.DNA: 0.1, seq.Protein: 0.15}

// oddComposition compares each sequence's unambiguous residues with those of the
// whole alignment by a chi-square test, as TREE-PUZZLE and IQ-TREE do, at the 1%
// level divided by the number of sequences (Bonferroni).
func oddComposition(a *seq.Alignment) []note.Note {
	if oddShare[a.Type] == 0 {
		return nil
	}
	letters := a.Type.Letters()
	counts, all := make([][]int, len(a.Names)), make([]int, len(letters))
	for i, row := range mismatch.Counts(mismatch.RowsOf(a), nil) {
		counts[i] = make([]int, len(letters))
		for s := range letters {
			counts[i][s] = row[letters[s]]
			all[s] += counts[i][s]
		}
	}
	var odd []string
	for i, row := range counts {
		if p, share := compositionTest(row, all); share >= oddShare[a.Type] && p < 0.01/float64(len(counts)) {
			odd = append(odd, a.Names[i])
		}
	}
	if odd == nil {
		return nil
	}
	return []note.Note{note.New("The "+a.Type.Label()+" composition of "+phrase.Names(odd)+" differs much from that of the alignment (chi-square test). "+
		"Such sequences can group together without being related. Check their strand and origin.", note.LeaveOut(odd), note.Do(note.ShowSequences))}
}

// compositionTest returns the p-value of the counts under the proportions of
// all, and the total variation distance between the two.
func compositionTest(counts, all []int) (p, share float64) {
	var size, total, states, chiSquare float64
	for s := range all {
		size, total = size+float64(counts[s]), total+float64(all[s])
	}
	for s := range all {
		if expected := size * float64(all[s]) / total; expected > 0 {
			excess := float64(counts[s]) - expected
			states, chiSquare, share = states+1, chiSquare+excess*excess/expected, share+math.Abs(excess)/size/2
		}
	}
	if states < 2 {
		return 1, 0
	}
	return mathext.GammaIncRegComp((states-1)/2, chiSquare/2), share
}
