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

	"ramify/core"
	"ramify/core/format"
	"ramify/core/tree"
	"ramify/internal/catalog"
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
	settings    *settings
	tree, table string
	out         output
}

func (p *Program) ancestors() *cobra.Command {
	r := &reconstruction{out: output{formats: []format.Format{format.FASTA, format.PHYLIP, format.Newick}, figures: true, hasJSON: true}}
	var methods strings.Builder
	var ways []string
	for _, m := range core.AncestorMethods() {
		fmt.Fprintf(&methods, "\n  %s\n      %s", m.Name, m.Advice)
		ways = append(ways, m.Name)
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
	cmd.Flags().StringVar(&r.tree, catalog.GivenTree.Flag, "", catalog.GivenTree.Usage)
	r.settings = p.declare(cmd, analyses.Kind("ancestors").Settings...)
	r.settings.restrict(ways, func(way string) *catalog.Kind {
		fitting, _ := core.AncestorOptions{Method: core.AncestorMethod(way)}.Analysis(core.Analysis{}) // the way is a listed one
		return analyses.Kind(string(fitting.Method))
	})
	onlyFor(cmd, "resolve", string(core.ParsimonyAncestors))
	cmd.Flags().StringVar(&r.table, "state-table", "", "write a tab-separated row for each ancestor and site to `FILE`")
	r.out.addFlags(cmd)
	return cmd
}

func (p *Program) reconstruct(cmd *cobra.Command, path string, r *reconstruction) (err error) {
	if r.tree == "" {
		return usagef("ancestors needs a tree. Give its file with --tree")
	}
	s, options := r.settings, analyses.AncestorOptions(r.settings.values())
	if _, err := options.Analysis(s.analysis()); err != nil {
		return err
	}
	s.narrow = func(a core.Analysis) core.Analysis {
		used, _ := options.Analysis(a) // its error was ruled out above
		return used
	}
	if err := errors.Join(r.out.check(s.inputs(path, r.tree)...), r.out.checkBeside(r.table, s.inputs(path, r.tree))); err != nil {
		return err
	}
	data, err := p.load(path, s)
	if err != nil {
		return err
	}
	t, err := p.readTreeFor(r.tree, data.Alignment.Names)
	if err != nil {
		return err
	}
	p.warn(treeset.UnusedAnnotations(r.tree, t)...)
	found, _, err := watch(cmd.Context(), p, func(ctx context.Context, progress func(core.Progress)) (*core.Ancestors, error) {
		return core.Reconstruct(ctx, data, t, s.analysis(), options, progress)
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
