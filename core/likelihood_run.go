package core

import (
	"context"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"

	"ramify/core/internal/engine/likelihood"
	"ramify/core/internal/engine/modelchoice"
	"ramify/core/internal/engine/random"
	"ramify/core/internal/engine/search"
	"ramify/core/internal/engine/simd"
	"ramify/core/internal/engine/twins"
	"ramify/core/tree"
	"ramify/internal/phrase"
)

// likelihoodRun is a maximum-likelihood analysis.
type likelihoodRun struct {
	*job
	// The search sees each distinct sequence once. Support is measured with two
	// copies, so that the branch which joins identical sequences is tested too.
	distinct, paired twins.Set

	engine   *likelihood.Engine
	parts    []likelihood.Part // fitted, once there is a result
	rankings []modelchoice.Ranking
	// from and to are the present stage's share of the work.
	from, to float64

	spare sync.Pool // engines for replicates
}

var plans = map[Effort]search.Plan{
	"": search.Standard, Fast: search.Fast, Standard: search.Standard, Thorough: search.Thorough, Exact: search.Exact,
}

// searchCosts are rough times, in units of one climb from a starting tree.
var searchCosts = map[Effort]float64{"": 12, Fast: 2, Standard: 12, Thorough: 80, Exact: 100}

// The costs of the other stages, in the same units.
const (
	choiceCost    = 4.0
	ultrafastCost = 10.0
	alrtCost      = 0.5
	replicateCost = 0.7
)

func newLikelihoodRun(j *job) *likelihoodRun {
	constrained := map[string]bool{}
	if c := j.analysis.Likelihood.Constraint; c != nil {
		for _, name := range c.Taxa(tree.Root) {
			constrained[name] = true
		}
	}
	return &likelihoodRun{job: j, distinct: twins.Keep(j.patterns, 1, constrained), paired: twins.Keep(j.patterns, 2, constrained)}
}

// cost is the rough time of estimate.
func (r *likelihoodRun) cost() float64 {
	a := r.analysis
	cost := searchCosts[a.Search] * float64(max(1, a.Likelihood.Searches))
	if r.automatic() {
		cost += choiceCost
	}
	if a.Likelihood.UFBoot > 0 {
		cost += ultrafastCost
	}
	if a.Likelihood.ALRT > 0 {
		cost += alrtCost
	}
	return cost
}

func (r *likelihoodRun) replicateCost() float64 { return replicateCost / r.cost() }

// begin starts a stage of the given cost.
func (r *likelihoodRun) begin(cost float64) { r.from, r.to = r.to, r.to+cost/r.cost() }

// report tells of the fraction of the present stage.
func (r *likelihoodRun) report(stage string, fraction float64, best func() *tree.Tree) {
	r.progress.report(stage, r.from+fraction*(r.to-r.from), best)
}

// problem returns the search problem for a set of the sequences.
func (r *likelihoodRun) problem(set twins.Set) search.Problem {
	p := search.Problem{Patterns: set.Patterns, Seed: r.analysis.Seed}
	if c := r.analysis.Likelihood.Constraint; c != nil {
		p.Constraint = search.NewConstraint(c, set.Patterns.Names)
	}
	return p
}

// reported returns the problem of the main search, which shows its progress.
func (r *likelihoodRun) reported() search.Problem {
	p := r.problem(r.distinct)
	p.Page = r.page.Sub("search")
	p.Report = func(stage string, fraction float64, best *likelihood.Topology) {
		var convert func() *tree.Tree
		if best != nil {
			convert = func() *tree.Tree { return r.withTwins(best) }
		}
		r.report(stage, fraction, convert)
	}
	return p
}

// withTwins converts a tree of the distinct sequences to one of all.
func (r *likelihoodRun) withTwins(t *likelihood.Topology) *tree.Tree {
	return r.distinct.Below(t.Tree(r.distinct.Patterns.Names), nil)
}

// start puts a starting tree and the models in the engine. Those that are to be
// chosen are chosen.
func (r *likelihoodRun) start(ctx context.Context) error {
	parts, err := r.bind()
	if err != nil {
		return err
	}
	p := r.reported()
	r.report("Building a starting tree", 0, nil)
	t, err := search.Start(ctx, p, random.Stream(p.Seed, random.Search, 0))
	if err != nil {
		return err
	}
	p.Report("Fitting the model", 0, t)
	r.engine.Load(withPatterns(parts, p.Patterns), t)
	if r.chooses() {
		r.begin(choiceCost / 4)
		p.Page = r.page.Sub("pilot")
		search.Run(ctx, r.engine, p, search.Replicate)
		r.begin(choiceCost * 3 / 4)
		r.choose(ctx)
	}
	return nil
}

func (r *likelihoodRun) estimate(ctx context.Context) error {
	r.engine = likelihood.New(simd.Best(), r.analysis.threads())
	defer r.release()
	if err := r.start(ctx); err != nil {
		return err
	}
	outcome := r.search(ctx)
	r.record(r.withTwins(r.engine.Tree()), outcome.LogLikelihood)
	r.result.Likelihood.Starts, r.result.Likelihood.Agreed = outcome.Starts, outcome.Agreed
	if err := ctx.Err(); err != nil {
		return err
	}
	r.warnOfLongBranches()
	return r.quickSupport(ctx)
}

// release lets go of the engine and its memory.
func (r *likelihoodRun) release() {
	r.engine.Close()
	r.engine = nil
}

// record makes t, with the engine's models, the result.
func (r *likelihoodRun) record(t *tree.Tree, logLikelihood float64) {
	r.parts = r.engine.Parts()
	if r.result.Likelihood == nil {
		r.result.Likelihood = &LikelihoodFit{}
	}
	fit := r.result.Likelihood
	fit.LogLikelihood, fit.Parts = logLikelihood, nil
	var names []string
	for i, part := range r.parts {
		fit.Parts = append(fit.Parts, describeModel(part, r.rankings[i]))
		if r.partitions != nil {
			fit.Parts[i].Partition = r.partitions[i].Name
		}
		names = append(names, part.Model.Name())
	}
	r.result.Tree, r.result.Model = t, modelList(names)
}

// modelList names the models of all parts, or the one that they share.
func modelList(names []string) string {
	if len(slices.Compact(slices.Clone(names))) == 1 {
		return names[0]
	}
	return strings.Join(names, ", ")
}

// warnOfLongBranches names the taxa that the model cannot place.
func (r *likelihoodRun) warnOfLongBranches() {
	var names []string
	for t, n := r.result.Tree, tree.Node(1); int(n) < t.Len(); n++ {
		if t.IsTip(n) && t.Branch(n).Length > 0.9*likelihood.MaxLength {
			names = append(names, t.Name(n))
		}
	}
	if len(names) > 0 {
		r.warnf("The branch to %s is as long as a branch can be, %g substitutions per site, so its place says little. "+
			"Check that the sequence is homologous, aligned and on the same strand.", phrase.Names(names), likelihood.MaxLength)
	}
}

// replicate searches afresh, so that the best tree gives its splits no head start.
func (r *likelihoodRun) replicate(ctx context.Context, weights []int, rng *rand.Rand) (*tree.Tree, error) {
	p := r.problem(r.paired)
	p.Patterns, p.Seed = p.Patterns.Reweighted(weights).Compact(), rng.Uint64()
	t, err := search.Start(ctx, p, rng)
	if err != nil {
		return nil, err
	}
	e, ok := r.spare.Get().(*likelihood.Engine)
	if !ok {
		e = likelihood.New(simd.Best(), 1) // with one thread it has nothing to close
	}
	defer r.spare.Put(e)
	e.Load(withPatterns(r.parts, p.Patterns), t)
	search.Run(ctx, e, p, search.Replicate)
	return r.paired.Beside(e.Tree().Tree(p.Patterns.Names)), ctx.Err()
}
