package format

import (
	"bytes"
	"strings"
	"unicode"
	"unicode/utf8"
)

// scanner reads the words, quoted names and [comments] that Newick, NEXUS and
// MEGA are made of.
type scanner struct {
	*source
	rest   []byte // what is left of the present line
	broken error  // an unclosed comment or quotation, which ends the text
}

// blanks part the words on a line.
const blanks = " \t\u00a0"

// end is what peek returns when the text has run out.
const end = 0

// peek returns the next character that is not a blank, without taking it.
func (s *scanner) peek() byte {
	for s.broken == nil {
		if len(s.rest) > 0 && s.rest[0] > ' ' && s.rest[0] < utf8.RuneSelf {
			return s.rest[0]
		}
		if s.rest = bytes.TrimLeftFunc(s.rest, isBlank); len(s.rest) > 0 {
			return s.rest[0]
		}
		if !s.nextLine() {
			break
		}
	}
	return end
}

func isBlank(c rune) bool { return c <= ' ' || unicode.IsSpace(c) }

func (s *scanner) nextLine() bool {
	s.rest = nil
	if !s.scan() {
		return false
	}
	s.rest = s.text
	return true
}

// next is peek, but passes over comments.
func (s *scanner) next() byte {
	for s.peek() == '[' {
		s.comment()
	}
	return s.peek()
}

// accept takes the next character if it is c.
func (s *scanner) accept(c byte) bool {
	if s.next() != c {
		return false
	}
	s.rest = s.rest[1:]
	return true
}

// comment takes the comment that starts here, which may hold others, and returns its inside.
func (s *scanner) comment() string {
	var text []byte
	for opened, depth := s.line, 0; ; {
		for at, c := range s.rest {
			switch c {
			case '[':
				depth++
			case ']':
				if depth--; depth == 0 {
					text, s.rest = append(text, s.rest[:at]...), s.rest[at+1:]
					return string(text[1:])
				}
			}
		}
		text = append(append(text, s.rest...), ' ')
		if !s.nextLine() {
			s.broken = faultf(opened, "the comment that opens here with [ never closes. Add the ]")
			return ""
		}
	}
}

func isQuote(c byte) bool { return c == '\'' || c == '"' }

// quoted takes the quotation that starts here. A doubled mark stands for itself.
func (s *scanner) quoted() string {
	mark, opened := s.rest[0], s.line
	var text []byte
	for s.rest = s.rest[1:]; ; {
		inside, after, closed := bytes.Cut(s.rest, []byte{mark})
		text, s.rest = append(text, inside...), after
		switch {
		case closed && len(after) > 0 && after[0] == mark:
			text, s.rest = append(text, mark), after[1:]
		case closed:
			return string(text)
		case s.nextLine():
			text = append(text, '\n')
		default:
			s.broken = faultf(opened, "the quotation that opens here with %c never closes. Add the closing mark", mark)
			return ""
		}
	}
}

// until takes the rest of the line up to any of the given characters.
func (s *scanner) until(stops string) []byte {
	at := bytes.IndexAny(s.rest, stops)
	if at < 0 {
		at = len(s.rest)
	}
	text := s.rest[:at]
	s.rest = s.rest[at:]
	return text
}

// word takes a quotation, one of the punctuation marks, or text up to a blank, a
// comment or such a mark. It is empty at the end of the text.
func (s *scanner) word(punctuation string) string {
	switch c := s.next(); {
	case c == end:
		return ""
	case isQuote(c):
		return s.quoted()
	case strings.IndexByte(punctuation, c) >= 0:
		s.rest = s.rest[1:]
		return string(c)
	}
	return string(s.until(blanks + "[" + punctuation))
}

// more reports whether a command goes on. If not, it takes the closing semicolon.
func (s *scanner) more() bool {
	return !s.accept(';') && s.peek() != end
}

// words takes the rest of a command.
func (s *scanner) words(punctuation string) []string {
	var words []string
	for s.more() {
		words = append(words, s.word(punctuation+";"))
	}
	return words
}

// settings takes the rest of a command as keys, in lower case, with their values.
func (s *scanner) settings() map[string]string {
	settings := map[string]string{}
	for s.more() {
		key := strings.ToLower(s.word("=;"))
		earlier := settings[key]
		settings[key] = ""
		if s.accept('=') && s.next() != ';' {
			settings[key] = s.word(";")
		}
		if key == "equate" { // it may be given several times
			settings[key] = earlier + " " + settings[key]
		}
		if key == "datatype" && strings.HasPrefix(strings.ToLower(settings[key]), "mixed") {
			words := []string{settings[key]} // its list may hold blanks
			for !strings.Contains(words[len(words)-1], ")") && s.next() != ';' && s.peek() != end {
				words = append(words, s.word(";"))
			}
			settings[key] = strings.Join(words, " ")
		}
	}
	return settings
}

// blame returns the unclosed comment or quotation that led to err, or else err.
func (s *scanner) blame(err error) error {
	if s.broken != nil {
		return s.broken
	}
	return err
}
