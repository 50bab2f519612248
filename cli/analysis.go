package cli

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"ramify/core"
	"ramify/core/figure"
	"ramify/core/format"
	"ramify/internal/catalog"
)

// addMethodFlags adds the flags that every command with an analysis takes.
func addMethodFlags(cmd *cobra.Command, a *core.Analysis, methods string) {
	cmd.Flags().Var(keywordOf(&a.Method, core.ML), "method", "the `METHOD`: "+methods)
	addModelFlag(cmd, a)
	addRunFlags(cmd, a)
}

func addModelFlag(cmd *cobra.Command, a *core.Analysis) {
	cmd.Flags().StringVar(&a.Model, "model", "auto", "`MODEL` in IQ-TREE's spelling, such as GTR+F+I+G4 or 'HKY{2}+G4{0.5}'")
}

func addRunFlags(cmd *cobra.Command, a *core.Analysis) {
	cmd.Flags().Uint64Var(&a.Seed, "seed", 1, "fix every random choice with the seed `N`")
	cmd.Flags().IntVar(&a.Threads, "threads", 0, "use at most `N` processors (default all); never changes the result")
}

// methodHelp lists the methods with their advice.
func methodHelp() string {
	var b strings.Builder
	for _, m := range core.Methods() {
		fmt.Fprintf(&b, "\n  %s: %s\n      %s", m.Method, m.Name, m.Advice)
	}
	return b.String()
}

// styleOf returns the words under a figure of the result.
func styleOf(r *core.Result) figure.Style {
	return figure.Style{Caption: r.Caption(), Unit: r.Unit()}
}

// settings is an analysis as the flags give it, with some parts still in files.
type settings struct {
	core.Analysis
	partitions, constraint, costs string
}

const (
	likelihoodHeading = "Likelihood"
	parsimonyHeading  = "Parsimony"
)

// addLikelihoodFlags adds the flags that say how models are chosen and applied.
func (s *settings) addLikelihoodFlags(cmd *cobra.Command, methods ...core.Method) {
	addGroup(cmd, likelihoodHeading, func(flags *pflag.FlagSet) {
		flags.Var(keywordOf(&s.Likelihood.Criterion, core.BIC), "criterion", "choose the model by `NAME`: bic, aic or aicc")
		flags.StringVar(&s.partitions, "partitions", "", "give each partition of a RAxML, NEXUS or PartitionFinder `FILE` its own model and rate")
	}, methods...)
}

func (s *settings) addConstraintFlag(cmd *cobra.Command) {
	addGroup(cmd, likelihoodHeading, func(flags *pflag.FlagSet) {
		flags.StringVar(&s.constraint, "constraint", "", "hold together the groups of the tree in `FILE`")
	})
}

// addCostFlags adds the flags that say how parsimony counts changes.
func (s *settings) addCostFlags(cmd *cobra.Command) {
	addGroup(cmd, parsimonyHeading, func(flags *pflag.FlagSet) {
		flags.BoolVar(&s.Parsimony.GapsAsState, "gaps-as-state", false, "count a gap as a state, not as missing")
		flags.Float64Var(&s.Parsimony.TransversionCost, "transversion-cost", 0, "let a transversion cost `X` transitions")
		flags.BoolVar(&s.Parsimony.Ordered, "ordered", false, "let a change from state i to j cost |i-j|")
		flags.StringVar(&s.costs, "costs", "", "take the cost of each change from the matrix in `FILE`")
	}, core.Parsimony)
	onlyFor(cmd, "model", modelMethods()...)
}

func modelMethods() []core.Method {
	return methodsWhere(func(m core.MethodInfo) bool { return m.Method != core.Parsimony })
}

func likelihoodMethods() []core.Method {
	return methodsWhere(func(m core.MethodInfo) bool { return m.Method != core.Parsimony && !takesMatrix(m) })
}

// inputs adds the settings' files to those given.
func (s *settings) inputs(others ...string) []string {
	return append([]string{s.partitions, s.constraint, s.costs}, others...)
}

const onMatrix = "on a matrix, whose distances are measured already"

// load reads the data and the settings' files, and checks them against one another.
func (p *Program) load(cmd *cobra.Command, path string, s *settings) (core.Data, error) {
	if err := s.Check(core.Data{}); isSettingError(err) {
		return core.Data{}, err
	}
	if err := checkFlags(cmd, s.Method); err != nil {
		return core.Data{}, err
	}
	return p.loadChecked(cmd, path, s)
}

// loadChecked is load for a command that has checked its flags itself.
func (p *Program) loadChecked(cmd *cobra.Command, path string, s *settings) (data core.Data, err error) {
	if s.costs != "" {
		if s.Parsimony.Costs, err = format.ReadCosts(s.costs); err != nil {
			return data, err
		}
	}
	compare := s.Compare
	if s.partitions != "" {
		s.Compare = "" // it is checked once the partitions are read
	}
	if data, err = p.readData(path, &s.Analysis); err != nil {
		return data, err
	}
	s.Compare = compare
	if data.Alignment == nil {
		if err := refuseFlags(cmd, onMatrix, "model", "complete-deletion", "pam", "partitions"); err != nil {
			return data, err
		}
	}
	if s.partitions != "" {
		s.Likelihood.Partitions = p.usedPartitions()
		if namesEveryModel(s.Likelihood.Partitions, data.Alignment.Sites()) {
			warnIfGiven(cmd, "when every partition names its own model", "criterion")
		}
		if err := blame(s.partitions, p.check(s.Analysis, data)); err != nil {
			return data, err
		}
	} else if !strings.EqualFold(s.Model, "auto") && s.Model != "" {
		if err := refuseFlags(cmd, "when --model names the model", "criterion"); err != nil {
			return data, err
		}
	}
	if s.constraint == "" {
		return data, nil
	}
	if s.Likelihood.Constraint, err = p.readTreeFor(s.constraint, p.source.Summary().Names); err != nil {
		return data, err
	}
	return data, blame(s.constraint, p.check(s.Analysis, data))
}

// analyses is the list of all that can be asked for.
var analyses = core.Catalog(catalog.Key{})
