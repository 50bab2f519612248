// Package taxon matches the names of taxa in one place, such as a tree or an option,
// to their spellings in another, such as an alignment.
//
// Programs alter names: they keep a header's first word, put underscores for spaces and
// punctuation, or change the case. A name is matched only where one reading fits.
package taxon

import (
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// A way is one likeness between names: a name matches the taxon that has the same key.
type way struct {
	words           string // what differs, for a sentence
	ofName, ofTaxon func(string) string
}

// ways are tried from the closest likeness to the loosest. First words are never compared
// with each other, since "Homo sapiens" is not "Homo erectus".
var ways = [...]way{
	{"underscores", spaced, spaced},
	{"case", folded, folded},
	{"punctuation", unpunctuated, unpunctuated},
	{"first word", unpunctuated, firstWord},
	{"first word", firstWord, unpunctuated},
}

// spaced makes equal the names that differ in quotation marks round them, or in spaces and underscores.
func spaced(name string) string {
	name = norm.NFC.String(strings.Trim(strings.ReplaceAll(name, "’", "'"), `'"`))
	return strings.Join(strings.FieldsFunc(name, func(r rune) bool { return r == '_' || unicode.IsSpace(r) }), " ")
}

func folded(name string) string { return strings.ToLower(spaced(name)) }

// unpunctuated also reads punctuation as an underscore, which IQ-TREE and RAxML put in its
// place. A plus or a minus sign at the end stays, since it tells strains and strands apart.
func unpunctuated(name string) string {
	name = folded(name)
	words := strings.FieldsFunc(name, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsNumber(r) && !unicode.IsMark(r) })
	return strings.Join(words, " ") + name[len(strings.TrimRight(name, "+-")):]
}

func firstWord(name string) string {
	name = strings.TrimSpace(name)
	if at := strings.IndexFunc(name, unicode.IsSpace); at >= 0 {
		name = name[:at]
	}
	return unpunctuated(name)
}

// index gives the one name that has each key, or "" for a key that several have.
func index(names []string, key func(string) string) map[string]string {
	owners := make(map[string]string, len(names))
	for _, name := range names {
		k := key(name)
		if owner, taken := owners[k]; taken && owner != name || k == "" {
			name = ""
		}
		owners[k] = name
	}
	return owners
}

// Finder returns a function that gives the taxon that a name stands for, or "" if there is not
// just one. It suits names that come one at a time, as a table's cells do. Two names may be given
// the same taxon, which [Match] never does. The function is not for several goroutines at once.
func Finder(taxa []string) func(name string) string {
	exact := set(taxa)
	var owners [len(ways)]map[string]string
	return func(name string) string {
		if exact[name] {
			return name
		}
		for i, w := range ways {
			if owners[i] == nil {
				owners[i] = index(taxa, w.ofTaxon)
			}
			if taxon, found := owners[i][w.ofName(name)]; found {
				return taxon
			}
		}
		return ""
	}
}

func set(names []string) map[string]bool {
	has := make(map[string]bool, len(names))
	for _, name := range names {
		has[name] = true
	}
	return has
}

// Match pairs names with the taxa that they stand for, one to one. A name that is a taxon's
// is left alone, and so is one that fits no taxon, or several, or a taxon that another name fits.
func Match(names, taxa []string) Matching {
	m := Matching{}
	names, taxa = without(names, set(taxa)), without(taxa, set(names))
	for _, w := range ways {
		if len(names) == 0 || len(taxa) == 0 {
			break
		}
		nameOf, taxonOf := index(names, w.ofName), index(taxa, w.ofTaxon)
		settled, taken := map[string]bool{}, map[string]bool{}
		for _, name := range names {
			key := w.ofName(name)
			taxon, found := taxonOf[key]
			if settled[name] {
				continue
			}
			// A name that is in doubt stays so, though a looser way might single out another taxon.
			if settled[name] = found; taxon != "" && nameOf[key] == name {
				taken[taxon] = true
				m.add(name, taxon, w.words)
			}
		}
		names, taxa = without(names, settled), without(taxa, taken)
	}
	return m
}

func without(names []string, gone map[string]bool) (rest []string) {
	for _, name := range names {
		if !gone[name] {
			rest = append(rest, name)
		}
	}
	return rest
}
