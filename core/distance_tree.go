package core

import (
	"cmp"
	"context"
	"math/rand/v2"

	"golang.org/x/sync/semaphore"

	"ramify/core/internal/engine/distance"
	"ramify/core/internal/engine/leastsquares"
	"ramify/core/seq"
	"ramify/core/tree"
	"ramify/internal/phrase"
)

// replicateMemory is the most bytes that the matrices of the replicates in
// progress may take together, unless one alone takes more.
func replicateMemory() int64 {
	const enough = 2 << 30
	return int64(min(enough, cmp.Or(machineMemory()/4, enough)))
}

// quickFit is the most taxa for which even a stopped run has time to measure the fit.
const quickFit = 2000

// distanceEstimator carries out any method that works on distances.
type distanceEstimator struct {
	*job
	method matrixMethod
	ruler  *ruler // nil if the data are a matrix
	memory *semaphore.Weighted
}

func (e *distanceEstimator) estimate(ctx context.Context) error {
	d, measuring := e.data.Distances, 0.0
	fit := &DistanceFit{}
	if e.patterns != nil {
		var err error
		if e.ruler, err = newRuler(ctx, e.job); err != nil {
			return err
		}
		e.result.Model, fit.Unit, measuring = e.ruler.measure.String(), e.ruler.unit(), 0.6/float64(1+e.method.copies)
		if d, err = e.ruler.matrix(ctx, e.ruler.meter(e.patterns.Weights, nil), measuring); err != nil {
			return err
		}
	}
	view := distance.Sorted(d)
	built, err := e.method.build(ctx, matrixTask{
		page: e.page.Sub("distances"),
		d:    view, analysis: e.analysis, scratch: view.Copy, isMeasured: e.patterns != nil,
		report: func(stage string, done float64, best *tree.Tree) { e.show(stage, measuring+(1-measuring)*done, best) },
	})
	if len(built.trees) == 0 {
		return err
	}
	e.keep(built)
	stopped := err
	e.show("Measuring the fit", 1, e.result.Tree)
	if len(view.Names) <= quickFit {
		ctx = context.WithoutCancel(ctx)
	}
	assessed, err := leastsquares.Assess(ctx, e.result.Tree, view)
	if err != nil {
		return err
	}
	fit.Length, fit.SumOfSquares, fit.PercentDeviation = assessed.Length, assessed.SumOfSquares, assessed.PercentDeviation
	fit.Ties, e.result.Distance = built.ties.Steps, fit
	return stopped
}

func (e *distanceEstimator) show(stage string, done float64, best *tree.Tree) {
	if best == nil {
		e.progress.report(stage, done, nil)
		return
	}
	e.progress.report(stage, done, func() *tree.Tree { return e.settled(best) })
}

// keep puts the trees in the result, with what the user should know of them.
func (e *distanceEstimator) keep(built matrixTrees) {
	for _, w := range built.warnings {
		e.warnf("%s", w)
	}
	if t := built.ties; t.Steps > 0 {
		e.warnf("Two or more joins were equally good at %s, first among the groups that hold %s. "+
			"The order of the names decided, and another choice may give another tree.", phrase.Count(t.Steps, "step"), phrase.Names(t.First))
	}
	negative, lowest := 0, 0.0
	for n := range tree.Node(built.trees[0].Len()) {
		if length := built.trees[0].Branch(n).Length; length < 0 {
			negative, lowest = negative+1, min(lowest, length)
		}
	}
	if negative > 0 {
		done := "Negative lengths are kept as computed; you can choose to set them to zero."
		if e.zeroes() {
			done = "Negative lengths were set to zero."
		}
		e.warnf("The distances gave %s, down to %.3g. %s", phrase.Count(negative, "negative branch length"), lowest, done)
	}
	for i, t := range built.trees {
		built.trees[i] = e.settled(t)
	}
	if e.result.Tree = built.trees[0]; len(built.trees) > 1 {
		e.result.Trees = built.trees
	}
}

func (e *distanceEstimator) zeroes() bool {
	choice := e.analysis.Distance.NegativeLengths
	return choice == ZeroNegative || choice == "" && e.method.nonNegative
}

// settled returns t with its negative lengths treated as the user chose.
func (e *distanceEstimator) settled(t *tree.Tree) *tree.Tree {
	if !e.zeroes() {
		return t
	}
	var b tree.Builder
	for n := range tree.Node(t.Len()) {
		branch := t.Branch(n)
		branch.Length = max(branch.Length, 0)
		b.Add(t.Parent(n), t.Name(n), branch)
	}
	return b.Tree(tree.Root, t.Rooting())
}

// replicate shuffles the taxa, so that ties fall differently each time. If they
// fell alike, an arbitrary grouping of identical sequences would get full support.
func (e *distanceEstimator) replicate(ctx context.Context, weights []int, rng *rand.Rand) (*tree.Tree, error) {
	n := len(e.patterns.Names)
	bytes := min(replicateMemory(), 4*int64(n)*int64(n)*(1+e.method.copies))
	if err := e.memory.Acquire(ctx, bytes); err != nil {
		return nil, err
	}
	defer e.memory.Release(bytes)

	d, undefined, err := e.ruler.meter(weights, rng.Perm(n)).Matrix(ctx, 1, func(float64) {})
	if err != nil {
		return nil, err
	}
	if undefined.Saturated.Count+undefined.Unshared.Count > 0 {
		e.warnf("In some replicates, pairs of sequences were saturated or shared no sites. " +
			"Saturated pairs were given the largest distance, and the others an estimate through a third taxon.")
	}
	task := matrixTask{d: distance.InOrder(d), analysis: e.analysis, report: func(string, float64, *tree.Tree) {}, isReplicate: true}
	if task.scratch = task.d.Copy; e.method.copies == 0 {
		task.scratch = func(context.Context) (*seq.Matrix, error) { return d, nil }
	}
	built, err := e.method.build(ctx, task)
	if err != nil {
		return nil, err
	}
	return e.settled(built.trees[0]), nil
}

func (e *distanceEstimator) replicateCost() float64 {
	return 1 / float64(e.analysis.threads())
}
