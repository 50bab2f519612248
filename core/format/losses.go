package format

import (
	"slices"

	"ramify/core/seq"
)

// Losses says, in sentences, what of the file a format has no place for.
func (f *File) Losses(as Format) []string {
	return slices.Concat(f.alignmentLosses(as), f.treeLosses(as))
}

func (f *File) alignmentLosses(as Format) []string {
	a := f.Alignment
	if a == nil || as != FASTA && as != PHYLIP {
		return nil
	}
	losses := phylipResidues(a, as)
	if a.Type == seq.Mixed {
		losses = append(losses, as.Label()+" cannot say which sites are of which type, so mixed data will not read back as such. NEXUS keeps the types and the partitions.")
	} else if len(a.Partitions) > 0 {
		losses = append(losses, as.Label()+" has no place for the file's partitions. NEXUS keeps them.")
	}
	if !a.Assumptions.IsZero() {
		losses = append(losses, as.Label()+" has no place for the file's exclusions, weights, ordering or outgroup, so every taxon and site is written without them. NEXUS keeps them.")
	}
	if slices.ContainsFunc(a.Rows, func(row []byte) bool { return slices.ContainsFunc(row, isSet) }) {
		losses = append(losses, as.Label()+" has no place for sets of states such as {01}, so they are written as ?. NEXUS keeps them.")
	}
	return losses
}
