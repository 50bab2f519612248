package sparse

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"ramify/core/internal/engine/likelihood"
)

// The shares of chance in the order of addition. The stricter gives a better tree, and the looser more varied ones.
const strictOrder, looseOrder = 0.25, 1

// additionOrder puts first the taxa that are complete and near the consensus, as the
// ancestors of an outbreak are. Chance adds up to a share of the mean distance, so that starts differ.
func (d *data) additionOrder(rng *rand.Rand, share float64) []int32 {
	order, keys, mean := make([]int32, len(d.rows)), make([]float64, len(d.rows)), 0.0
	for taxon := range order {
		differences, missing := d.distance(taxon)
		const perMissing = 30 // a taxon that lacks a thirtieth of the patterns waits as if it had one more difference
		order[taxon], keys[taxon] = int32(taxon), differences+perMissing*float64(missing)/float64(len(d.weight))
		mean += differences / float64(len(order))
	}
	for taxon := range keys {
		keys[taxon] += rng.Float64() * share * (1 + mean)
	}
	slices.SortStableFunc(order, func(a, b int32) int { return cmp.Compare(keys[a], keys[b]) })
	return order
}

// grow builds a tree by adding each of some taxa where it is most likely. It returns nil if ctx ends.
func (pr *process) grow(ctx context.Context, order []int32) *climber {
	t := likelihood.Unlinked(int32(len(pr.rows)))
	t.Connect(order[0], order[1], pr.unit)
	c := newClimber(pr, t, order[0])
	c.consider, c.slack, c.margin = c.keepIfBest, 1, -minGain
	surveyed := 0
	for i, taxon := range order[2:] {
		if ctx.Err() != nil {
			return nil
		}
		if 2*i >= 3*surveyed {
			c.surveyAll()
			surveyed = i
		}
		// The taxon before is as good a place to start from as any.
		start := branch{t.Links[order[i+1]][0].To, order[i+1]}
		c.joint, c.sub, c.subtree, c.pendant = none, taxon, c.out[taxon][0], pr.unit
		c.search++
		c.gather(c.from(start.u, start.v), c.from(start.v, start.u), c.subtree)
		c.adopt(c.fit(start, [3]float64{0, t.Length(start.u, start.v), c.pendant}, math.Inf(-1)))
		c.tryChanges(true)

		joint, at := t.Taxa+int32(i), c.best
		t.Links[taxon][0].To, c.up[taxon] = joint, joint
		c.hang(joint, at.u, at.v)
		c.attach(joint, taxon, at)
		c.surveyAround(joint)
	}
	return c
}
