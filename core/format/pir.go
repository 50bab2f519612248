package format

import (
	"bytes"

	"ramify/core/seq"
	"ramify/internal/lazy"
)

// pirHeader matches the start of an entry, whose two letters give the kind of molecule.
var pirHeader = lazy.Regexp(`(?m)^>(?:[PF]1|[DR][LC1]|N[13]|XX);`)

// isPIR tells PIR from FASTA, in which a name such as "P1;size=3" may occur.
func isPIR(head []byte) bool {
	if !bytes.HasPrefix(head, []byte(">")) && !isPIRComment(head) {
		return false
	}
	entries := bytes.Count(head, []byte("\n>"))
	if head[0] == '>' {
		entries++
	}
	first, _, _ := bytes.Cut(head, []byte("\n"))
	if head[0] == '>' && !pirHeader().Match(first) {
		return false
	}
	// The head may end inside a header.
	marked := len(pirHeader().FindAllIndex(head, -1))
	return marked >= max(1, entries-len(head)/(headSize/2)) && (bytes.Contains(head, []byte("*")) || !bytes.Contains(first, []byte("=")))
}

func isPIRComment(line []byte) bool {
	return bytes.HasPrefix(line, []byte("C;")) || bytes.HasPrefix(line, []byte("R;"))
}

// readPIR reads the NBRF format, as Clustal and MODELLER write it: a name, a line
// of description, and residues up to an asterisk.
func readPIR(src *source, f *File) (err error) {
	d := newDraft(src, dotIsGap)
	d.define('/', '-')
	for err == nil && src.scanFilled() {
		if mark := pirHeader().Find(src.text); mark != nil {
			if mark[1] == 'D' || mark[1] == 'R' {
				d.kind = seq.DNA // some programs write P1 for anything
			}
			err = d.pirEntry(string(bytes.TrimSpace(src.text[len(mark):])))
		} else if !isPIRComment(src.text) {
			err = src.faultf(`%s does not start a PIR entry. Start each with a line such as ">P1;name"`, excerpt(src.text))
		}
	}
	if err == nil {
		f.Alignment, err = d.alignment()
	}
	return err
}

func (d *draft) pirEntry(name string) error {
	row, err := d.add(name, d.src.line)
	if err != nil {
		return err
	}
	var lines []piece
	for d.src.scan() {
		text := bytes.TrimSpace(d.src.text)
		if bytes.HasPrefix(text, []byte(">")) {
			d.src.unscan()
			break
		}
		if len(lines) == 0 || len(text) > 0 && !isPIRComment(text) {
			lines = append(lines, piece{bytes.Clone(text), d.src.line})
		}
	}
	if len(lines) == 0 {
		return nil
	}
	if lacksDescription(lines) {
		d.src.warnf("An entry has no line of description, so the line under its name was read as sequence.")
	} else {
		lines = lines[1:]
	}
	for i, p := range lines {
		if i == len(lines)-1 {
			var closed bool
			if p.text, closed = bytes.CutSuffix(p.text, []byte("*")); !closed {
				d.src.warnf("A sequence does not end with *, as it should in PIR. Check that the file is complete.")
			}
		}
		if bytes.Contains(p.text, []byte("/")) {
			d.src.warnf("Breaks between chains (/) were read as gaps.")
		}
		if err := d.extend(row, p.text, p.line); err != nil {
			return err
		}
	}
	return nil
}

// lacksDescription reports whether an entry's first line is already residues.
func lacksDescription(lines []piece) bool {
	const shortestWrap = 30
	first := lines[0].text
	residues := len(first) > 0 && len(bytes.Trim(first, "ABCDEFGHIJKLMNOPQRSTUVWXYZ-?.*")) == 0
	return residues && (len(lines) == 1 || len(first) >= shortestWrap && len(first) >= len(lines[1].text)-1)
}
