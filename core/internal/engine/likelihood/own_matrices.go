package likelihood

import "ramify/core/internal/engine/likelihood/kernel"

// ownMatrices is what a class needs if each pattern has a rate matrix of its own, as under
// PMSF. A branch's tables then hold only its length in each category, and each step is
// broken down into calls of [kernel.Set.Carry] and of a kernel whose ends have no tables.
type ownMatrices struct {
	matrices []float64
	rates    []float64 // by category
}

func (c *class) setOwnMatrices() {
	given, patterns := c.Patterns.Matrices, c.blocks*c.kernels.Lanes()
	if len(given) != c.Patterns.Len() {
		panic("likelihood: a PMSF model without the patterns' matrices")
	}
	c.own.matrices = kernel.Floats(patterns * kernel.MatrixSize(c.kernels.States))
	for p := range patterns {
		m := given[min(p, len(given)-1)]
		c.kernels.SetMatrix(c.own.matrices, p, m.Right, m.Values, m.Freqs)
	}
}

func (c *component) setOwnRates(rates []float64, partRate float64) {
	c.own.rates = c.own.rates[:0]
	for category, rate := range rates {
		c.stationary[category*c.kernels.States] = c.mix[category]
		c.own.rates = append(c.own.rates, rate*partRate)
	}
}

func (c *component) fillLengths(entry []float64, length float64) {
	for category, rate := range c.own.rates {
		entry[category] = rate * length
	}
}

func (c *component) setOwnLength(t float64) {
	for category, rate := range c.own.rates {
		copy(c.derivatives.Out[3*category:], []float64{c.mix[category], rate, rate * t})
	}
}

// ownRoom is one thread's room for the calls of one such step.
type ownRoom struct {
	kernels *kernel.Set
	// given is the chunk's span. The calls use a copy in which messages and tables start at 0.
	given    *kernel.Span
	span     kernel.Span
	identity []float64
	step     step
	carry    kernel.Op
	// These hold messages within the step: the two operands of an end, and the three ends.
	operands [2][]float64
	ends     [3][]float64
}

// run is step.run for a chunk of such a class.
func (r *ownRoom) run(s *step, c *chunk, identity []float64, totals *kernel.Totals) {
	r.kernels, r.given, r.span, r.identity = &c.kernels, &c.span, c.span, identity[c.span.Table:]
	r.span.Message, r.span.Table = 0, 0
	for _, m := range [...]*[]float64{&r.operands[0], &r.operands[1], &r.ends[0], &r.ends[1], &r.ends[2]} {
		*m = resized(*m, c.size)
	}
	if r.step.kind = s.kind; s.op.Out != nil {
		r.step.op.Out = s.op.Out[r.given.Message:]
	}
	if s.kind == partialStep {
		r.resolve(&s.op.Ends[0], r.step.op.Out, false)
		return
	}
	for e := range s.kind.ends() {
		r.step.op.Ends[e].A = r.resolve(&s.op.Ends[e], r.ends[e], s.kind == spectrumStep)
	}
	r.step.run(r.kernels, &r.span, totals)
}

// resolve returns an end as a message, which is computed into out if it is not stored.
// If spectral, the end's tables stand for the eigenvectors.
func (r *ownRoom) resolve(e *kernel.End, out []float64, spectral bool) kernel.Operand {
	var carried kernel.End
	lengths := e.Tables
	switch {
	case e.Tables != nil:
		carried.A, carried.B = r.resolve(&kernel.End{A: e.A}, r.operands[0], false), r.resolve(&kernel.End{A: e.B}, r.operands[1], false)
	case e.A.Codes != nil:
		carried.A, lengths = kernel.Operand{Data: r.identity, Codes: e.A.Codes}, e.A.Data
	default:
		return kernel.Operand{Data: e.A.Data[r.given.Message:]}
	}
	if !spectral {
		carried.Tables = lengths[r.given.Table:]
	}
	r.carry.Ends[0], r.carry.Out = carried, out
	r.kernels.Carry(&r.carry, &r.span)
	return kernel.Operand{Data: out}
}
