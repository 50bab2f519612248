package cli

import (
	"context"
	"io"

	"github.com/spf13/cobra"

	"ramify/core"
	"ramify/core/format"
	"ramify/core/seq"
	"ramify/internal/catalog"
	"ramify/internal/treeset"
)

type simulateJSON struct {
	Model     string            `json:"model"`
	Seed      uint64            `json:"seed"`
	Type      seq.Type          `json:"type"`
	Sequences map[string]string `json:"sequences"`
	Warnings  []string          `json:"warnings"`
}

func (p *Program) simulate() *cobra.Command {
	out := &output{formats: []format.Format{format.FASTA, format.PHYLIP, format.NEXUS}, hasJSON: true}
	var path string
	cmd := &cobra.Command{
		Use:   "simulate --tree TREE --model MODEL --sites N",
		Short: "Evolve sequences along a tree",
		Long: `Evolve sequences along a tree whose branch lengths are substitutions per site, and
print them as FASTA. The model decides whether they are DNA, protein or morphology.
Values that it leaves open are given usual ones, which a warning states.`,
		Example: `  ramify simulate --tree genes.nwk --model 'HKY{4}+F{0.3,0.2,0.2,0.3}+G4{0.5}' --sites 1000
  ramify simulate --tree genes.nwk --model MK+ASC --states 3 --sites 200 --seed 2 -o traits.nex`,
		RunE: func(cmd *cobra.Command, args []string) error {
			if path == "" || len(args) > 0 {
				return usagef("simulate takes its tree with --tree FILE, and no other file")
			}
			s := analyses.Simulation(p.settingsOf(cmd).values())
			if err := s.Check(); err != nil {
				return err
			}
			if err := out.check(path); err != nil {
				return err
			}
			t, err := p.readTree(path)
			if err != nil {
				return err
			}
			p.warn(treeset.UnusedAnnotations(path, t)...)
			made, _, err := watch(cmd.Context(), p, func(ctx context.Context, progress func(core.Progress)) (*core.Simulated, error) {
				return core.Simulate(ctx, t, s, progress)
			})
			if err != nil {
				return blame(path, err)
			}
			p.warn(made.Warnings...)
			object := simulateJSON{made.Model, s.Seed, made.Alignment.Type, map[string]string{}, orEmpty(made.Warnings)}
			for i := 0; i < len(made.Alignment.Names) && out.wantsJSON(); i++ {
				object.Sequences[made.Alignment.Names[i]] = string(made.Alignment.Rows[i])
			}
			file := &format.File{Alignment: made.Alignment}
			return p.deliver(out, product{file: file, object: object, text: func(w io.Writer) error { return format.Write(w, file, format.FASTA) }})
		},
	}
	cmd.Flags().StringVar(&path, catalog.GivenTree.Flag, "", catalog.GivenTree.Usage)
	p.declare(cmd, analyses.Kind("simulate").Settings...)
	p.acceptUnused(cmd, "threads")
	out.addFlags(cmd)
	return cmd
}
