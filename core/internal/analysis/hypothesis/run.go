package hypothesis

import (
	"context"
	"fmt"

	"ramify/core/internal/analysis"
	"ramify/core/internal/analysis/ml"
	"ramify/core/internal/engine/likelihood"
	"ramify/core/internal/engine/simd"
	"ramify/core/tree"
)

// Run is a test in progress. Its job's result is the hypothesis being fitted.
type Run struct {
	*ml.Run
	Question Question
	Outcome  Result
}

// Step starts the part of the test that takes it to the given fraction.
func (r *Run) Step(stage string, to float64) {
	r.Progress.Phase(to)
	r.From, r.To = 0, 0
	r.Progress.Report(stage, 0, nil)
}

// KeepAs makes the job's result a hypothesis, rooted as the analysis asks.
func (r *Run) KeepAs(name string) *Hypothesis {
	if r.Result.Tree.Rooting() != tree.Clock {
		r.RootTrees()
	}
	fitted := r.Result
	fitted.Test = string(r.Question.Kind)
	r.NextResult(fitted.Warnings)
	r.Outcome.Hypotheses = append(r.Outcome.Hypotheses, Hypothesis{Name: name, Result: fitted})
	return &r.Outcome.Hypotheses[len(r.Outcome.Hypotheses)-1]
}

// FitTree fits the question's tree, or searches for the best, in a step that ends
// at the given fraction.
func (r *Run) FitTree(ctx context.Context, to float64) error {
	r.Step("Fitting the model", to)
	if len(r.Question.Trees) == 0 {
		return r.Estimate(ctx)
	}
	return r.Score(ctx, r.Question.Trees[0], false)
}

// Open loads a new engine, which must be released, with all sequences.
func (r *Run) Open(parts []likelihood.Part, t *likelihood.Topology) *likelihood.Engine {
	r.Engine = likelihood.New(simd.Best(), r.Settings.ThreadCount())
	r.Engine.Load(parts, t)
	return r.Engine
}

// FittedParts returns the models as last fitted, for all sequences.
func (r *Run) FittedParts() []likelihood.Part { return ml.WithPatterns(r.Parts, r.Patterns) }

// Resolved returns t with every polytomy resolved by branches that can be fitted.
func (r *Run) Resolved(t *tree.Tree) *likelihood.Topology {
	top := likelihood.NewTopology(t, r.Patterns.Names)
	for v := range top.Links {
		for i := range top.Links[v] {
			top.Links[v][i].Frozen = false
		}
	}
	top.MapLengths(func(length float64) float64 { return max(length, 1e-6) })
	return top
}

// Level is the level at which answers are worded.
const Level = 0.05

// WordP words a p-value, such as "p = 0.031".
func WordP(p float64) string {
	switch {
	case p < 0.0001:
		return "p < 0.0001"
	case p > 0.045 && p < 0.055: // rounding must not hide which side it is on
		return fmt.Sprintf("p = %.4f", p)
	}
	return fmt.Sprintf("p = %.2g", p)
}

// ModelClause names the model of a result in a sentence.
func ModelClause(r *analysis.Result) string {
	if len(analysis.FitOf[*ml.Fit](r).Parts) > 1 {
		return "the model of each partition"
	}
	return r.Model
}
