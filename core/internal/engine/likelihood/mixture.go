package likelihood

import (
	"ramify/core/internal/engine/likelihood/kernel"
	"ramify/core/internal/engine/likelihood/kernel/number"
)

// mixture is what a class of several components needs to add them up. A program first runs
// on the chunks of each component, which keeps as little in the cache as a plain model does.
// The terms that they leave are then added for each pattern.
type mixture struct {
	kernel.Mixture
	terms [][]float64 // by slot, for all blocks of all components
	size  int         // of one slot's terms
	// zeros is the rows of the components' spans. The invariable term is added only once, with the rest.
	zeros []float64
	add   func(worker, i int) // the pool's task for the class's i-th sum
}

// termsSize is the size of one block's terms.
const termsSize = number.TermCount * kernel.RowSize

// cutMixture lists where each pattern's terms are, and divides the patterns for adding them up.
func (e *Engine) cutMixture(c *class) {
	m, lanes := c.mixture, c.kernels.Lanes()
	m.size = 0
	for _, ch := range c.chunks {
		ch.firstTerm, m.size = m.size, m.size+(ch.hi-ch.lo)*termsSize
	}
	eachPlace := func(visit func(pattern int, at kernel.Place)) {
		block := 0
		for k, component := range c.components {
			used := c.blocks * lanes
			if c.screen != nil {
				used = len(component.order)
			}
			for lane := range used {
				at := (block+lane/lanes)*number.TermCount*lanes + lane%lanes
				visit(patternAt(component.order, lane), kernel.Place{At: int32(at), Component: int32(k)})
			}
			block += component.blockCount()
		}
	}
	// This is a counting sort, which moves each start down by one entry.
	starts := make([]int32, c.blocks*lanes+2)
	eachPlace(func(pattern int, _ kernel.Place) { starts[pattern+2]++ })
	for i := range starts[1:] {
		starts[i+1] += starts[i]
	}
	m.Starts, m.Places = starts, make([]kernel.Place, starts[len(starts)-1])
	eachPlace(func(pattern int, at kernel.Place) {
		m.Places[starts[pattern+1]] = at
		starts[pattern+1]++
	})

	const patternsInASum = 64
	c.sums = nil
	for lo, blocks := 0, c.constantBlock(0); lo < c.blocks; {
		sum := &chunk{component: c.components[0], lo: lo, hi: min(lo+patternsInASum/lanes, blocks)}
		if lo >= blocks {
			sum.hi, sum.copies = lo+1, c.copies[lo-blocks]
		}
		sum.span = c.rowsFrom(lo)
		sum.span.Pattern, sum.span.Blocks = lo*lanes, sum.hi-lo
		c.sums, lo = append(c.sums, sum), sum.hi
	}
	m.add = func(_, i int) { c.sums[i].addTerms(&e.program) }
}

// reserve makes room for the terms of so many slots.
func (m *mixture) reserve(slots int) {
	for slot := range slots {
		if slot == len(m.terms) {
			m.terms = append(m.terms, nil)
		}
		m.terms[slot] = resized(m.terms[slot], m.size)
	}
}

// leaveTerms runs a program on a chunk of one component.
func (c *chunk) leaveTerms(steps []step) {
	terms := c.mixture.terms
	for i := range steps {
		if steps[i].kind.givesSums() {
			c.span.Terms, terms = terms[0][c.firstTerm:], terms[1:]
		}
		steps[i].run(&c.kernels, &c.span, &c.totals[0])
	}
}

// addTerms gives one of a mixture's sums its totals, once every chunk has left its terms.
func (c *chunk) addTerms(g *program) {
	c.reserve(g.slots)
	slot := 0
	for i := range g.steps {
		if kind := g.steps[i].kind; kind.givesSums() {
			c.totals[slot] = c.mixture.Add(&c.kernels, c.mixture.terms[slot], &c.span, kind == derivativesStep)
			slot++
		}
	}
}
