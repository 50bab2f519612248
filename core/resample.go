package core

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"sync"

	"golang.org/x/sync/errgroup"

	"ramify/core/internal/checkpoint"
	"ramify/core/internal/engine/random"
	"ramify/core/internal/engine/support"
	"ramify/core/tree"
	"ramify/internal/branch"
)

// More kinds of support, all percentages.
const (
	TransferBootstrap  tree.SupportKind = "transfer bootstrap"
	UltrafastBootstrap tree.SupportKind = "ultrafast bootstrap"
	ALRT               tree.SupportKind = "SH-aLRT"
)

// resampling is one way of drawing replicate alignments.
type resampling struct {
	kind    tree.SupportKind
	title   string
	before  int // replicates of earlier kinds
	count   int
	purpose random.Purpose
	// draw gives the weights of the patterns. It is nil if replicates are simulated.
	draw func(*rand.Rand) []int
}

// replicator builds the tree of one replicate. Several goroutines call it.
type replicator func(context.Context, *rand.Rand) (*tree.Tree, error)

// resamplings returns the kinds that the analysis asks for, in the order in which they are run.
func (j *job) resamplings() []resampling {
	a, bootstrap := j.analysis, tree.Bootstrap
	if a.TBE {
		bootstrap = TransferBootstrap
	}
	return slices.DeleteFunc([]resampling{
		{bootstrap, "Bootstrap", 0, a.Bootstrap, random.Bootstrap, j.patterns.Bootstrap},
		{tree.Jackknife, "Jackknife", a.Bootstrap, a.Jackknife, random.Jackknife, j.patterns.Jackknife},
		{ParametricBootstrap, "Parametric bootstrap", a.Bootstrap + a.Jackknife, a.Parametric, random.Parametric, nil},
	}, func(s resampling) bool { return s.count == 0 })
}

// resample adds the bootstraps and the jackknife to the result.
func (j *job) resample(ctx context.Context, e estimator) error {
	for _, s := range j.resamplings() {
		r := j.newReplicates(s)
		build, err := r.replicator(ctx, e)
		if err == nil {
			r.report()
			err = r.run(func(next []int) error { return r.add(ctx, build, next) })
		}
		if r.record(err != nil); err != nil {
			return err
		}
	}
	return nil
}

// replicates is the progress of one kind of resampling.
type replicates struct {
	*job
	resampling
	judge branch.Judge

	mu    sync.Mutex
	trees []*tree.Tree // those finished, in their order
	tally *support.Tally
}

func (j *job) newReplicates(s resampling) *replicates {
	return &replicates{job: j, resampling: s, judge: j.judge(), tally: j.newTally(s.kind)}
}

// collapsed takes a replicate's branches of no length out. Their arrangement is
// arbitrary, and must not count for any split. Puzzling fits no lengths to its replicates.
func (r *replicates) collapsed(t *tree.Tree) *tree.Tree {
	if r.analysis.Method == Puzzle {
		return t
	}
	return r.judge.Collapse(t)
}

// stoppingInterval is the number of replicates between tests of whether to stop.
const stoppingInterval = 50

func (r *replicates) replicator(ctx context.Context, e estimator) (replicator, error) {
	if r.draw == nil {
		return r.parametric(ctx, e)
	}
	return func(ctx context.Context, rng *rand.Rand) (*tree.Tree, error) {
		return e.replicate(ctx, r.draw(rng), rng)
	}, nil
}

// run calls add with the numbers of the next replicates, until there are enough.
func (r *replicates) run(add func(next []int) error) error {
	if !r.analysis.AutoStop {
		return add(r.next(r.count))
	}
	for len(r.trees) < r.count {
		if err := add(r.next(stoppingInterval)); err != nil {
			return err
		}
		if support.Settled(r.trees, random.Stream(r.analysis.Seed, random.Sampling, len(r.trees))) {
			return nil
		}
	}
	r.warnf("The %s values had not settled after %d replicates. More would make them more precise.", r.kind, r.count)
	return nil
}

// next returns the numbers of at most so many replicates after those finished.
func (r *replicates) next(most int) (numbers []int) {
	for i := len(r.trees); i < r.count && len(numbers) < most; i++ {
		numbers = append(numbers, i)
	}
	return numbers
}

// record puts the finished replicates in the result.
func (r *replicates) record(stopped bool) {
	if r.addSupport(r.kind, r.trees, r.tally); stopped {
		r.warnf("Stopped after %d of %d %s replicates.", len(r.trees), r.count, r.kind)
	}
}

// add runs some replicates, and keeps those that finish.
func (r *replicates) add(ctx context.Context, build replicator, numbers []int) error {
	count := len(numbers)
	trees := make([]*tree.Tree, count)
	workers, workCtx := errgroup.WithContext(ctx)
	workers.SetLimit(r.replicatesAtOnce())
	for i := 0; i < count && workCtx.Err() == nil; i++ {
		workers.Go(func() (err error) {
			defer recoverAs(&err)
			t, err := r.one(workCtx, build, numbers[i])
			if err != nil {
				return err
			}
			agreement := r.tally.Compare(t)
			r.mu.Lock()
			defer r.mu.Unlock()
			trees[i] = t
			r.tally.Add(agreement)
			r.report()
			return nil
		})
	}
	err := workers.Wait()
	trees = slices.DeleteFunc(trees, func(t *tree.Tree) bool { return t == nil })
	r.trees = append(r.trees, trees...)
	if err == nil && len(trees) < count {
		err = ctx.Err()
	}
	return err
}

// pageOf returns the checkpoint's place for the i-th replicate.
func (r *replicates) pageOf(i int) checkpoint.Page { return r.page.Sub(string(r.kind)).Nth(i) }

// load returns the i-th replicate if the checkpoint has it, and gives its warnings again.
func (r *replicates) load(i int) (_ *tree.Tree, ok bool) {
	saved, ok := checkpoint.Load[checkpoint.Tree](r.pageOf(i))
	if !ok {
		return nil, false
	}
	for _, w := range saved.Warnings {
		r.warnf("%s", w)
	}
	return r.collapsed(saved.Tree()), true
}

// one builds the i-th replicate, unless the checkpoint has it, and puts it there
// with the result's warnings so far.
func (r *replicates) one(ctx context.Context, build replicator, i int) (*tree.Tree, error) {
	if t, ok := r.load(i); ok {
		return t, nil
	}
	t, err := build(ctx, random.Stream(r.analysis.Seed, r.purpose, i))
	if err != nil {
		return nil, err
	}
	checkpoint.Save(ctx, r.pageOf(i), func() checkpoint.Tree {
		flat := checkpoint.FromTree(t)
		r.warnings.Lock()
		defer r.warnings.Unlock()
		flat.Warnings = slices.Clone(r.result.Warnings)
		return flat
	})
	return r.collapsed(t), nil
}

func (r *replicates) report() {
	soFar, best := r.tally.Clone(), r.result.Tree
	r.progress.report(fmt.Sprintf("%s: %d of %d replicates", r.title, soFar.Trees(), r.count),
		float64(r.before+soFar.Trees())/float64(r.analysis.replicates()),
		func() *tree.Tree { return r.judge.Mark(soFar.Annotate(best, r.kind)) })
}

// newTally returns an empty tally for the result's trees.
func (j *job) newTally(kind tree.SupportKind) *support.Tally {
	return support.NewTally(kind == TransferBootstrap, append([]*tree.Tree{j.result.Tree}, j.result.Trees...))
}

// addSupport puts the tally of the replicates on the result's trees.
func (j *job) addSupport(kind tree.SupportKind, replicates []*tree.Tree, tally *support.Tally) {
	if len(replicates) == 0 {
		return
	}
	r := j.result
	r.Samples = append(r.Samples, Sample{Kind: kind, Replicates: len(replicates), Trees: replicates})
	r.Tree = tally.Annotate(r.Tree, kind)
	for i, t := range r.Trees {
		r.Trees[i] = tally.Annotate(t, kind)
	}
}
