package species

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"ramify/core/internal/analysis"
	"ramify/core/tree"
	"ramify/internal/catalog"
	"ramify/internal/note"
	"ramify/internal/phrase"
	"ramify/internal/taxon"
	"ramify/internal/treeset"
)

const (
	// quartet is the fewest species that have more than one unrooted tree.
	quartet = 4
	// fewestGenes is the fewest among which one can be outvoted.
	fewestGenes = 3
	// fewGenes is the number below which local posteriors are seldom high.
	fewGenes = 20
)

// study is the input, checked and ready for the engine. Its outcome holds the warnings so far.
type study struct {
	options
	genes     []*tree.Tree      // unrooted
	names     []string          // of the genes
	speciesOf map[string]string // for each tip of the genes
	species   []string          // sorted
	outgroup  []string
	weights   weighting
	out       catalog.Outcome
}

func newStudy(in catalog.Input, v catalog.Values) (s *study, err error) {
	s = &study{options: fields.Read(v)}
	all, err := s.readIndividuals(in.Taxa())
	if err != nil {
		return nil, err
	}
	sets, err := s.chooseGenes(in.Trees, all)
	if err != nil {
		return nil, err
	}
	if err := s.checkOverlap(sets); err != nil {
		return nil, err
	}
	if err := s.chooseOutgroup(analysis.SettingsOf(v).Outgroup); err != nil {
		return nil, err
	}
	if treeset.Weighted(in.Trees) {
		s.out.Warn("The file gives its trees weights, as a sample from one gene has. They are not used: each tree counts as one gene.")
	}
	s.weights, err = s.chooseWeights()
	return s, err
}

// nameOf returns the label of the i-th gene's root, from 0, with its number.
func nameOf(t *tree.Tree, i int) string {
	if name := t.Name(tree.Root); name != "" {
		return fmt.Sprintf("tree %d, %s", i+1, name)
	}
	return fmt.Sprintf("tree %d", i+1)
}

// chooseGenes keeps the trees that have four species, and returns the species of each.
func (s *study) chooseGenes(trees []*tree.Tree, speciesOf map[string]string) (sets [][]string, err error) {
	var small []string
	s.speciesOf = map[string]string{}
	for i, t := range trees {
		tips := t.Taxa(tree.Root)
		species := phrase.Each(tips, func(tip string) string { return speciesOf[tip] })
		slices.Sort(species)
		if species = slices.Compact(species); len(species) < quartet {
			small = append(small, nameOf(t, i))
			continue
		}
		for _, tip := range tips {
			s.speciesOf[tip] = speciesOf[tip]
		}
		s.genes, s.names, sets = append(s.genes, t.Unrooted()), append(s.names, nameOf(t, i)), append(sets, species)
	}
	s.species = distinctValues(s.speciesOf)
	all, another := distinctValues(speciesOf), note.Do(note.OpenFile).Called("Open other genes…")
	switch {
	case len(all) < quartet:
		return nil, note.Refusal(fmt.Errorf("there are only %d species (%s), and an unrooted species tree needs four. Add an outgroup to the genes", len(all), phrase.Names(all)), another)
	case len(s.genes) < fewestGenes:
		return nil, note.Refusal(fmt.Errorf("there %s only %s with four or more species. A species tree needs at least %d genes, and tens or hundreds to be sure. Give the trees of more genes",
			phrase.If(len(s.genes) == 1, "is", "are"), phrase.Count(len(s.genes), "gene tree"), fewestGenes), another)
	case small != nil:
		s.out.Warn(fmt.Sprintf("%s with fewer than four species %s left out: %s.", phrase.Count(len(small), "gene tree"), phrase.Were(len(small)), phrase.Names(small)))
		s.out.Tables = append(s.out.Tables, catalog.Table{Title: "Gene trees with fewer than four species", Headings: []string{"Gene tree"}})
		for _, name := range small {
			s.out.Tables[0].Rows = append(s.out.Tables[0].Rows, []string{name})
		}
	}
	if lost := slices.DeleteFunc(all, s.has); len(lost) > 0 {
		s.out.Warn("The species tree lacks " + phrase.Names(lost) + ", found only in gene trees that are too small to use.")
	}
	if len(s.genes) < fewGenes {
		s.out.Warn(fmt.Sprintf("There are only %d genes. With so few, branches are seldom well supported, and long ones are estimated too short.", len(s.genes)))
	}
	return sets, nil
}

func distinctValues(m map[string]string) []string {
	return slices.Compact(slices.Sorted(maps.Values(m)))
}

func (s *study) has(species string) bool {
	_, found := slices.BinarySearch(s.species, species)
	return found
}

// checkOverlap refuses genes that nothing links, and warns of names that may be misspelt.
func (s *study) checkOverlap(sets [][]string) error {
	genesOf := map[string][]int{}
	for i, set := range sets {
		for _, species := range set {
			genesOf[species] = append(genesOf[species], i)
		}
	}
	linked, reached := map[string]bool{}, make([]bool, len(sets))
	for queue := slices.Clone(genesOf[s.species[0]]); len(queue) > 0; queue = queue[1:] {
		if reached[queue[0]] {
			continue
		}
		reached[queue[0]] = true
		for _, species := range sets[queue[0]] {
			if !linked[species] {
				linked[species], queue = true, append(queue, genesOf[species]...)
			}
		}
	}
	if i := slices.IndexFunc(s.species, func(name string) bool { return !linked[name] }); i >= 0 {
		return fmt.Errorf("no gene, and no chain of genes, links %q with %q, so they cannot be put in one tree. "+
			"If a species has another name in each gene, give a table of each name's species", s.species[0], s.species[i])
	}
	var rare []string
	for _, name := range s.species {
		if len(genesOf[name]) == 1 {
			rare = append(rare, name)
		}
	}
	if alike := taxon.SpeltAlike(s.species); len(alike) > 0 {
		s.out.Warn("These names count as different species, though they differ only in case or punctuation: " + phrase.Names(alike) +
			". Spell each species alike in all genes, or give a table of each name's species.")
	}
	if rare != nil {
		s.out.Warn("Only one gene has " + phrase.If(len(rare) > 1, "each of ", "") + phrase.Names(rare) + ", so that gene alone places it. Check that the name is spelled as in the other genes.")
	}
	return nil
}

// chooseOutgroup takes the names of species, or of their individuals.
func (s *study) chooseOutgroup(given []string) error {
	if len(given) == 0 {
		return nil
	}
	given = phrase.Each(given, func(name string) string { return cmp.Or(s.speciesOf[name], name) })
	names, warnings := taxon.Names(given, s.species, "the outgroup")
	s.outgroup, s.out.Warnings = phrase.Distinct(names), append(s.out.Warnings, warnings...)
	return tree.CheckOutgroup(s.species, s.outgroup)
}

// size is such as "424 gene trees of 37 species".
func (s *study) size() string {
	size := phrase.Quantity(len(s.genes), "gene tree") + " of "
	if len(s.speciesOf) > len(s.species) {
		size += phrase.Quantity(len(s.speciesOf), "individual") + " in "
	}
	return size + phrase.Whole(len(s.species)) + " species"
}
