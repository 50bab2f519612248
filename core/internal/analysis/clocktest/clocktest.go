// Package clocktest tests whether one rate fits all lineages.
package clocktest

import (
	"context"
	"fmt"
	"slices"

	"ramify/core/internal/analysis/hypothesis"
	"ramify/core/internal/engine/clock"
	"ramify/core/internal/engine/likelihood"
	"ramify/core/tree"
	"ramify/internal/catalog"
)

// Test describes it.
var Test = &hypothesis.Test{
	Kind:     hypothesis.Describe("clock", "Molecular clock", "Says whether one rate fits all lineages.", hypothesis.TreesField),
	Validate: hypothesis.CheckOneTree, Do: run, Purpose: "a test of the molecular clock", Tell: tell,
}

func run(ctx context.Context, r *hypothesis.Run) error {
	if err := r.FitTree(ctx, 0.6); err != nil {
		return err
	}
	names, top := r.Patterns.Names, r.Resolved(r.Result.Tree)
	if len(r.Question.Trees) > 0 {
		top = likelihood.NewTopology(r.Result.Tree, names) // its polytomies are the user's
	}
	e := r.Open(r.FittedParts(), top)
	defer r.Release()
	logLikelihood := e.Fit(ctx, hypothesis.RatioTolerance)
	free := e.Tree().Tree(names)
	r.Record(free, logLikelihood)
	r.KeepAs("No clock")

	const stage = "Fitting the clock"
	r.Step(stage, 1)
	var c *clock.Clock
	rooted, root := clockRoot(r, free)
	if rooted != nil {
		c = clock.New(e, e.Tree(), clock.RootedAs(free, rooted), names)
	} else {
		c = clock.BestRoot(ctx, e, names, func(fraction float64) { r.Progress.Report("Looking for the root", 0.8*fraction, nil) })
	}
	t := c.Fit(ctx, hypothesis.RatioTolerance)
	if err := ctx.Err(); err != nil {
		return err
	}
	r.Record(t, c.LogLikelihood)
	fitted := r.KeepAs("Clock").Result
	slices.Reverse(r.Outcome.Hypotheses)

	p := r.TestRatio(free.Len()-1-c.Parameters(), 0)
	r.Outcome.Answer = fmt.Sprintf("The data do not reject a molecular clock: one rate for all lineages fits well enough (%s).", hypothesis.WordP(p))
	if p < hypothesis.Level {
		r.Outcome.Answer = fmt.Sprintf("The data reject a molecular clock: lineages have evolved at different rates (%s).", hypothesis.WordP(p))
	}
	r.Outcome.Assumes = "The tree is right, " + root + ", all sequences were sampled at the same time, and sites evolve independently under " +
		hypothesis.ModelClause(fitted) + "."
	return nil
}

// clockRoot returns the tree rooted as the user asked, or nil, and says where that is.
func clockRoot(r *hypothesis.Run, free *tree.Tree) (rooted *tree.Tree, where string) {
	if rooted, _ = r.Rooted(free); rooted.Rooting() != tree.Arbitrary {
		return rooted, "its root is at the " + string(rooted.Rooting())
	}
	if given := r.Question.Trees; len(given) > 0 && given[0].Rooting() != tree.Arbitrary {
		return given[0], "its root is as given"
	}
	return nil, "its root is where a clock fits best"
}

func tell(p *catalog.Paragraph, r *hypothesis.Result) {
	p.Say("a strict molecular clock was tested by a likelihood-ratio test%s under %s", p.Cite("Felsenstein 1981"), r.ModelWords(p))
}
