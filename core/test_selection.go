package core

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"ramify/core/internal/engine/codon"
	"ramify/core/internal/engine/likelihood"
)

// CodonFit is the values of a codon model.
type CodonFit struct {
	// Omega is dN/dS, and Kappa the ratio of the rates of transitions and transversions.
	Omega, Kappa float64
}

// GeneticCodes lists the codes that Question.Code may name, the standard one first.
func GeneticCodes() []Choice {
	var choices []Choice
	for _, c := range codon.Codes {
		choices = append(choices, Choice{Name: c.Name, Advice: fmt.Sprintf("NCBI translation table %d.", c.Number)})
	}
	return choices
}

func checkSelection(q Question, data Data, a Analysis) error {
	code, ok := codon.Find(q.Code)
	if !ok {
		var names []string
		for _, c := range codon.Codes {
			names = append(names, fmt.Sprintf("%s (%d)", c.Name, c.Number))
		}
		return settingErrorf("there is no genetic code called %q. Choose from %s", q.Code, strings.Join(names, ", "))
	}
	if len(a.Likelihood.Partitions) > 0 {
		return settingErrorf("the test of selection fits one codon model to the whole alignment, and takes no partitions")
	}
	if _, err := codon.Check(data.Alignment, code); err != nil {
		return err
	}
	return checkOneTree(q, data, a)
}

func (r *testRun) selection(ctx context.Context) error {
	code, _ := codon.Find(r.question.Code)
	if note, _ := codon.Check(r.data.Alignment, code); note != "" {
		r.warnf("%s", note)
	}
	if len(r.question.Trees) > 0 {
		r.analysis.Model = "HKY" // only for lengths to start from
	}
	if err := r.fitTree(ctx, 0.3); err != nil {
		return err
	}
	top := likelihood.NewTopology(r.result.Tree, r.patterns.Names)
	top.MapLengths(func(length float64) float64 { return min(3*length, likelihood.MaxLength) })

	data := codon.Read(r.data.Alignment, code)
	const startKappa, startOmega = 2, 0.4
	r.step("Fitting dN/dS", 0.7)
	top, free, err := r.fitCodons(ctx, "dN/dS free", data, top, startKappa, startOmega)
	if err != nil {
		return err
	}
	r.step("Fitting dN/dS = 1", 1)
	top, neutral, err := r.fitCodons(ctx, "dN/dS = 1", data, top, free.Kappa)
	if err != nil {
		return err
	}
	slices.Reverse(r.outcome.Hypotheses)
	if h := r.outcome.Hypotheses; h[1].logLikelihood() < h[0].logLikelihood() {
		// The free fit ended on a lower peak. It starts again from the null's values.
		r.outcome.Hypotheses = h[:1]
		if _, free, err = r.fitCodons(ctx, h[1].Name, data, top, neutral.Kappa, 1); err != nil {
			return err
		}
	}
	if h := r.outcome.Hypotheses; h[1].logLikelihood() < h[0].logLikelihood() {
		// Branches at their limit hold it back, so the null's values are the best known.
		h[1].Result, h[1].Codon, free = h[0].Result, neutral, neutral
	}

	p := r.ratio(1, 0)
	verdict := "does not differ significantly from 1, so neutral evolution is not rejected"
	if p < level && free.Omega < 1 {
		verdict = "is significantly below 1, which points to purifying selection"
	} else if p < level {
		verdict = "is significantly above 1, which points to positive selection"
	}
	r.outcome.Answer = fmt.Sprintf("At %.3g, dN/dS %s (%s).", free.Omega, verdict, wordP(p))
	r.outcome.Assumes = "The tree is right, there is no recombination, and all codons and branches share one dN/dS (the Goldman-Yang model M0 with " +
		"F3x4 frequencies and the " + code.Name + " code). Positive selection on a few codons or branches can hide in that average."
	return nil
}

// fitCodons fits a codon model from kappa and, if it is free, omega, and keeps it as a hypothesis.
func (r *testRun) fitCodons(ctx context.Context, name string, data *codon.Data, t *likelihood.Topology, start ...float64,
) (*likelihood.Topology, *CodonFit, error) {
	e := r.open([]likelihood.Part{{Patterns: data.Patterns, Model: data.Model(start...), Rate: 1}}, t)
	defer r.release()
	logLikelihood := e.Fit(ctx, ratioTolerance)
	if err := ctx.Err(); err != nil {
		return nil, nil, err
	}
	m, perSite := e.Parts()[0].Model, e.Tree().Clone()
	fit := &CodonFit{Omega: 1, Kappa: m.Exchange[0]}
	if len(m.Exchange) > 1 {
		fit.Omega = m.Exchange[1]
	}
	perSite.MapLengths(func(length float64) float64 {
		if length > 0.9*likelihood.MaxLength {
			r.warnf("A branch is as long as a branch can be, %g substitutions per codon. "+
				"Synonymous sites are saturated there, so dN/dS is unreliable.", likelihood.MaxLength)
		}
		return length / 3
	})
	r.result.Tree, r.result.Model = perSite.Tree(data.Patterns.Names), m.Family.Name
	r.result.Likelihood = &LikelihoodFit{LogLikelihood: logLikelihood}
	r.keep(name).Codon = fit
	return e.Tree().Clone(), fit, nil
}
