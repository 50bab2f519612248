package cli

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"ramify/core"
	"ramify/core/format"
	"ramify/core/project"
	"ramify/core/seq"
	"ramify/internal/dataset"
	"ramify/internal/typed"
)

// preparation is the flags that repair data and leave parts of them out.
type preparation struct {
	command *cobra.Command // that is running
	repair  bool
	aligner string
	taxa    []string
	sites   []string
	maxGaps share

	ignoreAssumptions bool

	omitted *project.Omission // or nil if nothing was left out
	// The sites of the file, and those of them that were left out.
	allSites int
	leftOut  []int
	// whole is the file before anything was left out, and partitions count its sites.
	whole      format.File
	partitions []seq.Partition
}

// addFlags gives the flags to each command under root that takes a FILE of data.
func (in *preparation) addFlags(root *cobra.Command) {
	for _, cmd := range root.Commands() {
		in.addFlags(cmd)
		if !strings.Contains(cmd.Use, " FILE") || cmd.RunE == nil {
			continue
		}
		run := cmd.RunE
		cmd.RunE = func(cmd *cobra.Command, args []string) error {
			in.command = cmd
			return run(cmd, args)
		}
		addGroup(cmd, "Data", func(flags *pflag.FlagSet) {
			flags.BoolVar(&in.repair, "repair", false, "accept the repairs that a faulty alignment needs; its file is not changed")
			flags.StringVar(&in.aligner, "aligner", "", "align with `PROGRAM`: mafft, muscle, clustalo or a path (default the first installed)")
			flags.StringArrayVar(&in.taxa, "exclude-taxon", nil, "leave out the taxon `NAME`; repeat it for several")
			if cmd.Name() != "align" {
				flags.BoolVar(&in.ignoreAssumptions, "ignore-assumptions", false, "do not apply the file's own exclusions, weights, ordering and outgroup")
				flags.StringArrayVar(&in.sites, "exclude-sites", nil, "leave out the `SITES`, such as '1-100,250-300\\3' or a partition's name")
				flags.Var(&in.maxGaps, "max-gaps", "leave out the sites at which over `PERCENT` of the taxa have a gap or are unknown")
			}
		})
	}
}

// share is a flag that takes a percentage, or a fraction below 1.
type share struct {
	text  string
	value float64 // from 0 to 1
	note  string  // says how the text was read, if there were two ways
}

func (s *share) String() string { return s.text }
func (s *share) Type() string   { return "string" }

func (s *share) Set(text string) error {
	percent, note, err := typed.Percentage(text)
	if err == nil {
		*s = share{text, percent / 100, note}
	}
	return err
}

// repaired returns what was read, with its repairs if they are accepted. If they
// are not, the error lists them. mustAlign is false for a caller that aligns anyway.
func (p *Program) repaired(f *format.File, err error, mustAlign bool) (*format.File, error) {
	faulty, ok := errors.AsType[*format.RepairableError](err)
	if !ok || p.data.command == nil {
		return f, err
	}
	f = faulty.Repaired
	if !mustAlign {
		faulty.Problems = slices.DeleteFunc(faulty.Problems, func(p format.Problem) bool { return p.Repair == format.Align })
	}
	if !p.data.repair && len(faulty.Problems) > 0 {
		return nil, fmt.Errorf("%w.\nTo go on without changing the file, add --repair. It will %s", faulty, offers(faulty.Problems))
	}
	if f.Alignment != nil || f.Sequences() == nil || !mustAlign {
		return f, nil
	}
	used, err := p.alignFile(f)
	f.Origin.File, f.Origin.Aligners = "", []string{used.Label()}
	f.Warnings = append(f.Warnings, "The sequences were aligned with "+used.Label()+". Save the alignment with ramify align, and look it over.")
	return f, err
}

// offers words the kinds of repair that the problems need.
func offers(problems []format.Problem) string {
	words := map[format.Repair]string{
		format.NumberName: "number repeated names", format.DropSequence: "drop empty sequences",
		format.MarkMissing: "treat stray characters as missing", format.Align: "align the sequences, as ramify align does",
	}
	var all []string
	for _, p := range problems {
		if !slices.Contains(all, words[p.Repair]) {
			all = append(all, words[p.Repair])
		}
	}
	return strings.Join(all, "; ")
}

// alignFile replaces the file's alignment, if it has one, with an aligner's.
func (p *Program) alignFile(f *format.File) (used core.Aligner, err error) {
	o := core.AlignOptions{Aligner: p.data.aligner}
	o.Threads, _ = p.data.command.Flags().GetInt("threads") // all, for a command without the flag
	s := f.Sequences()
	for _, warning := range dataset.LostInAligning(f) {
		p.warn(f.Name + ": " + warning)
	}
	excluded := p.matchTaxa(p.data.taxa, s.Names, "--exclude-taxon")
	for i, name := range s.Names {
		if slices.Contains(excluded, name) {
			s.Rows[i] = nil // so that it does not shape the alignment
		}
	}
	f.Alignment, _, err = watch(p.data.command.Context(), p, func(ctx context.Context, progress func(core.Progress)) (a *seq.Alignment, err error) {
		a, used, err = core.Align(ctx, s, o, progress)
		return a, err
	})
	return used, blame(f.Name, err)
}
