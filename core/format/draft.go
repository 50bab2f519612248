package format

import (
	"encoding/binary"
	"unicode"
	"unicode/utf8"

	"ramify/core/seq"
)

// draft is an alignment that is being read. Every alignment reader fills one
// in, so that all formats are cleaned and checked alike.
type draft struct {
	src   *source
	names []string
	rows  [][]byte
	lines []int // that first name each row
	index map[string]*namesakes
	size  int64
	room  []byte // for more rows
	packing

	// residue maps a character of the file to what is stored: blank for one that
	// is passed over and 0 for a stray one. '.' is settled at the end.
	residue [256]byte
	kind    seq.Type // empty unless the file declares it
	sites   int      // 0 unless the file declares it
	dots    dotMeaning

	mixture  []charset  // the ranges of each type, as mixed data declare them
	types    []seq.Type // of each site of mixed data
	cellSets []cellSet
	numbered bool // the digits were position numbers

	sightings []sighting
	sighted   map[stray]int // places in sightings
}

const blank = ' '

func newDraft(src *source, dots dotMeaning) *draft {
	d := &draft{src: src, index: map[string]*namesakes{}, sighted: map[stray]int{}, dots: dots}
	for _, c := range []byte("ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-?*.") {
		d.define(c, c)
	}
	d.residue['~'], d.residue[' '], d.residue['\t'] = '-', blank, blank
	return d
}

// define makes a character, in either case, stand for a residue.
func (d *draft) define(c, residue byte) {
	if c < utf8.RuneSelf {
		d.residue[unicode.ToUpper(rune(c))], d.residue[unicode.ToLower(rune(c))] = residue, residue
	}
}

// namesakes are the rows that have one name. In an interleaved file they take turns.
type namesakes struct {
	rows []int
	turn int
}

func (n *namesakes) next() int {
	n.turn++
	return n.rows[(n.turn-1)%len(n.rows)]
}

// add starts a row and returns its number.
func (d *draft) add(name string, line int) (int, error) {
	if err := checkNewTaxon(name, line, len(d.rows)); err != nil {
		return 0, err
	}
	if d.index[name] == nil {
		d.index[name] = &namesakes{}
	}
	d.index[name].rows = append(d.index[name].rows, len(d.rows))
	d.names, d.rows, d.lines = append(d.names, name), append(d.rows, nil), append(d.lines, line)
	return len(d.rows) - 1, nil
}

// find returns the row of a name, which is started if it is new.
func (d *draft) find(name string, line int) (int, error) {
	if known := d.index[name]; known != nil {
		return known.next(), nil
	}
	return d.add(name, line)
}

// extend adds the residues in text to row i.
func (d *draft) extend(i int, text []byte, line int) error {
	if d.size += int64(len(text)); d.size > maxResidues {
		return faultf(line, "the alignment is over %d GB, which is the most that Ramify reads. Use a part of it", maxResidues>>30)
	}
	if len(d.sightings) > maxStrays {
		return faultf(line, "the sequences hold too many characters that are not residues. Check that this is a file of sequences")
	}
	row := d.rows[i]
	switch {
	case row != nil || i == 0 || len(text) == 0:
	case d.spare != nil:
		row = d.spare[:0]
	default:
		row = d.newRow(len(d.rows[i-1]))
	}
	at := d.translate(row[len(row):cap(row)], text)
	for row = row[:len(row)+at]; at < len(text); at++ {
		switch r := d.residue[text[at]]; r {
		case blank:
		case 0:
			c, size := utf8.DecodeRune(text[at:])
			if !unicode.IsSpace(c) {
				d.sight(i, c, line, len(row))
				row = append(row, '?')
			}
			at += size - 1
		default:
			row = append(row, r)
		}
	}
	d.rows[i] = row
	return nil
}

// newRow returns an empty row with room for so many residues. Rows are cut from larger
// blocks, since the allocator would round each up by as much as an eighth.
func (d *draft) newRow(length int) []byte {
	const mostBytes = 1 << 20
	if len(d.room) < length {
		d.room = make([]byte, length*max(1, min(len(d.rows)/8, mostBytes/length)))
	}
	row := d.room[:0:length]
	d.room = d.room[length:]
	return row
}

// translate puts the start of a text in out, four characters at a time, for as long as
// all are residues. It returns their number.
func (d *draft) translate(out, text []byte) (count int) {
	const ones = 0x01010101
	for residue, n := &d.residue, min(len(out), len(text)); count+4 <= n; count += 4 {
		in := binary.LittleEndian.Uint32(text[count:])
		four := uint32(residue[byte(in)]) | uint32(residue[byte(in>>8)])<<8 | uint32(residue[byte(in>>16)])<<16 | uint32(residue[in>>24])<<24
		if (four-(blank+1)*ones)&^four&(0x80*ones) != 0 { // one is blank or less
			break
		}
		binary.LittleEndian.PutUint32(out[count:], four)
	}
	return count
}

// extendNamed adds residues from the present line to the row of a name. block
// counts the uses of each name in the present block: a second is another taxon.
func (d *draft) extendNamed(block map[string]int, name string, text []byte) (err error) {
	var i int
	if known := d.index[name]; known != nil && block[name] < len(known.rows) {
		i = known.rows[block[name]]
	} else if i, err = d.add(name, d.src.line); err != nil {
		return err
	}
	block[name]++
	return d.extend(i, text, d.src.line)
}

// offerSets gives an alignment the named sets of sites that came with it.
func (s *source) offerSets(a *seq.Alignment, sets []seq.Partition) {
	if a.Type != seq.Mixed {
		a.Partitions = sets
		return
	}
	taken := make([]bool, a.Sites())
	for _, set := range sets {
		for _, site := range set.Sites {
			if taken[site] {
				s.warnf("The sets of characters overlap, so the partitions are the types of data instead.")
				return
			}
			taken[site] = true
		}
	}
	a.Partitions = a.Divide(sets)
}
