package hypothesis

import (
	"cmp"
	"fmt"

	"ramify/core/internal/analysis"
	"ramify/core/internal/analysis/ml"
	"ramify/internal/catalog"
	"ramify/internal/phrase"
)

func (t *Test) purpose() string { return cmp.Or(t.Purpose, "the test “"+cmp.Or(t.Name, t.Key)+"”") }

// ReportTree describes the tree of one of the test's hypotheses, with the sentences that say how it was made.
func (t *Test) ReportTree(r *analysis.Result, on catalog.Occasion) catalog.TreeOutcome {
	o, a := r.StartReport(on)
	a.Say("the tree was fitted by maximum likelihood%s in %s, as one hypothesis in %s", a.Cite(ml.Method.Label()), a.Program, t.purpose())
	ml.TellFittedModels(a)
	if r.Stopped {
		a.Say("the test was stopped before its end")
	}
	return o
}

// Describe returns the test's result in the form in which it is reported.
func (t *Test) Describe(r *Result) *catalog.Outcome {
	o := &catalog.Outcome{
		Kind: t.Key, Title: t.Name, Sentences: []string{r.Answer}, Tables: []catalog.Table{table(r.Hypotheses)},
		Stopped: r.Stopped, Warnings: r.Warnings,
	}
	if ratio := r.Ratio; ratio != nil {
		o.Say("twice the difference in log-likelihood is %.2f, with %s of freedom; %s",
			ratio.Statistic, phrase.Quantity(ratio.DF, "degree"), phrase.If(ratio.PValue < 1e-300, "p < 1e-300", fmt.Sprintf("p = %.4g", ratio.PValue)))
	}
	if r.Assumes != "" {
		o.Sentences = append(o.Sentences, "Assumes: "+r.Assumes)
	}
	switch {
	case r.Stopped:
	case t.Tell != nil:
		t.Tell(&o.Methods, r)
	default:
		o.Methods.Say("%s was made by maximum likelihood under %s", t.purpose(), r.ModelWords(&o.Methods))
	}
	return o
}

func table(hypotheses []Hypothesis) (t catalog.Table) {
	for _, h := range hypotheses {
		headings, cells := []string{"Hypothesis", "ln L"}, []string{h.Name, "–"}
		if fit := analysis.FitOf[*ml.Fit](h.Result); fit != nil {
			cells[1] = phrase.Fixed(fit.LogLikelihood, 2)
		}
		if s := h.Standing; s != nil {
			headings, cells = append(headings, "p KH", "p SH", "p AU"), append(cells, phrase.Fixed(s.KH, 4), phrase.Fixed(s.SH, 4), phrase.Fixed(s.AU, 4))
		}
		if c := h.Codon; c != nil {
			headings, cells = append(headings, "dN/dS", "Kappa"), append(cells, phrase.Fixed(c.Omega, 4), phrase.Fixed(c.Kappa, 3))
		}
		t.Rows = append(t.Rows, cells)
		if len(headings) > len(t.Headings) {
			t.Headings = headings
		}
	}
	return t
}

// ModelWords names and cites the model of the first hypothesis.
func (r *Result) ModelWords(p *catalog.Paragraph) string {
	return ml.NameModel(p, r.Hypotheses[0].Result)
}

// ResamplingWords is such as "10,000 resamplings".
func (r *Result) ResamplingWords() string {
	if s := r.Hypotheses[0].Standing; s != nil {
		return phrase.Quantity(s.Replicates, "resampling")
	}
	return "resampling"
}
