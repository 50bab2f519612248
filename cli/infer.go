package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"ramify/core"
	"ramify/core/format"
	"ramify/core/project"
	"ramify/internal/processor"
	"ramify/internal/report"
	"ramify/internal/spread"
)

type inferJSON struct {
	Tree         string      `json:"tree"`
	Method       core.Method `json:"method"`
	Model        string      `json:"model"`
	Seed         uint64      `json:"seed"`
	Architecture string      `json:"architecture,omitempty"`
	Kernel       string      `json:"kernel,omitempty"`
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
	settings   *settings
	out        output
	replicates replicateFiles
	triangles  triangleFiles
	compared   comparedFiles
	samples    sampleFiles
	schemes    schemeFiles
	cluster    clusterFlags
}

// checkFiles refuses, before the run, any file that could not or must not be written.
func (in *inference) checkFiles(a core.Analysis, inputs []string) error {
	if err := in.out.check(inputs...); err != nil {
		return err
	}
	if err := in.replicates.check(a, &in.out, inputs); err != nil {
		return err
	}
	if err := in.triangles.check(&in.out, inputs); err != nil {
		return err
	}
	if err := in.compared.check(a, inputs); err != nil {
		return err
	}
	if err := in.samples.check(&in.out, inputs); err != nil {
		return err
	}
	if err := in.schemes.check(a, &in.out, inputs); err != nil {
		return err
	}
	return checkCheckpoint(a.Checkpoint)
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
	in.settings = p.declare(cmd, analyses.Settings()...)
	in.settings.reword("method", methodAbove)
	var methods []string
	for _, m := range core.Methods() {
		methods = append(methods, string(m.Method))
	}
	in.settings.restrict(methods, analyses.Kind)
	in.out.addFlags(cmd)
	cmd.Flags().StringVar(&in.settings.checkpoint, "checkpoint", "", "keep the run's progress in `FILE`, and resume from it")
	in.replicates.addFlags(cmd)
	in.compared.addFlag(cmd)
	in.triangles.addFlag(cmd)
	in.samples.addFlag(cmd)
	in.schemes.addFlag(cmd)
	in.cluster.addFlags(cmd)
	return cmd
}

const methodAbove = "the `METHOD`: one of those above"

// methodHelp lists the methods with their advice.
func methodHelp() string {
	var b strings.Builder
	for _, m := range core.Methods() {
		fmt.Fprintf(&b, "\n  %s: %s\n      %s", m.Method, m.Name, m.Advice)
	}
	return b.String()
}

// readRun checks the command's files, and reads the data and the settings from the flags or from a run's folder.
func (p *Program) readRun(cmd *cobra.Command, path string, in *inference) (run spread.Run, err error) {
	s := in.settings
	if spread.IsFolder(path) {
		if run, err = in.takeFolder(p, cmd, path); err != nil {
			return run, err
		}
		return run, in.checkFiles(run.Analysis, s.inputs(path))
	}
	if err := in.checkFiles(s.analysis(), s.inputs(path)); err != nil {
		return run, err
	}
	p.data.packs = in.mayPack(cmd)
	if _, err := p.load(path, s); err != nil {
		return run, err
	}
	return spread.Run{Data: p.source, Analysis: s.analysis(), Omission: p.data.omission(), WholePartitions: p.data.partitions}, nil
}

func (p *Program) runInference(cmd *cobra.Command, path string, in *inference) error {
	if in.cluster.task != "" {
		return p.runTask(cmd.Context(), path, in.cluster.task)
	}
	if err := in.cluster.check(cmd, path, in.settings.analysis()); err != nil {
		return err
	}
	p.submits = in.cluster.scheduler != ""
	run, err := p.readRun(cmd, path, in)
	if err != nil {
		return err
	}
	data, a := dataOf(run.Data), run.Analysis
	if k := analyses.Kind(string(cmp.Or(a.Method, core.ML))); k != nil {
		p.foresee(k, in.settings, data, analyses.Values(a))
	}
	p.announceResuming(data, a)
	r, terminated, err := watch(cmd.Context(), p, func(ctx context.Context, progress func(core.Progress)) (*core.Result, error) {
		if p.submits {
			return p.runOnCluster(ctx, run, &in.cluster, progress)
		}
		return core.Run(ctx, data, a, progress)
	})
	if err != nil {
		return p.withHintToResume(err, a)
	}
	err = errors.Join(p.deliverResult(&in.out, r, run.Project(r)), p.saveReplicates(&in.replicates, r), p.saveCompared(&in.compared, r),
		p.saveTriangles(in.triangles, r), in.samples.save(r.Bayes), p.saveScheme(in.schemes, r, run.Omission))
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
	processors := *r.Processors(processor.Key{})
	object.Architecture, object.Kernel = processors.Architectures(), processors.Kernels()
	if r.Parsimony != nil {
		object.Proven, object.Capped = &r.Parsimony.Proven, &r.Parsimony.Capped
	}
	work.Results[0].Style = out.styled(work.Results[0].Style)
	made := treeProduct(written)
	made.style, made.object, made.work = styleOf(r), object, work
	return p.deliver(out, made)
}
