package document

import (
	"reflect"
	"slices"
	"strings"

	"ramify/core/format"
	"ramify/core/seq"
)

// partitionNotes is what was warned of when some partitions were read.
type partitionNotes struct {
	partitions []seq.Partition
	warnings   []string
}

// NotePartitions keeps the warnings about some partitions, so that each run that uses those
// has them too. name is that of their file, or empty if they are the data's own.
func (d *Document) NotePartitions(partitions []seq.Partition, name string, warnings []string) {
	d.noted = partitionNotes{partitions, slices.Clone(warnings)}
	for i, warning := range warnings {
		if name != "" && !strings.Contains(warning, name) {
			d.noted.warnings[i] = name + ": " + warning
		}
	}
}

// partitionWarnings returns those of the partitions in the settings.
func (d *Document) partitionWarnings() []string {
	if d.Settings == nil || len(d.noted.warnings) == 0 || !reflect.DeepEqual(d.Settings.Likelihood.Partitions, d.noted.partitions) {
		return nil
	}
	return d.noted.warnings
}

// NotedFile returns the data in use as they are stored beside the settings: with the warnings of those partitions.
func (d *Document) NotedFile() *format.File {
	warnings := d.partitionWarnings()
	if warnings == nil {
		return d.File
	}
	f := *d.File
	f.Warnings = withWarnings(f.Warnings, warnings)
	return &f
}

// withWarnings returns a new list, with those of more that it lacks.
func withWarnings(warnings, more []string) []string {
	all := slices.Clone(warnings)
	for _, warning := range more {
		if !slices.Contains(all, warning) {
			all = append(all, warning)
		}
	}
	return all
}
