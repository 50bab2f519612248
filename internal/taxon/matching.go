package taxon

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"ramify/core/tree"
	"ramify/internal/phrase"
)

// Matching is the names that were matched to taxa spelled otherwise. The zero value has none.
type Matching struct {
	names []string
	taxa  map[string]string
	ways  []string
}

func (m *Matching) add(name, taxon, way string) {
	if m.taxa == nil {
		m.taxa = map[string]string{}
	}
	m.names, m.taxa[name] = append(m.names, name), taxon
	if !slices.Contains(m.ways, way) {
		m.ways = append(m.ways, way)
	}
}

// Taxon returns the taxon that a name was matched to, or else the name.
func (m Matching) Taxon(name string) string { return cmp.Or(m.taxa[name], name) }

// Warnings says in one sentence what was matched, or nothing if all names stand as they were.
// from and to say where the names and the taxa are, such as "the tree" and "the alignment".
func (m Matching) Warnings(from, to string) []string {
	if len(m.names) == 0 {
		return nil
	}
	const shown = 3
	var pairs []string
	for _, name := range m.names[:min(len(m.names), shown)] {
		pairs = append(pairs, fmt.Sprintf("%q is %q", name, m.taxa[name]))
	}
	if len(m.names) > shown {
		pairs = append(pairs, fmt.Sprintf("%d more", len(m.names)-shown))
	}
	verb := "were"
	if len(m.names) == 1 {
		verb = "was"
	}
	return []string{fmt.Sprintf("%s in %s %s matched to %s by %s: %s.",
		phrase.Count(len(m.names), "name"), from, verb, to, phrase.Series(m.ways), phrase.Series(pairs))}
}

// Names returns names that a user gave, such as an outgroup, as the taxa spell them. "A,B" is
// two taxa, as in other programs, unless it is the name of one. Each name is matched among all
// the taxa, so "Homo" is no match where there are two species of it. what says where the names are.
func Names(given, taxa []string, what string) (names, warnings []string) {
	if len(given) == 0 {
		return given, nil
	}
	find, exact := Finder(taxa), set(taxa)
	var m Matching
	for _, text := range given {
		parts := strings.Split(text, ",")
		if exact[text] || slices.ContainsFunc(parts, func(part string) bool { return find(part) == "" }) {
			parts = []string{text}
		}
		for _, name := range parts {
			if taxon := find(name); taxon != "" && taxon != name && m.taxa[name] == "" {
				m.add(name, taxon, likeness(name, taxon))
			}
			names = append(names, m.Taxon(name))
		}
	}
	return names, m.Warnings(what, "the taxa")
}

func likeness(name, taxon string) string {
	return ways[slices.IndexFunc(ways[:], func(w way) bool { return w.ofName(name) == w.ofTaxon(taxon) })].words
}

// Tree returns t with its tips spelled as the taxa are, as far as they match. from and to are as in [Matching.Warnings].
func Tree(t *tree.Tree, taxa []string, from, to string) (_ *tree.Tree, warnings []string) {
	trees, warnings := Trees([]*tree.Tree{t}, taxa, from, to)
	return trees[0], warnings
}

// Trees is [Tree] for several trees, with one warning for all.
func Trees(trees []*tree.Tree, taxa []string, from, to string) (_ []*tree.Tree, warnings []string) {
	trees = slices.Clone(trees)
	var all, m Matching
	var matched map[string]bool // the tips that m was made for
	for i, t := range trees {
		tips := t.Taxa(tree.Root)
		if len(tips) != len(matched) || len(without(tips, matched)) > 0 {
			m, matched = matchTips(tips, taxa), set(tips)
			for _, name := range m.names {
				if all.taxa[name] == "" {
					all.add(name, m.taxa[name], likeness(name, m.taxa[name]))
				}
			}
		}
		if len(m.names) > 0 {
			trees[i] = t.Renamed(m.Taxon)
		}
	}
	return trees, all.Warnings(from, to)
}

// matchTips is Match, but where tips or taxa are left over, it keeps only the pairs that are
// beyond doubt among all the taxa: "Homo" may then be a taxon that the other side lacks.
func matchTips(tips, taxa []string) Matching {
	m := Match(tips, taxa)
	if len(m.names) == 0 || len(tips) == len(taxa) && len(m.names) == len(without(tips, set(taxa))) {
		return m
	}
	var sure Matching
	taxonOf, tipOf := Finder(taxa), Finder(tips)
	for _, name := range m.names {
		if taxon := m.taxa[name]; taxonOf(name) == taxon && tipOf(taxon) == name {
			sure.add(name, taxon, likeness(name, taxon))
		}
	}
	return sure
}
