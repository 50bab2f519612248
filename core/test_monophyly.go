package core

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"ramify/core/internal/engine/likelihood"
	"ramify/core/internal/engine/search"
	"ramify/core/tree"
	"ramify/internal/phrase"
)

const withGroup, withoutGroup = "With the group", "Without the group"

func checkMonophyly(q Question, data Data, _ Analysis) error {
	names := data.names()
	if unknown := difference(q.Taxa, names); len(unknown) > 0 {
		return fmt.Errorf("the group has %s, which the alignment does not. Spell each name as the alignment does", phrase.Names(unknown))
	}
	switch outside := len(difference(names, q.Taxa)); {
	case len(names)-outside < 2:
		return errors.New("a group of fewer than two taxa is monophyletic in every tree, so there is nothing to test. Choose two or more")
	case outside < 2:
		return errors.New("with fewer than two taxa outside it, the group is in every unrooted tree, so there is nothing to test. " +
			"Choose fewer taxa, or add outgroups to the alignment")
	}
	return checkReplicates(q)
}

// groupConstraint holds the question's taxa together.
func (r *testRun) groupConstraint() *search.Constraint {
	var b tree.Builder
	root := b.Add(tree.None, "", tree.Branch{})
	group := b.Add(root, "", tree.Branch{})
	for _, name := range r.patterns.Names {
		if slices.Contains(r.question.Taxa, name) {
			b.Add(group, name, tree.Branch{})
		} else {
			b.Add(root, name, tree.Branch{})
		}
	}
	return search.NewConstraint(b.Tree(root, tree.Arbitrary), r.patterns.Names)
}

// monophyly searches freely, which settles one side, and then for the other.
func (r *testRun) monophyly(ctx context.Context) error {
	r.step("Searching", 0.5)
	if err := r.estimate(ctx); err != nil {
		return err
	}
	free, constraint := r.resolved(r.result.Tree), r.groupConstraint()
	found, sought, held := withGroup, withoutGroup, constraint.Allows(free)
	if held {
		constraint = constraint.Converse()
	} else {
		found, sought = sought, found
	}
	siteLogs := [][]float64{r.siteLogs()}
	r.keep(found)

	r.step(sought, 0.9)
	names := r.patterns.Names
	e := r.open(r.fittedParts(), constraint.Nearest(free))
	outcome := search.Run(ctx, e, search.Problem{
		Patterns: r.patterns, Constraint: constraint, Seed: r.analysis.Seed,
		Report: func(stage string, fraction float64, _ *likelihood.Topology) {
			r.progress.report(sought+". "+stage, fraction, nil)
		},
	}, plans[r.analysis.Search])
	r.record(e.Tree().Tree(names), outcome.LogLikelihood)
	r.release()
	siteLogs, r.result.Stopped = append(siteLogs, r.siteLogs()), ctx.Err() != nil
	if r.keep(sought); !held {
		slices.Reverse(r.outcome.Hypotheses)
		slices.Reverse(siteLogs)
	}
	if _, err := r.compare(ctx, siteLogs); err != nil || ctx.Err() != nil {
		return ctx.Err()
	}
	with, without := r.outcome.Hypotheses[0], r.outcome.Hypotheses[1]
	r.outcome.Answer = monophylyAnswer(with.Standing, without.Standing)
	r.outcome.Assumes = "Sites evolve independently under " + modelClause(with.Result) +
		", the root lies outside the group, and both searches found their best tree."
	r.warnf("The KH test is not valid here, because both trees were chosen from the same data. The answer uses AU.")
	return nil
}

func monophylyAnswer(with, without *TreeStanding) string {
	switch {
	case with.AU < level:
		return fmt.Sprintf("The data reject the monophyly of the group: the best tree with it is significantly worse (AU test, %s).", wordP(with.AU))
	case without.AU < level:
		return fmt.Sprintf("The data support the group as monophyletic: the best tree without it is significantly worse (AU test of that tree, %s).",
			wordP(without.AU))
	case with.Wins == 1 && without.Wins == 1:
		return "The data cannot say whether the group is monophyletic: the best trees with and without it fit equally well."
	case with.Behind == 0:
		return fmt.Sprintf("The data lean towards the group being monophyletic, but do not reject the best tree without it (AU test of that tree, %s).",
			wordP(without.AU))
	}
	return fmt.Sprintf("The data lean against the group being monophyletic, but do not reject it (AU test, %s).", wordP(with.AU))
}
