package format

import (
	"bytes"
	"slices"
	"strconv"

	"ramify/core/seq"
)

// readMSF reads GCG's format: a list of names, a line of two slashes, and blocks
// of named lines under position rulers.
func readMSF(src *source, f *File) (err error) {
	d := newDraft(src, dotIsGap)
	var lengths []int // as listed
	for err == nil && src.scan() && !bytes.HasPrefix(bytes.TrimSpace(src.text), []byte("//")) {
		if word, rest := cutWord(src.text); bytes.EqualFold(word, []byte("Name:")) {
			_, err = d.add(string(firstWord(rest)), src.line)
			_, rest, _ = bytes.Cut(rest, []byte("Len:"))
			length, _ := strconv.Atoi(string(firstWord(rest)))
			lengths = append(lengths, length)
		} else if bytes.Contains(src.text, []byte("Type: N")) {
			d.kind = seq.DNA // some aligners write "Type: P" for anything
		}
	}
	for err == nil && src.scanFilled() {
		name, residues := cutWord(src.text)
		listed := d.index[string(name)]
		ruler := len(bytes.Trim(src.text, " \t"+digits)) == 0
		switch {
		case ruler:
		case listed != nil:
			err = d.extend(listed.next(), residues, src.line)
		default:
			err = src.faultf(`%q is not among the names at the top of the file. Correct it, or add its "Name:" line`, name)
		}
	}
	if err == nil {
		d.padListed(lengths)
		if sites, even := d.width(); even && len(lengths) > 0 && sites < slices.Max(lengths) {
			src.warnf("The list of names promises %d sites and the sequences have %d. Check that the file is complete.", slices.Max(lengths), sites)
		}
		f.Alignment, err = d.alignment()
	}
	return err
}

// padListed adds the final gaps that MSF may leave out, if every row is as long
// as the list of names says, and so none was cut short.
func (d *draft) padListed(lengths []int) {
	if len(lengths) == 0 || !slices.EqualFunc(d.rows, lengths, func(row []byte, n int) bool { return len(row) == n && n > 0 }) {
		return
	}
	sites := slices.Max(lengths)
	if slices.Min(lengths) == sites || int64(sites)*int64(len(lengths)) > maxResidues {
		return
	}
	for i, row := range d.rows {
		d.rows[i] = append(row, bytes.Repeat([]byte("-"), sites-len(row))...)
	}
	d.src.warnf("Sequences that end early were filled up with gaps.")
}
