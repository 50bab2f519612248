package parsimony

import (
	"math/bits"
	"slices"
)

// linearCosts returns |i - j| for each pair of so many states (Farris 1970).
func linearCosts(states int) Costs {
	costs := make(Costs, states)
	for i := range costs {
		for j := range states {
			costs[i] = append(costs[i], int32(max(i-j, j-i)))
		}
	}
	return costs
}

// of returns the states and costs by which a pattern is counted.
func (c *Characters) of(pattern int) *Characters {
	if c.ordered != nil && c.table.Characters[pattern].Ordered {
		return c.ordered
	}
	return c
}

// withOrdered returns the kernel for patterns of which some may be ordered. Those go to
// the additive kernel, unless a taxon has a set of states with a hole in it, such as {02}.
func (c *Characters) withOrdered(patterns, weights []int) kernel {
	var unordered, whole, holed []int
	for _, p := range patterns {
		switch {
		case weights[p] == 0:
		case c.of(p) == c:
			unordered = append(unordered, p)
		case slices.ContainsFunc(c.table.Codes, func(row []uint8) bool { return hasHole(c.ordered.sets[row[p]]) }):
			holed = append(holed, p)
		default:
			whole = append(whole, p)
		}
	}
	all := sum{newAdditive(c.ordered, whole, weights)}
	if unordered != nil {
		all = append(all, newFitch(c, unordered, weights).accelerated())
	}
	if holed != nil {
		all = append(all, newSankoff(c.ordered, holed, weights).accelerated())
	}
	return all
}

func hasHole(set stateSet) bool {
	set >>= bits.TrailingZeros64(set)
	return set&(set+1) != 0
}

// additive counts ordered patterns by additive binary coding (Farris, Kluge and Eckardt
// 1970): each step from a state to the next is a character of two states, below and above.
type additive struct {
	kernel
	sets  []stateSet
	steps []orderedStep
}

// orderedStep divides the states of a pattern into those of below and the rest.
type orderedStep struct {
	pattern int
	below   stateSet
}

func newAdditive(c *Characters, patterns, weights []int) *additive {
	k := &additive{sets: c.sets}
	var columns, columnWeights []int
	for _, p := range patterns {
		var shown stateSet
		for _, row := range c.table.Codes {
			if code := row[p]; code != c.table.Missing() && code != c.table.Gap() {
				shown |= c.sets[code]
			}
		}
		for state := bits.TrailingZeros64(shown) + 1; state < bits.Len64(shown); state++ {
			columns, columnWeights = append(columns, len(columns)), append(columnWeights, weights[p])
			k.steps = append(k.steps, orderedStep{p, 1<<state - 1})
		}
	}
	// The code of a binary residue is its set of states.
	k.kernel = newFitch(&Characters{states: 2, sets: []stateSet{0, 1, 2, 3}}, columns, columnWeights).accelerated()
	return k
}

func (k *additive) tip(codes []uint8) vector {
	binary := make([]uint8, len(k.steps))
	for i, step := range k.steps {
		set := k.sets[codes[step.pattern]]
		if set&step.below != 0 {
			binary[i] |= 1
		}
		if set&^step.below != 0 {
			binary[i] |= 2
		}
	}
	return k.kernel.tip(binary)
}

// sum is several kernels side by side. Its vector holds theirs one after another.
type sum []kernel

func (s sum) size() (words int) {
	for _, k := range s {
		words += k.size()
	}
	return words
}

func (s sum) tip(codes []uint8) (v vector) {
	for _, k := range s {
		v = append(v, k.tip(codes)...)
	}
	return v
}

func (s sum) join(dst, a, b vector) {
	for _, k := range s {
		n := k.size()
		k.join(dst[:n], a[:n], b[:n])
		dst, a, b = dst[n:], a[n:], b[n:]
	}
}

func (s sum) meet(dst, a, b vector) {
	for _, k := range s {
		n := k.size()
		k.meet(dst[:n], a[:n], b[:n])
		dst, a, b = dst[n:], a[n:], b[n:]
	}
}

func (s sum) cost(x, point vector, bound int) (cost int) {
	for _, k := range s {
		n := k.size()
		if cost += k.cost(x[:n], point[:n], bound-cost); cost > bound {
			break
		}
		x, point = x[n:], point[n:]
	}
	return cost
}

func (s sum) insert(x, a, b vector, bound int) (cost int) {
	for _, k := range s {
		n := k.size()
		if cost += k.insert(x[:n], a[:n], b[:n], bound-cost); cost > bound {
			break
		}
		x, a, b = x[n:], a[n:], b[n:]
	}
	return cost
}

func (s sum) choose(dst, above, point vector) (cost int) {
	for _, k := range s {
		n := k.size()
		var own vector
		if above != nil {
			own, above = above[:n], above[n:]
		}
		cost += k.choose(dst[:n], own, point[:n])
		dst, point = dst[n:], point[n:]
	}
	return cost
}
