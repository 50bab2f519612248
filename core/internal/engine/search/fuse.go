package search

import (
	"context"
	"slices"

	"ramify/core/internal/engine/likelihood"
	"ramify/core/internal/engine/random"
)

// region returns top and the nodes below it that are reached without passing a
// clade of the other tree.
func region(c likelihood.Clades, top int32, other map[uint64]int32) []int32 {
	nodes := []int32{top}
	for i := 0; i < len(nodes); i++ {
		for _, l := range c.Links[nodes[i]] {
			if _, shared := other[c.Hash[l.To]]; !shared && l.To != c.Up[nodes[i]] {
				nodes = append(nodes, l.To)
			}
		}
	}
	return nodes
}

// fuse copies into the engine's tree each region of donor that improves it (tree
// fusing; Goloboff 1999). The regions in which two trees differ are the polytomies of
// their strict consensus. Each is tried on its own, so a donor that is worse as a
// whole can still improve a part of the tree.
// A region is passed over if all its clades are among those of stale, which may be nil.
func (c *climber) fuse(ctx context.Context, donor *likelihood.Topology, stale map[uint64]int32) {
	e := c.engine
	theirs, ours := donor.Clades(), e.Tree().Clone().Clades()
	theirNodes, ourNodes := theirs.ByHash(), ours.ByHash()
	donor.Walk(0, likelihood.None, func(_ int32, l likelihood.Link) {
		top, shared := ourNodes[theirs.Hash[l.To]]
		if !shared || donor.IsTip(l.To) || ctx.Err() != nil {
			return
		}
		from := region(theirs, l.To, ourNodes)
		if len(from) == 1 || !slices.ContainsFunc(from[1:], func(v int32) bool { return stale[theirs.Hash[v]] == 0 }) {
			return
		}
		to := region(ours, top, theirNodes)
		key := random.Scramble(regionKey(ours, to)) + regionKey(theirs, from)
		if c.memory.lostBy(key, climbing.nni/2) {
			return
		}
		before, kept := c.logLikelihood, e.Tree().Clone()
		graft := c.after(func(t *likelihood.Topology) {
			// The top keeps its number and its parent, which an earlier graft may have changed.
			parent := t.Clades().Up[top]
			for i, v := range from {
				for k, l := range donor.Links[v] {
					switch at := slices.Index(from, l.To); {
					case at >= 0:
						l.To = to[at]
					case i == 0 && l.To == theirs.Up[v]:
						l.To = parent
					default:
						l.To = ourNodes[theirs.Hash[l.To]]
						t.Redirect(l.To, ours.Up[l.To], to[i])
					}
					t.Links[to[i]][k] = l
				}
			}
			for _, v := range to {
				for _, l := range t.Links[v] {
					t.SetLength(v, l.To, l.Length)
				}
			}
		})
		if c.allowed != nil && !c.allowed(graft) {
			return
		}
		e.SetTree(graft)
		c.logLikelihood = e.LogLikelihood()
		// The closer the new tree comes to the old, the more often the branches in and around
		// the region are fitted.
		for _, margin := range []float64{5, 1, 0.3} {
			if c.logLikelihood > before-margin && c.logLikelihood < before+c.leastGain() {
				c.fitAround(withNeighbours(graft, to)...)
			}
		}
		if c.logLikelihood < before+c.leastGain() {
			c.memory.keep(key, before-c.logLikelihood)
			e.SetTree(kept)
			c.logLikelihood = before
			return
		}
		for _, v := range to {
			c.mark(v)
		}
	})
}

// regionKey identifies a region by its clades and those that hang from it.
func regionKey(c likelihood.Clades, nodes []int32) (key uint64) {
	for _, v := range nodes {
		a, b := c.Others(v, c.Up[v])
		key += random.Scramble(c.Hash[a.To]) + random.Scramble(c.Hash[b.To])
	}
	return key
}

func withNeighbours(t *likelihood.Topology, nodes []int32) (all []int32) {
	for _, v := range nodes {
		for _, l := range t.Links[v] {
			if !slices.Contains(all, l.To) {
				all = append(all, l.To)
			}
		}
	}
	return all
}

// combine takes the better of the engine's tree and the best one, and fuses the other into it.
// It reports whether that beats the best.
func (c *climber) combine(ctx context.Context, best scored, stale map[uint64]int32) bool {
	e, donor := c.engine, best.Tree
	if e.Tree().Key() == best.Tree.Key() {
		return false
	}
	if c.logLikelihood < best.LogLikelihood+c.leastGain() {
		donor = e.Tree().Clone()
		e.SetTree(best.Tree)
		c.logLikelihood = best.LogLikelihood
	}
	clear(c.forNNI)
	clear(c.forSPR)
	c.fuse(ctx, donor, stale)
	return c.logLikelihood >= best.LogLikelihood+c.leastGain()
}
