package cli

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"ramify/core/format"
	"ramify/internal/dataset"
)

func (p *Program) convert() *cobra.Command {
	out := &output{formats: []format.Format{format.FASTA, format.PHYLIP, format.NEXUS, format.Newick, format.CSV}}
	var to string
	var table safeNames
	var keeps format.NewickKeeps
	cmd := &cobra.Command{
		Use:   "convert FILE... --to FORMAT",
		Short: "Write a file in another format, or join genes",
		Long: `Write a file in another format, with every name kept whole. PHYLIP's own
programs and MrBayes read only short or plain names, which --safe-names gives.

Alignments can be fasta, phylip or nexus, distances csv, phylip or nexus, and
trees newick or nexus. Without --to, the first -o gives the format.

Several alignments are joined by taxon name, with a partition for each. A taxon
gets ? in the genes that lack it. Only nexus keeps the partitions.`,
		Example: "  ramify convert genes.aln --to fasta\n  ramify convert genes.fasta -o genes.nex > /dev/null\n  ramify convert COI.fasta 16S.fasta --max-gaps 50 --to nexus",
		Args: func(cmd *cobra.Command, args []string) error {
			return oneFile("an alignment, distances or trees")(cmd, args[:min(1, len(args))])
		},
		RunE: func(_ *cobra.Command, args []string) error {
			as := format.Format(strings.ToLower(to))
			if to == "" && len(out.paths) > 0 {
				as, _ = format.ByExtension(out.paths[0])
			}
			if !slices.Contains(out.formats, as) {
				return usagef("--to must be %s", list(out.formats))
			}
			if err := errors.Join(out.check(args...), out.checkBeside(string(table), args)); err != nil {
				return err
			}
			f, err := p.readJoined(args)
			if err != nil {
				return err
			}
			f.Trees = out.polytomies.all(f.Trees)
			f.KeepInNewick(keeps)
			if f, err = p.applySafeNames(table, f, as, out); err != nil {
				return err
			}
			if err := format.Write(io.Discard, f, as); err != nil {
				return fmt.Errorf("%s: %w", f.Name, err)
			}
			p.warn(f.Losses(as)...)
			return p.deliver(out, product{file: f, text: func(w io.Writer) error { return format.Write(w, f, as) }})
		},
	}
	cmd.Flags().StringVar(&to, "to", "", "`FORMAT` to print: "+list(out.formats))
	table.addFlag(cmd)
	addAnnotationsFlag(cmd, &keeps)
	out.addFlags(cmd)
	return cmd
}

// readJoined reads one file, or joins the alignments of several, and leaves out what the flags name.
func (p *Program) readJoined(paths []string) (*format.File, error) {
	var genes []*format.File
	for _, path := range paths {
		f, err := p.read(path)
		switch {
		case err != nil:
			return nil, err
		case len(paths) == 1:
			return f, p.exclude(f)
		case f.Alignment == nil:
			return nil, fmt.Errorf("%s holds no alignment, and only alignments can be joined. Convert it alone", f.Name)
		}
		genes = append(genes, f)
	}
	f, warnings, err := dataset.Join("the joined alignment", genes)
	if err != nil {
		return nil, err
	}
	p.warn(warnings...)
	return f, p.exclude(f)
}
