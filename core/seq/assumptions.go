package seq

import (
	"fmt"
	"slices"

	"ramify/internal/phrase"
)

// Assumptions are what a file says about how its matrix is to be analysed, as
// NEXUS and TNT files do. The zero value assumes nothing. Sites count from 0.
type Assumptions struct {
	// Excluded lists, ascending, the sites that are to be left out.
	Excluded []int
	// Deleted names the taxa that are to be left out.
	Deleted []string
	// Weights is nil, or a positive weight for each site, not all of them 1. A
	// site to which the file gives no weight at all is among the Excluded.
	Weights []float64
	// Ordered lists, ascending, the morphological sites whose states lie along a
	// line, so that a change from 0 to 2 passes through 1.
	Ordered []int
	// Outgroup names the taxa on which to root the tree, if the user chooses no root.
	Outgroup []string
}

// IsZero reports whether nothing is assumed.
func (s Assumptions) IsZero() bool {
	return len(s.Excluded)+len(s.Deleted)+len(s.Weights)+len(s.Ordered)+len(s.Outgroup) == 0
}

// ofSites returns the assumptions of an alignment that is made of these sites, in this order.
func (s Assumptions) ofSites(sites []int) Assumptions {
	out := Assumptions{Deleted: s.Deleted, Outgroup: s.Outgroup}
	for k, site := range sites {
		if _, ok := slices.BinarySearch(s.Excluded, site); ok {
			out.Excluded = append(out.Excluded, k)
		}
		if _, ok := slices.BinarySearch(s.Ordered, site); ok {
			out.Ordered = append(out.Ordered, k)
		}
		if s.Weights != nil {
			out.Weights = append(out.Weights, s.Weights[site])
		}
	}
	if !slices.ContainsFunc(out.Weights, func(w float64) bool { return w != 1 }) {
		out.Weights = nil
	}
	return out
}

// withoutTaxa returns the assumptions of an alignment that has lost these taxa.
func (s Assumptions) withoutTaxa(names []string) Assumptions {
	less := func(list []string) (kept []string) {
		for _, name := range list {
			if !slices.Contains(names, name) {
				kept = append(kept, name)
			}
		}
		return kept
	}
	s.Deleted, s.Outgroup = less(s.Deleted), less(s.Outgroup)
	return s
}

// joinAssumptions returns those of genes that stand side by side. A taxon stays
// deleted only if every gene that has it deletes it, and the first outgroup holds.
func joinAssumptions(genes []Gene, taxa []string, genesOf [][]int) (all Assumptions, warnings []string) {
	start, deletions := 0, map[string]int{}
	weighted := slices.ContainsFunc(genes, func(g Gene) bool { return g.Alignment.Assumptions.Weights != nil })
	for _, gene := range genes {
		s, sites := gene.Alignment.Assumptions, gene.Alignment.Sites()
		for _, site := range s.Excluded {
			all.Excluded = append(all.Excluded, start+site)
		}
		for _, site := range s.Ordered {
			all.Ordered = append(all.Ordered, start+site)
		}
		if weighted && s.Weights == nil {
			s.Weights = slices.Repeat([]float64{1}, sites)
		}
		for _, name := range s.Deleted {
			deletions[name]++
		}
		if all.Outgroup == nil {
			all.Outgroup = s.Outgroup
		} else if s.Outgroup != nil && !slices.Equal(slices.Sorted(slices.Values(s.Outgroup)), slices.Sorted(slices.Values(all.Outgroup))) {
			warnings = append(warnings, fmt.Sprintf("%s has the outgroup %s, which is not used. That of an earlier gene is.", gene.Name, phrase.Names(s.Outgroup)))
		}
		all.Weights, start = append(all.Weights, s.Weights...), start+sites
	}
	var disputed []string
	for i, name := range taxa {
		if deletions[name] == len(genesOf[i]) {
			all.Deleted = append(all.Deleted, name)
		} else if deletions[name] > 0 {
			disputed = append(disputed, name)
		}
	}
	if disputed != nil {
		warnings = append(warnings, fmt.Sprintf("Only some of the genes delete %s, so the joined data keep all their sequences.", phrase.Names(disputed)))
	}
	return all, warnings
}
