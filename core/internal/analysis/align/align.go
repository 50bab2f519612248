// Package align aligns sequences with an installed program.
package align

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"ramify/core/internal/analysis"
	"ramify/core/internal/engine/aligner"
	"ramify/core/seq"
	"ramify/internal/catalog"
)

// Aligner is an installed alignment program.
type Aligner struct {
	Name string // such as "MAFFT"
	Path string
	// Version is set by [Align] where it decides which paper to cite: "3" or "5" for MUSCLE.
	Version string
}

// Label is the name with any version, such as "MUSCLE 5".
func (a Aligner) Label() string { return strings.TrimSpace(a.Name + " " + a.Version) }

// Aligners lists the installed copies of MAFFT, MUSCLE and Clustal Omega, the
// default first. If there are none, the error says how to get one on this system.
func Aligners() ([]Aligner, error) {
	programs, err := aligner.Installed()
	var found []Aligner
	for _, p := range programs {
		found = append(found, Aligner{Name: p.Name, Path: p.Path})
	}
	return found, err
}

// Options are the settings of [Align]. The zero value gives the defaults.
type Options struct {
	// Aligner is "mafft", "muscle", "clustalo" or the path of one of them. Empty
	// means the first of [Aligners].
	Aligner string
	// Threads is the most processors to use, 0 for all.
	Threads int
}

// Fields declares the options.
var Fields = catalog.Group[Options]{
	catalog.TextField(catalog.Setting{
		Key: "aligner", Flag: "aligner", Heading: "Data", Usage: "align with `PROGRAM`: mafft, muscle, clustalo or a path (default the first installed)",
	}, func(o *Options) *string { return &o.Aligner }),
	catalog.WholeField(*analysis.ThreadsField.Setting, func(o *Options) *int { return &o.Threads }),
}

// Kind is alignment.
var Kind = &catalog.Kind{Key: "align", Name: "Alignment", Advice: "Aligns DNA or protein sequences.", Settings: Fields.Settings()}

// Align aligns sequences with an installed program, and returns which it used.
// Only gaps change: names, residues and the order of the rows are kept, and that
// order has no effect on the result. When ctx ends, so does the program, and
// Align returns ctx's error. progress may be nil, and is called as by [analysis.Run].
func Align(ctx context.Context, s *seq.Sequences, o Options, progress func(analysis.Progress)) (*seq.Alignment, Aligner, error) {
	switch {
	case o.Threads < 0:
		return nil, Aligner{}, catalog.SettingErrorf("the number of threads cannot be negative")
	case s == nil || len(s.Rows) == 0:
		return nil, Aligner{}, errors.New("there are no sequences to align. Open a file of DNA or protein sequences")
	case s.Type != seq.DNA && s.Type != seq.Protein:
		return nil, Aligner{}, fmt.Errorf("only DNA or protein can be aligned, and these data are %s. Give each taxon the same characters, with ? for those unknown", s.Type.Label())
	}
	program, err := aligner.Find(ctx, o.Aligner)
	if err != nil {
		return nil, Aligner{}, err
	}
	r := &analysis.Reporter{Callback: progress}
	r.Phase(1)
	rows, err := program.Align(ctx, s, analysis.Settings{Threads: o.Threads}.ThreadCount(), func(done float64) {
		r.Report("Aligning with "+program.Name, done, nil)
	})
	if err != nil {
		return nil, Aligner{}, err
	}
	return &seq.Alignment{Type: s.Type, Names: s.Names, Rows: rows}, Aligner{program.Name, program.Path, program.Version(ctx)}, nil
}
