package sparse

import (
	"math"
)

// A subtree can only gain by a move that explains a site at which it now needs a change
// of its own. On the way to such a place lies a branch with a change at that site. So only
// those branches are tried, wherever in the tree they are, and the size of a polytomy costs
// nothing. The last such branch is as good a place, unless the way to it makes other sites
// differ from the subtree and the way on changes them back. That is a detour.

// In log-likelihood units:
const (
	minGain     = 0.03 // the least gain for which a move is taken
	refitMargin = 2.0  // a place this close to the best has its lengths fitted further
)

// maxDepth is how many nodes away a subtree is tried whatever changes the branches have.
// Within a trial it is one.
const maxDepth = 2

// place is a branch, whose near end is u, with a subtree on it.
type place struct {
	branch
	lengths [3]float64
	alone   float64 // the best length of the branch without the subtree
	score   float64
}

// finder is the state of the search for one subtree's place.
type finder struct {
	joint, sub int32 // the joint is none for a taxon that is not yet in the tree
	subtree    message
	pendant    float64 // the length to begin fitting from
	closed     float64 // the best length of the branch that the subtree would leave
	best       place
	// unexplained holds the patterns at which the subtree fits the best place badly, and
	// conflicts counts their sites, with the boosts.
	unexplained []int32
	conflicts   float64
	// detours holds the patterns whose changes may lead on from a branch that was tried to a better place.
	detours []int32
	// slack is how many more sites a place may contradict, and still be scored.
	slack float64
	// margin is how far behind the best a place may be, and still be of interest.
	margin     float64
	bestFavour float64
	// consider is shown each place while the junction holds it.
	consider func(place)

	tried   [][3]int32 // by node and link: the last search that tried the branch
	search  int32
	without [maxDepth]message // by depth: messages of the tree without the subtree
}

// lift makes a subtree that of the present search, and reads the junction at which it is.
func (c *climber) lift(joint, sub int32) {
	q, r := c.tree.Others(joint, sub)
	c.joint, c.sub, c.subtree, c.pendant = joint, sub, c.from(sub, joint), c.tree.Length(joint, sub)
	c.search++
	c.read(c.from(q.To, joint), c.from(r.To, joint), c.subtree, math.Inf(1))
}

// begin starts the search for a lifted subtree's place, from the one that it has.
func (c *climber) begin() {
	q, r := c.tree.Others(c.joint, c.sub)
	c.fill()
	c.adopt(c.fit(branch{q.To, r.To}, [3]float64{q.Length, r.Length, c.pendant}, math.Inf(-1)))
	c.closed = c.best.alone
}

// fit scores the junction from the given lengths. It takes more care if the score is near rival.
func (c *climber) fit(b branch, lengths [3]float64, rival float64) place {
	const maxPasses = 4
	at := place{branch: b, alone: c.fitBranch(), score: math.Inf(-1)}
	for arm, length := range lengths {
		at.lengths[arm] = max(length, 0.01*c.unit) // so that no arm's fit meets a contradiction between the others
	}
	c.setArms(at.lengths)
	for range maxPasses {
		before := at.score
		c.fitArms(&at.lengths)
		if at.score = c.score(at.lengths, at.alone); at.score < rival-refitMargin || at.score < before+minGain || len(c.sites) == 0 {
			break
		}
	}
	return at
}

// adopt makes the place that the junction holds the best.
func (c *climber) adopt(at place) {
	c.best, c.bestFavour, c.unexplained, c.conflicts = at, c.favour(), c.unexplained[:0], 0
	for i := range c.sites {
		if s := &c.sites[i]; s.joined < 0.9*s.apart {
			c.unexplained, c.conflicts = append(c.unexplained, s.pattern), c.conflicts+s.weight+c.added[s.pattern]
		}
	}
}

// claim reports whether a branch is in the tree and new to this search.
func (c *climber) claim(b branch) bool {
	u, v := min(b.u, b.v), max(b.u, b.v)
	slot := c.slot(u, v)
	if slot == none || u == c.joint || v == c.joint || c.tried[u][slot] == c.search {
		return false
	}
	c.tried[u][slot] = c.search
	return true
}

// tryNearby tries the nearest branches whose messages change when the subtree is taken out.
func (c *climber) tryNearby(old place) {
	c.tryBeyond(old.u, c.joint, c.from(old.v, c.joint), old.alone, 0)
	c.tryBeyond(old.v, c.joint, c.from(old.u, c.joint), old.alone, 0)
}

// tryBeyond tries the branches past v, which hears a new message along a branch of the given length.
func (c *climber) tryBeyond(v, from int32, arriving message, length float64, depth int) {
	if c.tree.IsTip(v) || depth == maxDepth || depth == 1 && c.keeping {
		return
	}
	a, b := c.tree.Others(v, from)
	for range 2 {
		m := c.merge(c.without[depth], arriving, c.from(b.To, v), length, b.Length)
		if c.without[depth] = m; !sameDifferences(m, c.from(v, a.To)) && c.claim(branch{v, a.To}) {
			if c.promising(m, c.from(a.To, v)) {
				c.fill()
				c.consider(c.fit(branch{v, a.To}, [3]float64{a.Length, 0, c.pendant}, c.best.score))
			}
			c.tryBeyond(a.To, v, m, a.Length, depth+1)
		}
		a, b = b, a
	}
}

// tryChanges tries the branches with a change at a pattern that the best place leaves unexplained,
// and then, if it scouts, those of the detours.
func (c *climber) tryChanges(scouts bool) {
	c.detours = c.detours[:0]
	for i, k := 0, 0; i < len(c.unexplained) || k < len(c.detours); {
		before := c.best.branch
		if i < len(c.unexplained) {
			c.tryChangesAt(c.unexplained[i], scouts)
			i++
		} else {
			c.tryChangesAt(c.detours[k], false)
			k++
		}
		if c.best.branch != before {
			i = 0
		}
	}
}

func (c *climber) tryChangesAt(p int32, scouts bool) {
	const few = 20 // a subtree with no more changes leaves it to those of a crowded branch to come to it
	for _, b := range c.changesAt(p) {
		if !c.claim(b) || c.conflicts < few && c.isCrowded(b) {
			continue
		}
		if x, y := c.from(b.u, b.v), c.from(b.v, b.u); scouts && !c.scout(x, y) || !scouts && !c.promising(x, y) {
			continue
		}
		if c.joint != none {
			// The messages still hold the subtree, which draws it to the branches near it.
			route := c.routeOver(b)
			if route[1] == c.sub {
				continue
			}
			turned := route[len(route)-1] == b.u
			if turned {
				b.u, b.v = b.v, b.u
			}
			if m := c.arriving(route); m != nil {
				if !c.promising(m, c.from(b.v, b.u)) {
					continue
				}
			} else if turned {
				c.swapEnds()
			}
		}
		c.fill()
		c.consider(c.fit(b, [3]float64{c.tree.Length(b.u, b.v), 0, c.pendant}, c.best.score))
	}
}

// promising reads the messages of a branch, and reports whether the subtree could be near enough to the best there.
func (c *climber) promising(a, b message) bool {
	return c.read(a, b, c.subtree, c.conflicts+c.slack) && c.mayBeBest()
}

func (c *climber) mayBeBest() bool { return c.ceiling() > c.best.score+c.bestFavour-c.margin }

// keepIfBest adopts a place that is better than the best and meets the constraint.
func (c *climber) keepIfBest(at place) {
	if favour := c.favour(); at.score+favour > c.best.score+c.bestFavour+minGain && c.permits(at) {
		c.adopt(at)
	}
}

// favour returns what the boosts add to the score of the place that the junction holds.
func (c *climber) favour() (sum float64) {
	for i := range c.sites {
		if s := &c.sites[i]; c.added[s.pattern] > 0 {
			sum += c.added[s.pattern] * math.Log(s.joined/s.apart)
		}
	}
	return sum
}

func (c *climber) permits(at place) bool {
	if c.allows == nil {
		return true
	}
	t := c.tree.Clone()
	t.Regraft(c.joint, c.sub, at.u, at.v)
	return c.allows(t)
}
