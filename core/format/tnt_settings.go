package format

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"ramify/core/seq"
	"ramify/internal/lazy"
)

// tntCode is what ccode has said of a character.
type tntCode struct {
	additive, inactive, sankoff bool
	weight                      float64
}

// tntGroup is a set of characters that xgroup defines.
type tntGroup struct {
	number, name string
	members      []int
}

// ccodeToken matches a weight, extra steps, a group, a range or any one character.
var ccodeToken = lazy.Regexp(`[/=] ?\d+|\{[^}]*\}|[\d.]+|\S`)

var xgroupHead = lazy.Regexp(`^ ?(\d+) ?(?:\(([^)]*)\))?([\d. ]*)$`)

func (t *tnt) setting(name string, words []string, line int) error {
	if len(words) == 0 {
		return nil
	}
	if t.taxa == nil {
		t.warnf("The %s on line %d has no matrix before it, and was not applied.", name, line)
		return nil
	}
	switch name {
	case "ccode":
		return t.ccode(strings.Join(words, " "), line)
	case "taxcode":
		return t.taxcode(words, line)
	case "xgroup":
		t.xgroup(strings.Join(words, " "), line)
	case "outgroup":
		if taxa := t.findTaxa(words[0]); len(taxa) == 1 && len(words) == 1 {
			t.outgroup = []string{t.taxa[taxa[0]]}
		} else {
			t.warnf("The outgroup %s on line %d is not one taxon of the matrix, and was not applied.", excerpt(strings.Join(words, " ")), line)
		}
	}
	return nil
}

// ccode applies specifiers to the characters that follow them. Each holds until
// its opposite or an asterisk.
func (t *tnt) ccode(text string, line int) error {
	pending := map[string]func(*tntCode){}
	for _, token := range ccodeToken().FindAllString(text, -1) {
		switch c := token[0]; {
		case c == '+' || c == '-':
			pending["order"] = func(code *tntCode) { code.additive = c == '+' }
		case c == '[' || c == ']':
			pending["use"] = func(code *tntCode) { code.inactive = c == ']' }
		case c == '(' || c == ')':
			pending["costs"] = func(code *tntCode) { code.sankoff = c == '(' }
		case c == '/' && len(token) > 1:
			weight, ok := parseNumber([]byte(strings.TrimSpace(token[1:])))
			if !ok {
				return faultf(line, "the weight %s is too large. Correct it", excerpt(token))
			}
			pending["weight"] = func(code *tntCode) { code.weight = weight }
		case c == '=' && len(token) > 1:
			t.warnf("The extra steps that ccode gives to some characters were not applied.")
		case c == '*':
			clear(pending)
		default:
			members := t.findCharacters(token)
			if members == nil {
				return faultf(line, "ccode has %s, which is not among the characters 0 to %d. Correct it: TNT counts from 0", excerpt(token), len(t.codes)-1)
			}
			for _, apply := range pending {
				for _, i := range members {
					apply(&t.codes[i])
				}
			}
		}
	}
	return nil
}

// findCharacters returns those of a range, or of the groups between braces.
func (t *tnt) findCharacters(token string) (members []int) {
	if token[0] != '{' {
		return tntRange(token, len(t.codes))
	}
	for _, name := range strings.Fields(strings.Trim(token, "{}")) {
		i := slices.IndexFunc(t.groups, func(g tntGroup) bool { return g.number == name || strings.EqualFold(g.name, name) })
		if i < 0 {
			return nil
		}
		members = append(members, t.groups[i].members...)
	}
	return members
}

// tntRange expands 3, 3.7, 3., .7 or a lone point among the numbers below n. It is nil for other text.
func tntRange(text string, n int) (members []int) {
	from, to, spans := strings.Cut(text, ".")
	if !spans {
		to = from
	}
	first, err1 := strconv.Atoi(cmp.Or(from, "0"))
	last, err2 := strconv.Atoi(cmp.Or(to, strconv.Itoa(n-1)))
	if text == "" || err1 != nil || err2 != nil || first < 0 || last >= n {
		return nil
	}
	for i := first; i <= last; i++ {
		members = append(members, i)
	}
	return members
}

func (t *tnt) xgroup(text string, line int) {
	for definition := range strings.SplitSeq(strings.TrimPrefix(text, "="), "=") {
		parts := xgroupHead().FindStringSubmatch(definition)
		var members []int
		if parts != nil {
			for _, word := range strings.Fields(parts[3]) {
				members = append(members, tntRange(word, len(t.codes))...)
			}
		}
		if members == nil {
			t.warnf("The xgroup on line %d is not a plain list of characters, and was not read.", line)
			return
		}
		slices.Sort(members)
		t.groups = slices.DeleteFunc(t.groups, func(g tntGroup) bool { return g.number == parts[1] })
		t.groups = append(t.groups, tntGroup{parts[1], cmp.Or(strings.TrimSpace(parts[2]), "group"+parts[1]), slices.Compact(members)})
	}
}

func (t *tnt) taxcode(words []string, line int) error {
	inactive := false
	for _, word := range words {
		if word[0] == '+' || word[0] == '-' {
			inactive, word = word[0] == '-', word[1:]
		}
		taxa := t.findTaxa(word)
		if taxa == nil && word != "" {
			return faultf(line, "taxcode has %s, which is not a taxon of the matrix. Give its name, or its number counted from 0", excerpt(word))
		}
		for _, i := range taxa {
			t.inactive[i] = inactive
		}
	}
	return nil
}

// findTaxa returns the taxa of a range of numbers, or the one that has this name
// or alone starts with it. Case does not matter.
func (t *tnt) findTaxa(word string) (taxa []int) {
	if taxa = tntRange(word, len(t.taxa)); taxa != nil || word == "" {
		return taxa
	}
	if i := slices.Index(t.taxa, word); i >= 0 {
		return []int{i}
	}
	for i, name := range t.taxa {
		if strings.EqualFold(name, word) {
			return []int{i}
		} else if len(name) > len(word) && strings.EqualFold(name[:len(word)], word) {
			taxa = append(taxa, i)
		}
	}
	if len(taxa) > 1 {
		return nil
	}
	return taxa
}

// assume gives the alignment what the commands have said of it.
func (t *tnt) assume(a *seq.Alignment) {
	s, types := &a.Assumptions, a.SiteTypes()
	for site, code := range t.codes[t.measured:] {
		if code.inactive || code.weight == 0 {
			s.Excluded, code.weight = append(s.Excluded, site), cmp.Or(code.weight, 1)
		}
		s.Weights = append(s.Weights, code.weight)
		switch {
		case code.sankoff:
			t.warnf("Characters with step matrices (Sankoff characters) were read as unordered.")
		case code.additive && types[site] == seq.Standard:
			s.Ordered = append(s.Ordered, site)
		case code.additive:
			t.warnf("Only morphology can be ordered, so additive sites of DNA or protein were read as unordered.")
		}
	}
	if !slices.ContainsFunc(s.Weights, func(w float64) bool { return w != 1 }) {
		s.Weights = nil
	}
	for i, name := range t.taxa {
		if t.inactive[i] {
			s.Deleted = append(s.Deleted, name)
		}
	}
	s.Outgroup = t.outgroup
	var sets []seq.Partition
	for _, g := range t.groups {
		p := seq.Partition{Name: g.name}
		for _, i := range g.members {
			if i >= t.measured {
				p.Sites = append(p.Sites, i-t.measured)
			}
		}
		if p.Sites != nil {
			sets = append(sets, p)
		}
	}
	t.offerSets(a, sets)
}
