package flatfile

import (
	"strings"

	"ramify/internal/lazy"
)

// featureTable gathers the features of a record from their lines.
type featureTable struct {
	features []Feature
	// pieces are the lines so far of the last feature's location, or of its last qualifier.
	pieces []string
	quoted bool // a quotation is open
}

// keyColumns parts the keys, which start in column 5, from the qualifiers, which start in column 21.
const keyColumns = 12

var qualifierStart = lazy.Regexp(`^/\w+=`)

func (t *featureTable) take(text string, indent int) {
	switch {
	case indent < keyColumns && text[0] != '/':
		t.flush()
		var key string
		key, text = cutWord(text)
		t.features = append(t.features, Feature{Key: key})
	case len(t.features) == 0:
		return
	case text[0] == '/' && (!t.quoted || qualifierStart().MatchString(text)):
		t.flush()
		var name string
		name, text, _ = strings.Cut(text[1:], "=")
		f := &t.features[len(t.features)-1]
		f.Qualifiers = append(f.Qualifiers, Qualifier{Name: name})
	}
	t.pieces = append(t.pieces, text)
	t.quoted = t.quoted != (strings.Count(text, `"`)%2 == 1)
}

// flush joins the pieces. Text wraps at a space, but a location or a translation wraps anywhere.
func (t *featureTable) flush() {
	if len(t.pieces) == 0 {
		return
	}
	f, text := &t.features[len(t.features)-1], strings.Join(t.pieces, " ")
	t.pieces, t.quoted = t.pieces[:0], false
	if len(f.Qualifiers) == 0 {
		f.Location = strings.ReplaceAll(text, " ", "")
		return
	}
	q := &f.Qualifiers[len(f.Qualifiers)-1]
	if q.Name == "translation" {
		text = strings.ReplaceAll(text, " ", "")
	}
	q.Value = strings.TrimSpace(strings.ReplaceAll(strings.TrimSuffix(strings.TrimPrefix(text, `"`), `"`), `""`, `"`))
}

func (t *featureTable) finish() []Feature {
	t.flush()
	return t.features
}
