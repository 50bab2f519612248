package format

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"ramify/core/seq"
	"ramify/internal/lazy"
	"ramify/internal/typed"
)

// ParseSites reads a list such as `1-100,250-300\3` and returns its sites of a,
// ascending and counted from 0. A dot is the last site, and the name of one of
// a's partitions stands for its sites.
func ParseSites(text string, a *seq.Alignment) ([]int, error) {
	list := siteList{sites: a.Sites(), named: map[string][]int{}}
	for _, p := range a.Partitions {
		list.named[strings.ToLower(p.Name)] = p.Sites
	}
	set := charset{name: text}
	for word := range strings.SplitSeq(text, ",") {
		set.words = append(set.words, strings.TrimSpace(word))
	}
	return list.expand(set)
}

// maxListedSites bounds the sum of the sizes of a file's sets.
const maxListedSites = 1 << 27

// siteList turns the ranges and names in a set into site numbers.
type siteList struct {
	sites  int
	named  map[string][]int // earlier sets, by their names in lower case
	listed int
}

var siteRange = lazy.Regexp(`^(\d+|\.)(?:\s*-\s*(\d+|\.)(?:\s*[\\/]\s*(\d+))?)?(?:[\s,;]+|$)`)

// expand returns the sites of a set, ascending and counted from 0.
func (l *siteList) expand(set charset) ([]int, error) {
	var members []int
	var ranges []string
	for _, word := range set.words {
		earlier, ok := l.named[strings.ToLower(word)]
		if !ok { // in NEXUS an underscore is a space
			earlier, ok = l.named[strings.ToLower(strings.ReplaceAll(word, "_", " "))]
		}
		switch {
		case ok && strings.Trim(word, digits) != "":
			if err := l.spend(len(earlier), set); err != nil {
				return nil, err
			}
			members = append(members, earlier...)
		case strings.EqualFold(word, "all"):
			ranges = append(ranges, "1-.")
		default:
			ranges = append(ranges, word)
		}
	}
	for text := strings.Trim(typed.Hyphens(strings.Join(ranges, " ")), ",; "); text != ""; {
		m := siteRange().FindStringSubmatch(text)
		if m == nil {
			return nil, faultf(set.line, `%q lists %s, which is neither a range of sites nor the name of a set. Write ranges like 1-500 or 3-500\3`, set.name, excerpt(text))
		}
		first, last, step := l.number(m[1]), l.number(cmp.Or(m[2], m[1])), l.number(cmp.Or(m[3], "1"))
		if first < 1 || last < first || last > l.sites || step < 1 {
			return nil, faultf(set.line, "%q lists the sites %s, and the alignment runs from 1 to %d. Correct the range", set.name, strings.Trim(m[0], " ,;"), l.sites)
		}
		if err := l.spend((last-first)/step+1, set); err != nil {
			return nil, err
		}
		for site := first; site <= last; site += step {
			members = append(members, site-1)
		}
		text = text[len(m[0]):]
	}
	if len(members) == 0 {
		return nil, faultf(set.line, "%q lists no sites. Give its range, or remove it", set.name)
	}
	slices.Sort(members)
	return slices.Compact(members), nil
}

// number reads a site number, where a dot is the last. It is 0 if out of range.
func (l *siteList) number(text string) int {
	if text == "." {
		return l.sites
	}
	n, err := strconv.ParseInt(text, 10, 32)
	if err != nil {
		return 0
	}
	return int(n)
}

func (l *siteList) spend(count int, set charset) error {
	if l.listed += count; l.listed > maxListedSites {
		return faultf(set.line, "the sets list more than %d sites in all. Remove those that are not needed", maxListedSites)
	}
	return nil
}

// SpellSites writes ascending sites, counted from 0, as [ParseSites] reads them, such as `1-99\3, 120`.
func SpellSites(sites []int) string { return strings.ReplaceAll(siteRanges(sites), " ", ", ") }

// siteRanges spells ascending sites as NEXUS ranges, such as "1-99\3 120".
func siteRanges(sites []int) string {
	var ranges []string
	for len(sites) > 0 {
		run := 1
		for run < len(sites) && sites[run]-sites[run-1] == sites[1]-sites[0] {
			run++
		}
		first, last := sites[0]+1, sites[run-1]+1
		switch {
		case run > 1 && last-first == run-1:
			ranges = append(ranges, fmt.Sprintf("%d-%d", first, last))
		case run > 5, run > 2 && sites[1]-sites[0] <= 3: // a few sites may be evenly spaced by chance
			ranges = append(ranges, fmt.Sprintf(`%d-%d\%d`, first, last, sites[1]-sites[0]))
		default:
			ranges, run = append(ranges, strconv.Itoa(first)), 1
		}
		sites = sites[run:]
	}
	return strings.Join(ranges, " ")
}
