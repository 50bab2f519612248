package bayes

import (
	"fmt"

	"ramify/core/internal/analysis"
	"ramify/internal/catalog"
	"ramify/internal/phrase"
)

// Describe implements [analysis.Fit].
func (f *Fit) Describe(_ *analysis.Result, o *catalog.Outcome) {
	o.Summary = append(o.Summary, f.summary()...)
	verdict := "Not converged"
	if f.Converged {
		verdict = "Converged"
	}
	o.Facts = append(o.Facts, verdict, phrase.Count(f.Cycles, "cycle"),
		fmt.Sprintf("the runs differ by %.4f", f.Deviation), fmt.Sprintf("least ESS %.0f", f.ESS))
}

// summary words the verdict, the estimates and the priors, for a terminal.
func (f *Fit) summary() (lines []string) {
	if f.Converged { // if not, the verdict is among the warnings
		lines = append(lines, f.Verdict())
	} else {
		lines = append(lines, "A run with a --checkpoint continues if you give the same command again. --max-cycles may then be greater.")
	}
	width := 0
	for _, e := range f.Estimates {
		width = max(width, len(e.Name))
	}
	lines = append(lines, fmt.Sprintf("  %-*s %12s %25s %6s %6s", width, "", "mean", "95% HPD interval", "ESS", "PSRF"))
	for i, e := range f.Estimates {
		number := "%.4g"
		if i == 0 {
			number = "%.2f"
		}
		lines = append(lines, fmt.Sprintf("  %-*s %12s %25s %6.0f %6.3f", width, e.Name,
			fmt.Sprintf(number, e.Mean), fmt.Sprintf(number+" to "+number, e.Low, e.High), e.ESS, e.PSRF))
	}
	lines = append(lines, "Priors:")
	for _, prior := range f.Priors {
		lines = append(lines, "  "+prior)
	}
	return lines
}
