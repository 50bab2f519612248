package tree

import (
	"fmt"
	"slices"

	"ramify/internal/phrase"
)

// CheckSameTaxa returns an error that names the taxa found in only one of two
// lists. The sources say where each list is from, such as "tree 2" or "the data".
func CheckSameTaxa(a, b []string, sourceA, sourceB string) error {
	a, b = slices.Sorted(slices.Values(a)), slices.Sorted(slices.Values(b))
	faults := ""
	for _, side := range []struct {
		names, others []string
		source        string
	}{{a, b, sourceA}, {b, a, sourceB}} {
		var only []string
		for i, name := range side.names {
			if i > 0 && name == side.names[i-1] {
				return fmt.Errorf("%q occurs twice in %s. Give each taxon its own name", name, side.source)
			}
			if _, found := slices.BinarySearch(side.others, name); !found {
				only = append(only, name)
			}
		}
		if only != nil {
			faults += fmt.Sprintf("Only in %s: %s. ", side.source, phrase.Names(only))
		}
	}
	if faults == "" {
		return nil
	}
	return fmt.Errorf("the taxa of %s and %s differ. %sMake the names match", sourceA, sourceB, faults)
}

// Renamed returns the tree with a new name for each tip. The names must all differ.
func (t *Tree) Renamed(name func(old string) string) *Tree {
	out := *t
	out.name = slices.Clone(t.name)
	for n := range Node(t.Len()) {
		if t.IsTip(n) {
			out.name[n] = name(t.name[n])
		}
	}
	return &out
}
