package cli

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"ramify/core"
	"ramify/core/format"
	"ramify/core/tree"
	"ramify/internal/treeset"
)

type scoreJSON struct {
	Results  []scoredTree `json:"results"`
	Warnings []string     `json:"warnings"`
}

type scoredTree struct {
	Tree  string `json:"tree"`
	Model string `json:"model,omitempty"`
	fitJSON
}

const severalTrees = "`FILE` of one or more trees; may repeat"

func (p *Program) score() *cobra.Command {
	out := &output{formats: treeFormats, figures: true, hasJSON: true, tabbed: true}
	var s *settings
	var treePaths []string
	var fixedLengths bool
	cmd := &cobra.Command{
		Use:   "score FILE --tree TREES",
		Short: "Give the likelihood or the parsimony score of trees",
		Long: `Judge each tree against an alignment without changing its topology, and print a
tab-separated row for it. Branch lengths and model values are fitted unless fixed.`,
		Example: `  ramify score genes.fasta --tree rivals.nwk
  ramify score genes.fasta --tree genes.nwk --model 'HKY{2}+F+G4{0.5}' --fixed-lengths
  ramify score genes.fasta --tree genes.nwk --method parsimony --json`,
		Args: oneFile("an alignment"),
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(treePaths) == 0 {
				return usagef("score needs the trees to judge. Give their file with --tree")
			}
			if err := out.check(s.inputs(append(args, treePaths...)...)...); err != nil {
				return err
			}
			data, err := p.load(args[0], s)
			if err != nil {
				return err
			}
			if data.Alignment == nil {
				return usagef("%s is a distance matrix, and trees are scored on an alignment by ml or parsimony. Give the alignment", args[0])
			}
			var results []*core.Result
			for _, path := range treePaths {
				f, err := p.readTreesFor(path, data.Alignment.Names, "the alignment")
				if err != nil {
					return err
				}
				p.warn(treeset.UnusedAnnotations(f.Name, f.Trees...)...)
				more, err := core.Score(cmd.Context(), data, f.Trees, s.analysis(), fixedLengths)
				if err != nil {
					return blame(f.Name, err)
				}
				results = append(results, more...)
			}
			for _, r := range results {
				r.Tree = out.polytomies.one(r.Tree)
			}
			return p.deliver(out, p.scoreProduct(results))
		},
	}
	cmd.Flags().StringArrayVar(&treePaths, "tree", nil, severalTrees)
	cmd.Flags().BoolVar(&fixedLengths, "fixed-lengths", false, "keep the trees' branch lengths")
	declared, scorers := analyses.Scoring()
	s = p.declare(cmd, declared...)
	s.reword("method", "the `METHOD`: "+list(keysOf(scorers)))
	s.restrict(keysOf(scorers), analyses.Kind)
	out.addFlags(cmd)
	return cmd
}

func (p *Program) scoreProduct(results []*core.Result) product {
	object := scoreJSON{Warnings: []string{}}
	var trees []*tree.Tree
	var table strings.Builder
	for i, r := range results {
		for _, w := range r.Warnings {
			object.Warnings = append(object.Warnings, fmt.Sprintf("tree %d: %s", i+1, w))
		}
		row := scoredTree{format.NewickString(r.Tree), r.Model, fitOf(r)}
		object.Results, trees = append(object.Results, row), append(trees, r.Tree)
		name, value := row.measure()
		if i == 0 {
			table.WriteString(p.row("number", name, "tree"))
		}
		table.WriteString(p.row(fmt.Sprint(i+1), value, row.Tree))
	}
	p.warn(object.Warnings...)
	made := treeProduct(trees...)
	made.object, made.style = object, styleOf(results[0])
	made.text = plainText(table.String())
	return made
}
