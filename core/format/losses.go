package format

import (
	"slices"

	"ramify/core/seq"
)

// Losses says, in sentences, what of the file a format has no place for.
func (f *File) Losses(as Format) []string {
	return slices.Concat(f.alignmentLosses(as), f.refusedResidues(as), f.partitionLosses(as), f.treeLosses(as))
}

func (f *File) alignmentLosses(as Format) []string {
	a := f.Alignment
	if a == nil || as != FASTA && as != PHYLIP {
		return nil
	}
	var losses []string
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

// refusedResidues warns of the states that a format holds, but its best known reader refuses.
func (f *File) refusedResidues(as Format) (warnings []string) {
	if f.Alignment == nil || as != PHYLIP && as != NEXUS {
		return nil
	}
	for _, part := range f.Alignment.ByType() {
		switch {
		case as == PHYLIP && part.Type == seq.Protein && countResidues(part.Rows).of("JOU") > 0:
			warnings = append(warnings, "PHYLIP's own programs refuse the amino acids J, O and U, which these sequences hold. For them, put X in their place.")
		case as == NEXUS && part.Type == seq.Protein && countResidues(part.Rows).of("BJOUZ*") > 0:
			warnings = append(warnings, "MrBayes refuses B, J, O, U, Z and * in proteins, and these sequences hold some. For MrBayes, put X in their place.")
		case as == NEXUS && part.Type == seq.DNA && countResidues(part.Rows)['X'] > 0 && missingSymbol(f.Alignment) != 'X':
			warnings = append(warnings, "MrBayes refuses the X in this DNA. For MrBayes, put N in its place, which means the same.")
		case as == NEXUS && part.Type == seq.Standard && countResidues(part.Rows).of(seq.Standard.Letters()[len(digits):]) > 0:
			warnings = append(warnings, "MrBayes reads only the morphological states 0 to 9, and these data have more. For MrBayes, recode those characters or leave them out.")
		}
	}
	return warnings
}
