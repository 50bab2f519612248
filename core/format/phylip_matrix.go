package format

import (
	"bufio"
	"bytes"
	"fmt"
	"strconv"

	"ramify/core/seq"
)

// readPHYLIPMatrix reads a square or triangular matrix whose rows may be
// wrapped. The lengths of the first two rows give its shape.
func readPHYLIPMatrix(src *source, f *File) error {
	header := phylipHeader(src)
	if len(header) == 0 {
		return src.faultf("the header must give the number of taxa. Correct it")
	}
	taxa, _ := strconv.Atoi(header[0]) // too long a number comes back as the largest
	m, err := newMatrixDraft(taxa, src.line)
	if err != nil {
		return err
	}
	row := matrixRow{commas: bytes.Contains(src.head(), []byte(","))}
	for len(m.names) < taxa && src.scanFilled() {
		if err := row.read(src, m); err != nil {
			return err
		}
		row.settleShape(m)
		row.settleName(m.wanted())
		if err := m.add(string(bytes.TrimSpace(row.start[:row.nameEnd])), row.line, row.cells); err != nil {
			return err
		}
	}
	if len(m.names) > 0 && m.names[0][0] == '0' && areDistances(m.names) {
		return namelessMatrix(m.lines[m.names[0]])
	}
	if err := row.marks.check(src); err != nil {
		return err
	}
	if f.Distances, err = m.distances(src.line); err != nil || !src.scanFilled() {
		return err
	}
	if row.read(src, m) == nil && len(row.cells) >= max(1, taxa-1) {
		return faultf(row.line, "the header promises %d taxa and the matrix goes on. Correct the header", taxa)
	}
	src.warnf("The matrix ends before line %d. The rest of the file was not read.", row.line)
	return nil
}

// matrixRow is a row of a PHYLIP matrix. Its buffers serve every row in turn.
type matrixRow struct {
	line    int
	start   []byte // its first line
	nameEnd int    // in start
	cells   []float64
	commas  bool // the file has some, so that its marks are worth noting
	marks   numberMarks
}

func (r *matrixRow) noteMarks(text []byte, line int) {
	if r.commas {
		for word := range bytes.FieldsSeq(text) {
			r.marks.note(string(word), line)
		}
	}
}

// read takes the present line and those that continue it. Words are part of the
// name up to the last that is not a number.
func (r *matrixRow) read(src *source, m *matrixDraft) error {
	const numbersInName = 8
	r.line, r.start, r.cells = src.line, append(r.start[:0], src.text...), r.cells[:0]
	for r.nameEnd = wordEnd(r.start, 0); ; r.cells = r.cells[:0] {
		var bad []byte
		if r.cells, bad = appendDistances(r.cells, r.start[r.nameEnd:]); bad == nil {
			break
		}
		if len(r.cells) > numbersInName {
			return notDistance(src.line, string(r.start[:r.nameEnd]), firstWord(bad))
		}
		r.nameEnd = wordEnd(r.start, len(r.start)-len(bad))
	}
	r.noteMarks(r.start[r.nameEnd:], r.line)
	for src.scanFilled() {
		if !r.continuesWith(src.text, m) {
			src.unscan()
			break
		}
		r.noteMarks(src.text, src.line)
		var bad []byte
		if r.cells, bad = appendDistances(r.cells, src.text); bad != nil {
			return notDistance(src.line, string(r.start[:r.nameEnd]), firstWord(bad))
		}
	}
	return nil
}

// continuesWith tells more distances from the next row, whose name may be a number.
func (r *matrixRow) continuesWith(line []byte, m *matrixDraft) bool {
	word := firstWord(line)
	if _, ok := parseDistance(word); !ok {
		return false
	}
	indented := line[0] <= ' ' && r.start[0] > ' '
	if len(m.names) < 2 { // the shape is not known yet
		return indented || len(r.cells) < m.taxa && bytes.ContainsRune(word, '.')
	}
	return indented || len(r.cells) < m.wanted()
}

func (r *matrixRow) settleShape(m *matrixDraft) {
	switch n, count := m.taxa, len(r.cells); {
	case len(m.names) == 1 && m.above && m.diagonal:
		m.below = count >= n || count > 0 && r.cells[0] > rounding || r.gluedNumber() != nil
	case len(m.names) > 0:
	case count >= n && !(r.cells[count-n] > rounding), count == n && !r.isNamePart(1):
		m.shape = shape{diagonal: true, above: true}
	case count == n-1 && len(bytes.Trim(r.gluedNumber(), "0.")) == 0 && r.gluedNumber() != nil:
		m.shape = shape{diagonal: true, above: true}
	case count > 0 && count <= 2 && r.cells[count-1] == 0 && (count < n-1 || n == 2):
		m.shape = shape{below: true, diagonal: true}
	case count == 0 || count < n-1 && r.isNamePart(count):
		m.shape = shape{below: true}
	default:
		m.shape = shape{diagonal: count < n-1, above: true}
	}
}

// settleName moves numbers between the name and the cells if that gives the row
// the wanted length: "clone 2" ends in a number, and a strict name may touch one.
func (r *matrixRow) settleName(wanted int) {
	extra := len(r.cells) - wanted
	if extra > 0 && r.isNamePart(extra) {
		r.nameEnd, r.cells = r.afterWords(extra), r.cells[extra:]
	} else if glued := r.gluedNumber(); extra == -1 && glued != nil {
		v, _ := parseNumber(glued)
		r.nameEnd, r.cells = r.nameEnd-len(glued), append([]float64{v}, r.cells...)
	}
}

// afterWords returns where the name would end with count more words.
func (r *matrixRow) afterWords(count int) int {
	at := r.nameEnd
	for range count {
		at = wordEnd(r.start, at)
	}
	return at
}

// isNamePart reports whether the first count cells could be the end of the name:
// single spaces join them to it, and they are whole or a wider gap follows.
func (r *matrixRow) isNamePart(count int) bool {
	at := r.afterWords(count)
	words, after := r.start[r.nameEnd:at], r.start[at:]
	wide := func(text []byte) bool { return bytes.Contains(text, []byte("  ")) || bytes.ContainsRune(text, '\t') }
	return len(words) > 0 && !wide(words) && (!bytes.ContainsRune(words, '.') || wide(after[:min(2, len(after))]))
}

// gluedNumber returns the decimal that follows a ten-character name without a space, if any.
func (r *matrixRow) gluedNumber() []byte {
	_, rest := cutStrict(r.start[:r.nameEnd])
	if _, ok := parseNumber(rest); !ok || bytes.IndexByte(rest, '.') < 1 {
		return nil
	}
	return rest
}

// wordEnd returns the end of the first word at or after from.
func wordEnd(text []byte, from int) int {
	for from < len(text) && text[from] <= ' ' {
		from++
	}
	for from < len(text) && text[from] > ' ' {
		from++
	}
	return from
}

func firstWord(text []byte) []byte { return bytes.TrimSpace(text[:wordEnd(text, 0)]) }

// appendDistances reads words until one is not a distance, and returns the text from there on.
func appendDistances(cells []float64, text []byte) (_ []float64, bad []byte) {
	for at := 0; at < len(text); {
		if text[at] <= ' ' {
			at++
			continue
		}
		v, size := plainDecimal(text[at:])
		if at+size < len(text) && text[at+size] > ' ' {
			size = wordEnd(text, at) - at
			var ok bool
			if v, ok = parseDistance(text[at : at+size]); !ok {
				return cells, text[at:]
			}
		}
		cells, at = append(cells, v), at+size
	}
	return cells, nil
}

func writePHYLIPMatrix(out *bufio.Writer, m *seq.Matrix) error {
	width, err := phylipNameWidth(m.Names)
	if err != nil {
		return err
	}
	fmt.Fprintf(out, "%5d\n", len(m.Names))
	for i, name := range m.Names {
		fmt.Fprintf(out, "%-*s ", width, name)
		writeDistanceRow(out, m, i, len(m.Names), ' ')
	}
	return nil
}
