// Package mp is maximum parsimony: the search for the trees with the fewest changes.
package mp

import (
	"cmp"
	"slices"

	"ramify/core/internal/analysis"
	"ramify/core/internal/engine/parsimony"
	"ramify/internal/catalog"
)

const key = "parsimony"

// Method is maximum parsimony.
var Method = &analysis.Method{
	Kind: catalog.Kind{
		Key: key, Name: "Maximum parsimony", IsMethod: true, Takes: catalog.Alignment, Forecast: forecast,
		Advice:   "The tree with the fewest changes. Suits morphology and close relatives; long branches can mislead it.",
		Settings: slices.Concat([]*catalog.Setting{analysis.SearchField.Setting}, analysis.ResamplingFields.Settings(), Fields.Settings(), analysis.RunFields.Settings()),
	},
	Citation: "Fitch (1971), Syst. Zool. 20:406-416",
	Searches: []analysis.Effort{analysis.Fast, analysis.Standard, analysis.Thorough, analysis.Exact},
	Validate: check, Start: func(j *analysis.Job) analysis.Estimator { return NewRun(j) },
	Forks: func(a analysis.Settings) bool { return Starts(a) > 1 },
	Unit:  func(*analysis.Result) string { return "changes" },
	Words: analysis.Words{Inference: tell, Replicate: tellReplicate, StatesLength: true},
	Branches: func(a analysis.Settings) analysis.BranchRules {
		return analysis.BranchRules{Counted: true, GapIsState: GapIsState(a)}
	},
}

// Starts returns the number of trees from which the search begins.
func Starts(a analysis.Settings) int { return OptionsIn(a).plan(a.Search, false).Starts }

// GapIsState reports whether the settings count a gap as a state.
func GapIsState(a analysis.Settings) bool { return OptionsIn(a).gapIsState() }

var swaps = map[Swap]parsimony.Swap{"": parsimony.TBR, NNI: parsimony.NNI, SPR: parsimony.SPR, TBR: parsimony.TBR}

func check(data catalog.Data, a analysis.Settings) error {
	o := OptionsIn(a)
	if o.Exhaustive && a.Search != analysis.Exact {
		return catalog.SettingErrorf("scoring every tree is a kind of exact search. Choose the exact search as well")
	}
	return o.checkCosts(data.Alignment)
}

// efforts gives the starting trees and the patience of the ratchet, for
// the search itself and for each replicate. An exact search begins with such a
// search, for its first bound.
var efforts = map[analysis.Effort]struct{ starts, patience, replicateStarts, replicatePatience int }{
	analysis.Fast:     {2, 4, 1, 0},
	analysis.Standard: {8, 16, 1, 5},
	analysis.Thorough: {24, 60, 2, 15},
	analysis.Exact:    {4, 8, 2, 2},
}

// replicateTrees is how many equally short trees a replicate keeps.
const replicateTrees = 8

// plan returns the search that the settings ask for.
func (o Options) plan(search analysis.Effort, replicate bool) parsimony.Plan {
	effort := efforts[cmp.Or(search, analysis.Standard)]
	p := parsimony.Plan{
		Swap: swaps[o.Swap], Starts: cmp.Or(o.Starts, effort.starts), Patience: effort.patience,
		MaxTrees: min(cmp.Or(o.MaxTrees, DefaultMaxTrees), 1<<30),
	}
	if replicate {
		p.Starts, p.Patience = effort.replicateStarts, effort.replicatePatience
		p.MaxTrees, p.NearOnly = replicateTrees, true
	}
	if o.NoRatchet {
		p.Patience = 0
	}
	switch {
	case o.Exhaustive && !replicate:
		p.Proof = parsimony.Enumeration
	case search == analysis.Exact:
		p.Proof = parsimony.BranchAndBound
	}
	return p
}
