package format

import (
	"bytes"
	"strings"

	"ramify/core/seq"
	"ramify/internal/lazy"
)

// tnt is the state of a file of commands for TNT (Goloboff, Farris and Nixon
// 2008), NONA or Hennig86 that is being read. They count taxa and characters from 0.
type tnt struct {
	*scanner
	file *File

	kind   seq.Type // as nstates gives it
	noGaps bool     // the file says that gaps are missing data
	taxa   []string
	// measured counts the continuous characters, which come first and are left out.
	measured int
	codes    []tntCode // of every character
	groups   []tntGroup
	inactive map[int]bool // taxa
	outgroup []string
}

// continuous stands for the type of measurements, which no alignment holds.
const continuous seq.Type = "continuous"

var tntStart = lazy.Regexp(`(?i)(?:\A|[;\n])\s*(?:xread\s*(?:['"]|\d+\s+\d)|tread\s*['"(])`)

// isTNT looks for a matrix or trees among the first commands.
func isTNT(head []byte) bool {
	const looked = 16 << 10
	start := bytes.ToLower(head[:min(len(head), looked)])
	return bytes.Contains(start, []byte("read")) && tntStart().Match(start)
}

// tntCommands are those that bear on a result, with the fewest letters that TNT takes for each.
var tntCommands = map[string]int{
	"xread": 2, "tread": 3, "nstates": 2, "ccode": 2, "taxcode": 4, "outgroup": 3, "xgroup": 2, "procedure": 1,
	"costs": 3, "smatrix": 2, "ancstates": 3, "piwe": 2, "xpiwe": 3, "force": 3, "ttags": 2, "dread": 2,
}

// tntUnapplied says what the commands that Ramify does not follow would do.
var tntUnapplied = map[string]string{
	"costs": "costs of changes", "smatrix": "step matrices", "ancstates": "ancestral states", "piwe": "implied weights",
	"xpiwe": "implied weights", "force": "constraints", "ttags": "labels on branches", "dread": "sequences",
}

func readTNT(src *source, f *File) error {
	t := &tnt{scanner: &scanner{source: src}, file: f, inactive: map[int]bool{}}
	for ended := false; t.peek() != end; {
		line, name := t.line, t.commandName()
		var err error
		switch {
		case name == "procedure":
			if target := strings.Join(t.arguments(), " "); strings.Trim(target, "/- ") == "" {
				ended = true
			} else if !ended {
				t.warnf("The commands in %s, which line %d calls, were not read.", excerpt(target), line)
			}
		case ended && name != "":
			t.warnf(`The command %s comes after "proc/;", where TNT stops reading, and was not applied.`, name)
			t.arguments()
		default:
			err = t.command(name, line)
		}
		if err != nil {
			return t.blame(err)
		}
	}
	switch {
	case t.broken != nil:
		return t.broken
	case t.taxa == nil && len(f.Trees) == 0:
		return faultf(0, "this TNT file holds no matrix or tree. Open the file that has the xread or the tread")
	case f.Alignment != nil:
		t.assume(f.Alignment)
	}
	return nil
}

// commandName takes a command's name and returns it in full, or "" if it is not among tntCommands.
func (t *tnt) commandName() string {
	rest := bytes.TrimLeftFunc(t.rest, func(c rune) bool { return 'a' <= c|0x20 && c|0x20 <= 'z' })
	word := strings.ToLower(string(t.rest[:len(t.rest)-len(rest)]))
	t.rest = rest
	for name, fewest := range tntCommands {
		if len(word) >= fewest && strings.HasPrefix(name, word) {
			return name
		}
	}
	return ""
}

// arguments takes the rest of a command, as words.
func (t *tnt) arguments() (words []string) {
	for t.peek() != end && !t.take(';') {
		if word := t.until(blanks + ";"); !t.startsData(word) {
			words = append(words, string(word))
		} else {
			break
		}
	}
	return words
}

// startsData puts back an xread or tread at the start of a line, so that a
// remark without a semicolon does not swallow the data.
func (t *tnt) startsData(word []byte) bool {
	line := bytes.TrimLeftFunc(t.text, isBlank)
	if len(word)+len(t.rest) != len(line) || !bytes.EqualFold(word, []byte("xread")) && !bytes.EqualFold(word, []byte("tread")) {
		return false
	}
	t.rest = line
	return true
}

// take is accept for a format in which square brackets are not comments.
func (t *tnt) take(c byte) bool {
	if t.peek() != c {
		return false
	}
	t.rest = t.rest[1:]
	return true
}

// skipTitle passes over the quotation that may follow xread and tread.
func (t *tnt) skipTitle() {
	if isQuote(t.peek()) {
		t.quoted()
	}
}

func (t *tnt) command(name string, line int) error {
	switch {
	case name == "xread" && t.taxa == nil:
		return t.matrix()
	case name == "xread":
		t.warnf("The file has a second matrix, on line %d. It and the rest of the file were not read.", line)
		for t.nextLine() {
			t.rest = nil
		}
		return nil
	case name == "tread":
		return t.trees()
	}
	words := t.arguments()
	switch name {
	case "":
	case "nstates":
		t.declare(words, &t.kind)
	case "ccode", "xgroup", "taxcode", "outgroup":
		return t.setting(name, words, line)
	default:
		if len(words) > 0 && strings.Join(words, "") != "-" { // without arguments a command only reports, and a dash turns it off
			t.warnf("The file's %s (%s) were not applied.", tntUnapplied[name], name)
		}
	}
	return nil
}

// declare takes up the words of nstates, or those at the head of a block.
func (t *tnt) declare(words []string, kind *seq.Type) {
	for _, word := range words {
		switch word = strings.ToLower(word); {
		case strings.HasPrefix(word, "dna"):
			*kind = seq.DNA
		case strings.HasPrefix(word, "prot"):
			*kind = seq.Protein
		case strings.HasPrefix(word, "cont"), strings.HasPrefix(word, "land"):
			*kind = continuous
		case strings.HasPrefix(word, "num"), isDigit(word[0]) && *kind == "":
			*kind = seq.Standard
		case strings.HasPrefix(word, "nogap"), strings.HasPrefix(word, "gap"):
			t.noGaps = word[0] == 'n'
		}
	}
}
