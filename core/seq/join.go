package seq

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"ramify/internal/phrase"
)

// Gene is an alignment to be joined to others, and the name of its partition.
type Gene struct {
	Name      string
	Alignment *Alignment
}

// maxJoined is the most cells in a joined alignment.
const maxJoined int64 = 4 << 30

// Join puts genes side by side, matching rows by name, with a partition for each.
// A gene whose own partitions hold each site once keeps them. Genes of different
// types make [Mixed] data. A taxon gets '?' in the genes that lack it, and the
// warnings list those taxa, names that look like two spellings of one, and genes
// that no shared taxon links.
func Join(genes []Gene) (joined *Alignment, warnings []string, err error) {
	joined = &Alignment{Type: Mixed}
	place, sites, names := map[string]int{}, 0, nameSet{}
	var genesOf [][]int // of each taxon
	for g, gene := range genes {
		for _, name := range gene.Alignment.Names {
			if _, ok := place[name]; !ok {
				place[name], joined.Names, genesOf = len(joined.Names), append(joined.Names, name), append(genesOf, nil)
			}
			genesOf[place[name]] = append(genesOf[place[name]], g)
		}
		for _, p := range gene.partitions(sites) {
			p.Name = names.unique(p.Name)
			joined.Partitions = append(joined.Partitions, p)
		}
		sites += gene.Alignment.Sites()
	}
	switch cells := int64(sites) * int64(len(joined.Names)); {
	case cells == 0:
		return nil, nil, errors.New("there is nothing to join. Choose at least one alignment")
	case cells > maxJoined:
		return nil, nil, fmt.Errorf("joined, the genes would have %d taxa and %d sites, which is over %d GB. "+
			"Check that a taxon has the same name in every file, or join fewer", len(joined.Names), sites, maxJoined>>30)
	}
	joined.settleType()
	for range joined.Names {
		joined.Rows = append(joined.Rows, bytes.Repeat([]byte{'?'}, sites))
	}
	start := 0
	for _, gene := range genes {
		for i, name := range gene.Alignment.Names {
			copy(joined.Rows[place[name]][start:], gene.Alignment.Rows[i])
		}
		start += gene.Alignment.Sites()
	}
	joined.Assumptions, warnings = joinAssumptions(genes, joined.Names, genesOf)
	return joined, slices.Concat(warnings, unlinked(genes, place, genesOf), misspellings(joined.Names, genesOf, len(genes)), absences(genes, joined.Names, genesOf)), nil
}

// partitions returns those that the gene brings, typed, when it starts at a site.
func (g Gene) partitions(start int) []Partition {
	a := g.Alignment
	whole := Partition{Name: g.Name, Type: a.Type}
	for site := range a.Sites() {
		whole.Sites = append(whole.Sites, start+site)
	}
	var own []Partition
	var covered []int
	for _, p := range a.Partitions {
		moved := Partition{Name: g.Name + "_" + p.Name, Model: p.Model, Type: p.Type}
		if a.Type != Mixed {
			moved.Type = a.Type
		}
		for _, site := range p.Sites {
			moved.Sites = append(moved.Sites, start+site)
		}
		own, covered = append(own, moved), append(covered, moved.Sites...)
	}
	if slices.Sort(covered); slices.Equal(covered, whole.Sites) {
		return own
	}
	return []Partition{whole}
}

// unlinked warns of genes that no chain of shared taxa ties to the first.
func unlinked(genes []Gene, place map[string]int, genesOf [][]int) []string {
	linked, followed := make([]bool, len(genes)), make([]bool, len(genesOf))
	linked[0] = true
	for queue := []int{0}; len(queue) > 0; queue = queue[1:] {
		for _, name := range genes[queue[0]].Alignment.Names {
			taxon := place[name]
			if followed[taxon] {
				continue
			}
			followed[taxon] = true
			for _, g := range genesOf[taxon] {
				if !linked[g] {
					linked[g], queue = true, append(queue, g)
				}
			}
		}
	}
	var apart []string
	for g, gene := range genes {
		if !linked[g] {
			apart = append(apart, gene.Name)
		}
	}
	if apart == nil {
		return nil
	}
	return []string{fmt.Sprintf("No taxon links %s with %q, so a tree would place their taxa beside each other by chance. "+
		"Check that a taxon has the same name in every file.", phrase.Names(apart), genes[0].Name)}
}

// mostNotes is how many warnings of one kind a join spells out.
const mostNotes = 20

func absences(genes []Gene, taxa []string, genesOf [][]int) []string {
	var warnings []string
	incomplete := 0
	for g, gene := range genes {
		if len(gene.Alignment.Names) == len(taxa) {
			continue
		}
		if incomplete++; incomplete > mostNotes {
			continue
		}
		var absent []string
		for i, name := range taxa {
			if _, present := slices.BinarySearch(genesOf[i], g); !present {
				absent = append(absent, name)
			}
		}
		warnings = append(warnings, fmt.Sprintf("%s has no sequence for %s. Those sites are filled with ?.", gene.Name, phrase.Names(absent)))
	}
	if incomplete > mostNotes {
		warnings = append(warnings, fmt.Sprintf("In all, %d of the %d genes lack some taxa.", incomplete, len(genes)))
	}
	return warnings
}

// misspellings points out names that are alike and never in the same gene.
func misspellings(taxa []string, genesOf [][]int, genes int) []string {
	var warnings []string
	first := map[string]int{} // the taxon that first had each spelling
	for i, name := range taxa {
		if len(genesOf[i]) == genes {
			continue
		}
		told := false
		for _, key := range spellings(name) {
			j, seen := first[key]
			if !seen {
				first[key] = i
			} else if !told && len(warnings) < mostNotes && !slices.ContainsFunc(genesOf[i], func(g int) bool { return slices.Contains(genesOf[j], g) }) {
				told = true
				warnings = append(warnings, fmt.Sprintf("%q and %q are kept as two taxa. If they are one, give it the same name in every file.", taxa[j], name))
			}
		}
	}
	return warnings
}

// spellings returns a name's letters and digits in lower case, whole and with
// each letter left out in turn. Two names share one if they differ by a slip of
// the hand. Digits stay, since they tell specimens apart.
func spellings(name string) []string {
	const shortest, longest = 5, 100
	plain := slices.DeleteFunc([]rune(strings.ToLower(name)), func(c rune) bool { return !unicode.IsLetter(c) && !unicode.IsDigit(c) })
	all := []string{string(plain)}
	for i, c := range plain {
		if len(plain) >= shortest && len(plain) <= longest && unicode.IsLetter(c) {
			all = append(all, string(plain[:i])+string(plain[i+1:]))
		}
	}
	return all
}

func alike(a, b string) bool {
	others := spellings(b)
	return slices.ContainsFunc(spellings(a), func(key string) bool { return slices.Contains(others, key) })
}
