package sparse

import (
	"context"
	"math"
	"slices"
)

// subtree is the part of the tree beyond sub, as seen from its neighbour joint.
type subtree struct{ joint, sub int32 }

// agenda is the subtrees that wait to be tried, and the moves that have been made.
type agenda struct {
	queue   []subtree
	waiting map[subtree]bool
	moves   []move
}

// move is a regraft that has been made.
type move struct {
	subtree
	from, to branch
}

// climb moves subtrees to better places until none has one, or ctx ends.
func (c *climber) climb(ctx context.Context) {
	const enough = 1
	for last := math.Inf(1); ; {
		c.surveyAll()
		c.eachSubtree(c.enqueue)
		gain := c.work(ctx, math.MaxInt, never)
		if !(gain > enough && gain < last/2) { // a gain that does not dwindle is that of cycles
			return
		}
		last = gain
	}
}

// hasChanges reports whether v is an inner node with a branch that has a length. The
// subtrees of any other agree, and have nothing to gain.
func (c *climber) hasChanges(v int32) bool {
	l := &c.tree.Links[v]
	return !c.tree.IsTip(v) && l[0].Length+l[1].Length+l[2].Length > 0
}

// eachSubtree visits the three subtrees of each node that has changes.
func (c *climber) eachSubtree(visit func(subtree)) {
	for joint := c.tree.Taxa; int(joint) < len(c.tree.Links); joint++ {
		if c.hasChanges(joint) {
			for _, l := range c.tree.Links[joint] {
				visit(subtree{joint, l.To})
			}
		}
	}
}

func (c *climber) enqueue(s subtree) {
	if c.hasChanges(s.joint) && !c.waiting[s] {
		c.queue, c.waiting[s] = append(c.queue, s), true
	}
}

// work tries the waiting subtrees, and those that their moves bear on, and returns the
// gain. It stops after so much effort, or once done says so after a move. Scores are not
// exact, so a cycle of moves can seem to gain for ever, and each subtree gets only a few.
func (c *climber) work(ctx context.Context, effort int, done func(gain float64) bool) (gain float64) {
	const movesEach = 2
	began, going, made := c.effort, true, map[subtree]int{}
	for i := 0; i < len(c.queue); i++ { //nolint:intrange // moves add to the queue
		s := c.queue[i]
		if delete(c.waiting, s); going && made[s] < movesEach && c.effort-began < effort && c.slot(s.joint, s.sub) != none && ctx.Err() == nil {
			before := len(c.moves)
			if gain += c.improve(s); len(c.moves) > before {
				made[s]++
				going = !done(gain)
			}
		}
	}
	c.queue = c.queue[:0]
	return gain
}

func never(float64) bool { return false }

// improve moves a subtree to its best place, and returns the gain.
func (c *climber) improve(s subtree) float64 {
	if c.lift(s.joint, s.sub); c.keeping && !slices.ContainsFunc(c.discords, c.mayMove) {
		return 0
	}
	c.begin()
	old := c.best
	c.consider, c.slack, c.margin = c.keepIfBest, 1, -minGain
	if c.mayGain() {
		c.tryNearby(old)
		c.tryChanges(!c.keeping)
	}
	if c.best.branch == old.branch {
		if !c.keeping { // a trial counts only what its moves gain
			c.settle(s, old)
		}
		return 0
	}
	m, gain := move{s, old.branch, c.best.branch}, c.best.score-old.score
	c.regraft(c.best)
	c.moves = append(c.moves, m)
	c.survey(old.u, old.v)
	c.surveyAround(s.joint)
	c.wakeAround(m)
	return gain
}

// mayMove is mayGain for a site that has only been read.
func (c *climber) mayMove(d discord) bool {
	if z := d.arms[moved].kind; z == missing || z != uncertain && (z == d.arms[near].kind || z == d.arms[far].kind) {
		return false
	}
	if len(c.boosted) > 0 {
		return c.added[d.pattern] > 0
	}
	return c.allows != nil || len(c.changesAt(d.pattern)) > 1
}

// mayGain reports whether the subtree of the present search leaves a site unexplained that
// changes elsewhere too. While there are boosts, it must be one of theirs.
func (c *climber) mayGain() bool {
	if len(c.boosted) > 0 {
		return slices.ContainsFunc(c.unexplained, func(p int32) bool { return c.added[p] > 0 })
	}
	return c.allows != nil || slices.ContainsFunc(c.unexplained, func(p int32) bool { return len(c.changesAt(p)) > 1 })
}

// wake queues the subtrees at both ends of a branch. Those of a crowded one wait for the next pass over the tree.
func (c *climber) wake(b branch) {
	if !c.isCrowded(b) {
		c.enqueue(subtree{b.u, b.v})
		c.enqueue(subtree{b.v, b.u})
	}
}

// isCrowded reports whether a branch has so many changes that it is slow to try.
func (c *climber) isCrowded(b branch) bool {
	const many = 100
	return c.tree.Length(b.u, b.v) > many*c.unit
}

// wakeAround queues the subtrees at both ends of a move, and those nearby that change at
// a site at which one of these does. While there are boosts, it must be one of theirs.
func (c *climber) wakeAround(m move) {
	for _, v := range [3]int32{m.joint, m.from.u, m.from.v} {
		if c.tree.IsTip(v) {
			continue
		}
		for _, l := range c.tree.Links[v] {
			c.wake(branch{v, l.To})
		}
		for _, p := range c.patternsAt(v) {
			if len(c.boosted) == 0 || c.added[p] > 0 {
				c.wakeNear(v, p)
			}
		}
	}
}

// patternsAt returns those that may change on the branches of an inner node, and none for a tip.
func (c *climber) patternsAt(v int32) (patterns []int32) {
	if c.tree.IsTip(v) {
		return nil
	}
	l := &c.tree.Links[v]
	c.read(c.from(l[0].To, v), c.from(l[1].To, v), c.from(l[2].To, v), math.Inf(1))
	for _, d := range c.discords {
		patterns = append(patterns, d.pattern)
	}
	return patterns
}

// wakeNear queues the subtrees that change at a pattern, and are a few changes from an inner node.
func (c *climber) wakeNear(v, p int32) {
	const few = 2
	here, changes := c.out[v][0], c.changesAt(p)
	for _, b := range changes {
		if len(changes) > 1 && c.slot(b.u, b.v) != none && (within(few, here, c.from(b.u, b.v)) || within(few, here, c.from(b.v, b.u))) {
			c.wake(b)
		}
	}
}

// settle gives a subtree that stays the lengths that were fitted for it, if they are new.
func (c *climber) settle(s subtree, at place) {
	for arm, v := range [3]int32{near: at.u, far: at.v, moved: s.sub} {
		if math.Abs(c.tree.Length(s.joint, v)-at.lengths[arm]) > 0.2*c.unit+0.05*at.lengths[arm] {
			c.tree.Redirect(at.u, s.joint, at.v)
			c.tree.Redirect(at.v, s.joint, at.u)
			c.attach(s.joint, s.sub, at)
			c.surveyAround(s.joint)
			return
		}
	}
}
