package format

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"ramify/internal/lazy"
)

const setPunctuation = "=,:"

// charset is a set of sites as the file spells it.
type charset struct {
	name  string
	model string // or a type of data
	line  int
	words []string
	scope
}

// scope is where a set or a scheme belongs.
type scope struct {
	matrix  string // its title, or nothing for any matrix
	file    string // the alignment that IQ-TREE is to take the sites from
	mrbayes bool   // it stands in a MRBAYES block
}

// division is a CHARPARTITION or a MrBayes partition.
type division struct {
	name     string
	parts    []charset
	numbered bool // it is MrBayes's, which "set partition" can choose by number
	scope
}

// charsets gathers the commands that define sets of sites.
type charsets struct {
	sets    []charset
	schemes []division
	chosen  map[string]string // by MrBayes's "set partition" or a star, for each matrix's title in lower case
	present scope             // of the command being read
}

// noteSets takes a CHARSET, a CHARPARTITION, or MrBayes's partition or set.
// Unless it names a matrix, it is of the latest one.
func (n *nexus) noteSets(command string, line int, words []string) {
	n.sets.present = scope{matrix: n.said["link"], mrbayes: n.block == "mrbayes"}
	if n.sets.present.matrix == "" && len(n.matrices) > 0 {
		n.sets.present.matrix = n.matrices[len(n.matrices)-1].Name
	}
	n.sets.note(command, line, words)
}

func (c *charsets) note(command string, line int, words []string) {
	if command == "set" {
		if i := slices.IndexFunc(words, func(w string) bool { return strings.EqualFold(w, "partition") }); i >= 0 && i+2 < len(words) {
			c.choose(c.present.matrix, words[i+2])
		}
		return
	}
	h, body := setHeadingOf(words)
	if h.name == "" {
		return
	}
	within := c.present
	within.matrix = cmp.Or(h.matrix, within.matrix)
	if command == "charset" {
		set := charset{name: h.name, line: line, words: body, scope: within}
		if h.vector {
			set.words = placesOf(strings.Split(strings.Join(body, ""), ""))["1"]
		}
		c.sets = append(c.sets, set.withoutPrefix())
		return
	}
	if h.starred {
		c.choose(within.matrix, h.name)
	}
	d := division{name: h.name, numbered: command == "partition", scope: within}
	switch {
	case h.vector:
		d.parts = vectorParts(body, line)
	case d.numbered: // the list follows the number of parts
		d.parts = schemeParts(body[slices.Index(body, ":")+1:], line)
	default:
		d.parts = schemeParts(body, line)
	}
	c.schemes = append(c.schemes, d)
}

func (c *charsets) choose(matrix, name string) {
	if c.chosen == nil {
		c.chosen = map[string]string{}
	}
	c.chosen[strings.ToLower(matrix)] = name
}

// setHeading is what comes before a set's members: "* name (CHARACTERS = title VECTOR) =".
type setHeading struct {
	name, matrix    string
	starred, vector bool
}

func setHeadingOf(words []string) (h setHeading, body []string) {
	if len(words) > 0 && words[0] == "*" {
		h.starred, words = true, words[1:]
	}
	isKey := func(word string) bool { return strings.EqualFold(word[strings.LastIndex(word, "(")+1:], "characters") }
	for i, word := range words {
		switch {
		case i == 0:
			name, starred := strings.CutPrefix(word, "*")
			h.name, h.starred = name, h.starred || starred
			if before, after, _ := strings.Cut(name, "("); isKey(after) {
				h.name = before
			}
		case word != "=":
			h.vector = h.vector || strings.EqualFold(strings.Trim(word, "()"), "vector")
		case isKey(words[i-1]) && i+1 < len(words) && (i > 1 || h.name != words[0]) && h.matrix == "":
			if h.matrix = words[i+1]; i+2 == len(words) || words[i+2] == "=" {
				h.matrix = strings.TrimSuffix(h.matrix, ")")
			}
		default:
			return h, words[i+1:]
		}
	}
	return setHeading{}, nil
}

// iqtreeType matches the types of data that IQ-TREE allows before a set's sites.
var iqtreeType = lazy.Regexp(`(?i)^(?:DNA|NT|AA|PROT|BIN|MORPH|MULTI|NUM|CODON\d*|NT2AA\d*)$`)

// withoutPrefix takes IQ-TREE's "file: type," from before the sites.
func (set charset) withoutPrefix() charset {
	if at := slices.Index(set.words, ":"); at > 0 {
		for more := at; more >= 0; more = slices.Index(set.words, ":") { // a path may start with a drive
			set.file, set.words = set.file+strings.Join(set.words[:more], " "), set.words[more+1:]
		}
	}
	if len(set.words) > 0 && iqtreeType().MatchString(set.words[0]) && (len(set.words) > 1 && set.words[1] == "," || len(set.words) == 1 && set.file != "") {
		set.model, set.words = set.words[0], set.words[min(2, len(set.words)):]
	}
	set.words = slices.DeleteFunc(slices.Clone(set.words), func(word string) bool { return word == "," })
	if set.file != "" && (len(set.words) == 0 || set.words[0] == "*") {
		set.words = []string{"1-."}
	}
	return set
}

// placesOf lists the sites at which each mark of a VECTOR stands.
func placesOf(marks []string) map[string][]string {
	places := map[string][]string{}
	for site, mark := range marks {
		places[mark] = append(places[mark], strconv.Itoa(site+1))
	}
	return places
}

// vectorParts reads a scheme that names the part of each site in turn.
func vectorParts(marks []string, line int) (parts []charset) {
	if len(marks) == 1 {
		marks = strings.Split(marks[0], "")
	}
	places := placesOf(marks)
	for _, mark := range marks {
		if sites, ok := places[mark]; ok {
			parts = append(parts, charset{name: mark, line: line, words: sites})
			delete(places, mark)
		}
	}
	return parts
}

// schemeParts splits "label: sites, label: sites" at the commas outside braces.
func schemeParts(words []string, line int) []charset {
	parts := []charset{{line: line}}
	braces := 0
	for _, word := range words {
		last := &parts[len(parts)-1]
		braces += strings.Count(word, "{") - strings.Count(word, "}")
		switch {
		case word == "," && braces <= 0:
			parts = append(parts, charset{line: line})
		case word == ":":
			last.name, last.words = strings.Join(last.words, ""), nil
		default:
			last.words = append(last.words, word)
		}
	}
	return parts
}
