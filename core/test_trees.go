package core

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"

	"ramify/core/internal/engine/likelihood"
	"ramify/core/internal/engine/significance"
	"ramify/internal/phrase"
)

// TreeStanding is how a tree fares against the others in a test. A small p-value
// rejects the tree.
type TreeStanding struct {
	// Behind is the best tree's log-likelihood less this one's.
	Behind float64
	// KH, SH and AU are the p-values of the Kishino-Hasegawa (one-sided, against
	// the best other tree), Shimodaira-Hasegawa and approximately unbiased tests.
	KH, SH, AU float64
	// Wins is the share of the Replicates, from 0 to 1, in which the tree is best.
	Wins       float64
	Replicates int
}

const defaultTestReplicates, fewestTestReplicates = 10_000, 100

func checkReplicates(q Question) error {
	if q.Replicates != 0 && q.Replicates < fewestTestReplicates {
		return settingErrorf("the tests need at least %d replicates, and %d are usual", fewestTestReplicates, defaultTestReplicates)
	}
	return checkReplicateCount(q.Replicates)
}

func checkTopologies(q Question, data Data, _ Analysis) error {
	for i, t := range q.Trees {
		if err := sameTaxa(data.names(), t); err != nil {
			return fmt.Errorf("tree %d: %w", i+1, err)
		}
	}
	if len(q.Trees) < 2 {
		return fmt.Errorf("the test compares two or more trees, and was given %d. Add the rival trees", len(q.Trees))
	}
	return checkReplicates(q)
}

func (r *testRun) topologies(ctx context.Context) error {
	trees := r.question.Trees
	var siteLogs [][]float64
	for i, t := range trees {
		r.step(fmt.Sprintf("Fitting tree %d of %d", i+1, len(trees)), 0.7*float64(i+1)/float64(len(trees)))
		if err := r.score(ctx, t, false); err != nil {
			return err
		}
		siteLogs = append(siteLogs, r.siteLogs())
		r.keep(fmt.Sprint("Tree ", i+1))
	}
	standings, err := r.compare(ctx, siteLogs)
	if err != nil {
		return err
	}
	best, rejected := 0, []string(nil)
	for i, h := range r.outcome.Hypotheses {
		if h.Standing.Behind == 0 {
			best = standings[i].Twin
		}
		if h.Standing.AU < level {
			rejected = append(rejected, strconv.Itoa(i+1))
		}
		if twin := standings[i].Twin; twin != i {
			r.warnf("Tree %d is the same as tree %d, or differs only in branches of no length. They are tested as one.", i+1, twin+1)
		}
	}
	verdict := fmt.Sprintf("rejects %d of the %d trees", len(rejected), len(trees))
	switch last := len(rejected) - 1; {
	case last < 0:
		verdict = "rejects none of the trees"
	case last == 0:
		verdict = "rejects tree " + rejected[0]
	case last < 8:
		verdict = "rejects trees " + phrase.Series(rejected)
	}
	r.outcome.Answer = fmt.Sprintf("Tree %d fits best, and the AU test %s at the 5%% level.", best+1, verdict)
	r.outcome.Assumes = "Sites evolve independently under " + modelClause(r.outcome.Hypotheses[0].Result) +
		", and the trees include every plausible one. SH errs towards keeping trees."
	r.warnf("The KH test is not valid for a tree chosen from the same data, such as the maximum-likelihood tree. Use AU or SH then.")
	return nil
}

// siteLogs returns the log-likelihood of each pattern under the job's result.
func (r *testRun) siteLogs() []float64 {
	e := r.open(r.fittedParts(), likelihood.NewTopology(r.result.Tree, r.patterns.Names))
	defer r.release()
	e.LogLikelihood()
	return e.SiteLogs(nil)
}

// compare gives each hypothesis its standing.
func (r *testRun) compare(ctx context.Context, siteLogs [][]float64) ([]significance.Standing, error) {
	const stage = "Resampling sites"
	r.step(stage, 1)
	replicates := cmp.Or(r.question.Replicates, defaultTestReplicates)
	standings, err := significance.Compare(ctx, significance.Request{
		Patterns: r.patterns, SiteLogs: siteLogs, Replicates: replicates, Seed: r.analysis.Seed, Threads: r.analysis.threads(),
		Report: func(fraction float64) { r.progress.report(stage, fraction, nil) },
	})
	all := r.outcome.Hypotheses
	best := slices.MaxFunc(all, func(a, b Hypothesis) int { return cmp.Compare(a.logLikelihood(), b.logLikelihood()) })
	for i, s := range standings {
		all[i].Standing = &TreeStanding{best.logLikelihood() - all[i].logLikelihood(), s.KH, s.SH, s.AU, s.Wins, replicates}
	}
	return standings, err
}

func (h Hypothesis) logLikelihood() float64 { return h.Result.Likelihood.LogLikelihood }
