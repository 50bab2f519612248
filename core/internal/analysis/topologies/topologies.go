// Package topologies tests rival trees against one another: KH, SH and AU.
package topologies

import (
	"context"
	"fmt"
	"strconv"

	"ramify/core/internal/analysis"
	"ramify/core/internal/analysis/hypothesis"
	"ramify/internal/catalog"
	"ramify/internal/phrase"
)

// Test describes it.
var Test = &hypothesis.Test{
	Kind: hypothesis.Describe("topologies", "Rival trees", "Says which of several trees the data reject.", hypothesis.TreesField, hypothesis.ReplicatesField).
		Without(analysis.SearchField.Setting),
	Validate: check, Do: run, Purpose: "a comparison of topologies", Tell: tell,
}

func check(q hypothesis.Question, data catalog.Data, _ analysis.Settings) error {
	for i, t := range q.Trees {
		if err := analysis.SameTaxa(catalog.Taxa(data), t); err != nil {
			return fmt.Errorf("tree %d: %w", i+1, err)
		}
	}
	if len(q.Trees) < 2 {
		return fmt.Errorf("the test compares two or more trees, and was given %d. Add the rival trees", len(q.Trees))
	}
	return hypothesis.CheckReplicates(q)
}

func run(ctx context.Context, r *hypothesis.Run) error {
	trees := r.Question.Trees
	var siteLogs [][]float64
	for i, t := range trees {
		r.Step(fmt.Sprintf("Fitting tree %d of %d", i+1, len(trees)), 0.7*float64(i+1)/float64(len(trees)))
		if err := r.Score(ctx, t, false); err != nil {
			return err
		}
		siteLogs = append(siteLogs, r.SiteLogs())
		r.KeepAs(fmt.Sprint("Tree ", i+1))
	}
	standings, err := r.Compare(ctx, siteLogs)
	if err != nil {
		return err
	}
	best, rejected := 0, []string(nil)
	for i, h := range r.Outcome.Hypotheses {
		if h.Standing.Behind == 0 {
			best = standings[i].Twin
		}
		if h.Standing.AU < hypothesis.Level {
			rejected = append(rejected, strconv.Itoa(i+1))
		}
		if twin := standings[i].Twin; twin != i {
			r.Warnf("Tree %d is the same as tree %d, or differs only in branches of no length. They are tested as one.", i+1, twin+1)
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
	r.Outcome.Answer = fmt.Sprintf("Tree %d fits best, and the AU test %s at the 5%% level.", best+1, verdict)
	r.Outcome.Assumes = "Sites evolve independently under " + hypothesis.ModelClause(r.Outcome.Hypotheses[0].Result) +
		", and the trees include every plausible one. SH errs towards keeping trees."
	r.Warnf("The KH test is not valid for a tree chosen from the same data, such as the maximum-likelihood tree. Use AU or SH then.")
	return nil
}

func tell(p *catalog.Paragraph, r *hypothesis.Result) {
	p.Say("a set of %s was compared under %s by the approximately unbiased%s, Shimodaira–Hasegawa%s and Kishino–Hasegawa%s tests, with %s of the site likelihoods",
		phrase.Quantity(len(r.Hypotheses), "tree"), r.ModelWords(p), p.Cite("Shimodaira 2002"), p.Cite("Shimodaira and Hasegawa 1999"),
		p.Cite("Kishino and Hasegawa 1989"), r.ResamplingWords())
}
