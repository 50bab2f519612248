package settings

import (
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"ramify/core"
	"ramify/gui/internal/ui"
)

// Restore sets freshly loaded controls to an analysis, as far as it suits the data.
func (p *Panel) Restore(a core.Analysis) {
	if i := slices.IndexFunc(core.Methods(), func(m core.MethodInfo) bool { return m.Method == a.Method }); p.Method.Take(i) {
		p.SuitMethod()
	} else if a.Method != "" {
		a.Model = "" // it was for that method
	}
	replicates := p.Support.restore(a)
	typed := map[string]string{
		"Replicates": unlessZero(replicates), "Seed": strconv.FormatUint(a.Seed, 10), "Threads": unlessZero(a.Threads),
		"Tied trees": unlessZero(a.Distance.TiedTrees), "Most trees": unlessZero(a.Parsimony.MaxTrees), "Weight": unlessZero(a.Parsimony.TransversionCost),
		"Chains": unlessZero(a.Bayes.Chains), "Heat": unlessZero(a.Bayes.Heat), "Least ESS": unlessZero(a.Bayes.MinESS),
		"Cycles": unlessZero(a.Bayes.MaxCycles), "Steps": unlessZero(a.Puzzle.Steps), "Searches": unlessZero(a.Likelihood.Searches),
	}
	p.Support.Describe(p.Options.Replicates)
	for _, s := range p.Options.Form.Settings {
		if recall := p.Options.Form.Recall[s.Name]; recall != nil {
			if s.Applies(a) {
				recall(a)
			}
		} else if text, ok := typed[s.Name]; ok {
			s.TypeIn(text)
		} else {
			s.Match(a)
		}
	}
	p.restoreModel(a.Model)
}

func unlessZero[T int | float64](x T) string {
	if x == 0 {
		return ""
	}
	return strconv.FormatFloat(float64(x), 'f', -1, 64)
}

// restore chooses the analysis's kind of support, and returns its replicates.
func (p *supportPicker) restore(a core.Analysis) (replicates int) {
	asked := func(a core.Analysis) core.Analysis {
		return core.Analysis{Bootstrap: a.Bootstrap, Jackknife: a.Jackknife, Parametric: a.Parametric, TBE: a.TBE,
			Likelihood: core.LikelihoodOptions{UFBoot: a.Likelihood.UFBoot, ALRT: a.Likelihood.ALRT}}
	}
	replicates, usual := max(a.Bootstrap, a.Jackknife, a.Parametric, a.Likelihood.UFBoot, a.Likelihood.ALRT), p.Index
	i := slices.IndexFunc(p.kinds, func(kind supportKind) bool {
		var made core.Analysis
		kind.ask(&made, replicates)
		return (kind.replicates > 0) == (replicates > 0) && reflect.DeepEqual(made, asked(a))
	})
	if !p.Take(i) {
		return 0
	}
	if i != usual {
		p.wanted = p.Selected
	}
	return replicates
}

// modelTerms takes apart the names that the controls can put together.
var modelTerms = regexp.MustCompile(`^([^+{]+)(\+F)?(\+I)?(?:\+([GR])(\d+)|\+G\{([^}]+)\})?(\+ASC)?$`)

// restoreModel spells the model with the list and its terms if they can, and else as a typed one.
func (p *Panel) restoreModel(model string) {
	if model == "" {
		return
	}
	named := map[string]*ui.Setting{}
	for _, s := range slices.Concat(p.Terms.Settings, p.Options.Form.Settings) {
		named[s.Name] = s
	}
	if terms := modelTerms.FindStringSubmatch(model); terms != nil && p.Model.TakeNamed(terms[1]) {
		for name, term := range map[string]string{"Counted frequencies (+F)": terms[2], "Invariable sites (+I)": terms[3], "No constant sites (+ASC)": terms[7]} {
			if check, ok := named[name].Control.(*ui.TickBox); ok {
				check.Checked = term != ""
				check.Refresh()
			}
		}
		named["Categories"].TypeIn(terms[5])
		named["Gamma"].TypeIn(terms[6])
		if rates, ok := named["Rates"].Control.(*ui.Picker); ok && named["Rates"].Applies(core.Analysis{Method: p.chosenMethod().Method, Model: model}) {
			rates.Take(slices.Index([]string{"G", "R", ""}, terms[4]))
		}
		if a, _ := p.Described(); strings.EqualFold(a.Model, model) {
			return
		}
	}
	if p.Model.TakeNamed(TypedModel) {
		named["Formula"].TypeIn(model)
	}
}
