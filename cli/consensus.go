package cli

import (
	"fmt"

	"github.com/spf13/cobra"

	"ramify/core/format"
	"ramify/core/tree"
	"ramify/internal/taxon"
	"ramify/internal/treeset"
)

type consensusJSON struct {
	Tree     string             `json:"tree"`
	Rule     tree.ConsensusRule `json:"rule"`
	Count    int                `json:"count"`
	Rooted   bool               `json:"rooted"`
	Warnings []string           `json:"warnings"`
}

func (p *Program) consensus() *cobra.Command {
	out := &output{formats: treeFormats, figures: true, hasJSON: true}
	var o tree.ConsensusOptions
	var where rooting
	var burnIn float64
	var unrooted bool
	cmd := &cobra.Command{
		Use:   "consensus TREES...",
		Short: "Summarise trees by the splits that they share",
		Long: `Print the consensus of all the trees in the files. Each split has its percentage
of the trees as support, and its mean length. A tree with a weight, [&W], counts
by it. Trees from a rooted analysis, such as BEAST's, are summarised by their
clades. The roots of other trees play no part.

Rules: strict keeps the splits that are in every tree, majority those in more
than half, and extended adds to those, commonest first, each split that fits.`,
		Example: `  ramify consensus replicates.nwk
  ramify consensus run1.nex run2.nex --discard 25 --threshold 70 --midpoint -o consensus.svg`,
		RunE: func(_ *cobra.Command, args []string) error {
			switch err := o.Check(); {
			case len(args) == 0:
				return usagef("consensus needs a file that holds trees")
			case err != nil:
				return usageError{err}
			case o.Rooted && unrooted:
				return usagef("give --rooted or --unrooted, not both")
			case !(burnIn >= 0 && burnIn < 100):
				return usagef("--discard is a percentage of each file's trees, from 0 to below 100")
			}
			if err := where.check(); err != nil {
				return err
			}
			if err := out.check(args...); err != nil {
				return err
			}
			trees, err := p.readPooled(args, burnIn)
			if err != nil {
				return err
			}
			trees = out.polytomies.all(trees)
			o.Rooted = o.Rooted || !unrooted && !where.IsSet() && treeset.ByClade(trees)
			t, err := tree.Consensus(trees, o)
			if err != nil {
				return err
			}
			t, warnings, err := p.rooted(t, where, "")
			if err != nil {
				return err
			}
			warnings = append(treeset.ConsensusNotes(trees, o.Rooted), warnings...)
			p.warn(warnings...)
			made := treeProduct(t)
			made.style.Caption = fmt.Sprintf("Consensus (%s) of %d trees", o.Rule, len(trees))
			made.object = consensusJSON{format.NewickString(t), o.Rule, len(trees), o.Rooted, orEmpty(warnings)}
			return p.deliver(out, made)
		},
	}
	cmd.Flags().Var(keywordOf(&o.Rule, tree.Majority), "rule", "the `RULE`: strict, majority or extended")
	cmd.Flags().Float64Var(&o.Threshold, "threshold", 0, "keep only the splits in at least `PERCENT` of the trees")
	cmd.Flags().Float64Var(&burnIn, "discard", 0, "leave out the first `PERCENT` of each file's trees, as burn-in")
	cmd.Flags().BoolVar(&o.Rooted, "rooted", false, "count clades, and keep the root (default for trees from a rooted analysis)")
	cmd.Flags().BoolVar(&unrooted, "unrooted", false, "count splits, whatever the trees' roots")
	where.addFlags(cmd)
	out.addFlags(cmd)
	return cmd
}

// readPooled reads the trees of all files, but for the first percent of each.
// They must have the same taxa.
func (p *Program) readPooled(paths []string, percent float64) ([]*tree.Tree, error) {
	var trees []*tree.Tree
	var taxa []string
	var first string
	for _, path := range paths {
		f, err := p.readTrees(path)
		if err != nil {
			return nil, err
		}
		discarded := int(float64(len(f.Trees)) * percent / 100)
		switch {
		case percent > 0 && discarded == 0:
			p.warn(fmt.Sprintf("--discard leaves out none of the %d trees of %s.", len(f.Trees), f.Name))
		case percent > 0 && treeset.Weighted(f.Trees):
			p.warn("The trees of " + f.Name + " have weights, so they are probably a summary, with the likeliest first, and --discard has left those out. Use it only on a chain's samples.")
		}
		if trees == nil {
			taxa, first = f.Trees[discarded].Taxa(tree.Root), placeOf(f, discarded)
		}
		var matched []string
		f.Trees, matched = taxon.Trees(f.Trees, taxa, f.Name, first)
		p.warn(matched...)
		for i := discarded; i < len(f.Trees); i++ {
			if err := tree.CheckSameTaxa(taxa, f.Trees[i].Taxa(tree.Root), first, placeOf(f, i)); err != nil {
				return nil, err
			}
			trees = append(trees, f.Trees[i])
		}
	}
	return trees, nil
}
