package align

import (
	"slices"

	"ramify/core/internal/engine/mismatch"
	"ramify/core/internal/engine/progressive"
	"ramify/core/internal/engine/screen"
	"ramify/core/seq"
	"ramify/internal/strand"
)

// turn replaces a sequence with its reverse complement.
func (j *job) turn(i int) {
	j.sequences[i], j.turned[i] = strand.ReverseComplement(j.sequences[i]), !j.turned[i]
}

// orientByWords turns the sequences that plainly share more words with the others' opposite strand.
func (j *job) orientByWords() {
	if j.Unchecked || j.KeepDirection || j.Sequences.Type != seq.DNA {
		return
	}
	reversed, doubtful := screen.Reversed(j.names, mismatch.Whole(j.sequences))
	for i, name := range j.names {
		if _, found := slices.BinarySearch(reversed, name); found {
			j.turn(i)
		}
	}
	j.tied = doubtful != nil
}

// orientByAligning returns an alignment in which no group of sequences fits better once it is
// turned, and notes those that do not fit at all. Under Codons that is only a quick first one.
func (j *job) orientByAligning() (rows [][]byte, err error) {
	const rounds = 4
	kind := j.Sequences.Type
	for round := 1; ; round++ {
		if j.Codons {
			rows, err = j.alignQuickly(kind, j.sequences, nil)
		} else {
			rows, err = j.align(kind, j.names, j.sequences)
		}
		if err != nil || j.Unchecked {
			return rows, err
		}
		d := distinctOf(kind, rows)
		misfits, err := progressive.Survey(j.ctx, d.rows, progressive.Options{Type: kind, Threads: j.threads})
		if err != nil {
			return nil, err
		}
		if !j.settle(misfits, d.of, round < rounds) {
			j.keepMajority(rows)
			return rows, nil
		}
	}
}

// keepMajority turns everything back if most sequences have been turned, as when those that were not have many copies.
func (j *job) keepMajority(rows [][]byte) {
	turned := len(j.namesWhere(j.turned))
	if j.tied = j.tied || 2*turned == len(rows); 2*turned <= len(rows) {
		return
	}
	for i := range rows {
		j.turn(i)
		rows[i] = strand.ReverseComplement(rows[i])
	}
}

// orientToAlignment turns the sequences whose opposite strand fits the alignment that they are to join.
func (j *job) orientToAlignment() error {
	if j.Unchecked {
		return nil
	}
	j.report("Checking the new sequences")
	kind := j.Sequences.Type
	d := distinctOf(kind, j.sequences)
	misfits, err := progressive.SurveyAdditions(j.ctx, distinctOf(kind, j.To.Rows).rows, d.rows, progressive.Options{Type: kind, Threads: j.threads})
	j.settle(misfits, d.of, true)
	return err
}

// settle turns the misfits that are reversed, if it may, and notes the others. row gives each sequence's number among the misfits' rows.
func (j *job) settle(misfits []progressive.Misfit, row []int, mayTurn bool) (turned bool) {
	j.result.Unrelated, j.backwards = nil, nil
	isReversed := map[int]bool{}
	for _, m := range misfits {
		for _, i := range m.Rows {
			isReversed[i] = m.Reversed
		}
	}
	for i, name := range j.names {
		switch reversed, isMisfit := isReversed[row[i]]; {
		case reversed && mayTurn && !j.KeepDirection:
			j.turn(i)
			turned = true
		case reversed:
			j.backwards = append(j.backwards, name)
		case isMisfit:
			j.result.Unrelated = append(j.result.Unrelated, name)
		}
	}
	return turned
}

func (j *job) namesWhere(chosen []bool) (names []string) {
	for i, name := range j.names {
		if chosen[i] {
			names = append(names, name)
		}
	}
	return names
}
