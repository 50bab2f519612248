// Package treeset words what the window and the command line must both say when they
// root or summarise the trees of a file: what became of weights, roots and annotations.
package treeset

import (
	"fmt"
	"slices"

	"ramify/core/tree"
)

// ByClade reports whether all the trees come from a rooted analysis, so that their consensus should count clades.
func ByClade(trees []*tree.Tree) bool {
	return !slices.ContainsFunc(trees, func(t *tree.Tree) bool { return !t.ByClade() })
}

// Weighted reports whether some of the trees count for more than others.
func Weighted(trees []*tree.Tree) bool {
	return slices.ContainsFunc(trees, func(t *tree.Tree) bool { return t.Weight() != trees[0].Weight() })
}

// ConsensusNotes says how a consensus counted the trees, and what of them it lacks.
func ConsensusNotes(trees []*tree.Tree, rooted bool) (notes []string) {
	if Weighted(trees) {
		total, unweighted := 0.0, 0
		for _, t := range trees {
			if total += t.Weight(); t.Attributes().Get(tree.WeightAttribute) == nil {
				unweighted++
			}
		}
		note := fmt.Sprintf("Each tree counts by its weight, so support is a percentage of their total weight of %.6g.", total)
		if unweighted > 0 {
			note += fmt.Sprintf(" The trees without a weight, %d of %d, count as 1 each.", unweighted, len(trees))
		}
		notes = append(notes, note)
	}
	if rooted {
		notes = append(notes, "The trees are rooted, so the consensus counts clades, and each clade at the root has its own support.")
	}
	if slices.ContainsFunc(trees, (*tree.Tree).HasAttributes) {
		notes = append(notes, "The consensus has the trees' mean branch lengths, and none of their annotations, such as rates, ages and marks.")
	}
	return notes
}
