package seq

import (
	"fmt"
	"slices"
	"strings"
)

// SiteTypes returns the type of each column. None of them is [Mixed].
func (a *Alignment) SiteTypes() []Type {
	types := slices.Repeat([]Type{a.Type}, a.Sites())
	if a.Type == Mixed {
		for _, p := range a.Partitions {
			for _, site := range p.Sites {
				types[site] = p.Type
			}
		}
	}
	return types
}

// Divide fits partitions that do not overlap to mixed data. It gives each its
// type, splits those that span several, and adds one for each type's other sites.
func (a *Alignment) Divide(partitions []Partition) []Partition {
	types, covered := a.SiteTypes(), make([]bool, a.Sites())
	var divided []Partition
	names := nameSet{}
	for _, p := range partitions {
		pieces := byType(p.Sites, types)
		for _, piece := range pieces {
			if piece.Name = p.Name; len(pieces) > 1 {
				piece.Name += "_" + piece.Type.Label()
			} else {
				piece.Model = p.Model
			}
			piece.Name = names.unique(piece.Name)
			divided = append(divided, piece)
		}
		for _, site := range p.Sites {
			covered[site] = true
		}
	}
	for _, piece := range byType(unmarked(covered), types) {
		piece.Name = names.unique(piece.Type.Label())
		divided = append(divided, piece)
	}
	return divided
}

func byType(sites []int, types []Type) []Partition {
	var pieces []Partition
	for _, site := range sites {
		i := slices.IndexFunc(pieces, func(p Partition) bool { return p.Type == types[site] })
		if i < 0 {
			i, pieces = len(pieces), append(pieces, Partition{Type: types[site]})
		}
		pieces[i].Sites = append(pieces[i].Sites, site)
	}
	return pieces
}

// ByType returns an alignment of the sites of each type, without partitions.
// Unless the data are mixed, that is a alone.
func (a *Alignment) ByType() []*Alignment {
	if a.Type != Mixed {
		return []*Alignment{a}
	}
	var parts []*Alignment
	for _, p := range a.Divide(nil) {
		parts = append(parts, a.Part(p))
	}
	return parts
}

// Part returns a copy of one partition's columns, as an alignment of its type.
func (a *Alignment) Part(p Partition) *Alignment {
	part := &Alignment{Type: a.Type, Names: a.Names, Rows: make([][]byte, len(a.Rows)), Assumptions: a.Assumptions.ofSites(p.Sites)}
	if p.Type != "" {
		part.Type = p.Type
	}
	for i, row := range a.Rows {
		part.Rows[i] = make([]byte, len(p.Sites))
		for k, site := range p.Sites {
			part.Rows[i][k] = row[site]
		}
	}
	return part
}

// settleType makes a mixed alignment whose partitions are all of one type plain.
func (a *Alignment) settleType() {
	if a.Type != Mixed || slices.ContainsFunc(a.Partitions, func(p Partition) bool { return p.Type != a.Partitions[0].Type }) {
		return
	}
	a.Type = a.Partitions[0].Type
	for i := range a.Partitions {
		a.Partitions[i].Type = ""
	}
}

// nameSet is the names of partitions so far, in lower case, since NEXUS ignores case.
type nameSet map[string]bool

// unique returns the name, with a number if it is taken.
func (s nameSet) unique(name string) string {
	free := name
	for n := 2; s[strings.ToLower(free)]; n++ {
		free = fmt.Sprintf("%s_%d", name, n)
	}
	s[strings.ToLower(free)] = true
	return free
}
