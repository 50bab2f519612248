package cli

import (
	"fmt"
	"strings"

	"ramify/core"
	"ramify/core/format"
	"ramify/core/tree"
	"ramify/internal/phrase"
)

type testJSON struct {
	Test       core.TestKind `json:"test"`
	Answer     string        `json:"answer"`
	Assumes    string        `json:"assumes"`
	PValue     *float64      `json:"p_value,omitempty"`
	Statistic  *float64      `json:"statistic,omitempty"`
	DF         int           `json:"df,omitempty"`
	AtBoundary int           `json:"at_boundary,omitempty"`
	// Tree is the clock tree, and Omega the fitted dN/dS.
	Tree       string           `json:"tree,omitempty"`
	Omega      float64          `json:"omega,omitempty"`
	Replicates int              `json:"replicates,omitempty"`
	Results    []hypothesisJSON `json:"results"`
	Stopped    bool             `json:"stopped"`
	Warnings   []string         `json:"warnings"`
}

type hypothesisJSON struct {
	Name string `json:"name"`
	scoredTree
	Behind *float64 `json:"behind,omitempty"`
	KH     *float64 `json:"kh,omitempty"`
	SH     *float64 `json:"sh,omitempty"`
	AU     *float64 `json:"au,omitempty"`
	Wins   *float64 `json:"wins,omitempty"`
	Omega  float64  `json:"omega,omitempty"`
	Kappa  float64  `json:"kappa,omitempty"`
}

func testProduct(kind core.TestKind, r *core.TestResult) product {
	object := testJSON{Test: kind, Answer: r.Answer, Assumes: r.Assumes, Stopped: r.Stopped, Warnings: orEmpty(r.Warnings)}
	if p, ok := r.PValue(); ok {
		object.PValue = &p
	}
	if ratio := r.Ratio; ratio != nil {
		object.Statistic, object.DF, object.AtBoundary = &ratio.Statistic, ratio.DF, ratio.AtBoundary
	}
	var trees []*tree.Tree
	for _, h := range r.Hypotheses {
		row := hypothesisJSON{Name: h.Name, scoredTree: scoredTree{format.NewickString(h.Result.Tree), h.Result.Model, fitOf(h.Result)}}
		if s := h.Standing; s != nil {
			row.Behind, row.KH, row.SH, row.AU, row.Wins, object.Replicates = &s.Behind, &s.KH, &s.SH, &s.AU, &s.Wins, s.Replicates
		}
		if h.Codon != nil {
			row.Omega, row.Kappa, object.Omega = h.Codon.Omega, h.Codon.Kappa, h.Codon.Omega
		}
		object.Results, trees = append(object.Results, row), append(trees, h.Result.Tree)
	}
	shown := r.Hypotheses[0].Result
	if r.Ratio != nil {
		if kind == core.ClockTest {
			object.Tree = object.Results[0].Tree
		} else {
			shown = r.Hypotheses[1].Result
		}
		trees = []*tree.Tree{shown.Tree}
	}
	made := treeProduct(trees...)
	made.object, made.style, made.text = object, styleOf(shown), plainText(object.text())
	return made
}

// text gives the answer, the assumptions and then a tab-separated row for each hypothesis.
func (t testJSON) text() string {
	var b strings.Builder
	fmt.Fprintln(&b, phrase.Visible(t.Answer))
	if t.Assumes != "" {
		fmt.Fprintln(&b, "Assumes:", t.Assumes)
	}
	for i, row := range t.Results {
		head, values := "hypothesis\tlog_likelihood", fmt.Sprintf("%s\t%.4f", phrase.Visible(row.Name), *row.LogLikelihood)
		if row.AU != nil {
			head += "\tbehind\tkh\tsh\tau"
			values += fmt.Sprintf("\t%.4f\t%.4f\t%.4f\t%.4f", *row.Behind, *row.KH, *row.SH, *row.AU)
		}
		if row.Kappa > 0 {
			head += "\tomega\tkappa"
			values += fmt.Sprintf("\t%.4f\t%.4f", row.Omega, row.Kappa)
		}
		if i == 0 {
			fmt.Fprintf(&b, "\n%s\n", head)
		}
		fmt.Fprintln(&b, values)
	}
	if t.Statistic != nil {
		fmt.Fprintf(&b, "\nStatistic %.4f, df %d, p-value %.4g\n", *t.Statistic, t.DF, *t.PValue)
	}
	if t.Tree != "" {
		fmt.Fprintf(&b, "\nClock tree: %s\n", t.Tree)
	}
	if t.Test == core.MonophylyTest {
		for _, row := range t.Results {
			fmt.Fprintf(&b, "\n%s: %s\n", row.Name, row.Tree)
		}
	}
	return b.String()
}
