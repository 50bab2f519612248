package core

import (
	"context"

	"ramify/core/internal/analysis/hypothesis"
	"ramify/core/internal/analysis/monophyly"
	"ramify/core/internal/analysis/selection"
	"ramify/core/tree"
	"ramify/internal/catalog"
	"ramify/internal/phrase"
)

// TestKind names a test of a hypothesis.
type TestKind = hypothesis.Kind

// The tests.
const (
	TopologiesTest TestKind = "topologies"
	MonophylyTest  TestKind = "monophyly"
	ClockTest      TestKind = "clock"
	ModelsTest     TestKind = "models"
	SelectionTest  TestKind = "selection"
)

// Question is what to test. Each kind ignores the fields that do not name it.
type Question struct {
	Kind TestKind
	// Trees holds the two or more trees of TopologiesTest. ClockTest, ModelsTest and
	// SelectionTest take one tree, or none to have the best searched for.
	Trees []*tree.Tree
	// Taxa is the group of MonophylyTest.
	Taxa []string
	// Replicates is the number that TopologiesTest and MonophylyTest draw, 0 for 10,000.
	Replicates int
	// Against is the model that ModelsTest compares with the analysis's. Either may
	// be the simpler.
	Against string
	// Code is the genetic code of SelectionTest: one of [GeneticCodes], or its NCBI
	// number. Empty means the standard code.
	Code string
}

// TestResult is the outcome of a test.
type TestResult struct {
	// Answer is one plain sentence, at the 5% level, and Assumes what it rests on.
	Answer, Assumes string
	// Hypotheses holds the trees of TopologiesTest in their order. For the other
	// tests it holds the null hypothesis and then the alternative: with and without
	// the group, with and without a clock, the simpler and the richer model.
	Hypotheses []Hypothesis
	// Ratio is set by ClockTest, ModelsTest and SelectionTest.
	Ratio *LikelihoodRatio
	// Stopped is true if the test was ended early. It then has no p-value, and
	// Hypotheses holds only the trees that had been found.
	Stopped  bool
	Warnings []string
}

// Hypothesis is one side of a test, fitted to the data.
type Hypothesis struct {
	Name string
	// Result holds the tree, the model and the log-likelihood. For a codon model it
	// has no Parts, and lengths are still per nucleotide site.
	Result *Result
	// Standing is set by TopologiesTest and MonophylyTest, and Codon by SelectionTest.
	Standing *TreeStanding
	Codon    *CodonFit
}

type (
	// TreeStanding is how a tree fares against the others: the p-values of the KH, SH and AU tests.
	TreeStanding = hypothesis.TreeStanding
	// LikelihoodRatio is the test of a null hypothesis against one that includes it.
	LikelihoodRatio = hypothesis.LikelihoodRatio
	// CodonFit is the values of a codon model: Omega, which is dN/dS, and Kappa.
	CodonFit = hypothesis.CodonFit
)

// PValue returns the p-value of the null hypothesis, which for MonophylyTest is
// that of the AU test. There is none if the test was stopped, and TopologiesTest
// has its p-values in each Standing.
func (r *TestResult) PValue() (p float64, ok bool) {
	switch {
	case r.Ratio != nil:
		return r.Ratio.PValue, true
	case !r.Stopped && r.Hypotheses[0].Name == monophyly.WithGroup:
		return r.Hypotheses[0].Standing.AU, true
	}
	return 0, false
}

// GeneticCodes lists the codes that Question.Code may name, the standard one first.
func GeneticCodes() []Choice { return selection.GeneticCodes() }

func (q Question) find() (*hypothesis.Test, error) {
	var known []string
	for _, t := range tests {
		if t.Key == string(q.Kind) {
			return t, nil
		}
		known = append(known, t.Key)
	}
	return nil, catalog.SettingErrorf("there is no test called %q. Choose %s", q.Kind, phrase.Alternatives(known))
}

// Check returns the reason why Test would refuse the question, or nil. It is quick.
func (q Question) Check(data Data, a Analysis) error {
	t, err := q.find()
	if err != nil {
		return err
	}
	return t.CheckQuestion(hypothesis.Question(q), data, a.settings())
}

// Test answers a question by maximum likelihood. Of the analysis it uses the
// model, the criterion, the partitions, the search, the rooting, the seed and the
// threads. It is repeatable and reports progress as Run does.
//
// When ctx ends, Test soon returns the trees that it has, marked Stopped, or
// ctx's error if it has none. It gives no p-value from unfinished fits.
func Test(ctx context.Context, data Data, q Question, a Analysis, progress func(Progress)) (*TestResult, error) {
	t, err := q.find()
	if err != nil {
		return nil, err
	}
	r, err := t.Ask(ctx, hypothesis.Question(q), data, a.settings(), progress)
	if err != nil {
		return nil, err
	}
	out := &TestResult{Answer: r.Answer, Assumes: r.Assumes, Ratio: r.Ratio, Stopped: r.Stopped, Warnings: r.Warnings}
	for _, h := range r.Hypotheses {
		out.Hypotheses = append(out.Hypotheses, Hypothesis{h.Name, resultOf(h.Result), h.Standing, h.Codon})
	}
	return out, nil
}
