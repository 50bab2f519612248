package treeset

import (
	"slices"

	"ramify/core/tree"
	"ramify/internal/phrase"
)

// AnnotationNames lists the attributes of the trees' nodes and branches, as they first occur.
// It omits the mark of a branch of no length, which the length itself shows.
func AnnotationNames(trees ...*tree.Tree) (all []string) {
	seen := map[string]bool{"no_length": true}
	for _, t := range trees {
		flat := t.Flat()
		for _, attributes := range slices.Concat(flat.NodeAttributes, flat.BranchAttributes) {
			for _, a := range attributes {
				if !seen[a.Name] {
					seen[a.Name], all = true, append(all, a.Name)
				}
			}
		}
	}
	return all
}

// UnusedAnnotations is the warning of an analysis that takes only the shapes and lengths of a file's trees.
func UnusedAnnotations(file string, trees ...*tree.Tree) []string {
	unused := AnnotationNames(trees...)
	if unused == nil {
		return nil
	}
	return []string{file + ": Its annotations " + phrase.Names(unused) + " play no part in this analysis, and are not in the result."}
}
