package cli

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"ramify/core"
	"ramify/core/format"
	"ramify/core/project"
	"ramify/core/seq"
	"ramify/internal/aligning"
	"ramify/internal/dataset"
	"ramify/internal/typed"
)

// preparation is the flags that repair data and leave parts of them out.
type preparation struct {
	command *cobra.Command // that is running
	repair  bool
	taxa    []string
	sites   []string
	maxGaps share
	trim    bool

	ignoreAssumptions bool
	gathering
	packs bool // the next file that is opened may be read by [format.ReadPacked]

	omitted *project.Omission // or nil if nothing was left out
	// The sites of the file, and those of them that were left out.
	allSites int
	leftOut  []int
	// whole is the file before anything was left out, and partitions count its sites.
	whole      format.File
	partitions []seq.Partition
}

const dataHeading = "Data"

// addDataFlags gives the flags to each command under root that takes a FILE of data.
func (p *Program) addDataFlags(root *cobra.Command) {
	in := &p.data
	for _, cmd := range root.Commands() {
		p.addDataFlags(cmd)
		if !strings.Contains(cmd.Use, " FILE") || cmd.RunE == nil {
			continue
		}
		run := cmd.RunE
		cmd.RunE = func(cmd *cobra.Command, args []string) error {
			in.command = cmd
			return run(cmd, args)
		}
		addGroup(cmd, dataHeading, func(flags *pflag.FlagSet) {
			flags.BoolVar(&in.repair, "repair", false, "accept the repairs that a faulty alignment needs; its file is not changed")
			flags.StringArrayVar(&in.taxa, "exclude-taxon", nil, "leave out the taxon `NAME`; repeat it for several")
			flags.BoolVar(&in.trim, "trim", false, "leave out the sites that are not reliably aligned, and list them")
			if cmd.Name() != "align" {
				flags.BoolVar(&in.ignoreAssumptions, "ignore-assumptions", false, "do not apply the file's own exclusions, weights, ordering and outgroup")
				flags.StringArrayVar(&in.sites, "exclude-sites", nil, "leave out the `SITES`, such as '1-100,250-300\\3' or a partition's name")
				flags.Var(&in.maxGaps, "max-gaps", "leave out the sites at which over `PERCENT` of the taxa have a gap or are unknown")
			}
		})
		for _, s := range analyses.Kind("align").Settings {
			if s.Heading == dataHeading {
				p.declare(cmd, s)
			}
		}
		addGroup(cmd, dataHeading, func(flags *pflag.FlagSet) { in.addFlags(cmd, flags) })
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

// accepted returns what was read, with its repairs if they are accepted. If they are not, the
// error lists them. Any aligning is left to the caller, and needs no consent unless mustAlign is set.
func (p *Program) accepted(f *format.File, err error, mustAlign bool) (*format.File, error) {
	if p.data.command == nil {
		return f, err
	}
	f, faulty, err := dataset.Repaired(f, err)
	if faulty == nil {
		return f, err
	}
	if !mustAlign || dataset.HoldsRecords(f) { // records are never aligned, so that is no fault of theirs
		faulty.Problems = slices.DeleteFunc(faulty.Problems, func(p format.Problem) bool { return p.Repair == format.Align })
	}
	if !p.data.repair && len(faulty.Problems) > 0 {
		return nil, fmt.Errorf("%w.\nTo go on without changing the file, add --repair. It will %s", faulty, offers(faulty.Problems))
	}
	return f, nil
}

// offers words the kinds of repair that the problems need.
func offers(problems []format.Problem) string {
	words := map[format.Repair]string{
		format.NumberName: "number repeated names", format.DropSequence: "leave out the sequences that cannot be used",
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

// aligned returns the file with an aligner's alignment, in place of any that it has.
func (p *Program) aligned(part dataset.Part) (out *format.File, used *aligning.Result, err error) {
	f, o := part.File, part.Suited(analyses.AlignOptions(p.settingsOf(p.data.command).values()))
	excluded := p.matchTaxa(p.data.taxa, f.Sequences().Names, "--exclude-taxon")
	out, _, err = watch(p.data.command.Context(), p, func(ctx context.Context, progress func(core.Progress)) (aligned *format.File, err error) {
		aligned, used, err = dataset.Align(ctx, f, excluded, o, progress)
		return aligned, err
	})
	if err == nil {
		p.data.alignings = append(p.data.alignings, used)
	}
	return out, used, blame(f.Name, err)
}
