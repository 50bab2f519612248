package phrase

import (
	"strconv"
	"strings"
	"unicode"
)

// IsControl reports whether a character steers a terminal or the layout of text,
// as a tab, an escape and a change of writing direction do.
func IsControl(r rune) bool {
	return unicode.In(r, unicode.Cc, unicode.Zl, unicode.Zp) || '\u202a' <= r && r <= '\u202e' || '\u2066' <= r && r <= '\u2069'
}

// Visible spells out each control character, as \t or \x1b, so that the text
// stays on one line and in one cell of a table.
func Visible(text string) string { return VisibleBut(text, "") }

// VisibleBut is [Visible], but leaves the characters of kept as they are.
func VisibleBut(text, kept string) string {
	hidden := func(r rune) bool { return IsControl(r) && !strings.ContainsRune(kept, r) }
	var b strings.Builder
	for {
		at := strings.IndexFunc(text, hidden)
		if at < 0 {
			return b.String() + text
		}
		r := []rune(text[at:min(at+4, len(text))])[0]
		b.WriteString(text[:at] + strings.Trim(strconv.QuoteRune(r), "'"))
		text = text[at+len(string(r)):]
	}
}

// Row joins cells with tabs, after making any in them [Visible].
func Row(cells ...string) string {
	visible := make([]string, len(cells))
	for i, cell := range cells {
		visible[i] = Visible(cell)
	}
	return strings.Join(visible, "\t")
}
