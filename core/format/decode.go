package format

import (
	"bufio"
	"bytes"
	"compress/bzip2"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"slices"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"ramify/core/seq"
)

// headSize is how much of a file its format is judged by.
const headSize = 256 << 10

// mostNulls is how many null characters a text may hold. Old editors left a few in comments.
const mostNulls = 8

var byteOrderMark = []byte("\uFEFF")

// source yields a file as lines of UTF-8, whatever its compression, encoding
// and line ends. It holds one line at a time.
type source struct {
	in       *bufio.Reader
	text     []byte // the present line, without its end, valid until the next scan
	line     int    // its number, from 1
	held     bool   // the next scan yields the present line again
	long     []byte // room for a line longer than in's buffer
	size     int64
	err      error // what ended the text: io.EOF if all went well
	warnings []string
	nulls    int // null characters so far

	sheet     string // the name of the workbook's sheet that the text came from, if any
	sheetSize int
	sheets    int // in that workbook
	// typesOf is nil, or gives the types of an alignment's sites: see [readTyped].
	typesOf func(sites int) []seq.Type
	// packs is true while an alignment may be packed: see [ReadPacked].
	packs bool

	// What the check of an alignment found.
	problems  []Problem
	unaligned *seq.Sequences
	rna       bool // it was written with U and never T
}

// decodeFile returns what read makes of the text of the file at path.
func decodeFile[T any](path string, read func(*source) (T, error)) (none T, err error) {
	r, err := open(path)
	if err != nil {
		return none, err
	}
	defer r.Close()
	value, err := readFirst(r, read)
	if err != nil {
		return none, locate(path, err)
	}
	return value, nil
}

func decode(r io.Reader) (*source, error) {
	in := bufio.NewReader(r)
	start, _ := in.Peek(10) // a failure shows again at the first scan
	switch {
	case bytes.HasPrefix(start, []byte("\x1f\x8b")):
		unzipped, err := gzip.NewReader(in)
		if err != nil {
			return nil, unreadable(err)
		}
		in = bufio.NewReader(unzipped)
	case bytes.HasPrefix(start, []byte("BZh")) && bytes.HasSuffix(start, []byte("1AY&SY")):
		in = bufio.NewReader(bzip2.NewReader(in))
	}
	r = in
	start, _ = in.Peek(4)
	if order, ok := utf16Order(start); ok {
		r = unicode.UTF16(order, unicode.UseBOM).NewDecoder().Reader(in)
	}
	return &source{in: bufio.NewReaderSize(&lineFeeds{r: r}, headSize)}, nil
}

// utf16Order knows UTF-16 by its mark, or by the zero bytes of Latin letters.
func utf16Order(b []byte) (unicode.Endianness, bool) {
	if len(b) < 4 {
		return unicode.BigEndian, false
	}
	if b[0] == 0xFF && b[1] == 0xFE || b[0] != 0 && b[1] == 0 && b[2] != 0 && b[3] == 0 {
		return unicode.LittleEndian, true
	}
	return unicode.BigEndian, b[0] == 0xFE && b[1] == 0xFF || b[0] == 0 && b[1] != 0 && b[2] == 0 && b[3] != 0
}

func unreadable(err error) error {
	return fmt.Errorf("the file is damaged or cannot be read to its end (%w). Copy or download it again", cause(err))
}

// head returns the start of the text without consuming it.
func (s *source) head() []byte {
	head, err := s.in.Peek(s.in.Size())
	if err != nil && !errors.Is(err, io.EOF) {
		s.err = unreadable(err)
	}
	return bytes.TrimPrefix(head, byteOrderMark)
}

// scan moves to the next line.
func (s *source) scan() bool {
	if s.held {
		s.held = false
		return true
	}
	if s.err != nil {
		return false
	}
	text, err := s.in.ReadSlice('\n')
	if errors.Is(err, bufio.ErrBufferFull) {
		s.long = append(s.long[:0], text...)
		for errors.Is(err, bufio.ErrBufferFull) && len(s.long) <= maxLine {
			text, err = s.in.ReadSlice('\n')
			s.long = append(s.long, text...)
		}
		text = s.long
	}
	switch s.size += int64(len(text)); {
	case len(text) > maxLine || s.size > maxBytes:
		s.err = faultf(s.line+1, "Ramify reads files of up to %d GB with lines of up to %d MB. Use a part of the data", maxBytes>>30, maxLine>>20)
		return false
	case errors.Is(err, io.EOF):
		s.err = err
	case err != nil:
		s.err = unreadable(err)
	}
	if len(text) == 0 {
		return false
	}
	s.line++
	nulls := bytes.Count(text, []byte{0})
	if s.nulls += nulls; s.nulls > mostNulls {
		s.err = s.faultf("the file holds null characters here, so it is damaged or is not text. Copy or export it again")
		return false
	}
	// Files that were joined have a mark at the start of each part, and DOS ends a file with Ctrl-Z.
	s.text = bytes.TrimRight(bytes.TrimPrefix(text, byteOrderMark), "\n\x1a")
	if !utf8.Valid(s.text) {
		s.text, _ = charmap.Windows1252.NewDecoder().Bytes(s.text) // every byte has a meaning
		s.warnf("The file is not in UTF-8 and was read as Windows-1252. Check the accented letters in the names.")
	}
	if nulls > 0 {
		// The replacement does no harm in a comment, and is neither a residue nor a digit.
		s.text = bytes.ReplaceAll(s.text, []byte{0}, []byte(string(utf8.RuneError)))
		s.warnf("Line %d holds a null character, which was read as %c. Outside a comment, it is a sign of damage.", s.line, utf8.RuneError)
	}
	return true
}

// scanFilled moves to the next line that is not blank.
func (s *source) scanFilled() bool {
	for s.scan() {
		if len(bytes.TrimSpace(s.text)) > 0 {
			return true
		}
	}
	return false
}

// unscan makes the next scan yield the present line again.
func (s *source) unscan() { s.held = true }

// reader returns the rest of the text, for parsers that do their own scanning.
func (s *source) reader() io.Reader { return &lineReader{src: s} }

type lineReader struct {
	src  *source
	rest bytes.Buffer
}

func (r *lineReader) Read(p []byte) (int, error) {
	if r.rest.Len() == 0 && r.src.scan() {
		r.rest.Write(r.src.text)
		r.rest.WriteByte('\n')
	}
	return r.rest.Read(p)
}

// explain returns the failure that cut the text short, if there was one, since
// it is the reason for whatever a reader then found. Otherwise it returns err.
func (s *source) explain(err error) error {
	if s.err != nil && !errors.Is(s.err, io.EOF) {
		return s.err
	}
	return err
}

func (s *source) faultf(format string, args ...any) error {
	return faultf(s.line, format, args...)
}

func (s *source) warnf(format string, args ...any) {
	const most = 50
	switch w := fmt.Sprintf(format, args...); {
	case len(s.warnings) > most || slices.Contains(s.warnings, w):
	case len(s.warnings) == most:
		s.warnings = append(s.warnings, fmt.Sprintf("The file gave more warnings than these %d. Mend them to see the rest.", most))
	default:
		s.warnings = append(s.warnings, w)
	}
}

// lineFeeds turns CR LF and a bare CR into LF.
type lineFeeds struct {
	r       io.Reader
	afterCR bool
}

func (l *lineFeeds) Read(p []byte) (int, error) {
	n, err := l.r.Read(p)
	if !l.afterCR && bytes.IndexByte(p[:n], '\r') < 0 {
		return n, err
	}
	out := p[:0]
	for _, c := range p[:n] {
		if c == '\r' {
			out = append(out, '\n')
		} else if c != '\n' || !l.afterCR {
			out = append(out, c)
		}
		l.afterCR = c == '\r'
	}
	return len(out), err
}
