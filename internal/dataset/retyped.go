package dataset

import (
	"errors"

	"ramify/core/format"
)

// Retyped takes what reading the file at path gave. If its alignment seems to need repair, the
// stray characters may be residues of another type, so it is read again with any types that the
// partition file gives its columns. The partitions are nil if that file was not needed.
func Retyped(f *format.File, err error, path, partitionsPath string) (*format.File, *format.PartitionFile, error) {
	faulty, ok := errors.AsType[*format.RepairableError](err)
	if !ok || faulty.Repaired.Alignment == nil {
		return f, nil, err
	}
	partitions, unread := format.ReadPartitionFile(partitionsPath, faulty.Repaired.Alignment.Sites())
	if unread != nil {
		return nil, nil, unread
	}
	if partitions.IsMixed() {
		f, err = partitions.ReadAlignment(path)
	}
	return f, partitions, err
}
