package cli

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"ramify/core"
	"ramify/core/format"
	"ramify/core/tree"
	"ramify/internal/treeset"
)

type ancestorsJSON struct {
	Tree   string              `json:"tree"`
	Method core.AncestorMethod `json:"method"`
	Model  string              `json:"model"`
	fitJSON
	Sequences     map[string]string    `json:"sequences"`
	Probabilities map[string][]float64 `json:"probabilities,omitempty"`
	Warnings      []string             `json:"warnings"`
}

// reconstruction is the flags of ancestors.
type reconstruction struct {
	settings
	options     core.AncestorOptions
	tree, table string
	out         output
}

func (p *Program) ancestors() *cobra.Command {
	r := &reconstruction{out: output{formats: []format.Format{format.FASTA, format.PHYLIP, format.Newick}, figures: true, hasJSON: true}}
	var methods strings.Builder
	for _, m := range core.AncestorMethods() {
		fmt.Fprintf(&methods, "\n  %s\n      %s", m.Name, m.Advice)
	}
	cmd := &cobra.Command{
		Use:   "ancestors FILE --tree TREE",
		Short: "Reconstruct the sequences of a tree's ancestors",
		Long: `Print the sequence of each inner node of a tree as FASTA. The tree keeps its root,
its polytomies and its names, and unnamed nodes become Node1, Node2 and so on.
To see which is which, save the tree or its figure with -o.

Methods:` + methods.String(),
		Example: `  ramify ancestors genes.fasta --tree genes.nwk -o ancestors.fasta -o nodes.nwk -o nodes.svg
  ramify ancestors genes.fasta --tree genes.nwk --outgroup Lemur_catta --state-table states.tsv
  ramify ancestors genes.fasta --tree genes.nwk --method parsimony --json`,
		Args: oneFile("an alignment"),
		RunE: func(cmd *cobra.Command, args []string) error { return p.reconstruct(cmd, args[0], r) },
	}
	flags := cmd.Flags()
	flags.StringVar(&r.tree, "tree", "", "`FILE` that holds the tree")
	flags.Var(keywordOf(&r.options.Method, core.MarginalAncestors), "method", "the `METHOD`: one of those above")
	addModelFlag(cmd, &r.Analysis)
	flags.BoolVar(&r.options.FixedLengths, "fixed-lengths", false, "keep the tree's branch lengths")
	flags.StringVar(&r.table, "state-table", "", "write a tab-separated row for each ancestor and site to `FILE`")
	addRootingFlags(cmd, &r.Outgroup, &r.Midpoint)
	addRunFlags(cmd, &r.Analysis)
	r.out.addFlags(cmd)
	likely := []core.Method{core.Method(core.MarginalAncestors), core.Method(core.JointAncestors)}
	r.addLikelihoodFlags(cmd, likely...)
	r.addCostFlags(cmd)
	addGroup(cmd, parsimonyHeading, func(flags *pflag.FlagSet) {
		flags.BoolVar(&r.options.Resolve, "resolve", false, "print one shortest history, without ambiguity codes")
	}, core.Parsimony)
	onlyFor(cmd, "model", likely...)
	return cmd
}

func (p *Program) reconstruct(cmd *cobra.Command, path string, r *reconstruction) (err error) {
	if r.tree == "" {
		return usagef("ancestors needs a tree. Give its file with --tree")
	}
	used, err := r.options.Analysis(r.Analysis)
	if err != nil {
		return err
	}
	if err := checkFlags(cmd, core.Method(r.options.Method)); err != nil {
		return err
	}
	r.Analysis = used
	if err := errors.Join(r.out.check(r.inputs(path, r.tree)...), r.out.checkBeside(r.table, r.inputs(path, r.tree))); err != nil {
		return err
	}
	data, err := p.loadChecked(cmd, path, &r.settings)
	if err != nil {
		return err
	}
	t, err := p.readTreeFor(r.tree, data.Alignment.Names)
	if err != nil {
		return err
	}
	p.warn(treeset.UnusedAnnotations(r.tree, t)...)
	found, _, err := watch(cmd.Context(), p, func(ctx context.Context, progress func(core.Progress)) (*core.Ancestors, error) {
		return core.Reconstruct(ctx, data, t, r.Analysis, r.options, progress)
	})
	if err != nil {
		return blame(path+" and "+r.tree, err)
	}
	p.tell(summary(found.Result)...)
	p.warn(found.Result.Warnings...)
	file := &format.File{Alignment: found.Alignment, Trees: []*tree.Tree{found.Result.Tree}}
	made := product{file: file, style: styleOf(found.Result), text: func(w io.Writer) error { return format.Write(w, file, format.FASTA) }}
	if r.out.wantsJSON() {
		made.object = ancestorsObject(found)
	}
	if err = p.deliver(&r.out, made); r.table != "" {
		err = errors.Join(err, format.Save(r.table, func(w io.Writer) error { return p.writeStates(w, found) }))
	}
	return err
}

func ancestorsObject(found *core.Ancestors) ancestorsJSON {
	r := found.Result
	o := ancestorsJSON{
		Tree: format.NewickString(r.Tree), Method: found.Method, Model: r.Model, fitJSON: fitOf(r),
		Sequences: map[string]string{}, Probabilities: map[string][]float64{}, Warnings: orEmpty(r.Warnings),
	}
	for n := range tree.Node(r.Tree.Len()) {
		if r.Tree.IsTip(n) {
			continue
		}
		residues, probabilities := found.Sequence(n)
		o.Sequences[r.Tree.Name(n)] = string(residues)
		for _, x := range probabilities {
			o.Probabilities[r.Tree.Name(n)] = append(o.Probabilities[r.Tree.Name(n)], math.Round(x*1e6)/1e6)
		}
	}
	return o
}

// writeStates gives each ancestor's state at each site with its parent's, and
// then the probability of every state, or the states that parsimony allows.
func (p *Program) writeStates(w io.Writer, found *core.Ancestors) error {
	t, table := found.Result.Tree, bufio.NewWriter(w)
	for site := range found.Alignment.Sites() {
		h := found.Site(site)
		if site == 0 {
			header := []string{"site", "node", "state", "possible"}
			if found.Method != core.ParsimonyAncestors {
				header = header[:3]
				for _, letter := range h.Letters {
					header = append(header, "p_"+string(letter))
				}
			}
			table.WriteString(p.row(header...))
		}
		for n, s := range h.Nodes {
			if t.IsTip(tree.Node(n)) {
				continue
			}
			row := []string{strconv.Itoa(site + 1), t.Name(tree.Node(n)), string(s.State)}
			if s.Possible != "" {
				row = append(row, s.Possible)
			}
			for _, x := range s.Probabilities {
				row = append(row, strconv.FormatFloat(x, 'f', 5, 64))
			}
			table.WriteString(p.row(row...))
		}
	}
	return table.Flush()
}
