package dataset

import (
	"ramify/core/format"
	"ramify/internal/taxon"
)

// ReadPartitioned reads an alignment. If that seems to need repair because its columns are
// of several types, it is read again with the types that a partition file gives them.
func ReadPartitioned(path, partitionsPath string) (*format.File, error) {
	f, err := format.ReadFile(path)
	f, _, err = Retyped(f, err, path, partitionsPath)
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
