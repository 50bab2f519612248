package format

import (
	"bytes"
	"slices"
	"strings"
	"unicode/utf8"

	"ramify/core/seq"
	"ramify/internal/phrase"
)

// cellSet is a cell such as {AG} or (01), whose code waits until its type is known.
type cellSet struct {
	row, site int
	members   string
}

func (d *draft) settleSets() {
	var lost []cellSet
	for _, s := range d.cellSets {
		kind := d.kindAt(s.site)
		if at := strings.IndexFunc(s.members, func(c rune) bool {
			return !isBlank(c) && !strings.ContainsRune(",/&~", c) && (c >= utf8.RuneSelf || kind.States(d.residue[c]) == 0)
		}); at >= 0 {
			c, _ := utf8.DecodeRuneInString(s.members[at:])
			d.sight(s.row, c, d.lines[s.row], s.site)
			continue
		}
		code, exact := d.stateSet(kind, s.members)
		if !exact {
			lost = append(lost, s)
		}
		d.rows[s.row][s.site] = code
	}
	if len(lost) > 0 {
		d.src.warnf("Ramify has no code for some sets of states, and read them as missing: %s, the first being {%s} of %q at site %d. "+
			"In morphology, a set can hold only the first seven states.", phrase.Count(len(lost), "cell"), lost[0].members, d.names[lost[0].row], lost[0].site+1)
	}
}

// stateSet returns the code for a set of states, or '?' if it has none. A tilde spans a range.
func (d *draft) stateSet(kind seq.Type, members string) (code byte, exact bool) {
	var states, last seq.StateSet
	spans := false
	for _, c := range []byte(members) {
		next := kind.States(d.residue[c])
		switch {
		case c == '~':
			spans = true
		case next != 0:
			if spans && 0 < last && last < next {
				states |= next - last
			}
			states, last, spans = states|next, next, false
		}
	}
	return kind.Residue(states)
}

// isSet reports whether a residue is a set of morphological states, which has no letter.
func isSet(residue byte) bool { return residue >= utf8.RuneSelf }

// withBraces spells a row's sets of states as NEXUS does.
func withBraces(row []byte) []byte {
	if !slices.ContainsFunc(row, isSet) {
		return row
	}
	var text []byte
	for _, residue := range row {
		text = append(text, seq.Standard.Spell(residue)...)
	}
	return text
}

// withoutSets makes a row's sets of states unknown, for a format that cannot hold them.
func withoutSets(row []byte) []byte {
	if !slices.ContainsFunc(row, isSet) {
		return row
	}
	row = bytes.Clone(row)
	for site, residue := range row {
		if isSet(residue) {
			row[site] = '?'
		}
	}
	return row
}
