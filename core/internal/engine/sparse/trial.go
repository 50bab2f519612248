package sparse

import (
	"context"
	"math"
	"slices"

	"ramify/core/internal/engine/likelihood"
)

// boosts are weight that is added to some patterns in the choice of a place, though not in its score.
type boosts struct {
	added   []float64 // by pattern
	boosted []int32
}

// boost makes these patterns the only ones with added weight.
func (b *boosts) boost(patterns []int32, weight float64) {
	for _, p := range b.boosted {
		b.added[p] = 0
	}
	for _, p := range patterns {
		b.added[p] = weight
	}
	b.boosted = patterns
}

const (
	// The most moves of a trial with the added weight, and the most effort of each of its stages.
	boostedMoves, stageEffort = 3, 1500
	// In log-likelihood units: the greatest loss that a drifting trial keeps, and that at which a trial is given up.
	drift, hopeless = 1.5, 3
)

// trials knows each trial so far by the subtrees that its boosts moved, and what those moves gained.
type trials map[uint64]bool

// trial is a ratchet (Nixon 1999) in one corner of the tree. From a branch it climbs by at most so
// many moves with the boosts, and then without. It returns the gain, or puts the tree back if that is not above least.
func (c *climber) trial(ctx context.Context, x branch, moves int, least float64) float64 {
	c.moves = c.moves[:0]
	c.wake(x)
	c.keeping = true
	defer c.forget()
	gain := c.work(ctx, stageEffort, func(float64) bool { return len(c.moves) >= moves })
	c.boost(nil, 0)
	if len(c.moves) == 0 {
		return 0
	}
	if !c.isRepeat(gain) || gain > minGain {
		if gain = c.climbBack(ctx, gain); gain > least {
			return gain
		}
	}
	c.rollBack()
	return 0
}

// isRepeat notes the moves that the boosts have made, and reports whether an earlier trial began so. It would end alike.
func (c *climber) isRepeat(gain float64) bool {
	key := uint64(int64(math.Round(gain / sameOptimum)))
	for _, m := range c.moves {
		key += likelihood.TaxonHash(m.sub)
	}
	repeated := c.trials[key]
	c.trials[key] = true
	return repeated
}

// climbBack climbs without the boosts, and returns the trial's gain, given that so far. The subtrees that were moved go
// last, or they would just go back. That is all that they would do in a trial that is still well behind, which ends there.
func (c *climber) climbBack(ctx context.Context, gain float64) float64 {
	var last []subtree
	for _, m := range c.moves {
		last, c.waiting[m.subtree] = append(last, m.subtree), true
	}
	for _, m := range c.moves {
		c.wakeAround(m)
	}
	gain += c.work(ctx, stageEffort, never)
	for _, s := range slices.Backward(last) {
		if delete(c.waiting, s); gain > -hopeless {
			c.enqueue(s)
		}
	}
	return gain + c.work(ctx, stageEffort, func(more float64) bool { return math.Abs(gain+more) < sameOptimum })
}
