package cli

import (
	"fmt"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"ramify/core"
	"ramify/core/format"
	"ramify/core/tree"
	"ramify/internal/concord"
)

// comparedJSON is the tree of another method or of one gene, and its distance from the main one.
type comparedJSON struct {
	Name   string      `json:"name"`
	Tree   string      `json:"tree"`
	Method core.Method `json:"method"`
	Model  string      `json:"model"`
	fitJSON
	RobinsonFoulds int      `json:"robinson_foulds"`
	Greatest       int      `json:"max_robinson_foulds"`
	Taxa           int      `json:"shared_taxa"`
	Warnings       []string `json:"warnings"`
}

func comparedOf(r *core.Result) (all []comparedJSON) {
	for _, c := range r.Compared {
		pair, _ := concord.Match(r.Tree, c.Result.Tree) // they share all the taxa of the second
		all = append(all, comparedJSON{
			c.Name, format.NewickString(c.Result.Tree), c.Result.Analysis.Method, c.Result.Model, fitOf(c.Result),
			pair.RobinsonFoulds, pair.Greatest(), pair.Taxa(), orEmpty(c.Result.Warnings),
		})
	}
	return all
}

// comparedFiles is where the trees of a comparison go.
type comparedFiles struct{ output }

func (f *comparedFiles) addFlag(cmd *cobra.Command) {
	f.formats = treeFormats
	addGroup(cmd, "Comparing", func(flags *pflag.FlagSet) {
		flags.StringArrayVar(&f.paths, "compared-trees", nil, "write the other methods' or the genes' trees to `FILE`")
	})
}

func (f *comparedFiles) check(a core.Analysis, inputs []string) error {
	if len(f.paths) > 0 && a.Compare == "" {
		return usagef("--compared-trees needs --compare methods or --compare genes")
	}
	for _, path := range f.paths {
		if err := f.checkBeside(path, inputs); err != nil {
			return err
		}
	}
	return f.output.check(inputs...)
}

func (p *Program) saveCompared(f *comparedFiles, r *core.Result) error {
	var trees []*tree.Tree
	for i, c := range comparedOf(r) {
		p.tell(fmt.Sprintf("%s: Robinson-Foulds distance %d of at most %d", c.Name, c.RobinsonFoulds, c.Greatest))
		trees = append(trees, concord.Named(r.Compared[i].Result.Tree, c.Name))
	}
	if trees == nil {
		if len(f.paths) > 0 {
			p.warn("No other tree was finished, so none is written.")
		}
		return nil
	}
	p.tell(concord.Legend(r.Tree.SupportKinds()))
	made := treeProduct(trees...)
	return p.save(&f.output, made, made.text)
}
