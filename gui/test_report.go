package gui

import (
	"fmt"
	"strings"

	"ramify/core"
	"ramify/internal/phrase"
)

var testNames = map[core.TestKind]string{
	core.TopologiesTest: "Topologies", core.MonophylyTest: "Monophyly", core.ClockTest: "Molecular clock",
	core.ModelsTest: "Nested models", core.SelectionTest: "Selection",
}

// table returns the test's numbers: a row of headings, and then one for each hypothesis.
func (t *askedTest) table() [][]string {
	rows := [][]string{nil}
	for _, h := range t.Hypotheses {
		head, cells := []string{"Hypothesis", "ln L"}, []string{h.Name, "–"}
		if fit := h.Result.Likelihood; fit != nil {
			cells[1] = decimal(fit.LogLikelihood, 2)
		}
		if s := h.Standing; s != nil {
			head, cells = append(head, "Behind", "p KH", "p SH", "p AU"), append(cells, decimal(s.Behind, 2), decimal(s.KH, 4), decimal(s.SH, 4), decimal(s.AU, 4))
		}
		if c := h.Codon; c != nil {
			head, cells = append(head, "dN/dS", "Kappa"), append(cells, decimal(c.Omega, 4), decimal(c.Kappa, 3))
		}
		if rows = append(rows, cells); len(head) > len(rows[0]) {
			rows[0] = head
		}
	}
	return rows
}

// statistic is the line under the table.
func (t *askedTest) statistic() string {
	if r := t.Ratio; r != nil {
		p := fmt.Sprintf("p = %.4g", r.PValue)
		if r.PValue < 1e-300 {
			p = "p < 1e-300"
		}
		return fmt.Sprintf("2 Δ ln L = %.2f, with %s of freedom; %s.", r.Statistic, count(r.DF, "degree", "degrees"), p)
	}
	if s := t.Hypotheses[0].Standing; s != nil {
		return fmt.Sprintf("From %d resamplings of the sites. A p-value below 0.05 rejects the tree.", s.Replicates)
	}
	return ""
}

func (t *askedTest) assumptions() string {
	if t.Assumes == "" {
		return ""
	}
	return "Assumes: " + t.Assumes
}

// report is the whole test as text, with tabs between the cells of its table.
func (t *askedTest) report() string {
	lines := []string{testNames[t.kind] + ". " + t.subject, t.Answer, ""}
	for _, cells := range t.table() {
		lines = append(lines, phrase.Row(cells...))
	}
	lines = append(lines, "", t.statistic(), t.assumptions())
	return strings.TrimSpace(strings.Join(append(lines, t.Warnings...), "\n")) + "\n"
}
