package format

import (
	"bytes"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"ramify/core/seq"
	"ramify/internal/phrase"
	"ramify/internal/scheme"
)

// siteTypes returns the type that the file gives each site, which is empty where
// it gives none. It returns nil unless the file has several
// types, since scripts often write DNA, or one protein model, on every line.
func (f *PartitionFile) siteTypes() []seq.Type {
	types := make([]seq.Type, f.sites)
	seen := map[seq.Type]bool{"": true}
	for _, p := range f.parts {
		t := p.dataType()
		seen[t] = true
		for _, site := range p.sites {
			types[site] = t
		}
	}
	if len(seen) < 3 {
		return nil
	}
	return types
}

// Apply returns the data with the types that a mixed partition file gives their
// columns, or data itself if nothing changes. It refuses a type that the residues
// belie. The warnings are the file's, and any of a type that is not used.
func (f *PartitionFile) Apply(data *File) (_ *File, warnings []string, err error) {
	a := data.Alignment
	if a == nil || a.Sites() != f.sites {
		return nil, nil, fmt.Errorf("the partitions were read for an alignment of %s. Read them again for these data", phrase.Count(f.sites, "site"))
	}
	warnings = slices.Clone(f.Warnings)
	types, given := a.SiteTypes(), f.siteTypes()
	var others []string
	changed := false
	for _, p := range f.parts {
		t := p.dataType()
		differs := t != "" && slices.ContainsFunc(p.sites, func(site int) bool { return types[site] != t })
		if given == nil || t == "" {
			if differs && p.model == "" {
				others = append(others, p.name)
			}
			continue
		}
		if err := p.checkResidues(a); err != nil {
			return nil, nil, err
		}
		for _, site := range p.sites {
			types[site] = t
		}
		changed = changed || differs
	}
	if len(others) > 0 {
		warnings = append(warnings, fmt.Sprintf("The type of data given for %s is not used, because the alignment's own is %s.", phrase.Names(others), a.Type.Label()))
	}
	if !changed {
		return data, warnings, nil
	}
	mixed := *data
	mixed.Alignment = withTypes(a, types)
	// The reader's doubts about the type are settled, and the review is of each type anew.
	outdated := data.review()
	mixed.Warnings = slices.DeleteFunc(slices.Clone(data.Warnings), func(w string) bool {
		return slices.Contains(outdated, w) || strings.Contains(w, "partition file") || strings.Contains(w, "leave it in doubt")
	})
	mixed.Warnings = append(mixed.Warnings, mixed.review()...)
	return &mixed, warnings, nil
}

// checkResidues refuses a part whose sites cannot be of its type.
func (p part) checkResidues(a *seq.Alignment) error {
	t, rows := p.dataType(), a.Part(seq.Partition{Sites: p.sites}).Rows
	for i, row := range rows {
		for k, c := range row {
			if t.States(c) == 0 {
				return fmt.Errorf("line %d makes %q %s, and %q has %q at site %d. Correct the type or the range", p.line, p.name, t.Label(), a.Names[i], string(rune(c)), p.sites[k]+1)
			}
		}
	}
	const telling = 20 // sites; a shorter protein may lack the other letters by chance
	if t == seq.Protein && len(p.sites) >= telling && countResidues(rows).of("ACGT") > 0 && countResidues(rows).guessType() == seq.DNA {
		return fmt.Errorf("line %d makes %q protein, and its sites hold DNA. Give it a model for DNA, or correct the range", p.line, p.name)
	}
	return nil
}

// withTypes returns a as mixed data. Its own partitions stay if they are not just its former types.
func withTypes(a *seq.Alignment, types []seq.Type) *seq.Alignment {
	mixed := *a
	mixed.Type, mixed.Partitions, mixed.Rows = seq.Mixed, nil, nil
	for _, row := range a.Rows {
		row = bytes.Clone(row)
		for site, c := range row {
			if c == 'U' && types[site] == seq.DNA {
				row[site] = 'T'
			}
		}
		mixed.Rows = append(mixed.Rows, row)
	}
	for site, t := range types {
		i := slices.IndexFunc(mixed.Partitions, func(p seq.Partition) bool { return p.Type == t })
		if i < 0 {
			i, mixed.Partitions = len(mixed.Partitions), append(mixed.Partitions, seq.Partition{Type: t})
		}
		mixed.Partitions[i].Sites = append(mixed.Partitions[i].Sites, site)
	}
	var own []seq.Partition
	if a.Type != seq.Mixed || len(a.Partitions) > len(a.Divide(nil)) {
		own, _ = scheme.Choose(a.Partitions, a.Sites())
	}
	mixed.Partitions = mixed.Divide(own)
	return &mixed
}

// ReadAlignment reads the alignment at path again, with the types that the
// partition file gives its sites. It is for one that was read as a single type,
// at the price of the residues that do not belong to that type.
func (f *PartitionFile) ReadAlignment(path string) (*File, error) {
	r, err := open(path)
	if err != nil {
		return nil, err
	}
	defer r.Close()
	file, err := readTyped(path, r, func(int) []seq.Type { return f.siteTypes() })
	if faulty, ok := errors.AsType[*RepairableError](err); ok {
		faulty.Repaired.Origin.File = filepath.Base(path)
	} else if err == nil {
		file.Origin.File = filepath.Base(path)
	}
	return file, err
}

// IsMixed reports whether the file gives its partitions more than one type of data.
func (f *PartitionFile) IsMixed() bool { return f.siteTypes() != nil }
