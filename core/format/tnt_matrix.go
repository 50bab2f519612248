package format

import (
	"bytes"
	"cmp"
	"slices"
	"strconv"
	"strings"

	"ramify/core/seq"
	"ramify/internal/phrase"
)

// tntBlock is a part of a matrix that starts with &, or the whole of one that has no parts.
type tntBlock struct {
	kind  seq.Type
	first int         // the sites before it
	cells map[int]int // how many each of its rows has
	order []tntRow
}

type tntRow struct{ row, line int }

// matrix reads an xread: a title, the numbers of characters and taxa, and the rows.
func (t *tnt) matrix() error {
	t.skipTitle()
	characters, taxa := t.count(), t.count()
	header := t.line
	if characters < 1 || taxa < 1 {
		return t.faultf("xread must give the number of characters and then the number of taxa. Correct it, and check that the title holds no apostrophe")
	}
	if taxa > maxTaxa || int64(characters) > maxResidues/int64(taxa) {
		return t.faultf("the alignment is over %d GB or %d taxa, which is the most that Ramify reads. Use a part of it", maxResidues>>30, maxTaxa)
	}
	d := newDraft(t.source, dotIsMatch)
	var types []seq.Type
	for interleaved := t.peek() == '&'; t.peek() != end && !t.take(';'); {
		b := &tntBlock{kind: t.blockType(), first: len(types), cells: map[int]int{}}
		if err := t.rows(d, b, characters, interleaved); err != nil {
			return err
		}
		width, err := b.width(d, characters, interleaved)
		switch {
		case err != nil:
			return err
		case len(d.rows) > taxa:
			return faultf(header, "xread promises %d taxa and the matrix holds %d. Correct the number, or check that each name is spelled alike in every block", taxa, len(d.rows))
		case b.kind == continuous && len(types) > 0:
			return t.faultf("continuous characters must come before the others. Move their block to the top")
		case b.kind == continuous:
			t.measured += width
		default:
			types = append(types, slices.Repeat([]seq.Type{b.kind}, width)...)
		}
		if t.measured+len(types) > characters {
			break
		}
	}
	switch {
	case len(types) == 0 && t.measured > 0:
		return faultf(header, "the matrix holds only continuous characters. Ramify reads DNA, protein and discrete morphology")
	case len(d.rows) != taxa:
		return faultf(header, "xread promises %d taxa and the matrix holds %d. Correct the number, or check that the file is complete", taxa, len(d.rows))
	case t.measured+len(types) != characters:
		return faultf(header, "xread promises %s and the matrix holds %d. Correct the number, or check that the file is complete", phrase.Count(characters, "character"), t.measured+len(types))
	}
	return t.settle(d, types)
}

func (t *tnt) count() int {
	t.peek()
	n, _ := strconv.Atoi(string(t.until(blanks + ";&")))
	return n
}

// blockType takes the head of a block, such as &[dna nogaps], if there is one.
func (t *tnt) blockType() seq.Type {
	var kind seq.Type
	if t.take('&') && t.take('[') {
		t.declare(strings.Fields(string(t.until("]"))), &kind)
		t.take(']')
	}
	return cmp.Or(kind, t.kind)
}

// rows reads the rows of a block, each of which may run over several lines.
func (t *tnt) rows(d *draft, b *tntBlock, characters int, interleaved bool) error {
	uses := map[string]int{}
	for c := t.peek(); c != end && c != ';' && c != '&'; c = t.peek() {
		line, name := t.line, t.name()
		if err := d.extendNamed(uses, name, nil); err != nil {
			return err
		}
		row := d.index[name].rows[uses[name]-1]
		d.padTo(row, b.first)
		b.order = append(b.order, tntRow{row, line})
		width := characters
		if interleaved && len(b.order) > 1 {
			width = b.cells[b.order[0].row]
		}
		for b.cells[row] < width {
			if c := t.peek(); c == end || c == ';' || c == '&' || b.cells[row] > 0 && !t.continues(d, b.kind, b.cells[row]) {
				break
			}
			if b.kind == continuous {
				b.cells[row] += len(bytes.Fields(t.until(";")))
				continue
			}
			if err := t.cells(d, row); err != nil {
				return err
			}
			b.cells[row] = len(d.rows[row]) - b.first
		}
	}
	return nil
}

func (t *tnt) name() string {
	if t.peek() == '\'' && bytes.Count(t.rest, []byte("'")) > 1 {
		return t.quoted()
	}
	return string(t.until(blanks + ";"))
}

// continues reports whether the line ahead is more of a row that has so many cells, and not a name.
func (t *tnt) continues(d *draft, kind seq.Type, cells int) bool {
	word, rest := cutWord(t.rest)
	if word = bytes.TrimSuffix(word, []byte(";")); d.index[string(word)] != nil {
		return false
	}
	if kind != continuous && len(bytes.Trim(rest, blanks+";")) == cells && len(word) != cells {
		return false // a name such as C or 12, and a row like the last
	}
	plain := func(letters string) bool { return len(bytes.Trim(word, letters+"?-[]")) == 0 }
	switch kind {
	case continuous:
		return plain(digits + ".,")
	case seq.DNA:
		return plain("ACGTUNacgtun") || len(rest) == 0 && plain("ACGTUNRYSWKMBDHV")
	case seq.Protein:
		return len(rest) == 0 && plain(seq.Protein.Letters()+"BZX*")
	}
	return plain(digits) || len(rest) == 0 && plain(seq.Standard.Letters())
}

// cells takes the rest of the line. Square brackets hold a polymorphism.
func (t *tnt) cells(d *draft, row int) error {
	for {
		if err := d.extend(row, t.until("[{(;"), t.line); err != nil || len(t.rest) == 0 || t.rest[0] == ';' {
			return err
		}
		members := t.until("]});")
		if len(t.rest) == 0 || t.rest[0] == ';' {
			return t.faultf("a set of states of %q never closes. Add the ]", d.names[row])
		}
		d.cellSets = append(d.cellSets, cellSet{row, len(d.rows[row]), string(members[1:])})
		d.rows[row], t.rest = append(d.rows[row], '?'), t.rest[1:]
	}
}

// width returns the number of characters in the block, which all its rows must have.
func (b *tntBlock) width(d *draft, characters int, interleaved bool) (int, error) {
	width, whose := characters, "xread promises"
	if len(b.order) == 0 {
		return 0, nil
	} else if interleaved {
		width, whose = b.cells[b.order[0].row], strconv.Quote(d.names[b.order[0].row])+" has"
	}
	for _, r := range b.order {
		if b.cells[r.row] != width {
			return 0, faultf(r.line, "%q has %s here and %s %d. Correct the row, and check that its name holds no space",
				d.names[r.row], phrase.Count(b.cells[r.row], "character"), whose, width)
		}
	}
	return width, nil
}

// padTo makes missing the sites of the blocks that leave a taxon out.
func (d *draft) padTo(row, sites int) {
	if lacking := sites - len(d.rows[row]); lacking > 0 {
		d.rows[row] = append(d.rows[row], bytes.Repeat([]byte("?"), lacking)...)
		d.src.warnf("%q is not in every block of the matrix, and has missing data in the others.", d.names[row])
	}
}

// settle makes an alignment of the blocks, whose sites have these types.
func (t *tnt) settle(d *draft, types []seq.Type) (err error) {
	for row := range d.rows {
		d.padTo(row, len(types))
	}
	if d.sites = len(types); !slices.ContainsFunc(types, func(kind seq.Type) bool { return kind != types[0] }) {
		d.kind = types[0]
	} else if t.typesOf == nil {
		t.typesOf = func(int) []seq.Type { return types }
	}
	if t.measured > 0 {
		t.warnf("Ramify does not analyse continuous characters, so the first %d were left out. Site 1 is TNT's character %[1]d.", t.measured)
	}
	t.codes = slices.Repeat([]tntCode{{weight: 1}}, t.measured+len(types))
	if t.file.Alignment, err = d.alignment(); err != nil {
		return err
	}
	t.taxa = d.names
	for _, part := range t.file.Alignment.ByType() {
		if !t.noGaps && part.Type != seq.Standard && countResidues(part.Rows)['-'] > 0 {
			t.warnf("TNT counts a gap in these sequences as a state. Ramify takes it as missing, unless parsimony is told otherwise.")
		}
	}
	return nil
}
