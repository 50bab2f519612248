package search

import "ramify/core/internal/engine/pattern"

// Plan is how much work a search does.
type Plan struct {
	// Tolerance is the gain in log-likelihood below which the final fit ends.
	Tolerance float64

	// climbSPR limits the SPR moves of every climb, and finalSPR those of the one round
	// over the whole tree that follows the first climb and the trials.
	climbSPR, finalSPR sprLimits
	// refitGain is the gain in log-likelihood after which the models are fitted again.
	refitGain float64
	// starts is the number of starting trees. Later trials use the perturbations in turn.
	starts        int
	perturbations []perturbation
	// unsuccessful is the range of the number of trials in a row that may bring no gain
	// before the search ends. The lower bound holds if every trial has come back to the
	// best tree, and the upper if none has.
	unsuccessful [2]int
	// budget bounds the number of trials times the number of taxa. Trials on a large tree
	// nearly always gain a little somewhere, so they would otherwise not end.
	budget int
	// cellBudget, unless it is 0, bounds the trials times the taxa times the patterns. So many sites
	// leave the first climb little to miss.
	cellBudget int
	// lag is the number of trials that can run side by side. Each starts from the best tree as it was so many trials before.
	lag int
	// patient is true if not even the trials are [climber.hasty].
	patient    bool
	exhaustive bool
}

// sprLimits says how far a subtree is moved in lazy SPR, and how many of its new places
// have their branch lengths fitted. Margins are log-likelihood units below the present tree.
type sprLimits struct {
	scanMargin float64 // the scan goes on past a place that is within this margin
	maxNodes   int     // it passes at most this many nodes
	minDepth   int     // it goes at least this far, whatever the likelihood
	maxFits    int     // at most this many of the best places are fitted
	fitMargin  float64 // only a place within this margin is fitted
	// fitAdjacent has the nearest places fitted too. Those moves are NNIs, but from
	// other starting lengths, which beside long branches can reach a higher optimum.
	fitAdjacent bool
}

var (
	narrowSPR = sprLimits{scanMargin: 20, maxNodes: 15, minDepth: 1, maxFits: 2, fitMargin: 8}
	mediumSPR = sprLimits{scanMargin: 30, maxNodes: 20, minDepth: 1, maxFits: 2, fitMargin: 12}
	wideSPR   = sprLimits{scanMargin: 60, maxNodes: 40, minDepth: 2, maxFits: 4, fitMargin: 30, fitAdjacent: true}
	widestSPR = sprLimits{scanMargin: 150, maxNodes: 60, minDepth: 3, maxFits: 8, fitMargin: 60, fitAdjacent: true}
)

// The plans.
var (
	// Replicate is one climb, for a bootstrap replicate or a tree to compare models on.
	Replicate = Plan{Tolerance: 1, climbSPR: narrowSPR, finalSPR: narrowSPR, refitGain: 10, starts: 1}

	Fast = Plan{
		Tolerance: 0.02, climbSPR: narrowSPR, finalSPR: wideSPR, refitGain: 10, starts: 1, lag: 4,
		perturbations: []perturbation{restart, ratchet, restart, nniRatchet}, unsuccessful: [2]int{5, 7}, budget: 800, cellBudget: 2_000_000,
	}
	Standard = Plan{
		Tolerance: 0.002, climbSPR: mediumSPR, finalSPR: wideSPR, refitGain: 3, starts: 12, lag: 16,
		perturbations: []perturbation{ratchet, restart, nniRatchet, randomNNI, restart}, unsuccessful: [2]int{14, 56}, budget: 40_000,
	}
	Thorough = Plan{
		Tolerance: 0.001, climbSPR: wideSPR, finalSPR: widestSPR, refitGain: 3, starts: 20, lag: 20, patient: true,
		perturbations: Standard.perturbations, unsuccessful: [2]int{60, 200}, budget: 400_000,
	}
	// Exact tries every tree, so it is for at most MaxExactTaxa.
	Exact = Plan{Tolerance: 0.001, climbSPR: mediumSPR, finalSPR: wideSPR, starts: 1, exhaustive: true}
)

// Forks reports whether the plan has starts that other processes can climb.
func (p Plan) Forks() bool { return p.starts > 1 }

// maxTrials returns the most trials that the budgets allow for some data.
func (p *Plan) maxTrials(data *pattern.Table) int {
	most := p.budget / len(data.Names)
	if p.cellBudget > 0 {
		most = min(most, p.cellBudget/(len(data.Names)*data.Len()))
	}
	return max(p.starts-1, most)
}

// firstShare estimates the share of the whole search that the first climb takes.
func (p *Plan) firstShare(data *pattern.Table) float64 {
	if p.exhaustive {
		return 0.01
	}
	const firstCost = 4 // trials
	return 0.95 * firstCost / float64(firstCost+min(p.starts-1+p.unsuccessful[1], p.maxTrials(data)))
}
