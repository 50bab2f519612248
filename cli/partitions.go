package cli

import (
	"ramify/core/format"
	"ramify/core/seq"
)

// readPartitions reads partitions that number the sites as the data's file does.
func (p *Program) readPartitions(path string) ([]seq.Partition, error) {
	partitions, err := format.ReadPartitions(path, p.data.allSites)
	p.data.partitions = partitions
	return seq.PartitionsWithout(partitions, p.data.leftOut), err
}
