package cli

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"ramify/core"
	"ramify/core/format"
	"ramify/core/project"
	"ramify/core/seq"
	"ramify/internal/report"
	"ramify/internal/spread"
)

type inferJSON struct {
	Tree   string      `json:"tree"`
	Method core.Method `json:"method"`
	Model  string      `json:"model"`
	Seed   uint64      `json:"seed"`
	fitJSON
	branchesJSON
	Trees    []string       `json:"trees,omitempty"`
	Proven   *bool          `json:"proven,omitempty"`
	Capped   *bool          `json:"capped,omitempty"`
	Support  []supportJSON  `json:"support,omitempty"`
	Mapping  *mappingJSON   `json:"likelihood_map,omitempty"`
	Bayes    *bayesJSON     `json:"bayes,omitempty"`
	Compared []comparedJSON `json:"compared,omitempty"`
	Stopped  bool           `json:"stopped"`
	Warnings []string       `json:"warnings"`
}

// inference is the flags of infer.
type inference struct {
	settings
	out        output
	replicates replicateFiles
	triangles  triangleFiles
	compared   comparedFiles
	samples    sampleFiles
	cluster    clusterFlags
	run        spread.Run // the data and the settings, once they are read
}

// checkFiles refuses, before the run, any file that could not or must not be written.
func (in *inference) checkFiles(inputs []string) error {
	if err := in.out.check(inputs...); err != nil {
		return err
	}
	if err := in.replicates.check(in.Analysis, &in.out, inputs); err != nil {
		return err
	}
	if err := in.triangles.check(&in.out, inputs); err != nil {
		return err
	}
	if err := in.compared.check(in.Analysis, inputs); err != nil {
		return err
	}
	if err := in.samples.check(&in.out, inputs); err != nil {
		return err
	}
	return checkCheckpoint(in.Checkpoint)
}

func (p *Program) infer() *cobra.Command {
	in := &inference{out: output{formats: treeFormats, figures: true, projects: true, hasJSON: true}}
	cmd := &cobra.Command{
		Use:   "infer FILE",
		Short: "Build a tree from an alignment or a distance matrix",
		Long: `Build a tree from an alignment or a distance matrix, and print it as Newick.
Ctrl-C stops early and keeps the best tree so far, with the finished replicates.

Methods:` + methodHelp(),
		Example: `  ramify infer genes.fasta --ufboot 1000 --outgroup Lemur_catta -o genes.nwk -o genes.pdf
  ramify infer genes.fasta --partitions genes.part --bootstrap 1000 --autostop
  ramify infer genes.fasta --bootstrap 1000 --cluster slurm --cluster-time 4:00:00 -o genes.nwk
  ramify infer genes.fasta --compare methods -o agreement.pdf
  ramify infer genes.fasta --partitions genes.part --compare genes --compared-trees genes.nwk
  ramify infer genes.fasta --method parsimony --search exact --consensus strict
  ramify infer genes.fasta --method bayes --samples genes -o genes.pdf
  ramify infer genes.phy --method nj --model K80 --midpoint --json`,
		Args: oneFile("an alignment or a distance matrix"),
		RunE: func(cmd *cobra.Command, args []string) error { return p.runInference(cmd, args[0], in) },
	}
	addMethodFlags(cmd, &in.Analysis, "one of those above")
	cmd.Flags().Var(keywordOf(&in.Search, core.Standard), "search", "`EFFORT` of the search: fast, standard, thorough or exact")
	onlyFor(cmd, "search", methodsWhere(func(m core.MethodInfo) bool { return len(m.Searches) > 0 })...)
	addRootingFlags(cmd, &in.Outgroup, &in.Midpoint)
	in.out.addFlags(cmd)
	cmd.Flags().StringVar(&in.Checkpoint, "checkpoint", "", "keep the run's progress in `FILE`, and resume from it")
	addSupportFlags(cmd, &in.Analysis, &in.replicates)
	in.addLikelihoodFlags(cmd, likelihoodMethods()...)
	in.addConstraintFlag(cmd)
	addGroup(cmd, likelihoodHeading, func(flags *pflag.FlagSet) {
		flags.IntVar(&in.Likelihood.Searches, "searches", 0, "run `N` independent searches, and keep the best tree (default 1)")
	}, core.ML)
	in.addCostFlags(cmd)
	addParsimonySearchFlags(cmd, &in.Parsimony)
	addDistanceTreeFlags(cmd, &in.Distance)
	addCompareFlags(cmd, &in.Analysis, &in.compared)
	addPuzzleFlags(cmd, &in.Puzzle, &in.triangles)
	addBayesFlags(cmd, &in.Bayes, &in.samples)
	in.cluster.addFlags(cmd)
	return cmd
}

func addParsimonySearchFlags(cmd *cobra.Command, o *core.ParsimonyOptions) {
	addGroup(cmd, parsimonyHeading, func(flags *pflag.FlagSet) {
		flags.Var(keywordOf(&o.Swap, core.TBR), "swap", "rearrange trees by `MOVE`: nni, spr or tbr")
		flags.IntVar(&o.Starts, "starts", 0, "begin from `N` trees made by random addition (default by --search)")
		flags.BoolVar(&o.NoRatchet, "no-ratchet", false, "leave each starting tree at its first local optimum")
		flags.BoolVar(&o.Exhaustive, "exhaustive", false, "score every tree; implies --search exact")
		flags.IntVar(&o.MaxTrees, "max-trees", core.DefaultMaxTrees, "keep at most `N` equally short trees")
		flags.Var(keywordOf(&o.Consensus, ""), "consensus", "print their consensus by `RULE`: strict, majority or extended")
	}, core.Parsimony)
}

func addDistanceTreeFlags(cmd *cobra.Command, o *core.DistanceOptions) {
	addGroup(cmd, "Distance methods", func(flags *pflag.FlagSet) {
		addMeasureFlags(flags, o)
		flags.Var(keywordOf(&o.NegativeLengths, ""), "negative-lengths", "`WHAT` to do with negative branch lengths: keep or zero")
		flags.BoolVar(&o.OrdinaryME, "ordinary", false, "for me: ordinary least-squares lengths, not balanced ones")
		flags.IntVar(&o.TiedTrees, "tied-trees", 0, "for nj: follow every tie, to at most `N` distinct trees")
	}, methodsWhere(takesMatrix)...)
	onlyFor(cmd, "ordinary", "me")
	onlyFor(cmd, "tied-trees", "nj")
}

func (p *Program) runInference(cmd *cobra.Command, path string, in *inference) error {
	if in.cluster.task != "" {
		return p.runTask(cmd.Context(), path, in.cluster.task)
	}
	if err := in.cluster.check(cmd, path, in.Analysis); err != nil {
		return err
	}
	p.submits = in.cluster.scheduler != ""
	var data core.Data
	fromFolder := spread.IsFolder(path)
	if fromFolder {
		var err error
		if data, err = in.takeFolder(p, cmd, path); err != nil {
			return err
		}
	}
	if in.Parsimony.Exhaustive && !cmd.Flags().Changed("search") && in.Method == core.Parsimony {
		in.Search = core.Exact
	}
	if err := in.checkFiles(in.inputs(path)); err != nil {
		return err
	}
	if !fromFolder {
		var err error
		if data, err = p.load(cmd, path, &in.settings); err != nil {
			return err
		}
		in.run = spread.Run{Data: p.source, Analysis: in.Analysis, Omission: p.data.omission(), WholePartitions: p.data.partitions}
	}
	if a := data.Alignment; in.Method == core.Bayes && (a.Type == seq.DNA || a.Type == seq.Standard) {
		warnIfGiven(cmd, "on Bayesian inference, which compares models only for protein", "criterion")
	}
	if in.Search == core.Exact && in.Method == core.Parsimony {
		if outlook := in.ExactOutlook(data); outlook.Hopeless {
			p.warn(outlook.Sentence)
		} else {
			p.say(outlook.Sentence)
		}
	}
	p.announceResuming(data, in.Analysis)
	r, terminated, err := watch(cmd.Context(), p, func(ctx context.Context, progress func(core.Progress)) (*core.Result, error) {
		if p.submits {
			return p.runOnCluster(ctx, in.run, &in.cluster, progress)
		}
		return core.Run(ctx, data, in.Analysis, progress)
	})
	if err != nil {
		return err
	}
	err = errors.Join(p.deliverResult(&in.out, r, in.run.Project(r)), p.saveReplicates(&in.replicates, r), p.saveCompared(&in.compared, r),
		p.saveTriangles(in.triangles, r), in.samples.save(r.Bayes))
	if err == nil && r.Stopped && terminated {
		return errTerminated
	}
	return err
}

func (p *Program) deliverResult(out *output, r *core.Result, work *project.Project) error {
	p.tell(summary(r)...)
	p.warn(report.WarningsOf(r)...)
	if r.Stopped {
		p.warn(stoppedEarly)
	}
	if len(r.Trees) > 1 && !out.wantsJSON() && r.Analysis.Parsimony.Consensus == "" {
		p.warn(fmt.Sprintf("One tree is printed. --json lists all %d that are equally good.", len(r.Trees)))
	}
	written := out.polytomies.one(r.Tree)
	object := inferJSON{
		Tree: format.NewickString(written), Method: r.Analysis.Method, Model: r.Model, Seed: r.Analysis.Seed, fitJSON: fitOf(r),
		Trees: newickStrings(out.polytomies.all(r.Trees)), branchesJSON: branchesOf(r.Tree), Support: supportOf(r), Mapping: mappingOf(r.Mapping), Bayes: bayesOf(r.Bayes),
		Compared: comparedOf(r), Stopped: r.Stopped, Warnings: orEmpty(r.Warnings),
	}
	if r.Parsimony != nil {
		object.Proven, object.Capped = &r.Parsimony.Proven, &r.Parsimony.Capped
	}
	work.Results[0].Style = out.styled(work.Results[0].Style)
	made := treeProduct(written)
	made.style, made.object, made.work = styleOf(r), object, work
	return p.deliver(out, made)
}
