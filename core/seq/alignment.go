package seq

import "ramify/internal/packed"

// Alignment is a table of residues with one row per taxon. Names are distinct
// and rows are equally long. Residues are upper case, '-' is a gap and '?' is
// missing. A set of morphological states is one byte above 127, which
// [Type.Spell] writes out. Nothing in Ramify changes an alignment once it is made.
type Alignment struct {
	Type  Type
	Names []string
	Rows  [][]byte
	// Partitions are the named sets of sites that came with the file, if any.
	// They may overlap and need not cover the alignment, unless Type is Mixed:
	// then each site is in exactly one, which gives its type.
	Partitions []Partition
	// Assumptions came with the file too. To ignore them, use a copy without them.
	Assumptions Assumptions

	packed packed.Rows
}

// Packed is for Ramify's own packages, which alone make alignments that have their rows there, and no Rows.
func (a *Alignment) Packed(packed.Key) *packed.Rows { return &a.packed }

// Sites returns the number of columns.
func (a *Alignment) Sites() int {
	if len(a.Rows) == 0 {
		return len(a.packed.Reference())
	}
	return len(a.Rows[0])
}

// Partition is a named set of sites, such as a gene or a codon position.
type Partition struct {
	Name  string
	Model string // as the file gave it; empty for the analysis's model
	Sites []int  // ascending, counted from 0
	Type  Type   // empty unless the alignment is Mixed
}

// CodonPositions divides so many sites, of which the first starts a codon, into three partitions.
func CodonPositions(sites int) []Partition {
	positions := []Partition{{Name: "position 1"}, {Name: "position 2"}, {Name: "position 3"}}
	for site := range sites {
		positions[site%3].Sites = append(positions[site%3].Sites, site)
	}
	return positions
}

// Sequences are named rows of residues, of any length, that wait to be aligned.
type Sequences struct {
	Type  Type
	Names []string
	Rows  [][]byte
}
