package search

// Plan is how much work a search does.
type Plan struct {
	// Tolerance is that of the last fit, in log-likelihood units.
	Tolerance float64

	pace   pace // of climbs
	widest pace // of the look at the whole of a best tree
	// starts is the number of starting trees, which the trials of mix follow in turn.
	starts int
	mix    []trialKind
	// patience is the number of fruitless trials in a row that end the search: from
	// the first number, if all come back to the best tree, to the second, if none does.
	patience [2]int
	// budget bounds the trials times the taxa. Trials on a large tree nearly always
	// gain a little somewhere, so patience alone would not end them.
	budget     int
	exhaustive bool
}

// pace is how carefully a climb looks at each subtree. Margins are in
// log-likelihood units.
type pace struct {
	ridge     float64 // a scan goes on beyond places this close to the present tree
	nodes     int     // but looks beyond no more nodes than this
	depth     int     // and goes this far in any case
	fits      int     // this many of the best places have their branches fitted
	fitMargin float64 // if they are this close
	// adjacent has the nearest places fitted too. Those moves are NNIs, but from
	// other starting lengths, which beside long branches can reach a higher peak.
	adjacent bool
}

var (
	brisk  = pace{ridge: 20, nodes: 15, depth: 1, fits: 2, fitMargin: 8}
	steady = pace{ridge: 30, nodes: 20, depth: 1, fits: 2, fitMargin: 12}
	wide   = pace{ridge: 60, nodes: 40, depth: 2, fits: 4, fitMargin: 30, adjacent: true}
	widest = pace{ridge: 150, nodes: 60, depth: 3, fits: 8, fitMargin: 60, adjacent: true}
)

// The plans.
var (
	// Replicate is one climb, for a bootstrap replicate or a tree to compare models on.
	Replicate = Plan{Tolerance: 1, pace: brisk, widest: brisk, starts: 1}

	Fast = Plan{
		Tolerance: 0.02, pace: brisk, widest: wide, starts: 1,
		mix: []trialKind{ratchet, lightRatchet, restart, lightRatchet}, patience: [2]int{5, 9}, budget: 800,
	}
	Standard = Plan{
		Tolerance: 0.002, pace: steady, widest: wide, starts: 8,
		mix: []trialKind{ratchet, restart, lightRatchet, shake}, patience: [2]int{14, 60}, budget: 40_000,
	}
	Thorough = Plan{
		Tolerance: 0.001, pace: wide, widest: widest, starts: 20,
		mix: Standard.mix, patience: [2]int{60, 200}, budget: 400_000,
	}
	// Exact tries every tree, so it is for at most MaxExactTaxa.
	Exact = Plan{Tolerance: 0.001, pace: steady, widest: wide, starts: 1, exhaustive: true}
)

// Forks reports whether the plan has starts that other processes can climb.
func (p Plan) Forks() bool { return p.starts > 1 }

// mostTrials returns the budget for a tree of so many taxa.
func (p *Plan) mostTrials(taxa int32) int { return max(p.starts-1, p.budget/int(taxa)) }

// firstShare guesses the share of the work that the first climb is.
func (p *Plan) firstShare(taxa int32) float64 {
	if p.exhaustive {
		return 0.01
	}
	const firstCost = 4 // trials
	return 0.95 * firstCost / float64(firstCost+min(p.starts-1+p.patience[1], p.mostTrials(taxa)))
}
