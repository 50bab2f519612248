package seq

import (
	"errors"
	"fmt"
	"slices"

	"ramify/internal/phrase"
)

// WithoutTaxa returns the alignment less the named rows.
func (a *Alignment) WithoutTaxa(names []string) (*Alignment, error) {
	kept, err := keptTaxa(a.Names, names)
	if err != nil {
		return nil, err
	}
	out := &Alignment{Type: a.Type, Partitions: a.Partitions, Assumptions: a.Assumptions.withoutTaxa(names)}
	for _, i := range kept {
		if out.Names = append(out.Names, a.Names[i]); a.packed.Len() == 0 {
			out.Rows = append(out.Rows, a.Rows[i])
		}
	}
	if a.packed.Len() > 0 {
		out.packed = a.packed.Only(kept)
	}
	return out, nil
}

// WithoutTaxa returns the matrix less the named rows and columns.
func (m *Matrix) WithoutTaxa(names []string) (*Matrix, error) {
	kept, err := keptTaxa(m.Names, names)
	if err != nil {
		return nil, err
	}
	out := NewMatrix(make([]string, len(kept)))
	for i, from := range kept {
		out.Names[i] = m.Names[from]
		for j := range i {
			out.Set(i, j, m.At(from, kept[j]))
		}
	}
	return out, nil
}

func keptTaxa(taxa, excluded []string) ([]int, error) {
	place := make(map[string]int, len(taxa))
	for i, name := range taxa {
		place[name] = i
	}
	left := make([]bool, len(taxa))
	for _, name := range excluded {
		i, ok := place[name]
		if !ok {
			advice := "Check its spelling"
			if i := slices.IndexFunc(taxa, func(taxon string) bool { return alike(taxon, name) }); i >= 0 {
				advice = fmt.Sprintf("Did you mean %q?", taxa[i])
			}
			return nil, fmt.Errorf("there is no taxon called %q to leave out. %s", name, advice)
		}
		left[i] = true
	}
	kept := unmarked(left)
	if len(kept) == 0 {
		return nil, errors.New("that leaves no taxa. Leave out fewer")
	}
	return kept, nil
}

// GappySites returns the sites, counted from 0, at which more than the given
// share of the taxa, from 0 to 1, have a gap or an unknown residue.
func (a *Alignment) GappySites(share float64) []int {
	types, unknown := a.SiteTypes(), make([]int, a.Sites())
	for _, row := range a.Rows {
		for site, residue := range row {
			if table := types[site].table(); table[residue] == table['?'] {
				unknown[site]++
			}
		}
	}
	var sites []int
	for site, count := range unknown {
		if float64(count) > share*float64(len(a.Rows))+1e-9 {
			sites = append(sites, site)
		}
	}
	return sites
}

// WithoutSites returns the alignment less the given columns, which are counted
// from 0 and in any order. Its partitions follow as in [PartitionsWithout].
func (a *Alignment) WithoutSites(sites []int) (*Alignment, error) {
	left := make([]bool, a.Sites())
	for _, site := range sites {
		if site < 0 || site >= len(left) {
			return nil, fmt.Errorf("site %d cannot be left out of an alignment of %s. Correct the range", site+1, phrase.Count(len(left), "site"))
		}
		left[site] = true
	}
	kept := unmarked(left)
	if len(kept) == 0 {
		return nil, errors.New("that leaves no sites. Leave out fewer")
	}
	out := a.Part(Partition{Sites: kept})
	out.Partitions = PartitionsWithout(a.Partitions, sites)
	out.settleType()
	return out, nil
}

// PartitionsWithout renumbers partitions for an alignment from which the given
// sites were removed. Those with no site left are dropped.
func PartitionsWithout(partitions []Partition, sites []int) []Partition {
	sites = slices.Compact(slices.Sorted(slices.Values(sites)))
	var out []Partition
	for _, p := range partitions {
		var kept []int
		for _, site := range p.Sites {
			if before, removed := slices.BinarySearch(sites, site); !removed {
				kept = append(kept, site-before)
			}
		}
		if p.Sites = kept; kept != nil {
			out = append(out, p)
		}
	}
	return out
}

// unmarked returns the places that are false.
func unmarked(marks []bool) []int {
	var places []int
	for i, marked := range marks {
		if !marked {
			places = append(places, i)
		}
	}
	return places
}
