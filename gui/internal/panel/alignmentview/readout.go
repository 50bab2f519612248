package alignmentview

import (
	"fmt"
	"slices"
	"strings"

	"ramify/core/seq"
	"ramify/gui/internal/wording"
)

// stateNames follow the order of each type's letters.
var stateNames = map[seq.Type][]string{
	seq.DNA: {"adenine", "cytosine", "guanine", "thymine"},
	seq.Protein: {"alanine", "arginine", "asparagine", "aspartate", "cysteine", "glutamine", "glutamate", "glycine", "histidine", "isoleucine",
		"leucine", "lysine", "methionine", "phenylalanine", "proline", "serine", "threonine", "tryptophan", "tyrosine", "valine"},
}

func describeResidue(kind seq.Type, residue byte) string {
	var letters []string
	for i, letter := range kind.Letters() {
		if kind.States(residue)>>i&1 == 1 {
			letters = append(letters, string(letter))
		}
	}
	switch spelt := kind.Spell(residue); {
	case residue == '-':
		return "gap"
	case len(letters) == 0 || len(letters) == len(kind.Letters()):
		return spelt + " (counts as missing)"
	case len(letters) > 1:
		return spelt + " (" + strings.Join(letters, " or ") + ")"
	case kind == seq.Standard:
		return "state " + letters[0]
	case residue == 'U':
		return "U (uracil)"
	default:
		return spelt + " (" + stateNames[kind][strings.Index(kind.Letters(), letters[0])] + ")"
	}
}

// Point describes a cell, a taxon, a site or the whole alignment.
func (t *View) Point(taxon, site int) {
	if t.Data == nil {
		return
	}
	a := t.Data.File.Alignment
	switch {
	case site >= 0:
		parts := t.describeSite(site)
		if taxon >= 0 {
			parts = append(parts, describeResidue(t.types[site], a.Rows[taxon][site])+" in "+a.Names[taxon])
		}
		t.Readout.Set(strings.Join(parts, " · "))
	case taxon >= 0:
		t.Readout.Set(a.Names[taxon])
	default:
		t.Readout.Set(fmt.Sprintf("%s, %d of them parsimony-informative. Click a name to select it. Ctrl and the wheel zoom.", t.Data.Size(), t.Data.Summary.Informative))
	}
}

func (t *View) describeSite(site int) []string {
	var within []string
	for _, p := range t.partitions {
		if _, ok := slices.BinarySearch(p.Sites, site); ok {
			within = append(within, p.Name)
		}
	}
	parts := []string{fmt.Sprint("Site ", t.numbers[site])}
	if len(within) > 0 {
		parts[0] += " (" + wording.Listed(within, 3) + ")"
	}
	switch p := t.Profile; {
	case p == nil:
	case p.Informative[site]:
		parts = append(parts, fmt.Sprintf("informative, %d states", p.States[site]))
	case p.States[site] > 1:
		parts = append(parts, "variable, not informative")
	case p.States[site] == 1:
		parts = append(parts, "constant")
	}
	return append(parts, t.Marks.describe(site)...)
}
