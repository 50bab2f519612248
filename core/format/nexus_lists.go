package format

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"ramify/core/seq"
	"ramify/internal/lazy"
)

// lists reads the lists of sites and of taxa in the directives for one matrix.
type lists struct {
	siteList
	// defined holds the sets of sites that are not expanded yet, by their names in lower case.
	defined map[string]directive
	// taxa gives the rows that a name or a set stands for, by its labelKey.
	taxa map[string][]int
	// numbered holds the row of each taxon in the order that numbers them, or -1 if it has none.
	numbered []int
}

func newLists(a *seq.Alignment, taxLabels, charLabels []string) lists {
	l := lists{siteList: siteList{sites: a.Sites(), named: map[string][]int{}}, defined: map[string]directive{}, taxa: map[string][]int{}}
	for site, label := range charLabels[:min(len(charLabels), a.Sites())] {
		if label != "" {
			l.named[strings.ToLower(label)] = []int{site}
		}
	}
	for i, name := range a.Names {
		l.taxa[labelKey(name)] = append(l.taxa[labelKey(name)], i)
	}
	if len(taxLabels) < len(a.Names) {
		taxLabels = a.Names
	}
	for _, name := range taxLabels {
		row := -1
		for _, i := range l.taxa[labelKey(name)] {
			if row < 0 || a.Names[i] == name {
				row = i
			}
		}
		l.numbered = append(l.numbered, row)
	}
	return l
}

// define notes a CHARSET or a TAXSET. A faulty one is reported only if it is used.
func (l *lists) define(d directive) {
	if d.command == "charset" {
		l.defined[strings.ToLower(d.name)] = d
	} else if taxa, err := l.taxaOf(d.words); err == nil && l.taxa[labelKey(d.name)] == nil {
		l.taxa[labelKey(d.name)] = taxa
	}
}

// sitesOf returns the sites that some of a directive's words list, which may be none.
func (l *lists) sitesOf(d directive, words []string) ([]int, error) {
	if d.vector {
		var sites []int
		marks := strings.Join(words, "")
		if len(marks) != l.sites || strings.Trim(marks, "01") != "" {
			return nil, fmt.Errorf("its VECTOR must have a 0 or a 1 for each of the %d sites", l.sites)
		}
		for site, c := range marks {
			if c == '1' {
				sites = append(sites, site)
			}
		}
		return sites, nil
	}
	if len(words) == 0 {
		return nil, nil
	}
	for _, word := range words {
		key := strings.ToLower(word)
		if set, ok := l.defined[key]; ok {
			delete(l.defined, key)
			sites, err := l.sitesOf(set, set.words)
			if err != nil {
				return nil, err
			}
			l.named[key] = sites
		} else if l.named[key] == nil && paupSet().MatchString(word) {
			return nil, fmt.Errorf("it names PAUP*'s set %q, which Ramify does not work out. All those sites are kept", word)
		}
	}
	return l.expand(charset{name: strings.ToUpper(d.command), line: d.line, words: words})
}

var paupSet = lazy.Regexp(`(?i)^(?:uninf\w*|constant|gapped|missambig|allmissing)$`)

// siteGroup is the sites that get one weight or type.
type siteGroup struct {
	value string
	sites []int
}

// groupsOf reads a list such as "ord: 1-5 9, unord: remainder". The commas may be left out.
func (l *lists) groupsOf(d directive) (groups []siteGroup, err error) {
	if d.vector {
		return l.vectorGroups(d)
	}
	words := slices.DeleteFunc(slices.Clone(d.words), func(word string) bool { return word == "," })
	taken := make([]bool, l.sites)
	for len(words) > 0 {
		if len(words) < 2 || words[1] != ":" {
			return nil, errors.New(`it is not a list such as "ord: 1-5, unord: 6-9" or "2: 1-5, 1: 6-9"`)
		}
		g, next := siteGroup{value: words[0]}, len(words)
		if at := slices.Index(words[2:], ":"); at > 0 {
			next = at + 1
		}
		if members := words[2:next]; len(members) == 1 && strings.EqualFold(members[0], "remainder") {
			for site := range taken {
				if !taken[site] {
					g.sites = append(g.sites, site)
				}
			}
		} else if g.sites, err = l.sitesOf(d, members); err != nil {
			return nil, err
		}
		mark(taken, g.sites, true, false)
		groups, words = append(groups, g), words[next:]
	}
	return groups, nil
}

func (l *lists) vectorGroups(d directive) (groups []siteGroup, err error) {
	values := d.words
	if len(values) != l.sites && d.command == "wtset" {
		values = strings.Split(strings.Join(values, ""), "") // with NOTOKENS each digit is a weight
	}
	if len(values) != l.sites {
		return nil, fmt.Errorf("its VECTOR must have a value for each of the %d sites", l.sites)
	}
	for site, value := range values {
		groups = append(groups, siteGroup{value, []int{site}})
	}
	return groups, nil
}

// taxaOf returns the rows of a list of names, sets, numbers and ranges of numbers.
func (l *lists) taxaOf(words []string) (rows []int, err error) {
	var ranges []string
	for _, word := range words {
		named, known := l.taxa[labelKey(word)]
		switch {
		case known:
			rows = append(rows, named...)
		case strings.Trim(word, digits+`-.\,`) == "" || strings.EqualFold(word, "all"):
			ranges = append(ranges, word)
		default:
			return nil, fmt.Errorf("the matrix has no taxon called %q", word)
		}
	}
	if ranges != nil {
		places, err := (&siteList{sites: len(l.numbered)}).expand(charset{words: ranges})
		if err != nil {
			return nil, fmt.Errorf("it lists %s, and the taxa are numbered from 1 to %d", excerpt(strings.Join(ranges, " ")), len(l.numbered))
		}
		for _, place := range places {
			if row := l.numbered[place]; row >= 0 {
				rows = append(rows, row)
			}
		}
	}
	slices.Sort(rows)
	return slices.Compact(rows), nil
}

// fewSites spells ascending sites for a message, and counts those that would make it long.
func fewSites(sites []int) string {
	const shown = 12
	ranges := strings.Split(SpellSites(sites), ", ")
	if len(ranges) <= shown {
		return strings.Join(ranges, ", ")
	}
	return strings.Join(ranges[:shown], ", ") + " and others, " + strconv.Itoa(len(sites)) + " in all"
}
