package core

import (
	"cmp"

	"ramify/core/internal/engine/parsimony"
	"ramify/core/seq"
	"ramify/core/tree"
)

// Parsimony is the method that looks for the trees with the fewest changes.
const Parsimony Method = "parsimony"

func init() {
	register(&method{
		MethodInfo: MethodInfo{
			Method:   Parsimony,
			Name:     "Maximum parsimony",
			Advice:   "The tree with the fewest changes. Suits morphology and close relatives; long branches can mislead it.",
			Citation: "Fitch (1971), Syst. Zool. 20:406-416",
			Searches: []Effort{Fast, Standard, Thorough, Exact},
		},
		place: 20,
		check: func(data Data, a Analysis) error { return a.Parsimony.check(data.Alignment, a.Search) },
		start: func(j *job) estimator { return newParsimonyRun(j) },
	})
}

// ParsimonyOptions are the settings of parsimony. The zero value counts every
// change as 1, takes gaps as missing, and searches with TBR and the ratchet.
type ParsimonyOptions struct {
	// GapsAsState makes the gap one more state. Each gapped site counts apart.
	GapsAsState bool

	// At most one of the next three is set.

	// TransversionCost is, for DNA, the cost of a transversion where a
	// transition costs 1. A change to or from a gap costs as a transversion.
	TransversionCost float64
	// Ordered makes a change between morphological states i and j cost |i-j|.
	Ordered bool
	// Costs gives each change its own cost. It must be symmetric, and no change
	// may cost more than a way round through another state. A row for the gap
	// implies GapsAsState.
	Costs *seq.CostMatrix

	// Swap is TBR if empty.
	Swap Swap
	// Starts is the number of trees made by random addition, or 0 to leave it
	// to the analysis's Search.
	Starts int
	// NoRatchet leaves each starting tree at its first local optimum.
	NoRatchet bool
	// Exhaustive makes the Exact search score every tree. Branch and bound
	// finds the same trees much sooner.
	Exhaustive bool

	// MaxTrees is the most equally short trees to keep, or 0 for [DefaultMaxTrees].
	MaxTrees int
	// Consensus, if set, makes Result.Tree the consensus of the equally short
	// trees, with their mean branch lengths. Otherwise it is the first of them.
	Consensus tree.ConsensusRule
}

// DefaultMaxTrees is how many equally short trees parsimony keeps unless told otherwise.
const DefaultMaxTrees = 100

// Swap is the kind of rearrangement that a search tries.
type Swap string

// The rearrangements, from the weakest to the strongest.
const (
	NNI Swap = "nni" // nearest-neighbour interchange
	SPR Swap = "spr" // subtree pruning and regrafting
	TBR Swap = "tbr" // tree bisection and reconnection
)

var swaps = map[Swap]parsimony.Swap{"": parsimony.TBR, NNI: parsimony.NNI, SPR: parsimony.SPR, TBR: parsimony.TBR}

// ParsimonyFit says how well a tree explains the sites.
type ParsimonyFit struct {
	// Score is the least number of changes, or their least cost, over all
	// sites, each times its weight. The branch lengths of each of Result.Trees sum to it.
	Score float64
	// ConsistencyIndex is m/s and RetentionIndex (g-s)/(g-m), where s is the
	// score, m the sum of the least score that each site could have on any tree,
	// and g the score of the star tree. Each is 1 where it would be 0/0.
	ConsistencyIndex float64
	RetentionIndex   float64
	// InformativeSites are those that can favour one tree over another,
	// ascending and counted from 0.
	InformativeSites []int
	// Proven is true if an exact search ran to its end, so no tree is shorter.
	Proven bool
	// Capped is true if there are more equally short trees than were kept.
	Capped bool
}

// maxStarts is far more than any search needs, and few enough to fit in memory.
const maxStarts = 100_000

func (o ParsimonyOptions) check(a *seq.Alignment, search Effort) error {
	_, knownSwap := swaps[o.Swap]
	switch {
	case !knownSwap:
		return settingErrorf("there is no rearrangement called %q. Choose nni, spr or tbr", o.Swap)
	case o.Starts < 0 || o.Starts > maxStarts:
		return settingErrorf("the number of starting trees is %d. Choose from 1 to %d", o.Starts, maxStarts)
	case o.MaxTrees < 0:
		return settingErrorf("the number of trees to keep cannot be negative")
	case o.Exhaustive && search != Exact:
		return settingErrorf("scoring every tree is a kind of exact search. Choose the exact search as well")
	}
	if err := (tree.ConsensusOptions{Rule: o.Consensus}).Check(); err != nil {
		return SettingError{err}
	}
	return o.checkCosts(a)
}

// parsimonyEfforts gives the starting trees and the patience of the ratchet, for
// the search itself and for each replicate. An exact search begins with such a
// search, for its first bound.
var parsimonyEfforts = map[Effort]struct{ starts, patience, replicateStarts, replicatePatience int }{
	Fast:     {2, 4, 1, 0},
	Standard: {8, 16, 1, 5},
	Thorough: {24, 60, 2, 15},
	Exact:    {4, 8, 2, 2},
}

// replicateTrees is how many equally short trees a replicate keeps.
const replicateTrees = 8

// plan returns the search that the settings ask for.
func (o ParsimonyOptions) plan(search Effort, replicate bool) parsimony.Plan {
	effort := parsimonyEfforts[cmp.Or(search, Standard)]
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
	case search == Exact:
		p.Proof = parsimony.BranchAndBound
	}
	return p
}
