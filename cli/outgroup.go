package cli

import (
	"fmt"
	"slices"

	"ramify/internal/taxon"
)

// checkOutgroupKept refuses an outgroup that the file has, but that is not among the taxa that were kept.
func (in *preparation) checkOutgroupKept(outgroup, kept []string) error {
	var all []string
	if in.whole.Alignment != nil {
		all = in.whole.Alignment.Names
	} else if in.whole.Distances != nil {
		all = in.whole.Distances.Names
	}
	excluded, _ := taxon.Names(in.taxa, all, "")
	named, _ := taxon.Names(outgroup, all, "")
	for _, name := range named {
		switch {
		case slices.Contains(kept, name) || !slices.Contains(all, name) && !slices.Contains(excluded, name):
		case slices.Contains(excluded, name):
			return fmt.Errorf("the outgroup %q was left out by --exclude-taxon. Keep it, or choose another outgroup", name)
		default:
			return fmt.Errorf("the outgroup %q was left out by the file's own assumptions. Add --ignore-assumptions, or choose another outgroup", name)
		}
	}
	return nil
}
