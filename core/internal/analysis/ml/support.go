package ml

import (
	"context"
	"fmt"
	"slices"

	"ramify/core/internal/analysis"
	"ramify/core/internal/engine/likelihood"
	"ramify/core/internal/engine/random"
	"ramify/core/internal/engine/rell"
	"ramify/core/internal/engine/search"
	"ramify/core/internal/engine/support"
	"ramify/core/internal/engine/work"
	"ramify/core/tree"
	"ramify/internal/note"
)

// quickSupport adds SH-aLRT and the ultrafast bootstrap, which both work on the
// site likelihoods of the engine's tree and its rivals.
func (r *Run) quickSupport(ctx context.Context, met []*likelihood.Topology) error {
	o := OptionsIn(r.Settings)
	if o.UFBoot+o.ALRT == 0 {
		return nil
	}
	if r.distinct.Reduced() {
		r.pairUp(r.Engine)
		for i, t := range met {
			met[i] = r.withPairs(t)
		}
	}

	var replicates []*tree.Tree
	if o.UFBoot > 0 {
		r.begin(ultrafastCost)
		replicates = r.ultrafast(ctx, met)
	}
	err := ctx.Err()
	if o.ALRT > 0 && err == nil {
		r.begin(alrtCost)
		err = r.alrt(ctx)
	}
	r.AddSupport(analysis.UltrafastBootstrap, replicates, r.TallyOf(r.Result.Tree, replicates))
	return err
}

// pairUp gives an engine that holds the distinct sequences a second copy of each that has one.
func (r *Run) pairUp(e fitter) {
	e.Load(WithPatterns(r.Parts, r.paired.Patterns), r.withPairs(e.Tree()))
}

// withPairs converts a tree of the distinct sequences to one of the paired.
func (r *Run) withPairs(distinct *likelihood.Topology) *likelihood.Topology {
	names := r.paired.Patterns.Names
	t := r.distinct.Below(distinct.Tree(r.distinct.Patterns.Names), func(name string) bool {
		_, found := slices.BinarySearch(names, name)
		return found
	})
	return likelihood.NewTopology(t, names)
}

func (r *Run) resampledWeights(ctx context.Context, count int, purpose random.Purpose) *rell.Replicates {
	return rell.New(ctx, r.Settings.ThreadCount(), count, r.Patterns.Len(), r.drawing(purpose))
}

// drawing returns the function that gives each replicate's weights of the patterns.
func (r *Run) drawing(purpose random.Purpose) func(replicate int) []int {
	return func(i int) []int { return r.Patterns.Bootstrap(random.Stream(r.Settings.Seed, purpose, i)) }
}

// TallyOf counts the replicates that have each of the best tree's splits.
func (r *Run) TallyOf(best *tree.Tree, replicates []*tree.Tree) *support.Tally {
	tally := support.NewTally(false, []*tree.Tree{best})
	for _, agreement := range onceEach(context.Background(), r.Settings.ThreadCount(), replicates, tally.Compare) {
		tally.Add(agreement)
	}
	return tally
}

// whole converts a tree of the paired sequences to one of all.
func (r *Run) whole(t *likelihood.Topology) *tree.Tree {
	return r.paired.Beside(t.Tree(r.paired.Patterns.Names))
}

func (r *Run) alrt(ctx context.Context) error {
	count, names := OptionsIn(r.Settings).ALRT, r.paired.Patterns.Names
	values, err := support.ALRT(ctx, r.Engine, names, r.resampledWeights(ctx, count, random.ALRT),
		func(done float64) { r.Report("Testing each branch (SH-aLRT)", done, nil) })
	if err != nil {
		return err
	}
	r.recordALRT(r.Engine.Tree().Tree(names), values)
	return nil
}

// recordALRT makes a tree of the paired sequences the result, with the values of its splits.
func (r *Run) recordALRT(paired *tree.Tree, values map[tree.Split]float64) {
	// The copies that are put back add tips only, so inner nodes keep their order.
	splits := paired.Splits()
	inner := slices.Collect(paired.InnerBranches())
	r.Result.Tree = r.paired.Beside(paired).WithSupport(analysis.ALRT, func(tree.Node) float64 {
		n := inner[0]
		inner = inner[1:]
		return values[splits[n]]
	})
	r.Result.Samples = append(r.Result.Samples, analysis.Sample{Kind: analysis.ALRT, Replicates: OptionsIn(r.Settings).ALRT})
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
	run     *Run
	earlier support.SplitCounts
	rounds  int
}

// ultrafast returns the replicates' trees, and records a better tree if it meets one.
// Values from a cut-short exploration would be too high, so then there are none.
func (r *Run) ultrafast(ctx context.Context, met []*likelihood.Topology) []*tree.Tree {
	e, count := r.Engine, OptionsIn(r.Settings).UFBoot
	weights := r.resampledWeights(ctx, count, random.Ultrafast)
	x := &explorer{Ultrafast: support.NewUltrafast(e, weights, random.Stream(r.Settings.Seed, random.Sampling, 0)), run: r}
	p := r.problem(r.paired)
	p.Page = r.Page.Sub("ultrafast")
	if search.Explore(ctx, e, p, met, x) {
		logLikelihood := e.Fit(ctx, Plans[r.Settings.Search].Tolerance)
		r.Record(r.whole(e.Tree()), logLikelihood)
		analysis.FitOf[*Fit](r.Result).Agreed = 0
	}
	trees := x.Trees()
	if ctx.Err() != nil && x.rounds < fewestRounds {
		return nil
	}
	if OptionsIn(r.Settings).Refine {
		var err error
		if trees, err = r.refine(ctx, trees); err != nil {
			r.warnOfStoppedRefinement()
			return nil
		}
	} else if ctx.Err() != nil {
		r.Warnf("Stopped before the ultrafast bootstrap had settled. Its values may be too high.").Offer(note.Do(note.BuildAgain))
	}
	return r.wholeTrees(ctx, trees)
}

// fewestRounds is the least exploration whose values are shown.
const fewestRounds = 10

// wholeTrees converts the replicates' trees, without their branches of no length.
func (r *Run) wholeTrees(ctx context.Context, topologies []*likelihood.Topology) []*tree.Tree {
	judge := r.Judge()
	return onceEach(ctx, r.Settings.ThreadCount(), topologies, func(t *likelihood.Topology) *tree.Tree { return judge.Collapse(r.whole(t)) })
}

// onceEach returns f of each item, which threads work out once for all that are the same.
func onceEach[Item comparable, Result any](ctx context.Context, threads int, items []Item, f func(Item) Result) []Result {
	results, first := make([]Result, len(items)), map[Item]int{}
	var firsts []int
	for i, item := range items {
		if _, ok := first[item]; !ok {
			first[item], firsts = i, append(firsts, i)
		}
	}
	work.Each(ctx, threads, len(firsts), func(k int) { results[firsts[k]] = f(items[firsts[k]]) })
	for i, item := range items {
		results[i] = results[first[item]]
	}
	return results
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
		if rounds >= mostRounds {
			r.Warnf("The ultrafast bootstrap did not settle in %d rounds, as happens with little signal. Treat its values with caution.", rounds)
			return true
		}
		x.earlier = counts
	}
	var show func() *tree.Tree
	if rounds%fewestRounds == 0 {
		show = func() *tree.Tree {
			t := r.whole(best)
			return r.Judge().Mark(r.TallyOf(t, r.wholeTrees(context.Background(), trees)).Annotate(t, analysis.UltrafastBootstrap))
		}
	}
	fraction := float64(rounds) / float64(max(leastRounds, rounds+checkRounds-rounds%checkRounds)+1)
	r.Report(fmt.Sprintf("Ultrafast bootstrap: round %d", rounds), fraction, show)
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
