package format

import (
	"bytes"
	"slices"
	"strings"
	"unicode/utf8"

	"ramify/core/seq"
	"ramify/internal/lazy"
	"ramify/internal/phrase"
)

// symbols are what a FORMAT says of the characters in its matrix. Until
// [symbols.settle], the rows hold the file's own symbols, which need not be residues.
type symbols struct {
	declared string   // the morphological states in the order of SYMBOLS
	equates  []equate // a row holds the i-th as firstEquate + i
}

// equate is a symbol that stands for a set of states.
type equate struct {
	symbol  byte
	members string
}

const firstEquate = utf8.RuneSelf

// declareStates lets only the listed symbols be states. A digit that a list of
// digits omits is still read, since published matrices often omit one.
func (s *symbols) declareStates(d *draft, list string, respectCase bool) {
	d.define(',', blank)
	var declared []byte
	list = strings.Join(strings.Fields(list), "")
	for i, c := range []byte(list) {
		if c == '~' && i > 0 && i+1 < len(list) {
			for next := list[i-1] + 1; list[i-1] < next && next < list[i+1] && next < utf8.RuneSelf; next++ {
				declared = append(declared, next)
			}
		} else if c < utf8.RuneSelf && !strings.ContainsRune("-?.,~", rune(c)) {
			declared = append(declared, c)
		}
	}
	respectCase = respectCase || slices.ContainsFunc(declared, func(c byte) bool {
		return 'a' <= c && c <= 'z' && slices.Contains(declared, c-'a'+'A')
	})
	if len(declared) == 0 {
		return
	}
	for c := range byte(utf8.RuneSelf) {
		if 'A' <= c && c <= 'Z' || isDigit(c) && !slices.ContainsFunc(declared, isDigit) {
			d.define(c, 0)
		}
	}
	if !respectCase {
		declared = bytes.ToUpper(declared)
	}
	for _, c := range declared {
		if !respectCase {
			d.define(c, c)
		}
		if d.residue[c] = c; strings.IndexByte(s.declared, c) < 0 {
			s.declared += string(c)
		}
	}
}

var equation = lazy.Regexp(`([!-~])\s*=\s*(?:[{(]([^})]*)[})]|([!-~]))`)

// declareEquates takes up the list of EQUATE, such as "A=(01) B={1 2} x=?".
func (s *symbols) declareEquates(d *draft, list string, respectCase bool) {
	before := d.residue
	for _, m := range equation().FindAllStringSubmatch(list, firstEquate) {
		symbol, members := m[1][0], m[2]+m[3]
		if d.kind == seq.DNA || d.kind == seq.Protein {
			code, _ := d.stateSet(d.kind, members)
			if states := d.kind.States(before[symbol]); states == d.kind.States(code) && members != "-" {
				continue // the symbol has this meaning already
			}
		}
		code := byte(firstEquate + len(s.equates))
		if len(members) == 1 {
			code = before[members[0]]
		} else {
			s.equates = append(s.equates, equate{symbol, members})
		}
		other := symbol ^ ('a' - 'A')
		if d.residue[symbol] = code; isLetter(symbol) && !respectCase && d.residue[other] == before[other] &&
			(s.declared == "" || before[other] == 0) {
			d.residue[other] = code
		}
	}
	if rest := strings.Trim(equation().ReplaceAllString(list, ""), " \t\n,"); rest != "" {
		d.src.warnf("EQUATE holds %s, which was not understood and is not applied. Write each entry like A=(01).", excerpt(rest))
	}
}

func isLetter(c byte) bool { return 'a' <= c|('a'-'A') && c|('a'-'A') <= 'z' }

// settle turns the symbols in a draft's rows into residues.
func (s *symbols) settle(d *draft, line int) error {
	s.spellEquates(d)
	if d.kind != seq.Standard {
		return nil
	}
	counts := countResidues(d.rows)
	var inSets []byte
	for _, set := range d.cellSets {
		for _, c := range []byte(set.members) {
			if r := d.residue[c]; isState(r) && !slices.Contains(inSets, r) {
				counts[r], inSets = counts[r]+1, append(inSets, r)
			}
		}
	}
	var used, undeclared []byte
	for c, n := range counts {
		if n > 0 && isState(byte(c)) {
			if used = append(used, byte(c)); strings.IndexByte(s.declared, byte(c)) < 0 {
				undeclared = append(undeclared, byte(c))
			}
		}
	}
	if s.declared == "" {
		if letters := slices.DeleteFunc(undeclared, isDigit); len(letters) > 0 && counts.of(digits) > 0 {
			d.src.warnf("The matrix has no SYMBOLS, and holds %s among its digits. Each letter was read as a state of its own. Correct any that was mistyped.", spellSymbols(letters))
		}
		return nil
	}
	if undeclared = slices.DeleteFunc(undeclared, func(c byte) bool { return !isDigit(c) }); len(undeclared) > 0 {
		d.src.warnf("The matrix holds %s, which SYMBOLS does not list. Each digit was read as a state. Correct any that was mistyped.", spellSymbols(undeclared))
		s.declared = string(slices.Sorted(slices.Values(append(undeclared, s.declared...))))
	}
	return s.rename(d, used, inSets, line)
}

func isState(c byte) bool { return c > blank && c != '-' && c != '?' && c != '.' }

func spellSymbols(symbols []byte) string {
	return phrase.Series(strings.Split(string(symbols), ""))
}

// spellEquates puts a set of states wherever an equated symbol stands.
func (s *symbols) spellEquates(d *draft) {
	if len(s.equates) == 0 {
		return
	}
	for i, set := range d.cellSets {
		var members []byte
		for _, c := range []byte(set.members) {
			if r := d.residue[c]; r >= firstEquate {
				members = append(members, s.equates[r-firstEquate].members...)
			} else {
				members = append(members, c)
			}
		}
		d.cellSets[i].members = string(members)
	}
	for i, row := range d.rows {
		for site, c := range row {
			if c >= firstEquate {
				d.cellSets, row[site] = append(d.cellSets, cellSet{i, site, s.equates[c-firstEquate].members}), '?'
			}
		}
	}
	for c, r := range d.residue {
		if r >= firstEquate {
			d.residue[c] = 0
		}
	}
}

// rename numbers the states in the order of SYMBOLS, if one that is used is not
// among Ramify's own letters, or if only so can the sets of states be kept.
func (s *symbols) rename(d *draft, used, inSets []byte, line int) error {
	const statesInSets = 7
	letters, order := seq.Standard.Letters(), s.declared
	beyond := func(states []byte, list string, count int) bool {
		return slices.ContainsFunc(states, func(c byte) bool { return strings.IndexByte(list[:min(count, len(list))], c) < 0 })
	}
	if !beyond(used, letters, len(letters)) && (!beyond(inSets, letters, statesInSets) || beyond(inSets, order, statesInSets)) {
		return nil
	}
	if beyond(used, order, len(letters)) {
		order = string(slices.DeleteFunc([]byte(order), func(c byte) bool { return !slices.Contains(used, c) }))
	}
	if beyond(used, order, len(letters)) {
		return faultf(line, "the matrix uses %d states, and Ramify takes up to %d. Merge some states, or remove the characters that have the most", len(used), len(letters))
	}
	order = strings.TrimRightFunc(order, func(c rune) bool { return !slices.Contains(used, byte(c)) })
	renamed := func(c byte) byte {
		if i := strings.IndexByte(order, c); i >= 0 {
			return letters[i]
		}
		return c
	}
	for _, row := range d.rows {
		for site, c := range row {
			row[site] = renamed(c)
		}
	}
	for c, r := range d.residue {
		d.residue[c] = renamed(r)
	}
	s.declared = letters[:len(order)]
	d.src.warnf("The states %s were renamed %s.", order, s.declared)
	return nil
}

// lineUp renames the states of the ordered sites by their places in SYMBOLS,
// which is their order in NEXUS, where that would change the steps between them.
// It returns the sites that it changed.
func (s *symbols) lineUp(a *seq.Alignment, ordered []int) (changed []int) {
	letters := seq.Standard.Letters()
	if a.Type != seq.Standard || strings.Contains(letters, s.declared) {
		return nil
	}
	placed := func(states seq.StateSet) (places seq.StateSet) {
		for place, c := range []byte(s.declared) {
			if a.Type.States(c)&states != 0 && place < len(letters) {
				places |= 1 << place
			}
		}
		return places
	}
	unknown := a.Type.States('?')
	for _, site := range ordered {
		shifts := map[int]bool{}
		for _, row := range a.Rows {
			for place, c := range []byte(s.declared) {
				if states := a.Type.States(row[site]); states != unknown && states&a.Type.States(c) != 0 {
					shifts[place-strings.IndexByte(letters, c)] = true
				}
			}
		}
		if len(shifts) < 2 {
			continue
		}
		changed = append(changed, site)
		for _, row := range a.Rows {
			if states := a.Type.States(row[site]); states != unknown {
				row[site], _ = a.Type.Residue(placed(states))
			}
		}
	}
	return changed
}
