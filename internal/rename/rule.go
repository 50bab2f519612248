// Package rename gives taxa new names in bulk: from what their headers say, by a pattern, or from a table.
package rename

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"ramify/internal/lazy"
	"ramify/internal/phrase"
	"ramify/internal/provenance"
)

// Rule proposes new names.
type Rule struct {
	// Words end the sentence "the sequences were named ...".
	Words string
	// lacks says why a taxon was given no name, such as "no species was found".
	lacks string
	// propose returns a name for each taxon, or "" where it has none.
	propose func(names []string, facts []provenance.Facts) (proposed, warnings []string, err error)
}

// The words that name the usual rules.
const (
	Species          = "species"
	Accession        = "accession"
	SpeciesAccession = "species-accession"
	FirstWord        = "first-word"
	Header           = "header"
)

// Keywords lists them.
var Keywords = []string{Species, Accession, SpeciesAccession, FirstWord, Header}

// IsTable reports whether text, being neither a keyword nor a pattern, must be the path of a table.
func IsTable(text string) bool {
	return !slices.Contains(Keywords, strings.ToLower(text)) && !placeholder().MatchString(text) && !substitution().MatchString(text)
}

// Parse reads a keyword, a pattern such as "{species} {voucher}", a substitution such as "s/_COI$//", or the path of a table.
func Parse(text string) (*Rule, error) {
	if IsTable(text) {
		return FromTable(text), nil
	}
	switch strings.ToLower(text) {
	case Species:
		return eachBy("by their species", "no species was found", func(_ string, f provenance.Facts) string { return f.Species }), nil
	case Accession:
		return eachBy("by their accessions", "no accession was found", func(_ string, f provenance.Facts) string { return f.Accession }), nil
	case SpeciesAccession:
		return eachBy("by their species and accessions", "no species or accession was found", func(_ string, f provenance.Facts) string {
			return f.Species + " " + f.Accession
		}), nil
	case FirstWord:
		return eachBy("by the first words of their headers", "no word was found", func(_ string, f provenance.Facts) string { return nth(strings.Fields(f.Header), 1) }), nil
	case Header:
		return eachBy("by their full headers", "no header was found", func(_ string, f provenance.Facts) string { return f.Header }), nil
	}
	return Pattern(text)
}

func eachBy(words, lacks string, name func(old string, f provenance.Facts) string) *Rule {
	return &Rule{words, lacks, func(names []string, facts []provenance.Facts) (proposed, _ []string, _ error) {
		for i, old := range names {
			proposed = append(proposed, strings.TrimSpace(name(old, facts[i])))
		}
		return proposed, nil, nil
	}}
}

func nth(parts []string, n int) string {
	if n < 1 || n > len(parts) {
		return ""
	}
	return strings.TrimSpace(parts[n-1])
}

var (
	placeholder  = lazy.Regexp(`\{(\w+)\}`)
	substitution = lazy.Regexp(`^s/((?:[^/\\]|\\.)+)/((?:[^/\\]|\\.)*)/g?$`)
	group        = lazy.Regexp(`[\\$](\d)`)
	// hollow is what stays of a pattern's punctuation round a fact that a taxon lacks.
	hollow = lazy.Regexp(`\(\s*\)|\[\s*\]`)
)

// Pattern reads text with facts in braces, or a substitution.
func Pattern(text string) (*Rule, error) {
	if m := substitution().FindStringSubmatch(text); m != nil {
		old, err := regexp.Compile(m[1])
		if err != nil {
			return nil, fmt.Errorf("%q is not a regular expression (%w). Correct it", m[1], err)
		}
		replacement := group().ReplaceAllString(strings.ReplaceAll(m[2], `\/`, "/"), "$${$1}")
		return eachBy("by the substitution "+text, "the substitution leaves nothing", func(name string, _ provenance.Facts) string {
			return old.ReplaceAllString(name, replacement)
		}), nil
	}
	if !placeholder().MatchString(text) {
		return nil, errors.New("a pattern needs a fact in braces, as in {species} {voucher}, or the form s/old/new/")
	}
	for _, m := range placeholder().FindAllStringSubmatch(text, -1) {
		if _, known := part(m[1], "", provenance.Facts{}); !known {
			names := phrase.Each(provenance.Fields, func(f provenance.Field) string { return "{" + f.Name + "}" })
			return nil, fmt.Errorf("a pattern has no %s. Choose from %s, {genus}, {name}, or a number such as {2}", m[0], strings.Join(names, ", "))
		}
	}
	return eachBy("by the pattern "+text, "nothing was found for the pattern", func(name string, f provenance.Facts) string {
		found := false
		filled := placeholder().ReplaceAllStringFunc(text, func(key string) string {
			value, _ := part(strings.Trim(key, "{}"), name, f)
			found = found || value != ""
			return value
		})
		return phrase.If(found, strings.Trim(strings.Join(strings.Fields(hollow().ReplaceAllString(filled, "")), " "), " _|,"), "")
	}), nil
}

// part returns what a placeholder stands for. A number counts the parts of the name, which bars separate, or else spaces, or else underscores.
func part(key, name string, f provenance.Facts) (value string, known bool) {
	if n, err := strconv.Atoi(key); err == nil {
		switch {
		case strings.Contains(name, "|"):
			return nth(strings.Split(name, "|"), n), n > 0
		case strings.Contains(name, " "):
			return nth(strings.Fields(name), n), n > 0
		}
		return nth(strings.Split(name, "_"), n), n > 0
	}
	switch key = strings.ToLower(key); key {
	case "name":
		return name, true
	case "genus":
		return nth(strings.Fields(f.Species), 1), true
	}
	for _, field := range provenance.Fields {
		if field.Name == key {
			return *field.In(&f), true
		}
	}
	return "", false
}
