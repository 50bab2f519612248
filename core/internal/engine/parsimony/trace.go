package parsimony

import (
	"math/bits"
	"slices"

	"ramify/core/tree"
)

// Site is what the engines hold for one pattern on one tree. Lists are by node.
type Site struct {
	// Sets holds each node's states, as bits, from the tips towards the root. Changes
	// is the number that the node adds. For an inner node both need equal costs.
	Sets    []uint64
	Changes []int
	// Below is the least cost of an inner node's clade for each of its states, and
	// Carried that of any node's clade and branch for each state of its parent.
	Below, Carried [][]int
	// Costs holds that of each change of state.
	Costs [][]int
	// History is the states of one shortest reconstruction, and Length its cost.
	History []int
	Length  int
}

// Site scores one pattern on a tree, and copies out the engines' buffers.
func (c *Characters) Site(t *tree.Tree, pattern int) *Site {
	r, size := c.Tracer(t), t.Len()
	s := &Site{Sets: make([]uint64, size), Changes: make([]int, size), Below: make([][]int, size), Carried: make([][]int, size)}
	s.History, s.Length = r.Trace(pattern)
	c = c.of(pattern)
	for from := range c.states {
		s.Costs = append(s.Costs, make([]int, c.states))
		for to := range c.states {
			s.Costs[from][to] = int(c.change(from, to))
		}
	}
	for n := range tree.Node(size) {
		if s.Carried[n] = make([]int, c.states); !t.IsTip(n) {
			s.Below[n] = r.below(n)
			c.addBranch(s.Carried[n], s.Below[n])
			continue
		}
		s.Sets[n] = c.sets[r.codes[n][pattern]]
		for state, cost := range c.reach[r.codes[n][pattern]] {
			s.Carried[n][state] = int(cost)
		}
	}
	if c.costs == nil {
		r.fitch(pattern, s)
	}
	return s
}

// fitch runs the searches' kernel on the one pattern, which is the first bit of each
// state's words. That kernel joins two nodes, so a polytomy takes the states that
// the tracer finds cheapest, as in a score.
func (r *Tracer) fitch(pattern int, s *Site) {
	weights := make([]int, r.table.Len())
	weights[pattern] = 1
	k, t := newFitch(r.Characters, []int{pattern}, weights).accelerated(), r.tree
	views := make([]vector, t.Len())
	for n := tree.Node(t.Len() - 1); n >= tree.Root; n-- {
		if t.IsTip(n) {
			views[n] = k.tip(r.codes[n])
			continue
		}
		children := slices.Collect(t.Children(n))
		if views[n] = make(vector, k.size()); len(children) == 2 {
			k.join(views[n], views[children[0]], views[children[1]])
			s.Changes[n] = k.cost(views[children[0]], views[children[1]], unbounded)
		} else {
			copy(views[n], views[children[0]]) // for its padding
			for state, cost := range s.Below[n] {
				if views[n][state*blockWords] &^= 1; cost == slices.Min(s.Below[n]) {
					views[n][state*blockWords] |= 1
				}
			}
		}
		for state := range r.states {
			s.Sets[n] |= views[n][state*blockWords] & 1 << state
		}
		for _, child := range children {
			if len(children) != 2 && s.Sets[child]>>bits.TrailingZeros64(s.Sets[n])&1 == 0 {
				s.Changes[n]++
			}
		}
	}
}
