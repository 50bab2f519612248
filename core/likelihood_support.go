package core

import (
	"context"
	"fmt"
	"slices"

	"ramify/core/internal/engine/likelihood"
	"ramify/core/internal/engine/random"
	"ramify/core/internal/engine/rell"
	"ramify/core/internal/engine/search"
	"ramify/core/internal/engine/support"
	"ramify/core/tree"
)

// quickSupport adds SH-aLRT and the ultrafast bootstrap, which both work on the
// site likelihoods of the engine's tree and its rivals.
func (r *likelihoodRun) quickSupport(ctx context.Context) error {
	o, names := r.analysis.Likelihood, r.paired.Patterns.Names
	if o.UFBoot+o.ALRT == 0 {
		return nil
	}
	if r.distinct.Reduced() {
		t := r.distinct.Below(r.engine.Tree().Tree(r.distinct.Patterns.Names), func(name string) bool {
			_, found := slices.BinarySearch(names, name)
			return found
		})
		r.engine.Load(withPatterns(r.parts, r.paired.Patterns), likelihood.NewTopology(t, names))
	}

	var replicates []*tree.Tree
	if o.UFBoot > 0 {
		r.begin(ultrafastCost)
		replicates = r.ultrafast(ctx)
	}
	err := ctx.Err()
	if o.ALRT > 0 && err == nil {
		r.begin(alrtCost)
		err = r.alrt(ctx)
	}
	r.addSupport(UltrafastBootstrap, replicates, r.tallyOf(r.result.Tree, replicates))
	return err
}

func (r *likelihoodRun) resampledWeights(ctx context.Context, count int, purpose random.Purpose) *rell.Replicates {
	return rell.New(ctx, count, r.patterns.Len(), func(i int) []int {
		return r.patterns.Bootstrap(random.Stream(r.analysis.Seed, purpose, i))
	})
}

func (r *likelihoodRun) tallyOf(best *tree.Tree, replicates []*tree.Tree) *support.Tally {
	tally := support.NewTally(false, []*tree.Tree{best})
	known := map[*tree.Tree]support.Agreement{}
	for _, t := range replicates {
		if known[t] == nil {
			known[t] = tally.Compare(t)
		}
		tally.Add(known[t])
	}
	return tally
}

// whole converts a tree of the paired sequences to one of all.
func (r *likelihoodRun) whole(t *likelihood.Topology) *tree.Tree {
	return r.paired.Beside(t.Tree(r.paired.Patterns.Names))
}

func (r *likelihoodRun) alrt(ctx context.Context) error {
	count, names := r.analysis.Likelihood.ALRT, r.paired.Patterns.Names
	values, err := support.ALRT(ctx, r.engine, names, r.resampledWeights(ctx, count, random.ALRT),
		func(done float64) { r.report("Testing each branch (SH-aLRT)", done, nil) })
	if err != nil {
		return err
	}
	// The copies that are put back add tips only, so inner nodes keep their order.
	paired := r.engine.Tree().Tree(names)
	splits := paired.Splits()
	inner := slices.Collect(paired.InnerBranches())
	r.result.Tree = r.paired.Beside(paired).WithSupport(ALRT, func(tree.Node) float64 {
		n := inner[0]
		inner = inner[1:]
		return values[splits[n]]
	})
	r.result.Samples = append(r.result.Samples, Sample{Kind: ALRT, Replicates: count})
	return nil
}

// The ultrafast bootstrap explores for at least leastRounds, and then until its
// split frequencies agree with those of checkRounds before.
const (
	leastRounds = 100
	checkRounds = 50
	mostRounds  = 1000
)

// explorer steers the exploration for the ultrafast bootstrap.
type explorer struct {
	*support.Ultrafast
	run     *likelihoodRun
	earlier support.SplitCounts
	rounds  int
}

// ultrafast returns the replicates' trees, and records a better tree if it meets one.
// Values from a cut-short exploration would be too high, so then there are none.
func (r *likelihoodRun) ultrafast(ctx context.Context) []*tree.Tree {
	e, count := r.engine, r.analysis.Likelihood.UFBoot
	weights := r.resampledWeights(ctx, count, random.Ultrafast)
	x := &explorer{Ultrafast: support.NewUltrafast(e, weights, random.Stream(r.analysis.Seed, random.Sampling, 0)), run: r}
	p := r.problem(r.paired)
	p.Page = r.page.Sub("ultrafast")
	if search.Explore(ctx, e, p, x) {
		logLikelihood := e.Fit(ctx, plans[r.analysis.Search].Tolerance)
		r.record(r.whole(e.Tree()), logLikelihood)
		r.result.Likelihood.Agreed = 0
	}
	if ctx.Err() != nil {
		if x.rounds < fewestRounds {
			return nil
		}
		r.warnf("Stopped before the ultrafast bootstrap had settled. Its values may be too high.")
	}
	return r.wholeTrees(x.Trees())
}

// fewestRounds is the least exploration whose values are shown.
const fewestRounds = 10

// wholeTrees converts the replicates' trees, without their branches of no length.
func (r *likelihoodRun) wholeTrees(topologies []*likelihood.Topology) []*tree.Tree {
	converted, trees := map[*likelihood.Topology]*tree.Tree{}, make([]*tree.Tree, len(topologies))
	judge := r.judge()
	for i, t := range topologies {
		if converted[t] == nil {
			converted[t] = judge.Collapse(r.whole(t))
		}
		trees[i] = converted[t]
	}
	return trees
}

// Satisfied implements search.Collector.
func (x *explorer) Satisfied(rounds int, best *likelihood.Topology) bool {
	r, trees := x.run, x.Trees()
	x.rounds = rounds
	if rounds%checkRounds == 0 {
		counts := support.CountSplits(trees)
		if rounds >= leastRounds && counts.Agrees(x.earlier) {
			return true
		}
		if x.earlier = counts; rounds >= mostRounds {
			r.warnf("The ultrafast bootstrap did not settle in %d rounds, as happens with little signal. Treat its values with caution.", rounds)
			return true
		}
	}
	var show func() *tree.Tree
	if rounds%fewestRounds == 0 {
		show = func() *tree.Tree {
			t := r.whole(best)
			return r.judge().Mark(r.tallyOf(t, r.wholeTrees(trees)).Annotate(t, UltrafastBootstrap))
		}
	}
	fraction := float64(rounds) / float64(max(leastRounds, rounds+checkRounds-rounds%checkRounds)+1)
	r.report(fmt.Sprintf("Ultrafast bootstrap: round %d", rounds), fraction, show)
	return false
}

// explorerState is an explorer as a checkpoint keeps it.
type explorerState struct {
	Ultrafast support.UltrafastState
	Earlier   support.SplitCounts
}

// State implements search.Collector.
func (x *explorer) State() explorerState { return explorerState{x.Ultrafast.State(), x.earlier} }

// Resume implements search.Collector.
func (x *explorer) Resume(state explorerState) {
	x.Ultrafast.Resume(state.Ultrafast)
	x.earlier = state.Earlier
}
