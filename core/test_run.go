package core

import (
	"context"
	"fmt"
	"slices"

	"ramify/core/internal/engine/likelihood"
	"ramify/core/internal/engine/simd"
	"ramify/core/tree"
)

// testRun is a test in progress. Its job's result is the hypothesis being fitted.
type testRun struct {
	*likelihoodRun
	question Question
	outcome  TestResult
}

// step starts the part of the test that takes it to the given fraction.
func (r *testRun) step(stage string, to float64) {
	r.progress.phase(to)
	r.from, r.to = 0, 0
	r.progress.report(stage, 0, nil)
}

// keep makes the job's result a hypothesis, rooted as the analysis asks.
func (r *testRun) keep(name string) *Hypothesis {
	if r.result.Tree.Rooting() != tree.Clock {
		r.finish()
	}
	fitted := r.result
	fitted.Test = r.question.Kind
	r.result = &Result{Analysis: r.analysis, Warnings: slices.Clone(fitted.Warnings)}
	r.outcome.Hypotheses = append(r.outcome.Hypotheses, Hypothesis{Name: name, Result: fitted})
	return &r.outcome.Hypotheses[len(r.outcome.Hypotheses)-1]
}

// fitTree fits the question's tree, or searches for the best, in a step that ends
// at the given fraction.
func (r *testRun) fitTree(ctx context.Context, to float64) error {
	r.step("Fitting the model", to)
	if len(r.question.Trees) == 0 {
		return r.estimate(ctx)
	}
	return r.score(ctx, r.question.Trees[0], false)
}

// open loads a new engine, which must be released, with all sequences.
func (r *testRun) open(parts []likelihood.Part, t *likelihood.Topology) *likelihood.Engine {
	r.engine = likelihood.New(simd.Best(), r.analysis.threads())
	r.engine.Load(parts, t)
	return r.engine
}

// fittedParts returns the models as last fitted, for all sequences.
func (r *testRun) fittedParts() []likelihood.Part { return withPatterns(r.parts, r.patterns) }

// resolved returns t with every polytomy resolved by branches that can be fitted.
func (r *testRun) resolved(t *tree.Tree) *likelihood.Topology {
	top := likelihood.NewTopology(t, r.patterns.Names)
	for v := range top.Links {
		for i := range top.Links[v] {
			top.Links[v][i].Frozen = false
		}
	}
	top.MapLengths(func(length float64) float64 { return max(length, 1e-6) })
	return top
}

// level is the level at which answers are worded.
const level = 0.05

// wordP words a p-value, such as "p = 0.031".
func wordP(p float64) string {
	switch {
	case p < 0.0001:
		return "p < 0.0001"
	case p > 0.045 && p < 0.055: // rounding must not hide which side it is on
		return fmt.Sprintf("p = %.4f", p)
	}
	return fmt.Sprintf("p = %.2g", p)
}

// modelClause names the model of a result in a sentence.
func modelClause(r *Result) string {
	if len(r.Likelihood.Parts) > 1 {
		return "the model of each partition"
	}
	return r.Model
}
