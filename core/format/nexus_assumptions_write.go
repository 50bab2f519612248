package format

import (
	"bufio"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"ramify/core/seq"
)

// writeAssumptions says them once in the standard's block, and once in MrBayes's,
// since it reads no other. Only PAUP*'s block can hold an outgroup of several taxa.
// Taxa go by number, which every program can read.
func writeAssumptions(out *bufio.Writer, a *seq.Alignment) {
	s := a.Assumptions
	var standard, mrBayes, paup []string
	if len(s.Excluded) > 0 {
		standard = append(standard, "EXSET * excluded = "+siteRanges(s.Excluded))
		mrBayes = append(mrBayes, "exclude "+siteRanges(s.Excluded))
	}
	if len(s.Ordered) > 0 {
		standard = append(standard, "TYPESET * types = ord: "+siteRanges(s.Ordered))
		mrBayes = append(mrBayes, "ctype ordered: "+siteRanges(s.Ordered))
	}
	if s.Weights != nil {
		var groups []string
		for _, g := range weightGroups(s.Weights) {
			groups = append(groups, g.value+": "+siteRanges(g.sites))
		}
		standard = append(standard, "WTSET * weights = "+strings.Join(groups, ", "))
	}
	if len(s.Deleted) > 0 {
		mrBayes = append(mrBayes, "delete "+taxonNumbers(a.Names, s.Deleted))
	}
	switch outgroup := "outgroup " + taxonNumbers(a.Names, s.Outgroup); {
	case len(s.Outgroup) == 1:
		mrBayes = append(mrBayes, outgroup)
	case len(s.Outgroup) > 1:
		paup = append(paup, outgroup)
	}
	writeBlock(out, "ASSUMPTIONS", standard)
	writeBlock(out, "MRBAYES", mrBayes)
	writeBlock(out, "PAUP", paup)
}

func writeBlock(out *bufio.Writer, name string, commands []string) {
	if len(commands) > 0 {
		fmt.Fprintf(out, "\nBEGIN %s;\n  %s;\nEND;\n", name, strings.Join(commands, ";\n  "))
	}
}

// weightGroups gathers the sites of each weight, the lightest first.
func weightGroups(weights []float64) (groups []siteGroup) {
	sites := map[float64][]int{}
	for site, w := range weights {
		sites[w] = append(sites[w], site)
	}
	for _, w := range slices.Sorted(maps.Keys(sites)) {
		groups = append(groups, siteGroup{strconv.FormatFloat(w, 'f', -1, 64), sites[w]})
	}
	return groups
}

// taxonNumbers lists some of the taxa. One whose number is the name of a taxon goes by its own name.
func taxonNumbers(taxa, chosen []string) string {
	var words []string
	for _, name := range chosen {
		word := strconv.Itoa(slices.Index(taxa, name) + 1)
		if slices.Contains(taxa, word) {
			word = quote(name, nexusPunctuation)
		}
		words = append(words, word)
	}
	return strings.Join(words, " ")
}
