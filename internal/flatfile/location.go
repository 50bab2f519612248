package flatfile

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"ramify/internal/lazy"
	"ramify/internal/strand"
)

// Span is a stretch of a sequence.
type Span struct {
	// From and To count from 1, and both are inside. From exceeds To if the span crosses the origin of a circle.
	From, To int
	Reverse  bool
	// Record is the accession of another record that holds the span, or "".
	Record string
	// OpenFrom and OpenTo say that the feature goes on past that end.
	OpenFrom, OpenTo bool
}

// Location is the spans of a feature, in the order in which they are read.
type Location []Span

// deepest bounds the nesting of operators, which real records never take past three.
const deepest = 20

// ParseLocation reads such text as "complement(join(<1..20,X1.1:5..>90))". order() is read as join().
// An uncertain end, such as (3.5) or one-of(3,5), gives the longest span.
func ParseLocation(text string) (Location, error) {
	spans, rest, ok := parseSpans(text, 0)
	if !ok || rest != "" {
		return nil, fmt.Errorf("its location %.60q cannot be read", text)
	}
	return spans, nil
}

const position = `([<>]?)(\d+|\(\d+\.\d+\)|one-of\(\d+(?:,\d+)*\))`

var (
	simpleSpan = lazy.Regexp(`^(?:([A-Za-z][\w.]*):)?` + position + `(?:(\.\.|\^)` + position + `)?`)
	number     = lazy.Regexp(`\d+`)
)

func parseSpans(text string, depth int) (spans Location, rest string, ok bool) {
	operator, _, found := strings.Cut(text[:min(len(text), len("complement("))], "(")
	if !found || operator != "complement" && operator != "join" && operator != "order" {
		return parseSpan(text)
	}
	for rest = "," + text[len(operator)+1:]; strings.HasPrefix(rest, ","); {
		if depth == deepest {
			return nil, "", false
		}
		var part Location
		if part, rest, ok = parseSpans(rest[1:], depth+1); !ok {
			return nil, "", false
		}
		spans = append(spans, part...)
	}
	if operator == "complement" {
		slices.Reverse(spans)
		for i := range spans {
			spans[i].Reverse = !spans[i].Reverse
		}
	}
	rest, ok = strings.CutPrefix(rest, ")")
	return spans, rest, ok
}

func parseSpan(text string) (_ Location, rest string, ok bool) {
	m := simpleSpan().FindStringSubmatch(text)
	if m == nil {
		return nil, "", false
	}
	if rest = text[len(m[0]):]; m[4] == "^" {
		return nil, rest, true // a place between two bases holds none
	}
	firsts, lasts := numbers(m[3]), numbers(m[6])
	if m[4] == "" {
		lasts = firsts
	}
	s := Span{From: slices.Min(firsts), To: slices.Max(lasts), Record: m[1], OpenFrom: m[2] != "", OpenTo: m[5] != ""}
	return Location{s}, rest, s.From > 0 && s.To > 0
}

// numbers returns those in some text. One that is too large becomes the largest int.
func numbers(text string) (all []int) {
	for _, digits := range number().FindAllString(text, -1) {
		n, _ := strconv.Atoi(digits)
		all = append(all, n)
	}
	return all
}

// IsPartial reports whether the feature goes on past either end.
func (l Location) IsPartial() bool {
	return slices.ContainsFunc(l, func(s Span) bool { return s.OpenFrom || s.OpenTo })
}

// HasStart reports whether the feature's 5' end is in the record.
func (l Location) HasStart() bool {
	return len(l) > 0 && (l[0].Reverse && !l[0].OpenTo || !l[0].Reverse && !l[0].OpenFrom)
}

// longestFeature keeps a location that repeats one span many times from taking all memory.
const longestFeature = 256 << 20

// Extract returns the residues at a location of r. other finds a record by its accession, or returns nil.
func (l Location) Extract(r *Record, other func(accession string) *Record) ([]byte, error) {
	var residues []byte
	for _, s := range l {
		holder := r
		if s.Record != "" && s.Record != r.ID {
			if holder = other(s.Record); holder == nil {
				return nil, fmt.Errorf("a part of it is in the record %s, which is not in the file", s.Record)
			}
		}
		all, start := holder.Sequence, len(residues)
		switch {
		case holder.IsMiscounted():
			return nil, errors.New("the sequence is not as long as the record says, so its place is in doubt")
		case max(s.From, s.To) > len(all):
			return nil, fmt.Errorf("it reaches position %d, and the record has only %s", max(s.From, s.To), holder.Residues(len(all)))
		case s.From > s.To && !holder.Circular:
			return nil, fmt.Errorf("it runs from %d back to %d, and the record is not circular", s.From, s.To)
		case start > longestFeature:
			return nil, fmt.Errorf("it is longer than %d MB", longestFeature>>20)
		case s.From > s.To:
			residues = append(append(residues, all[s.From-1:]...), all[:s.To]...)
		default:
			residues = append(residues, all[s.From-1:s.To]...)
		}
		if s.Reverse {
			copy(residues[start:], strand.ReverseComplement(residues[start:]))
		}
	}
	if len(residues) == 0 {
		return nil, errors.New("its location holds no residues")
	}
	return residues, nil
}
