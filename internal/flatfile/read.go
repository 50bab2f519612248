package flatfile

import (
	"bytes"
	"cmp"
	"iter"
	"strconv"
	"strings"

	"ramify/internal/lazy"
)

// Read returns the records among some lines, which come with their numbers. A record that
// is cut off is returned as far as it goes. stray is the first line, if any, that looks like
// data and belongs to no record.
func Read(lines iter.Seq2[int, []byte]) (records []*Record, stray int) {
	var p *parser
	for number, line := range lines {
		text := bytes.TrimSpace(line)
		switch start := firstLine(text); {
		case len(text) == 0:
		case start != nil && (p == nil || indentOf(line) <= p.margin+1):
			records = p.finish(records)
			p = &parser{Record: Record{Line: number}, margin: indentOf(line), take: start}
			p.take(p, text, 0)
		case p == nil:
			if stray == 0 && looksLikeData().Match(text) {
				stray = number
			}
		case string(text) == "//":
			p.Ended = true
			records, p = p.finish(records), nil
		default:
			p.take(p, text, indentOf(line)-p.margin)
		}
	}
	return p.finish(records), stray
}

// Lines yields those of a text with their numbers, for [Read].
func Lines(text []byte) iter.Seq2[int, []byte] {
	return func(yield func(int, []byte) bool) {
		number := 0
		for line := range bytes.Lines(text) {
			if number++; !yield(number, line) {
				return
			}
		}
	}
}

var (
	locusLine     = lazy.Regexp(`^LOCUS\s+\S`)
	idLine        = lazy.Regexp(`^ID\s+\S.*;`)
	looksLikeData = lazy.Regexp(`^(>|ORIGIN|FEATURES|ACCESSION|SQ\s)`)
	promised      = lazy.Regexp(`(?i)(\d+) (bp|aa)\b`)
)

// lineTaker takes a line of a record, without the blanks round it. indent is the width of those before it.
type lineTaker func(p *parser, text []byte, indent int)

// firstLine returns the reader of the record that a line starts, or nil.
func firstLine(text []byte) lineTaker {
	switch {
	case bytes.HasPrefix(text, []byte("LOCUS")) && locusLine().Match(text):
		return (*parser).takeGenBank
	case bytes.HasPrefix(text, []byte("ID")) && idLine().Match(text):
		return (*parser).takeEMBL
	}
	return nil
}

func indentOf(line []byte) (width int) {
	const tab = 8
	for _, c := range line {
		switch c {
		case ' ':
			width++
		case '\t':
			width += tab - width%tab
		default:
			return width
		}
	}
	return width
}

// parser holds a record that is being read.
type parser struct {
	Record
	take    lineTaker
	margin  int    // the indent of the whole record, as when it is pasted from a page
	section string // the last keyword

	name, version                 string
	definition, organism, lineage []string
	table                         featureTable
}

// finish adds the record, if there is one, to the others.
func (p *parser) finish(records []*Record) []*Record {
	if p == nil {
		return records
	}
	r := p.Record
	primary := ""
	if len(r.Accessions) > 0 {
		primary = r.Accessions[0]
	}
	r.ID = cmp.Or(p.version, primary, p.name)
	r.Definition = strings.TrimSuffix(strings.Join(p.definition, " "), ".")
	r.Organism, r.Lineage = strings.Trim(strings.Join(p.organism, " "), " "), strings.Join(p.lineage, " ")
	if r.Organism == "." {
		r.Organism = ""
	}
	r.Features = p.table.finish()
	return append(records, &r)
}

// takeSize reads the length and the kind of molecule from a record's first line.
func (p *parser) takeSize(text string) {
	if all := promised().FindAllStringSubmatch(text, -1); all != nil {
		last := all[len(all)-1]
		p.Length, _ = strconv.Atoi(last[1])
		p.Protein = strings.EqualFold(last[2], "aa")
	}
	p.Circular = strings.Contains(text, " circular")
}

// takeAccessions passes over the placeholders that editors write for a sequence that has no accession.
func (p *parser) takeAccessions(text string) {
	text, _, _ = strings.Cut(text, "REGION:")
	for _, word := range strings.Fields(strings.ReplaceAll(text, ";", " ")) {
		if !isPlaceholder(word) {
			p.Accessions = append(p.Accessions, word)
		}
	}
}

func (p *parser) takeVersion(text string) {
	if word, _ := cutWord(text); !isPlaceholder(word) && !strings.HasPrefix(word, "GI:") {
		p.version = word
	}
}

func isPlaceholder(word string) bool {
	return strings.Trim(word, ".X") == "" || strings.EqualFold(word, "unknown") || strings.HasPrefix(word, "<") || strings.HasPrefix(word, "urn.local")
}

func (p *parser) takeResidues(text []byte) {
	for _, c := range text {
		switch {
		case c >= 'a' && c <= 'z':
			p.Sequence = append(p.Sequence, c-'a'+'A')
		case c > ' ' && (c < '0' || c > '9'):
			p.Sequence = append(p.Sequence, c)
		}
	}
}

func cutWord(text string) (word, rest string) {
	if at := strings.IndexAny(text, " \t"); at >= 0 {
		return text[:at], strings.TrimSpace(text[at:])
	}
	return text, ""
}

// takeGenBank follows the layout of NCBI's release notes: a keyword at the margin, a
// subkeyword two or three columns in, and the text of either from column 12.
func (p *parser) takeGenBank(line []byte, indent int) {
	const subkeywords = 4
	if p.section == "ORIGIN" && !bytes.HasPrefix(line, []byte("CONTIG")) {
		p.takeResidues(line)
		return
	}
	text := string(line)
	if indent <= 0 || indent < subkeywords && p.section != "FEATURES" {
		p.section, text = cutWord(text)
		if p.section == "FEATURES" {
			return
		}
	}
	switch p.section {
	case "LOCUS":
		if p.name == "" {
			p.name, _ = cutWord(text)
			p.takeSize(text)
		}
	case "DEFINITION":
		p.definition = append(p.definition, text)
	case "ACCESSION":
		p.takeAccessions(text)
	case "VERSION":
		p.takeVersion(text)
	case "ORGANISM":
		if p.organism == nil || p.lineage == nil && !strings.Contains(text, ";") && !strings.HasSuffix(text, ".") {
			p.organism = append(p.organism, text)
		} else {
			p.lineage = append(p.lineage, text)
		}
	case "FEATURES":
		p.table.take(text, indent)
	case "CONTIG", "WGS", "WGS_SCAFLD", "TSA", "TLS":
		p.IsIndex = true
	}
}

var (
	emblVersion = lazy.Regexp(`^(\S+); SV (\d+);`)
	// commonName is such as "(white clover)". A strain's name in brackets has digits or strokes.
	commonName = lazy.Regexp(`( \([^()\d/]*\))*\.?$`)
)

// takeEMBL follows ENA's user manual: each line starts with a code of two letters.
func (p *parser) takeEMBL(line []byte, _ int) {
	if p.section == "SQ" && string(line) != "XX" {
		p.takeResidues(line)
		return
	}
	var text string
	p.section, text = cutWord(string(line))
	switch p.section {
	case "ID":
		p.name, _ = cutWord(strings.ReplaceAll(text, ";", " "))
		if m := emblVersion().FindStringSubmatch(text); m != nil && !isPlaceholder(m[1]) {
			p.version = m[1] + "." + m[2]
		}
		p.takeSize(text)
	case "AC":
		p.takeAccessions(text)
	case "SV":
		p.takeVersion(text)
	case "DE":
		p.definition = append(p.definition, text)
	case "OS":
		if p.lineage == nil {
			p.organism = append(p.organism, commonName().ReplaceAllString(text, ""))
		}
	case "OC":
		p.lineage = append(p.lineage, text)
	case "FT":
		if text != "" {
			p.table.take(text, len("FT")+indentOf(line[len("FT"):]))
		}
	case "CO":
		p.IsIndex = true
	case "SQ":
		if m := promised().FindStringSubmatch(text); m != nil && p.Length == 0 {
			p.takeSize(m[0])
		}
	}
}
