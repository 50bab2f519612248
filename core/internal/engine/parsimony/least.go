package parsimony

import "math/bits"

// maxSpareStates bounds the states whose every subset leastLength tries.
const maxSpareStates = 6

// leastLength returns the length of a site on the tree that suits it best, given
// the state sets at its tips. That is the cheapest spanning tree of some states
// that meet every set: a Steiner tree. With more than maxSpareStates states to
// choose among it takes them one at a time, and the answer may be too high.
func (c *Characters) leastLength(sets []stateSet) (length int, exact bool) {
	var sure stateSet
	for _, set := range sets {
		if set&(set-1) == 0 {
			sure |= set
		}
	}
	if c.costs == nil {
		return bits.OnesCount64(cover(sets, sure)) - 1, true
	}
	spare := (stateSet(1)<<c.states - 1) &^ sure
	if bits.OnesCount64(spare) <= maxSpareStates {
		length = c.span(sure | spare)
		for extra := spare; extra != 0; {
			if extra = (extra - 1) & spare; missed(sets, sure|extra) == 0 {
				length = min(length, c.span(sure|extra))
			}
		}
		return length, true
	}
	used := cover(sets, sure)
	length = c.span(used)
	for s := range c.states {
		if with := c.span(used | 1<<s); with < length {
			used, length = used|1<<s, with
		}
	}
	return length, false
}

// missed returns a set that holds none of the states, or 0.
func missed(sets []stateSet, states stateSet) stateSet {
	var smallest stateSet
	for _, set := range sets {
		if set&states == 0 && (smallest == 0 || bits.OnesCount64(set) < bits.OnesCount64(smallest)) {
			smallest = set
		}
	}
	return smallest
}

// cover adds as few states as it can to the chosen ones, so that they meet every set.
func cover(sets []stateSet, chosen stateSet) stateSet {
	options := missed(sets, chosen)
	if options == 0 {
		return chosen
	}
	best := ^stateSet(0)
	for ; options != 0; options &= options - 1 {
		if with := cover(sets, chosen|options&-options); bits.OnesCount64(with) < bits.OnesCount64(best) {
			best = with
		}
	}
	return best
}

// span returns the cost of the minimum spanning tree of the states (Prim).
func (c *Characters) span(states stateSet) int {
	length := 0
	for joined := states & -states; joined != states; {
		next, least := 0, int32(unreachable)
		for from := joined; from != 0; from &= from - 1 {
			if s, cost := c.nearest(bits.TrailingZeros64(from), states&^joined); cost < least {
				next, least = s, cost
			}
		}
		joined |= 1 << next
		length += int(least)
	}
	return length
}
