package format

import (
	"slices"

	"ramify/core/seq"
	"ramify/internal/lazy"
)

// PartitionFile is the content of a file of partitions.
type PartitionFile struct {
	Partitions []seq.Partition
	// Warnings say what was chosen or not used, and how doubtful names were read.
	Warnings []string

	parts []part // as the file gave them, with their lines and types
	sites int
}

// ReadPartitions reads the partitions of an alignment of the given number of
// sites. It is [ReadPartitionFile] without the warnings and the check of the models.
func ReadPartitions(path string, sites int) ([]seq.Partition, error) {
	f, err := decodeFile(path, func(src *source) (*PartitionFile, error) { return readPartitions(src, sites) })
	if err != nil {
		return nil, err
	}
	return f.Partitions, nil
}

// ReadPartitionFile reads the partitions of an alignment of the given number of
// sites, from NEXUS sets, from lines such as RAxML's "DNA, name = 1-99\3", or from
// PartitionFinder's files. It refuses a model that Ramify does not have.
func ReadPartitionFile(path string, sites int) (*PartitionFile, error) {
	return decodeFile(path, func(src *source) (*PartitionFile, error) {
		f, err := readPartitions(src, sites)
		if err != nil {
			return nil, err
		}
		return f, checkModels(f.parts)
	})
}

// The starts of each kind of partition file.
var (
	bestScheme = lazy.Regexp(`(?m)^Subset *\| *Best Model *\|`)
	dataBlocks = lazy.Regexp(`(?im)^\s*\[data_blocks\]`)
	nexusSets  = lazy.Regexp(`(?im)#\s?nexus|(?:^|;)\s*(?:charset\s+[^\s=]|begin\s+\w+\s*;)`)
	nexusData  = lazy.Regexp(`(?im)\bbegin\s+(?:data|characters|taxa|trees|distances|unaligned)\s*;`)
	siteLine   = lazy.Regexp(`\A(?:\s*(?:[#;]|//).*\n)*\s*[^\s>(=][^=\n]*=[ \t]*\d+[-–\d \t,\\/;.]*(?:#.*)?(?:\n|\z)`)
)

// IsPartitionFile reports whether a file seems to hold partitions and no data.
func IsPartitionFile(path string) bool {
	is, _ := decodeFile(path, func(src *source) (bool, error) {
		head := src.head()
		if nexusSets().Match(head) && !bestScheme().Match(head) {
			return !nexusData().Match(head) && setCommand().Match(head), nil
		}
		return listsPartitions(head), nil
	})
	return is
}

// listsPartitions reports whether a file that is not NEXUS starts as a partition file does.
func listsPartitions(head []byte) bool {
	return bestScheme().Match(head) || dataBlocks().Match(head) || siteLine().Match(head)
}

var setCommand = lazy.Regexp(`(?i)\b(?:charset|charpartition|partition)\s`)

func readPartitions(src *source, sites int) (*PartitionFile, error) {
	head := src.head()
	if err := stranger(head); err != nil {
		return nil, err
	}
	r := &partitioner{src: src, sites: sites}
	read, mayOverlap := r.readLines, false
	switch {
	case bestScheme().Match(head):
		read = r.readBestScheme
	case dataBlocks().Match(head):
		read = r.readDataBlocks
	case nexusSets().Match(head):
		read, mayOverlap = r.readNEXUS, true
	}
	parts, err := read()
	switch {
	case err != nil:
		return nil, err
	case len(parts) == 0:
		return nil, faultf(0, `the file defines no partitions. Write one per line, such as "DNA, gene1 = 1-500"`)
	}
	partitions := r.partitions(parts)
	if mayOverlap && !r.schemed {
		partitions = r.withoutOverlap(partitions)
		parts = slices.DeleteFunc(parts, func(p part) bool {
			return !slices.ContainsFunc(partitions, func(kept seq.Partition) bool { return &kept.Sites[0] == &p.sites[0] })
		})
	}
	return &PartitionFile{Partitions: partitions, Warnings: src.warnings, parts: parts, sites: sites}, nil
}

// readNEXUS reads the sets of a NEXUS file, which may hold their matrix too.
func (r *partitioner) readNEXUS() ([]part, error) {
	n := &nexus{scanner: &scanner{source: r.src}, file: &File{}}
	if err := n.commands(); err != nil {
		return nil, err
	}
	if len(n.matrices) > 0 {
		n.settleAssumptions()
		r.excluded = n.matrices[0].Alignment.Assumptions.Excluded
		r.src.warnings = nil // they are of the matrix, which is not wanted here
	}
	if slices.ContainsFunc(n.directives, func(d directive) bool { return d.command == "lset" || d.command == "prset" }) {
		r.src.warnf("The models of MrBayes's lset and prset are not used. To give each partition one, list them in a CHARPARTITION, as in HKY+G: gene1.")
	}
	if len(n.matrices) == 0 && slices.ContainsFunc(n.directives, func(d directive) bool {
		return slices.Contains([]string{"exset", "wtset", "typeset", "exclude", "delete", "ctype", "weights", "outgroup"}, d.command)
	}) {
		r.src.warnf("Only the partitions are taken from this file. For its exclusions, weights, ordering or outgroup to apply, put its blocks in the alignment's file.")
	}
	switch len(n.matrices) {
	case 0:
		return r.fromSets(n.sets)
	case 1:
		return r.fromSets(n.setsOf(0))
	}
	if err := n.settleSets(); err != nil {
		return nil, err
	}
	if sites := n.file.Alignment.Sites(); sites != r.sites {
		return nil, faultf(0, "its matrices have %d sites together, and the alignment has %d. Give the partitions of that alignment", sites, r.sites)
	}
	var parts []part
	for _, p := range n.file.Alignment.Partitions {
		parts = append(parts, part{name: p.Name, model: p.Model, sites: p.Sites})
	}
	return parts, nil
}
