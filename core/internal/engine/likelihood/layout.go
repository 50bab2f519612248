package likelihood

import (
	"bytes"
	"math"
	"runtime/debug"
	"slices"

	"ramify/core/internal/engine/likelihood/kernel"
	"ramify/core/internal/engine/likelihood/kernel/number"
	"ramify/core/internal/engine/simd"
)

// layout is a class in the kernels' form, which changes when screening starts or ends.
// The patterns fill whole blocks, padded with missing data of weight 0.
type layout struct {
	kernels kernel.Set
	screen  *screen // nil if the class is exact
	blocks  int
	// rowOrder has the pattern in each lane of the rows, or is nil if they are in their own order.
	rowOrder []int32
	// These have a row for each block.
	weights, invariableRows, siteLogs []float64
	// shortfall is what screening leaves out of the log-likelihood.
	shortfall float64
	chunks    []*chunk // of all its components
	// sums hold the totals. They are the chunks, unless the class is a mixture.
	sums []*chunk
}

// layOut gives each class and component its places in the engine's buffers, and drops all messages and tables.
func (e *Engine) layOut() {
	e.messageSize, e.tables.size = 0, 0
	patterns, scratch, decay := 0, 0, 0
	for _, c := range e.classes {
		c.layOut(e.level)
		k := &c.kernels
		scratch, decay = max(scratch, k.ScratchSize(c.categories)), max(decay, k.DecaySize())
		for i, component := range c.components {
			component.layOut(e.messageSize, e.tables.size)
			e.messageSize, e.tables.size = e.messageSize+component.size, e.tables.size+c.categories*k.TableSize()
			if component.firstPattern = c.components[0].firstPattern; c.hasOwnCodes(i) {
				component.firstPattern, patterns = patterns, patterns+component.blockCount()*k.Lanes()
			}
		}
	}
	for i := range e.rooms {
		e.rooms[i].reserve(scratch, decay)
	}
	e.reserveMessages()
	e.codes = slices.Grow(e.codes[:0], patterns*(e.taxa()+1))[:patterns*(e.taxa()+1)]
	e.patterns = patterns
	e.tables.identity = resized(e.tables.identity, e.tables.size)
	for _, c := range e.classes {
		c.chunks = nil
		for i, component := range c.components {
			for taxon := 0; c.hasOwnCodes(i) && taxon <= e.taxa(); taxon++ {
				component.putCodes(e.codesOf(int32(taxon))[component.firstPattern:], taxon)
			}
			c.chunks = append(c.chunks, component.cut()...)
		}
		if c.sums = c.chunks; c.mixture != nil {
			e.cutMixture(c)
		}
		c.fillIdentity(e.tables.identity)
		e.findBlanks(c)
		c.putWeights()
	}
	e.program.gather(e.parts)
	e.tables.reset()
	clear(e.fresh)
}

// hasOwnCodes reports whether the i-th component has its own order of patterns, or is the first to use the common one.
func (c *class) hasOwnCodes(i int) bool { return i == 0 || c.screen != nil }

func (e *Engine) taxa() int { return int(e.tree.Taxa) }

// codesOf returns a taxon's codes in all classes. The row after the last taxon's has only missing data.
func (e *Engine) codesOf(taxon int32) []uint8 { return e.codes[int(taxon)*e.patterns:][:e.patterns] }

func (e *Engine) reserveMessages() {
	need := e.messageSize * (e.taxa() - 2)
	if len(e.messages) >= need || e.onlySweeps {
		return
	}
	const large = 4 << 20 // floats
	if len(e.messages) > large {
		// The old messages go back to the system first, or the peak would be doubled.
		e.messages, e.scratch, e.program, e.scan = nil, nil, program{}, scan{}
		for i := range e.rooms {
			e.rooms[i].steps = nil
		}
		debug.FreeOSMemory()
	}
	e.messages = kernel.Floats(need)
	preferHugePages(e.messages)
}

// resized returns n floats on a cache line, in the memory of x if that is enough.
func resized(x []float64, n int) []float64 {
	if cap(x) < n {
		return kernel.Floats(n)
	}
	return x[:n]
}

func (c *class) layOut(level simd.Level) {
	switch states := c.Patterns.States; {
	case c.own != nil:
		c.kernels = kernel.ForSites(level, states, len(c.sets))
	case c.screen != nil:
		c.kernels = kernel.For(level, c.screen.format, states, len(c.sets))
	default:
		c.kernels = kernel.For(level, number.Double, states, len(c.sets))
	}
	c.blocks = c.constantBlock(len(c.copies))
	whole := arrangement{kept: bytes.Repeat([]uint8{0, uint8(c.categories)}, c.blocks)}
	for i, component := range c.components {
		if component.arrangement = whole; c.screen != nil {
			component.arrangement = c.screen.arrangements[i]
		}
	}
	for _, rows := range []*[]float64{&c.weights, &c.invariableRows, &c.siteLogs} {
		*rows = resized(*rows, c.blocks*kernel.RowSize)
		clear(*rows)
	}
	if c.rowOrder = c.components[0].order; c.mixture != nil {
		c.rowOrder, c.mixture.zeros = nil, resized(c.mixture.zeros, c.blocks*kernel.RowSize)
	}
	if c.own != nil && c.own.matrices == nil {
		c.setOwnMatrices()
	}
}

// constantBlock returns the block of a state's constant pattern.
func (c *class) constantBlock(state int) int {
	return c.kernels.Size(c.Patterns.Len())/kernel.RowSize + state
}

// patternAt returns the pattern in a lane, counted through all blocks, given an order that may be nil.
func patternAt(order []int32, lane int) int {
	if order == nil {
		return lane
	}
	return int(order[lane])
}

func (c *component) putCodes(codes []uint8, taxon int) {
	data, lanes, used := c.Patterns, c.kernels.Lanes(), 0
	if taxon < len(data.Codes) {
		row, code := data.Codes[taxon], &c.recode
		if c.screen == nil {
			used = len(row)
			for p, given := range row {
				codes[p] = code[given]
			}
		} else {
			used = len(c.order)
			for lane, p := range c.order {
				codes[lane] = code[row[p]]
			}
		}
	}
	for i := used; i < c.blockCount()*lanes; i++ {
		codes[i] = data.Missing()
	}
	for state := range c.copies {
		codes[c.constantBlock(state)*lanes] = uint8(state)
	}
}

func (c *class) fillIdentity(entry []float64) {
	table := c.table(identity)
	for _, component := range c.components {
		for category := range c.categories {
			copy(entry[component.tableStart+category*len(table):], table)
		}
	}
}

func (c *class) putWeights() {
	c.shortfall = 0
	for lane := range c.counts {
		p := patternAt(c.rowOrder, lane)
		if c.kernels.Put(c.weights, lane, c.counts[p]); c.screen != nil {
			c.shortfall += c.counts[p] * c.screen.shortfalls[p]
		}
	}
	for state := range c.copies {
		c.weights[c.constantBlock(state)*kernel.RowSize] = 1
	}
}

func (c *class) putInvariable() {
	headroom := math.Ldexp(1, c.kernels.Headroom)
	for lane := range c.invariable {
		c.kernels.Put(c.invariableRows, lane, headroom*c.invariable[patternAt(c.rowOrder, lane)])
	}
}
