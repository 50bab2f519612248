package core

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"ramify/core/internal/engine/clock"
	"ramify/core/internal/engine/likelihood"
	"ramify/core/internal/engine/model"
	"ramify/core/internal/engine/pattern"
	"ramify/core/internal/engine/significance"
	"ramify/core/tree"
)

// LikelihoodRatio is the test of a null hypothesis against one that includes it.
type LikelihoodRatio struct {
	// Statistic is twice the difference in log-likelihood.
	Statistic float64
	// DF counts the parameters that the null hypothesis fixes, and AtBoundary those
	// of them at the edge of their range. If there are any such, PValue is from a
	// mixture of chi-square distributions with DF-AtBoundary to DF degrees of freedom.
	DF, AtBoundary int
	PValue         float64
}

// ratioTolerance is that of fits whose difference is tested, in log-likelihood units.
const ratioTolerance = 1e-4

// ratio tests the first hypothesis against the second.
func (r *testRun) ratio(df, atBoundary int) (p float64) {
	h := r.outcome.Hypotheses
	statistic := max(0, 2*(h[1].logLikelihood()-h[0].logLikelihood()))
	p = significance.RatioP(statistic, df, atBoundary)
	r.outcome.Ratio = &LikelihoodRatio{statistic, df, atBoundary, p}
	return p
}

func (r *testRun) clock(ctx context.Context) error {
	if err := r.fitTree(ctx, 0.6); err != nil {
		return err
	}
	names, top := r.patterns.Names, r.resolved(r.result.Tree)
	if len(r.question.Trees) > 0 {
		top = likelihood.NewTopology(r.result.Tree, names) // its polytomies are the user's
	}
	e := r.open(r.fittedParts(), top)
	defer r.release()
	logLikelihood := e.Fit(ctx, ratioTolerance)
	free := e.Tree().Tree(names)
	r.record(free, logLikelihood)
	r.keep("No clock")

	const stage = "Fitting the clock"
	r.step(stage, 1)
	var c *clock.Clock
	rooted, root := r.clockRoot(free)
	if rooted != nil {
		c = clock.New(e, e.Tree(), clock.RootedAs(free, rooted), names)
	} else {
		c = clock.BestRoot(ctx, e, names, func(fraction float64) { r.progress.report("Looking for the root", 0.8*fraction, nil) })
	}
	t := c.Fit(ctx, ratioTolerance)
	if err := ctx.Err(); err != nil {
		return err
	}
	r.record(t, c.LogLikelihood)
	fitted := r.keep("Clock").Result
	slices.Reverse(r.outcome.Hypotheses)

	p := r.ratio(free.Len()-1-c.Parameters(), 0)
	r.outcome.Answer = fmt.Sprintf("The data do not reject a molecular clock: one rate for all lineages fits well enough (%s).", wordP(p))
	if p < level {
		r.outcome.Answer = fmt.Sprintf("The data reject a molecular clock: lineages have evolved at different rates (%s).", wordP(p))
	}
	r.outcome.Assumes = "The tree is right, " + root + ", all sequences were sampled at the same time, and sites evolve independently under " +
		modelClause(fitted) + "."
	return nil
}

// clockRoot returns the tree rooted as the user asked, or nil, and says where that is.
func (r *testRun) clockRoot(free *tree.Tree) (rooted *tree.Tree, where string) {
	if rooted, _ = r.root(free); rooted.Rooting() != tree.Arbitrary {
		return rooted, "its root is at the " + string(rooted.Rooting())
	}
	if given := r.question.Trees; len(given) > 0 && given[0].Rooting() != tree.Arbitrary {
		return given[0], "its root is as given"
	}
	return nil, "its root is where a clock fits best"
}

// nesting is two models, of which one is a special case of the other.
type nesting struct {
	simple, general *model.Model
	model.Restriction
}

// nest finds which of two models is nested in the other.
func nest(first, second string, data *pattern.Table) (n nesting, err error) {
	var models [2]*model.Model
	for i, name := range []string{first, second} {
		if isAutomatic(name) {
			return n, settingErrorf("the test compares two named models, such as HKY and HKY+G4")
		}
		if _, err := model.Parse(name); err != nil {
			return n, SettingError{err}
		}
		part, err := newPart(name, data, variations([]*pattern.Table{data})[0])
		if err != nil {
			return n, err
		}
		models[i] = part.Model
	}
	if n.simple, n.general = models[0], models[1]; n.simple.DegreesOfFreedom() > n.general.DegreesOfFreedom() {
		n.simple, n.general = n.general, n.simple
	}
	const remedy = "Compare them by BIC or AIC instead, as the ranking of models does"
	n.Restriction, err = n.simple.Restricts(n.general)
	switch {
	case errors.Is(err, model.ErrMixture):
		return n, fmt.Errorf("%s cannot be tested against %s: %w. %s", n.simple.Name(), n.general.Name(), err, remedy)
	case err != nil:
		return n, fmt.Errorf("%s and %s are not nested: %w. %s", n.simple.Name(), n.general.Name(), err, remedy)
	}
	return n, nil
}

func checkModels(q Question, data Data, a Analysis) error {
	if _, err := nest(a.Model, q.Against, pattern.New(data.Alignment, nil)); err != nil {
		return err
	}
	return checkOneTree(q, data, a)
}

// models gives both models to every partition in turn, on one tree.
func (r *testRun) models(ctx context.Context) error {
	n, err := nest(r.analysis.Model, r.question.Against, pattern.New(r.data.Alignment, nil))
	if err != nil {
		return err
	}
	r.partitions = slices.Clone(r.partitions)
	for i := range r.partitions {
		r.partitions[i].Model = ""
	}
	r.analysis.Model = n.general.Name()
	r.result.Analysis = r.analysis
	if err := r.fitTree(ctx, 0.8); err != nil {
		return err
	}
	t := r.keep(n.general.Name()).Result.Tree
	if len(r.question.Trees) == 0 {
		t = r.resolved(t).Tree(r.patterns.Names)
	}

	r.step("Fitting "+n.simple.Name(), 1)
	r.analysis.Model, r.parts = n.simple.Name(), nil
	r.result.Analysis = r.analysis
	if err := r.score(ctx, t, false); err != nil {
		return err
	}
	r.keep(n.simple.Name())
	slices.Reverse(r.outcome.Hypotheses)

	p := r.ratio(n.Fixed*len(r.parts), n.AtBoundary*len(r.parts))
	r.outcome.Answer = fmt.Sprintf("%s does not fit significantly better than %s, so the simpler model is enough (%s).", n.general.Name(), n.simple.Name(), wordP(p))
	if p < level {
		r.outcome.Answer = fmt.Sprintf("%s fits significantly better than %s, so the simpler model is rejected (%s).", n.general.Name(), n.simple.Name(), wordP(p))
	}
	r.outcome.Assumes = "The tree is right, sites evolve independently, and " + n.general.Name() + " is itself adequate."
	if n.AtBoundary > 0 {
		r.outcome.Assumes += " The simpler model lies on the boundary of the other, so the null distribution is a mixture of chi-squares."
	}
	return nil
}
