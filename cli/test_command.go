package cli

import (
	"context"
	"errors"

	"github.com/spf13/cobra"

	"ramify/core"
	"ramify/core/tree"
	"ramify/internal/treeset"
)

// testCommand is one test with the values of its flags.
type testCommand struct {
	*cobra.Command
	program   *Program
	question  core.Question
	settings  settings
	out       output
	treePaths []string
	// prepare checks the test's own flags before any file is read.
	prepare func() error
}

func (p *Program) newTest(kind core.TestKind, cmd *cobra.Command) *testCommand {
	c := &testCommand{
		Command: cmd, program: p, question: core.Question{Kind: kind}, prepare: func() error { return nil },
		out: output{formats: treeFormats, figures: true, hasJSON: true},
	}
	cmd.Args, cmd.RunE, cmd.Flags().SortFlags = oneFile("an alignment"), c.run, false
	return c
}

func (c *testCommand) addTreeFlag() {
	c.Flags().StringArrayVar(&c.treePaths, "tree", nil, "use the tree in `FILE` (default: search for the best)")
}

func (c *testCommand) addReplicatesFlag() {
	c.Flags().IntVar(&c.question.Replicates, "replicates", 10_000, "resample the sites `N` times")
}

// complete adds the flags that the tests share.
func (c *testCommand) complete() *cobra.Command {
	a, kind := &c.settings.Analysis, c.question.Kind
	if kind != core.ModelsTest {
		addModelFlag(c.Command, a)
	}
	if kind != core.TopologiesTest {
		c.Flags().Var(keywordOf(&a.Search, core.Standard), "search", "`EFFORT` of a tree search: fast, standard, thorough or exact")
	}
	addRootingFlags(c.Command, &a.Outgroup, &a.Midpoint)
	addRunFlags(c.Command, a)
	c.out.addFlags(c.Command)
	if kind != core.SelectionTest {
		c.settings.addLikelihoodFlags(c.Command)
	}
	return c.Command
}

func (c *testCommand) run(cmd *cobra.Command, args []string) error {
	p := c.program
	if err := c.prepare(); err != nil {
		return err
	}
	if err := c.out.check(c.settings.inputs(append(args, c.treePaths...)...)...); err != nil {
		return err
	}
	data, err := p.loadChecked(cmd, args[0], &c.settings)
	if err != nil {
		return err
	}
	if err := c.readTrees(data.Alignment.Names); err != nil {
		return err
	}
	c.question.Taxa = p.matchTaxa(c.question.Taxa, data.Alignment.Names, "the group")
	if err := c.question.Check(data, c.settings.Analysis); err != nil {
		return blame(args[0], err)
	}
	result, _, err := watch(cmd.Context(), p, func(ctx context.Context, progress func(core.Progress)) (*core.TestResult, error) {
		return core.Test(ctx, data, c.question, c.settings.Analysis, progress)
	})
	if err != nil {
		return err
	}
	p.warn(result.Warnings...)
	for _, h := range result.Hypotheses {
		h.Result.Tree = c.out.polytomies.one(h.Result.Tree)
	}
	if err = p.deliver(&c.out, testProduct(c.question.Kind, result)); err == nil && result.Stopped {
		err = errors.New("the test was stopped, so it has no p-value")
	}
	return err
}

// readTrees puts the trees of --tree in the question, and refuses one whose taxa differ.
func (c *testCommand) readTrees(taxa []string) error {
	for _, path := range c.treePaths {
		f, err := c.program.readTreesFor(path, taxa, "the alignment")
		if err != nil {
			return err
		}
		c.program.warn(treeset.UnusedAnnotations(f.Name, f.Trees...)...)
		for i, t := range f.Trees {
			if i > 0 && c.question.Kind != core.TopologiesTest {
				c.program.warn(f.Name + " holds several trees. The first is used.")
				break
			}
			if err := tree.CheckSameTaxa(t.Taxa(tree.Root), taxa, "the tree", "the alignment"); err != nil {
				return blame(placeOf(f, i), err)
			}
			c.question.Trees = append(c.question.Trees, t)
		}
	}
	return nil
}
