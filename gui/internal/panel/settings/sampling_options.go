package settings

import (
	"slices"
	"strconv"

	"ramify/core"
	"ramify/gui/internal/panel"
	"ramify/gui/internal/ui"
)

// ownSupport holds the support that a method gives without being asked.
var ownSupport = map[core.Method]supportKind{
	core.Bayes:  {"Posterior probabilities", "From 0 to 1, given by the method. Trust 0.95 and above.", 0, func(*core.Analysis, int) {}},
	core.Puzzle: {"Puzzling support", "The percentage of the steps that find each group.", 0, func(*core.Analysis, int) {}},
}

// addSamplingOptions adds the settings of Bayesian inference and of quartet puzzling.
func (f settingsForm) addSamplingOptions() {
	bayes := methodIs(core.Bayes)
	f.Whole("Chains", strconv.Itoa(core.DefaultChains), "In each of the two runs. All but one are heated.", 1, 64, bayes,
		func(a *core.Analysis, n int) { a.Bayes.Chains = n })
	f.Typed("Heat", "Automatic", "Such as 0.1. Lower it if chains seldom swap.", func(a core.Analysis) bool { return bayes(a) && a.Bayes.Chains != 1 },
		func(a *core.Analysis, text string) (err error) {
			if text != "" {
				a.Bayes.Heat, err = ui.Positive("Heat", text)
			}
			return err
		})
	f.Whole("Least ESS", strconv.Itoa(core.DefaultMinESS), "The effective sample size to reach.", 1, 2000, bayes,
		func(a *core.Analysis, n int) { a.Bayes.MinESS = n })
	f.Whole("Cycles", strconv.Itoa(core.DefaultMaxCycles), "The most to run. It ends once the runs agree.", 1, panel.MostCycles, bayes,
		func(a *core.Analysis, n int) { a.Bayes.MaxCycles = n })
	f.Whole("Steps", strconv.Itoa(core.DefaultPuzzlingSteps), "How many trees are put together from the quartets.", 1, 100_000, methodIs(core.Puzzle),
		func(a *core.Analysis, n int) { a.Puzzle.Steps = n })
}

func methodIs(methods ...core.Method) ui.Condition {
	return func(a core.Analysis) bool { return slices.Contains(methods, a.Method) }
}
