// Package parsimony finds the trees that need the fewest changes, counted
// equally (Fitch 1971) or by a matrix of costs (Sankoff 1975).
//
// The searches see the data only through a kernel, so each serves both counts.
package parsimony

import (
	"cmp"
	"math/bits"
	"slices"

	"ramify/core/internal/engine/pattern"
)

// stateSet has a bit for each state: up to 32 of morphology, and the gap.
type stateSet = uint64

// Characters is an alignment made ready for parsimony under any weights. It
// never changes, so goroutines may share it.
type Characters struct {
	table  *pattern.Table
	states int
	sets   []stateSet // by code
	costs  Costs      // nil if every change costs 1
	// reach[code][s] is the cost of the cheapest change from s to a state of the code.
	reach [][]int32
	// ordered is nil, or holds the states and costs of the table's ordered patterns.
	ordered *Characters

	// least and most are each pattern's length on its best tree and on the star tree.
	least, most []int
	// informative lists the patterns whose length may depend on the tree, and
	// variable those whose length is not zero, the most changeable first.
	informative, variable []int
}

// Costs holds the cost of each change of state. It is symmetric, zero on the
// diagonal, and obeys the triangle inequality.
type Costs [][]int32

// New prepares a table. If gapIsState, the gap is one more state, after the
// table's own, and a missing residue may be a gap. costs is nil for equal costs.
// It may have further states, which no taxon has but an ancestor could.
// Without costs the table's ordered patterns count their steps, and have no gap state.
func New(table *pattern.Table, gapIsState bool, costs Costs) *Characters {
	c := newCosting(table, gapIsState, costs)
	if costs == nil && table.HasOrdered() {
		c.ordered = newCosting(table, false, linearCosts(table.States))
	}
	c.measurePatterns()
	return c
}

// newCosting sets the states and what their changes cost.
func newCosting(table *pattern.Table, gapIsState bool, costs Costs) *Characters {
	c := &Characters{table: table, states: table.States, costs: costs}
	for _, set := range table.Sets {
		c.sets = append(c.sets, stateSet(set))
	}
	if gapIsState {
		c.sets[table.Gap()] = 1 << c.states
		c.states++
	}
	c.states = max(c.states, len(costs))
	if c.sets[table.Missing()] = 1<<c.states - 1; !gapIsState {
		c.sets[table.Gap()] = c.sets[table.Missing()]
	}
	for _, set := range c.sets {
		reach := make([]int32, c.states)
		for s := range reach {
			_, reach[s] = c.nearest(s, set)
		}
		c.reach = append(c.reach, reach)
	}
	return c
}

func (c *Characters) taxa() int { return len(c.table.Names) }

func (c *Characters) change(from, to int) int32 {
	switch {
	case c.costs != nil:
		return c.costs[from][to]
	case from == to:
		return 0
	}
	return 1
}

// nearest returns the state of a set that is cheapest to reach, and that cost.
func (c *Characters) nearest(from int, set stateSet) (state int, cost int32) {
	cost = unreachable
	for ; set != 0; set &= set - 1 {
		if s := bits.TrailingZeros64(set); c.change(from, s) < cost {
			state, cost = s, c.change(from, s)
		}
	}
	return state, cost
}

func (c *Characters) measurePatterns() {
	codes, patterns := len(c.sets), c.table.Len()
	counts := make([]int32, patterns*codes)
	for _, row := range c.table.Codes {
		for p, code := range row {
			counts[p*codes+int(code)]++
		}
	}
	c.least, c.most = make([]int, patterns), make([]int, patterns)
	room := make([]int, c.states)
	var seen []stateSet
	for p := range patterns {
		own := c.of(p)
		star := room[:own.states]
		clear(star)
		seen = seen[:0]
		for code, count := range counts[p*codes:][:codes] {
			if count == 0 {
				continue
			}
			seen = append(seen, own.sets[code])
			for s, cost := range own.reach[code] {
				star[s] += int(count) * int(cost)
			}
		}
		if c.most[p] = slices.Min(star); c.most[p] == 0 {
			continue
		}
		least, exact := own.leastLength(seen)
		c.least[p] = min(least, c.most[p])
		c.variable = append(c.variable, p)
		if !exact || least < c.most[p] {
			c.informative = append(c.informative, p)
		}
	}
	slices.SortStableFunc(c.informative, func(p, q int) int { return cmp.Compare(c.most[q], c.most[p]) })
}

// Range returns the sum over sites of the least length that any tree could
// give each, and the length of the star tree. The consistency and retention
// indices are made from these.
func (c *Characters) Range() (least, most int) {
	for p, w := range c.table.Weights {
		least += w * c.least[p]
		most += w * c.most[p]
	}
	return least, most
}

// Informative reports whether the pattern is longer on some trees than on others.
func (c *Characters) Informative(pattern int) bool { return c.least[pattern] < c.most[pattern] }

// fixedLength returns the length of the patterns that the searches leave out.
func (c *Characters) fixedLength(weights []int) int {
	length := 0
	for _, p := range c.variable {
		length += weights[p] * c.most[p]
	}
	for _, p := range c.informative {
		length -= weights[p] * c.most[p]
	}
	return length
}
