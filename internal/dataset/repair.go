package dataset

import (
	"context"
	"errors"
	"slices"

	"ramify/core"
	"ramify/core/format"
)

// Repaired takes what a reader returned. If the file can be repaired, it returns the
// repaired file with its problems, which the user has yet to accept, and no error.
func Repaired(f *format.File, err error) (*format.File, *format.RepairableError, error) {
	if faulty, ok := errors.AsType[*format.RepairableError](err); ok {
		return faulty.Repaired, faulty, nil
	}
	return f, nil, err
}

// NeedsAligning reports whether one of the problems, which may be nil, is that the sequences are not aligned.
func NeedsAligning(faulty *format.RepairableError) bool {
	return faulty != nil && slices.ContainsFunc(faulty.Problems, func(p format.Problem) bool { return p.Repair == format.Align })
}

// Align returns a copy of the file with its sequences aligned, and the aligner that was used.
// The taxa in leaveOut do not shape the alignment. [LostInAligning] says what the copy lacks.
func Align(ctx context.Context, f *format.File, leaveOut []string, o core.AlignOptions, progress func(core.Progress)) (*format.File, core.Aligner, error) {
	s := f.Sequences()
	for i, name := range s.Names {
		if slices.Contains(leaveOut, name) {
			s.Rows[i] = nil
		}
	}
	a, used, err := core.Align(ctx, s, o, progress)
	if err != nil {
		return nil, used, err
	}
	out := *f
	out.Alignment, out.Distances = a, nil
	out.Origin.File, out.Origin.Aligners = "", []string{used.Label()}
	return &out, used, nil
}
