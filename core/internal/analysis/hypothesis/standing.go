package hypothesis

import (
	"cmp"
	"context"
	"slices"

	"ramify/core/internal/analysis"
	"ramify/core/internal/analysis/ml"
	"ramify/core/internal/engine/likelihood"
	"ramify/core/internal/engine/significance"
	"ramify/internal/catalog"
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

// CheckReplicates refuses a number of them that is too small to give a p-value, or too large to keep.
func CheckReplicates(q Question) error {
	return ReplicatesField.Check(catalog.Value{Whole: q.Replicates})
}

// SiteLogs returns the log-likelihood of each pattern under the job's result.
func (r *Run) SiteLogs() []float64 {
	e := r.Open(r.FittedParts(), likelihood.NewTopology(r.Result.Tree, r.Patterns.Names))
	defer r.Release()
	e.LogLikelihood()
	return e.SiteLogs(nil)
}

// Compare gives each hypothesis its standing.
func (r *Run) Compare(ctx context.Context, siteLogs [][]float64) ([]significance.Standing, error) {
	const stage = "Resampling sites"
	r.Step(stage, 1)
	replicates := cmp.Or(r.Question.Replicates, defaultTestReplicates)
	standings, err := significance.Compare(ctx, significance.Request{
		Patterns: r.Patterns, SiteLogs: siteLogs, Replicates: replicates, Seed: r.Settings.Seed, Threads: r.Settings.ThreadCount(),
		Report: func(fraction float64) { r.Progress.Report(stage, fraction, nil) },
	})
	all := r.Outcome.Hypotheses
	best := slices.MaxFunc(all, func(a, b Hypothesis) int { return cmp.Compare(a.LogLikelihood(), b.LogLikelihood()) })
	for i, s := range standings {
		all[i].Standing = &TreeStanding{best.LogLikelihood() - all[i].LogLikelihood(), s.KH, s.SH, s.AU, s.Wins, replicates}
	}
	return standings, err
}

// LogLikelihood returns that of the hypothesis's fit.
func (h Hypothesis) LogLikelihood() float64 { return analysis.FitOf[*ml.Fit](h.Result).LogLikelihood }
