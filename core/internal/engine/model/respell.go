package model

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"ramify/core/seq"
	"ramify/internal/lazy"
	"ramify/internal/typed"
)

// piece is a model's family or one of its terms, with the lists in braces that follow it.
type piece struct {
	name  string
	lists []string
}

var piecePattern = lazy.Regexp(`^([^+{}]+)((?:\{[^{}]*\})*)(?:\+|$)`)

// pieces splits a model's name. ok is false if it is not of the form A{...}+B{...}.
func pieces(text string) (all []piece, ok bool) {
	rest := typed.Hyphens(strings.Join(strings.Fields(text), ""))
	for ok = rest != "" && !strings.HasSuffix(rest, "+"); ok && rest != ""; {
		match := piecePattern().FindStringSubmatch(rest)
		if match == nil {
			return nil, false
		}
		all = append(all, piece{match[1], strings.FieldsFunc(match[2], func(r rune) bool { return r == '{' || r == '}' })})
		rest = rest[len(match[0]):]
	}
	return all, ok
}

func (p piece) String() string {
	if len(p.lists) == 0 {
		return p.name
	}
	return p.name + "{" + strings.ReplaceAll(strings.Join(p.lists, "}{"), "/", ",") + "}"
}

// Respell rewrites a model from a dialect into IQ-TREE's spelling. What it does
// not know stays as it is, for [Parse] to refuse. The notes are sentences for
// the user, on each reading that another program would make otherwise.
func Respell(text string, d Dialect) (spelled string, notes []string) {
	all, ok := pieces(text)
	if !ok {
		return text, nil
	}
	f, name := resolve(all[0].name)
	if f == nil {
		return text, nil
	}
	name, implied, _ := strings.Cut(name, "+")
	var terms []string
	for _, p := range all[1:] {
		if p = respellTerm(p, f); p.name != "" {
			terms = append(terms, p.String())
		}
		if p.name == "" && len(p.lists) > 0 {
			notes = append(notes, "The rates of partitions (+BU) are fitted again, not held at the values given.")
		}
	}
	if i := slices.Index(terms, "I"); i >= 0 && i+2 < len(terms) && terms[i+1] == "I" && terms[i+2][0] == 'R' {
		terms = slices.Delete(terms, i, i+1) // IQ-TREE 2.2.0 writes +I+R as +I+I+R
	}
	stated := slices.ContainsFunc(terms, isFrequencyTerm)
	for term := range strings.SplitSeq(implied, "+") {
		if term != "" && (!stated || !isFrequencyTerm(term)) {
			terms = append(terms, term)
		}
	}
	if d == RAxMLNG && !stated && f.unequal {
		if isDisputed(all[0].name) {
			name = f.Name + "e"
			notes = append(notes, fmt.Sprintf("%s was read as RAxML-NG means it, with equal base frequencies (%s). "+
				"For unequal ones, as in IQ-TREE, write %[1]s+F.", all[0].name, name))
		} else {
			terms = slices.Insert(terms, 0, "FO")
			notes = append(notes, "Where a model has no +F term, unequal base frequencies are fitted (+FO), as in RAxML-NG, whose spelling this is.")
		}
	}
	return strings.Join(slices.Insert(terms, 0, piece{name, f.ownRates(all[0].lists)}.String()), "+"), notes
}

func isFrequencyTerm(term string) bool { return term[0] == 'F' || term[0] == 'f' }

func isDisputed(name string) bool {
	return slices.Contains([]string{"TIM1", "TIM2", "TIM3"}, strings.ToUpper(name))
}

// Doubt returns a sentence on how a name in IQ-TREE's spelling is read, if a
// program that writes partition files may have meant otherwise, or else nothing.
func Doubt(text string) string {
	all, ok := pieces(text)
	if !ok || slices.ContainsFunc(all[1:], func(p piece) bool { return isFrequencyTerm(p.name) }) {
		return ""
	}
	switch name := strings.ToUpper(all[0].name); {
	case isDisputed(name):
		return fmt.Sprintf("%s was read as IQ-TREE and ModelTest-NG mean it, with unequal base frequencies. "+
			"For equal ones, as in RAxML-NG, write %[1]se.", name)
	case name == "TPM2" || name == "TPM3":
		return fmt.Sprintf("%s was read as RAxML-NG and ModelTest-NG mean it, with equal base frequencies. "+
			"For unequal ones, as in IQ-TREE 2.0, write %[1]su.", name)
	}
	return ""
}

var gammaTerm = lazy.Regexp(`^(?:G|GAMMA|Γ)(\d*)M?$`)

// respellTerm returns a term as IQ-TREE spells it. It has no name if it says nothing that Ramify needs.
func respellTerm(p piece, f *Family) piece {
	given := len(p.lists) > 0
	switch name := strings.ToUpper(p.name); {
	case name == "FC", given && (name == "FU" || name == "FO"):
		p.name = "F"
	case name == "FE":
		p.name = "FQ"
	case name == "X" && (f.unequal || f.Type == seq.Protein): // PartitionFinder's
		p.name = "FO"
	case name == "IO", name == "INV", name == "IU" && given:
		p.name = "I"
	case name == "ASC_LEWIS", name == "A" && f.Type == seq.Standard:
		p.name = "ASC"
	case name == "B", name == "BO", name == "BU", name == "FU" && f.Type == seq.Protein:
		p.name = "" // each partition has a rate, and each matrix its frequencies, anyway
	case gammaTerm().MatchString(name):
		p.name = "G" + gammaTerm().FindStringSubmatch(name)[1]
	case name[0] == 'R' && given:
		p.lists = pairedRates(p)
	}
	return p
}

// pairedRates turns RAxML-NG's +R{rates}{weights}, or its +R{rates} of equal weights, into a list of pairs.
func pairedRates(p piece) []string {
	rates := splitValues(p.lists[0])
	weights := slices.Repeat([]string{"1"}, len(rates))
	if len(p.lists) == 2 {
		weights = splitValues(p.lists[1])
	} else if cmp.Or(p.name[1:], "4") != strconv.Itoa(len(rates)) || !strings.Contains(p.lists[0], "/") {
		return p.lists
	}
	if len(weights) != len(rates) {
		return p.lists
	}
	var pairs []string
	for i, rate := range rates {
		pairs = append(pairs, weights[i], rate)
	}
	return []string{strings.Join(pairs, ",")}
}

// ownRates turns RAxML-NG's list of every class's rate, or a list of all six
// rates, into the free rates relative to GT. Any other list stays as it is.
func (f *Family) ownRates(lists []string) []string {
	free := f.freeRates()
	if len(lists) != 1 || free == 0 {
		return lists
	}
	values, err := parseValues(lists[0])
	if err != nil {
		return lists
	}
	if len(values) == free+1 && strings.Contains(lists[0], "/") {
		var six []float64
		for _, class := range firstSeen(f.classes) {
			six = append(six, values[class])
		}
		values = six
	}
	if len(values) != len(f.classes) || values[5] == 0 {
		return lists
	}
	own := make([]string, free+1)
	for i, class := range f.classes {
		if first := values[strings.IndexRune(f.classes, class)]; math.Abs(values[i]-first) > 1e-6*first {
			return lists
		}
		own[class-'0'] = strconv.FormatFloat(values[i]/values[5], 'g', 10, 64)
	}
	return []string{strings.Join(own[1:], ",")}
}

// lacking explains the terms of other programs that Ramify does not have.
func lacking(term string) error {
	switch {
	case term == "IC":
		return errors.New("+IC, a counted share of invariable sites, is not in Ramify. Use +I, which fits it")
	case strings.HasPrefix(term, "ASC_"):
		return fmt.Errorf("+%s is not in Ramify, whose only correction is Lewis's. Use +ASC", term)
	case term[0] == 'G' && term[len(term)-1] == 'A':
		return fmt.Errorf("+%sa, with the median rate of each category, is not in Ramify. Use +%[1]s, with the mean", term[:len(term)-1])
	}
	return fmt.Errorf("+%s is not known. Choose from +F, +FO, +FQ, +I, +G4, +R3, +ASC, +OWN, +C10 to +C60 and +PMSF", term)
}
