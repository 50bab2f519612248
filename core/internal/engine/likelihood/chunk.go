package likelihood

import "ramify/core/internal/engine/likelihood/kernel"

// chunk is a range of one component's blocks, with its share of each slot.
type chunk struct {
	*component
	lo, hi int
	size   int // of its messages
	span   kernel.Span
	copies float64 // 0, or the number of constant patterns of +ASC that it stands for
	totals []kernel.Totals

	// blank is nil if every taxon has data here. It otherwise says which messages have none.
	blank []bool
	// latest is the totals of the last step that gave any.
	latest kernel.Totals
	// firstTerm is its start in the terms of a mixture.
	firstTerm int
}

// chunkSize is the most floats of a message in one chunk. The dozen messages
// that a program goes back to then fit in the second-level cache.
const chunkSize = 5 << 10

// cut divides the component into chunks of equal size, in numbers that threads can share evenly.
func (c *component) cut() (chunks []*chunk) {
	blocks := c.blockCount() - len(c.copies)
	size := c.size - len(c.copies)*c.categories*c.kernels.CellSize()
	count := (size + chunkSize - 1) / chunkSize
	if count > 2 && c.mixture == nil {
		count = roundUp(count, 4)
	}
	lo, start, end := 0, 0, 0
	for b := range c.blockCount() {
		if end += c.blockSize(b); b+1 < blocks && end*count < size*(len(chunks)+1) {
			continue
		}
		added := c.newChunk(lo, b+1, start, end)
		if b >= blocks {
			added.copies = c.copies[b-blocks]
		}
		chunks, lo, start = append(chunks, added), b+1, end
	}
	return chunks
}

// newChunk returns the blocks from lo to hi-1, which lie from start to end in the component's messages.
func (c *component) newChunk(lo, hi, start, end int) *chunk {
	span := c.rowsFrom(lo)
	if m := c.mixture; m != nil {
		span = kernel.Span{Weights: m.zeros, Invariable: m.zeros, SiteLogs: m.zeros}
	}
	if c.own != nil {
		span.Matrices = c.own.matrices[lo*kernel.RowSize*kernel.MatrixSize(c.kernels.States):]
	}
	span.Pattern, span.Blocks, span.Categories = c.firstPattern+lo*c.kernels.Lanes(), hi-lo, c.kept[2*lo:]
	span.Message, span.Table = c.messageStart+start, c.tableStart
	span.Stationary, span.Derivatives = c.stationary, c.derivatives.Out
	return &chunk{component: c, lo: lo, hi: hi, size: end - start, span: span}
}

// rowsFrom returns a span that has only the class's rows, from a block on.
func (c *class) rowsFrom(block int) kernel.Span {
	row := block * kernel.RowSize
	return kernel.Span{Weights: c.weights[row:], Invariable: c.invariableRows[row:], SiteLogs: c.siteLogs[row:]}
}

// reserve makes room for the totals of so many slots.
func (c *chunk) reserve(slots int) {
	if len(c.totals) <= slots {
		c.totals = make([]kernel.Totals, roundUp(slots+1, cacheLine))
	}
}

// record keeps the totals of a step in its slot. Those of a step that was not run follow from its kind.
func (c *chunk) record(s *step, totals *kernel.Totals) {
	switch s.kind {
	case repeatedStep:
		*totals = c.latest
	case flatStep:
		*totals = kernel.Totals{}
	default:
		c.latest = *totals
	}
}
