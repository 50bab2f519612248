package cli

import (
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"ramify/core"
	"ramify/core/tree"
	"ramify/internal/treeset"
)

// supportJSON describes one of the values on each branch.
type supportJSON struct {
	Kind       tree.SupportKind `json:"kind"`
	Replicates int              `json:"replicates,omitempty"`
}

func supportOf(r *core.Result) []supportJSON {
	var all []supportJSON
	for _, kind := range r.Tree.SupportKinds() {
		all = append(all, supportJSON{Kind: kind})
		if i := slices.IndexFunc(r.Samples, func(s core.Sample) bool { return s.Kind == kind }); i >= 0 {
			all[len(all)-1].Replicates = r.Samples[i].Replicates
		}
	}
	return all
}

// replicateFiles is where the trees behind the support values go.
type replicateFiles struct{ trees, consensus output }

func (f *replicateFiles) addFlags(cmd *cobra.Command) {
	f.trees, f.consensus = output{formats: treeFormats}, output{formats: treeFormats, figures: true}
	addGroup(cmd, "Support", func(flags *pflag.FlagSet) {
		flags.StringArrayVar(&f.trees.paths, "replicate-trees", nil, "write the replicates' trees to `FILE`")
		flags.StringArrayVar(&f.consensus.paths, "replicate-consensus", nil, "write their extended majority consensus to `FILE`")
	})
}

func (f *replicateFiles) check(a core.Analysis, main *output, inputs []string) error {
	paths := slices.Concat(f.trees.paths, f.consensus.paths)
	if len(paths) == 0 {
		return nil
	}
	kinds := slices.DeleteFunc([]int{a.Likelihood.UFBoot, a.Bootstrap, a.Jackknife, a.Parametric}, func(n int) bool { return n == 0 })
	if len(kinds) > 1 || len(kinds) == 0 && a.Method != core.Puzzle {
		return usagef("to write replicates, ask for exactly one kind that builds trees, such as --ufboot 1000 or --bootstrap 100")
	}
	for _, path := range paths {
		if err := main.checkBeside(path, inputs); err != nil {
			return err
		}
	}
	f.consensus.layout, f.consensus.style = main.layout, main.style
	return errors.Join(f.trees.check(inputs...), f.consensus.check(inputs...))
}

func (p *Program) saveReplicates(f *replicateFiles, r *core.Result) error {
	if len(f.trees.paths)+len(f.consensus.paths) == 0 {
		return nil
	}
	samples := slices.DeleteFunc(slices.Clone(r.Samples), func(s core.Sample) bool { return len(s.Trees) == 0 })
	if len(samples) == 0 {
		p.warn("No replicate was finished, so none is written.")
		return nil
	}
	sample := samples[len(samples)-1] // after any puzzling steps
	made := treeProduct(sample.Trees...)
	saved := p.save(&f.trees, made, made.text)
	if len(f.consensus.paths) == 0 {
		return saved
	}
	t, err := tree.Consensus(sample.Trees, tree.ConsensusOptions{Rule: tree.Extended})
	if err == nil {
		t, _, err = treeset.RootChoice{Outgroup: r.Analysis.Outgroup, Midpoint: r.Analysis.Midpoint}.Apply(t.Centred())
	}
	if err != nil {
		return errors.Join(saved, fmt.Errorf("the consensus of the replicates: %w", err))
	}
	made = treeProduct(t)
	made.style.Caption, made.style.Unit = fmt.Sprintf("Consensus of %d %s replicates", len(sample.Trees), sample.Kind), r.Unit()
	return errors.Join(saved, p.save(&f.consensus, made, made.text))
}
