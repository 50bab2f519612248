package sparse

import (
	"context"
	"math/rand/v2"
	"slices"
)

// change is a branch on which a pattern changes.
type change struct {
	branch
	pattern int32
	paired  bool // it lies near another change of its pattern
}

// A pass makes trials at the changes of the patterns that change more than once, since only such
// patterns can hold a tree at a local optimum.
type pass struct {
	// weight is added to the patterns. A small one lets the rates of the changes decide between trees of about one length.
	weight float64
	scope  scope
}

// scope says at which changes a pass makes trials, and which patterns they boost.
type scope int

const (
	innerPair   scope = iota // a paired change on an inner branch, such as a reversion, by itself
	anyPair                  // any paired change, by itself
	wholeBranch              // all the changes of a branch at once
	several                  // the same, if there are two or more
	neighbours               // each change with its companions
)

var (
	// driftingPasses come first on a new tree, and keep small losses. Some optima can only be left by way of such trees.
	driftingPasses = [...]pass{{1.2, innerPair}, {0.6, wholeBranch}}
	// passes are in the order of their gain for the effort.
	passes = [...]pass{{2.2, innerPair}, {1.2, several}, {1.2, anyPair}, {0.6, neighbours}, {1.2, neighbours}, {0.6, wholeBranch}, {2, neighbours}}
)

// ratchet makes the passes in turn, from the given one on, until none gains or the effort is spent.
// From pass 0, up to half of the effort goes on drifting first.
func (c *climber) ratchet(ctx context.Context, rng *rand.Rand, from, effort int) {
	last := c.effort + effort
	for i := 0; from == 0 && i < len(driftingPasses); i++ {
		c.makePass(ctx, rng, driftingPasses[i], -drift, last-effort/2)
	}
	for fruitless := 0; fruitless < len(passes) && c.effort < last && ctx.Err() == nil; from++ {
		if fruitless++; c.makePass(ctx, rng, passes[from%len(passes)], minGain, last) {
			fruitless = 0
		}
	}
}

// makePass keeps the trials that gain more than least, and stops at the last effort. It reports whether any gained clearly.
func (c *climber) makePass(ctx context.Context, rng *rand.Rand, p pass, least float64, last int) (gained bool) {
	if c.effort >= last {
		return false
	}
	changes, on := c.repeatedChanges(rng), map[branch][]int32{}
	for _, x := range changes {
		on[x.branch] = append(on[x.branch], x.pattern)
	}
	for _, x := range changes {
		if c.effort >= last || c.slot(x.u, x.v) == none {
			continue
		}
		if patterns := c.toBoost(p.scope, x, on[x.branch], rng); patterns != nil {
			c.boost(patterns, p.weight)
			gained = c.trial(ctx, x.branch, boostedMoves, least) > sameOptimum || gained
		}
	}
	return gained
}

// toBoost returns the patterns of the trial at a change, or nil if there is to be none. all is the repeated ones of its branch.
func (c *climber) toBoost(s scope, x change, all []int32, rng *rand.Rand) []int32 {
	switch {
	case s == neighbours:
		return c.companions(x, rng)
	case x.paired && (s == anyPair || s == innerPair && !c.tree.IsTip(x.u)):
		return []int32{x.pattern}
	case all[0] == x.pattern && (s == wholeBranch || s == several && len(all) > 1):
		return all
	}
	return nil
}

// companions returns a change's pattern, and about half of the repeated ones that change at either end of its branch.
func (c *climber) companions(x change, rng *rand.Rand) []int32 {
	patterns := []int32{x.pattern}
	for _, v := range [2]int32{x.u, x.v} {
		for _, p := range c.patternsAt(v) {
			if len(c.changes[p]) > 1 && !slices.Contains(patterns, p) && rng.IntN(2) == 0 {
				patterns = append(patterns, p)
			}
		}
	}
	return patterns
}

// learn makes trials with more weight on all the patterns that another tree explains better.
// They lead to that tree's arrangement in one corner at a time, and keep it where it gains.
func (c *climber) learn(ctx context.Context, better []int32) {
	c.surveyAll()
	for _, p := range better {
		for _, b := range slices.Clone(c.changesAt(p)) {
			for _, weight := range [...]float64{1.2, 2} {
				if len(c.changesAt(p)) > 1 && c.slot(b.u, b.v) != none && ctx.Err() == nil {
					c.boost(better, weight)
					c.trial(ctx, b, 4*boostedMoves, minGain)
				}
			}
		}
	}
}

// repeatedChanges returns the changes of the patterns that have several. Those that lie near
// another of their pattern come first, since their trials gain most. The order is otherwise random.
func (c *climber) repeatedChanges(rng *rand.Rand) []change {
	c.surveyAll()
	const mostChanges = 30 // on a longer branch, a little weight on one moves nothing
	var paired, lone []change
	for p, branches := range c.changes {
		for _, b := range branches {
			if c.tree.Length(b.u, b.v) > mostChanges*c.unit {
				continue
			}
			if slices.ContainsFunc(branches, func(other branch) bool { return other != b && c.areNear(b, other) }) {
				paired = append(paired, change{b, int32(p), true})
			} else if len(branches) > 1 {
				lone = append(lone, change{b, int32(p), false})
			}
		}
	}
	for _, list := range [][]change{paired, lone} {
		rng.Shuffle(len(list), func(i, j int) { list[i], list[j] = list[j], list[i] })
	}
	return append(paired, lone...)
}

// areNear reports whether only a few changes lie between two branches.
func (c *climber) areNear(a, b branch) bool {
	const few = 3
	for _, m := range [2]message{c.from(a.u, a.v), c.from(a.v, a.u)} {
		if within(few, m, c.from(b.u, b.v)) || within(few, m, c.from(b.v, b.u)) {
			return true
		}
	}
	return false
}
