package cli

import (
	"os"
	"path/filepath"
	"slices"

	"ramify/core/format"
	"ramify/core/project"
	"ramify/core/seq"
	"ramify/internal/catalog"
	"ramify/internal/dataset"
	"ramify/internal/scheme"
)

const ignorePartitionModels = "ignore-partition-models"

// openPartitioned is open for the data of an analysis. It reads the file of
// --partitions too, if there is one, since that may give the types of the columns.
func (p *Program) openPartitioned(path string) (*format.File, error) {
	name := ""
	if given := p.settingsOf(p.data.command).given(catalog.Partitions); len(given) > 0 {
		name = given[0].path
	}
	if name == "" {
		if p.settingsOf(p.data.command).ignoresPartitionModels {
			return nil, usagef("--%s needs --partitions", ignorePartitionModels)
		}
		return p.openData(mustBeAligned, path)
	}
	var partitions *format.PartitionFile
	f, err := p.openAsItIs(path)
	if canReadAgain(path) {
		f, partitions, err = dataset.Retyped(f, err, path, name)
	}
	if f, err = p.gather(mustBeAligned, opened{f, err}); err != nil || f.Alignment == nil {
		return f, err
	}
	if partitions == nil {
		if partitions, err = format.ReadPartitionFile(name, f.Alignment.Sites()); err != nil {
			return nil, err
		}
	}
	f, warnings, err := partitions.Apply(f)
	if err != nil {
		return nil, blame(name, err)
	}
	for _, w := range warnings {
		if !slices.Contains(f.Warnings, w) { // the two may be one file
			f.Warnings = append(slices.Clip(f.Warnings), "In "+filepath.Base(name)+": "+w)
		}
	}
	if p.data.partitions = partitions.Partitions; p.settingsOf(p.data.command).ignoresPartitionModels {
		p.data.partitions = scheme.WithoutModels(p.data.partitions)
	}
	return f, nil
}

// namesEveryModel reports whether each site is in a partition that names its model.
func namesEveryModel(partitions []seq.Partition, sites int) bool {
	for _, p := range partitions {
		if p.Model != "" && p.Model != "auto" {
			sites -= len(p.Sites)
		}
	}
	return sites == 0
}

func canReadAgain(path string) bool {
	info, err := os.Stat(path)
	return path != standardStream && err == nil && info.Mode().IsRegular() && !project.IsFile(path)
}

// usedPartitions returns those that openPartitioned read, renumbered for the sites that are kept.
func (p *Program) usedPartitions() []seq.Partition {
	return seq.PartitionsWithout(p.data.partitions, p.data.leftOut)
}
