package dataset

import (
	"errors"

	"ramify/core/format"
	"ramify/internal/taxon"
)

// ReadPartitioned reads an alignment. If that seems to need repair because its columns are
// of several types, it is read again with the types that a partition file gives them.
func ReadPartitioned(path, partitionsPath string) (*format.File, error) {
	f, err := format.ReadFile(path)
	if faulty, ok := errors.AsType[*format.RepairableError](err); ok && faulty.Repaired.Alignment != nil {
		if partitions, unread := format.ReadPartitionFile(partitionsPath, faulty.Repaired.Alignment.Sites()); unread == nil && partitions.IsMixed() {
			return partitions.ReadAlignment(path)
		}
	}
	return f, err
}

// ReadTreesFor reads a file with its trees' tips spelled as the taxa are, and says so among its warnings.
func ReadTreesFor(path string, taxa []string, where string) (*format.File, error) {
	f, err := format.ReadFile(path)
	if err != nil {
		return nil, err
	}
	var matched []string
	f.Trees, matched = taxon.Trees(f.Trees, taxa, "the file", where)
	f.Warnings = append(f.Warnings, matched...)
	return f, nil
}
