package sparse

import (
	"cmp"
	"context"
	"math"
	"slices"

	"ramify/core/internal/engine/likelihood"
)

// rival is a move that takes a split out of the best tree. Branches are known by their
// node away from the root.
type rival struct {
	// Each of these is a node and one of its links, which lead to the subtree's joint and to
	// the near end of its new place. They stay true when other subtrees have moved.
	sub, far         int32
	subSlot, farSlot int
	lengths          [3]float64
	shortening       float64 // of the two branches that become one

	gain  float64
	sites []siteValue // the gain at one site of each pattern that it depends on
	// broken is the inner branches whose splits are lost, and touched is those with the
	// subtree's own and its new one.
	broken, touched []int32
}

type siteValue struct {
	pattern int32
	value   float64
}

// gainIn returns the gain when the patterns have other weights (RELL; Kishino, Miyata and
// Hasegawa 1990). What is left out of sites is spread so thinly that resampling does not move it.
func (r *rival) gainIn(weights []int, original []float64) float64 {
	gain := r.gain
	for _, s := range r.sites {
		gain += (float64(weights[s.pattern]) - original[s.pattern]) * s.value
	}
	return gain
}

// ends returns the subtree's joint, and the near end of its new place.
func (r *rival) ends(t *likelihood.Topology) (joint, nearEnd int32) {
	return t.Links[r.sub][r.subSlot].To, t.Links[r.far][r.farSlot].To
}

func (r *rival) apply(t *likelihood.Topology) {
	joint, nearEnd := r.ends(t)
	a, b := t.Others(joint, r.sub)
	t.Regraft(joint, r.sub, nearEnd, r.far)
	t.SetLength(a.To, b.To, max(0, a.Length+b.Length-r.shortening))
	for arm, v := range [3]int32{near: nearEnd, far: r.far, moved: r.sub} {
		t.SetLength(joint, v, r.lengths[arm])
	}
}

// hasLength reports whether the branch above a node has a tenth of a change or more.
func (c *climber) hasLength(v int32) bool { return c.tree.Length(v, c.up[v]) > c.unit/10 }

func (c *climber) isGroup(v int32) bool {
	return !c.tree.IsTip(v) && c.up[v] != c.root && c.hasLength(v)
}

func (c *climber) lower(u, v int32) int32 {
	if c.up[u] == v {
		return u
	}
	return v
}

// rivals lists the moves that some resampling of the sites might favour: those that
// explain a site better at the cost of a few others, and those that missing data leave open.
func (c *climber) rivals(ctx context.Context) (all []rival) {
	const slack = 3 // sites
	// In log-likelihood units. A site gains less than better by merely lying on a longer branch.
	const mostBehind, tied, better = 50, 3, 2
	c.eachSubtree(func(s subtree) {
		if ctx.Err() != nil || !c.tree.IsTip(s.sub) && !c.hasLength(c.lower(s.joint, s.sub)) {
			return
		}
		c.lift(s.joint, s.sub)
		c.begin()
		old := c.siteLogs()
		c.slack, c.margin, c.consider = slack, mostBehind, func(at place) {
			if at.score < c.best.score-mostBehind {
				return
			}
			r := c.rivalAt(at, old)
			hopeful := r.gain > -tied || slices.ContainsFunc(r.sites, func(s siteValue) bool { return s.value > better })
			if hopeful && len(r.broken) > 0 && c.permits(at) {
				all = append(all, r)
			}
		}
		c.tryNearby(c.best)
		c.tryChanges(false)
		c.slack = 0
		start := int32(0)
		for _, e := range c.subtree {
			for p := start; p < e.end && e.kind >= missing; p++ {
				c.tryChangesAt(p, false)
			}
			start = e.end
		}
	})
	return all
}

// siteLogs returns each site's term in the score of the place that the junction holds.
func (c *climber) siteLogs() []siteValue {
	logs := make([]siteValue, len(c.sites))
	for i := range c.sites {
		logs[i] = siteValue{c.sites[i].pattern, math.Log(c.sites[i].joined / c.sites[i].apart)}
	}
	return logs
}

// rivalAt describes the move to the place that the junction holds. old is the site logs of the present place.
func (c *climber) rivalAt(at place, old []siteValue) rival {
	q, p := c.tree.Others(c.joint, c.sub)
	r := rival{
		sub: c.sub, far: at.v, subSlot: c.slot(c.sub, c.joint), farSlot: c.slot(at.v, at.u),
		lengths: at.lengths, shortening: q.Length + p.Length - c.best.alone, gain: at.score - c.best.score, sites: c.siteLogs(),
	}
	fresh := len(r.sites)
	for _, s := range old {
		if i, ok := slices.BinarySearchFunc(r.sites[:fresh], s, func(a, b siteValue) int { return cmp.Compare(a.pattern, b.pattern) }); ok {
			r.sites[i].value -= s.value
		} else {
			r.sites = append(r.sites, siteValue{s.pattern, -s.value})
		}
	}
	r.sites = slices.Clone(slices.DeleteFunc(r.sites, func(s siteValue) bool { return math.Abs(s.value) < 0.01 }))

	for _, v := range c.path(c.joint, at.u) {
		if c.isGroup(v) {
			r.broken = append(r.broken, v)
		}
	}
	target := c.lower(at.u, at.v)
	if c.isGroup(target) && at.lengths[far] <= c.unit/10 {
		r.broken = append(r.broken, target)
	}
	r.touched = append(slices.Clone(r.broken), target, c.lower(c.joint, c.sub))
	return r
}

// path returns the branches between two nodes.
func (c *climber) path(u, v int32) []int32 {
	ancestors := func(v int32) (list []int32) {
		for ; v != none; v = c.up[v] {
			list = append(list, v)
		}
		return list
	}
	a, b := ancestors(u), ancestors(v)
	for len(a) > 0 && len(b) > 0 && a[len(a)-1] == b[len(b)-1] {
		a, b = a[:len(a)-1], b[:len(b)-1]
	}
	return append(a, b...)
}

// interchanges returns the two NNIs across the inner branch above v, better first.
func (c *climber) interchanges(v int32) (pair [2]rival) {
	u := c.up[v]
	sub, stay := c.tree.Others(v, u)
	c.lift(v, sub.To)
	c.begin()
	old := c.siteLogs()
	a, b := c.tree.Others(u, v)
	for k := range pair {
		c.spare = c.merge(c.spare, c.from(stay.To, v), c.from(b.To, u), c.best.alone, b.Length)
		c.gather(c.spare, c.from(a.To, u), c.subtree)
		pair[k] = c.rivalAt(c.fit(branch{u, a.To}, [3]float64{0, a.Length, c.pendant}, math.Inf(-1)), old)
		a, b = b, a
	}
	if pair[1].gain > pair[0].gain {
		pair[0], pair[1] = pair[1], pair[0]
	}
	return pair
}
