package sanger

import (
	"slices"
	"strings"

	"ramify/internal/lazy"
)

// word is a part of a file's name, with the punctuation before it.
type word struct{ before, text string }

// readName is a file's name, taken apart round the word that gives its primer or direction: its marker.
type readName struct {
	stem       string
	head, tail []word // before and after the marker
	marker     string
	direction  Direction
	locus      string
	// core is what an unknown marker such as 12F or COIF has besides its direction. It
	// may be the specimen's number or the primer's name, which only the other files can tell.
	core word
	// sure is false if the marker may well be a part of the specimen's name, as in R_rattus or CAR.
	sure bool
}

var (
	wordPattern = lazy.Regexp(`([-_. +,;()\[\]]*)([^-_. +,;()\[\]]+)`)
	// BOLD lists both of the PCR's primers in brackets.
	primerPair     = lazy.Regexp(`\[[^\]]*,[^\]]*\]`)
	directionWord  = lazy.Regexp(`(?i)^(?:(f|fw|fwd|for|forw|forward)|r|rv|rev|rvs|reverse)$`)
	numberedWord   = lazy.Regexp(`(?i)^(?:(f|fw|fwd|for)|r|rv|rev)[1-9]$`)
	directionAtEnd = lazy.Regexp(`^(.+?)(?:(F|[Ff][Ww][Dd]?|For|FOR|[Ff]orward)|R|[Rr][Vv]|[Rr]ev|REV|[Rr]everse)[1-9]?$|^(.*\d)(?:(f)|r)$`)
	// Mitochondrial primers are named for the light or the heavy strand, and their place on it.
	strandAtStart = lazy.Regexp(`^(?:(L)|H)\d{4,5}$`)
	wellPattern   = lazy.Regexp(`^[A-P](?:0?[1-9]|1\d|2[0-4])$`)
	runPattern    = lazy.Regexp(`(?i)^(?:\d+|[a-z]*\d{5}\w*|(?:run|rep|repeat|redo|rerun|plate|t)\d*|premix|pUC)$`)
	numberPattern = lazy.Regexp(`^\d+$`)
)

func directionIf(forward bool) Direction {
	if forward {
		return Forward
	}
	return Reverse
}

// parseName finds the marker. The surest kind counts, and of that kind the last.
func parseName(name string, withPrimers bool) readName {
	n := readName{stem: Stem(name)}
	var words []word
	for _, m := range wordPattern().FindAllStringSubmatch(primerPair().ReplaceAllString(n.stem, ""), -1) {
		words = append(words, word{m[1], m[2]})
	}
	takePrimer := func(words []word, i int) bool { return withPrimers && n.takePrimer(words, i) }
	for _, take := range []func([]word, int) bool{n.takeDirection, takePrimer, n.takeNumbered, n.takeEnding} {
		for i := len(words) - 1; i >= 0; i-- {
			if take(words, i) {
				n.marker, n.head, n.tail = words[i].text, words[:i:i], words[i+1:]
				n.dropPrimerBeside()
				return n
			}
		}
	}
	return n
}

func (n *readName) takeDirection(words []word, i int) bool {
	m := directionWord().FindStringSubmatch(words[i].text)
	// Before a primer, an F is more likely the specimen's sex.
	if m == nil || len(words) == 1 || slices.ContainsFunc(words[min(i+2, len(words)):], isLocusPrimer) {
		return false
	}
	n.direction, n.sure = directionIf(m[1] != ""), i > 0 || len(m[0]) > 2
	return true
}

func isLocusPrimer(w word) bool { return primers()[strings.ToUpper(w.text)].locus != "" }

func (n *readName) takePrimer(words []word, i int) bool {
	p, known := primers()[strings.ToUpper(words[i].text)]
	if !known || len(words) == 1 {
		return false
	}
	// A short one, such as T3 or 8F, could be a specimen.
	n.direction, n.locus, n.sure = p.direction, p.locus, i > 0 && len(words[i].text) > 2 || len(words[i].text) > 3
	return true
}

func (n *readName) takeNumbered(words []word, i int) bool {
	m := numberedWord().FindStringSubmatch(words[i].text)
	if m == nil || i == 0 {
		return false
	}
	n.direction, n.sure = directionIf(m[1] != ""), len(m[0]) > 2 // R1 may be a replicate, and F1 a well
	return true
}

func (n *readName) takeEnding(words []word, i int) bool {
	w := words[i]
	if m := strandAtStart().FindStringSubmatch(w.text); m != nil && i > 0 {
		n.direction, n.core = directionIf(m[1] != ""), w
		return true
	}
	m := directionAtEnd().FindStringSubmatch(w.text)
	if m == nil {
		return false
	}
	n.direction, n.core = directionIf(m[2]+m[4] != ""), word{w.before, m[1] + m[3]}
	last := n.core.text[len(n.core.text)-1]
	n.sure = i > 0 && (last < 'A' || last > 'Z')
	return true
}

// dropPrimerBeside takes away a primer's name next to the marker, as in LCO1490_F or M13-R.
func (n *readName) dropPrimerBeside() {
	drop := func(w word) bool {
		p, known := primers()[strings.ToUpper(w.text)]
		if known && p.locus != "" && n.locus == "" {
			n.locus = p.locus
		}
		return known && p.locus != "" && n.locus == p.locus || strings.EqualFold(w.text, "M13")
	}
	if last := len(n.head) - 1; last > 0 && n.core.text == "" && drop(n.head[last]) {
		n.head = n.head[:last:last]
	}
	if len(n.head) > 0 && len(n.tail) > 0 && drop(n.tail[0]) {
		n.tail = n.tail[1:]
	}
}

// specimen joins the words that are left.
func (n *readName) specimen() string {
	var b strings.Builder
	for _, w := range slices.Concat(n.head, []word{n.core}, n.tail) {
		switch {
		case w.text == "":
		case b.Len() == 0:
			b.WriteString(w.text)
		case w.before == "":
			b.WriteString("_" + w.text)
		default:
			b.WriteString(w.before + w.text)
		}
	}
	name := b.String()
	return name + strings.Repeat(")", max(0, strings.Count(name, "(")-strings.Count(name, ")")))
}

func isWell(w word) bool   { return wellPattern().MatchString(w.text) }
func isOfRun(w word) bool  { return isWell(w) || runPattern().MatchString(w.text) }
func isNumber(w word) bool { return numberPattern().MatchString(w.text) }

func without(words []word, drop func(word) bool) []word {
	return slices.DeleteFunc(slices.Clone(words), drop)
}

// ParseDirection reads a word such as F, rev or forward. Any other gives Unknown.
func ParseDirection(text string) Direction {
	if m := directionWord().FindStringSubmatch(text); m != nil {
		return directionIf(m[1] != "")
	}
	return Unknown
}
