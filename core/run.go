package core

import (
	"context"

	"ramify/core/internal/analysis"
	"ramify/core/internal/analysis/infer"
	"ramify/core/internal/analysis/ml"
	"ramify/core/tree"
	"ramify/internal/catalog"
)

// Progress is the state of a run: its Stage in words, the Fraction that is done, the
// time Remaining, the best Tree so far, and for Bayesian inference its Sampling.
type Progress = analysis.Progress

// Run builds a tree. The same data, settings and seed give the same result at
// any number of threads and in any order of the rows.
//
// The alignment's assumptions apply, but for its outgroup: the analysis says where the root goes.
//
// When ctx ends, Run soon returns the best tree so far with the replicates that
// are finished, marked Stopped, or ctx's error if it has no tree yet.
//
// progress may be nil. It is called from worker goroutines, one call at a time,
// and should return quickly.
func Run(ctx context.Context, data Data, a Analysis, progress func(Progress)) (*Result, error) {
	m, err := a.Method.find()
	if err != nil {
		return nil, err
	}
	r, err := infer.Run(ctx, m, data, a.settings(), progress)
	return resultOf(r), err
}

// Score judges each tree by the analysis's method and model, without changing
// its topology. Branch lengths are fitted unless fixedLengths is set.
func Score(ctx context.Context, data Data, trees []*tree.Tree, a Analysis, fixedLengths bool) (_ []*Result, err error) {
	defer catalog.RecoverAs(&err)
	if err := a.Check(data); err != nil {
		return nil, err
	}
	m, _ := a.Method.find() // Check has found it
	scored, err := analysis.Score(ctx, m, data, trees, a.settings(), fixedLengths)
	if err != nil {
		return nil, err
	}
	results := make([]*Result, len(scored))
	for i, r := range scored {
		results[i] = resultOf(r)
	}
	return results, nil
}

// RankModels compares the substitution models on a quick tree, as Run does for
// the model "auto". The result holds that tree and the best model of each
// partition, with its Ranking. Of the analysis it uses the seed, the threads, the
// criterion, the partitions and the constraint. It stops as Run does.
func RankModels(ctx context.Context, data Data, a Analysis, progress func(Progress)) (*Result, error) {
	r, err := ml.RankModels(ctx, data, a.settings(), progress)
	return resultOf(r), err
}
