package likelihood

import (
	"math"
	"slices"

	"ramify/core/internal/engine/likelihood/kernel"
)

// program is the steps waiting to run.
type program struct {
	steps  []step
	slots  int      // the number of steps that give sums
	chunks []*chunk // of all parts
	// running is the chunks of the active parts.
	running []*chunk
	// The pool's tasks, kept so that a run allocates nothing.
	runChunk, fillTables, fillComponent func(worker, i int)
}

// room is one thread's memory for the kernels and their arguments.
type room struct {
	scratch []float64
	decay   kernel.Decay
	product kernel.Product
	steps   []step
	own     ownRoom
	helper  *Engine            // for the gradient of a model
	_       [cacheLine]float64 // keeps threads off each other's lines
}

func (r *room) reserve(scratch, decay int) {
	r.scratch, r.decay.Out = resized(r.scratch, scratch), resized(r.decay.Out, decay)
}

// gather lists the chunks of the parts.
func (g *program) gather(parts []*part) {
	g.chunks = nil
	for _, p := range parts {
		first := len(g.chunks)
		for _, c := range p.classes {
			g.chunks = append(g.chunks, c.chunks...)
		}
		p.chunks = g.chunks[first:]
	}
}

// queue adds a step, which is valid until the next is added.
func (e *Engine) queue(kind stepKind, out message) *step {
	g := &e.program
	g.steps = slices.Grow(g.steps, 1)[:len(g.steps)+1]
	s := &g.steps[len(g.steps)-1]
	s.kind, s.op.Out, s.to, s.relative = kind, out.data, out.from, false
	if kind.givesSums() {
		g.slots++
	}
	return s
}

// setEnd gives a step its i-th end.
func (e *Engine) setEnd(s *step, i int, given *end) {
	to := &s.op.Ends[i]
	s.from[i], to.Tables = [2]int32{given.a.from, given.b.from}, given.tables
	e.setOperand(&to.A, &given.a)
	if given.b.data != nil {
		e.setOperand(&to.B, &given.b)
	}
}

func (e *Engine) setOperand(o *kernel.Operand, m *message) {
	if o.Data, o.Codes = m.data, nil; e.tree.IsTip(m.from) {
		o.Codes = e.codesOf(m.from)
	}
}

// queuePartial asks for the message of an end that has tables.
func (e *Engine) queuePartial(out message, x end) { e.setEnd(e.queue(partialStep, out), 0, &x) }

// queueLikelihood asks for the likelihood at a node where a message and two ends
// meet. Its slot is the number of steps before it that give sums.
func (e *Engine) queueLikelihood(x message, y, z end) *step {
	s := e.queue(likelihoodStep, message{})
	e.setEnd(s, 0, &end{a: x})
	e.setEnd(s, 1, &y)
	e.setEnd(s, 2, &z)
	return s
}

// queueSpectrum asks for the spectrum of the branch between two subtrees.
func (e *Engine) queueSpectrum(x, y *subtree) *step {
	s, eigenvectors := e.queue(spectrumStep, e.buffer(spectrumBuffer)), e.spectral()
	for i, side := range [2]*subtree{x, y} {
		projected := side.through(eigenvectors)
		if side.tip != None {
			projected.b = message{e.tables.identity, side.tip}
		}
		e.setEnd(s, i, &projected)
	}
	return s
}

// run runs the program and empties it. Its slots can be read until the next run.
func (e *Engine) run() {
	g := &e.program
	if g.runChunk == nil {
		g.runChunk, g.fillTables, g.fillComponent = e.runChunk, e.fillTables, e.fillComponent
	}
	const worthSharing = 8 // entries
	switch pending := e.tables.used - e.tables.filled; {
	case pending > 0 && len(e.activeComponents) > len(e.activeClasses):
		e.pool.run(len(e.activeComponents), g.fillComponent)
	case pending >= worthSharing:
		e.pool.run(pending, g.fillTables)
	default:
		for i := range pending {
			e.fillTables(0, i)
		}
	}
	e.tables.filled = e.tables.used

	if g.running = g.chunks; len(e.active) == 1 {
		g.running = e.active[0].chunks
	}
	for _, c := range e.activeClasses {
		if c.mixture != nil {
			c.mixture.reserve(g.slots)
		}
	}
	e.pool.run(len(g.running), g.runChunk)
	for _, c := range e.activeClasses {
		if c.mixture != nil && g.slots > 0 {
			e.pool.run(len(c.sums), c.mixture.add)
		}
	}
	g.steps, g.slots = g.steps[:0], 0
}

func (e *Engine) runChunk(worker, i int) {
	g, r := &e.program, &e.rooms[worker]
	c, steps := g.running[i], g.steps
	if c.reserve(g.slots); c.blank != nil {
		steps = e.withoutBlanks(c, r)
	}
	if c.span.Scratch = r.scratch; c.mixture != nil {
		c.leaveTerms(steps)
		return
	}
	k, span, slot := &c.kernels, &c.span, 0
	for i := range steps {
		s, totals := &steps[i], &c.totals[slot]
		if c.own != nil {
			r.own.run(s, c, e.tables.identity, totals)
		} else {
			s.run(k, span, totals)
		}
		if s.kind.givesSums() {
			c.record(s, totals)
			slot++
		}
	}
}

// total adds up a slot over the chunks, in their order.
func (e *Engine) total(slot int) kernel.Sums {
	var total kernel.Sums
	for _, p := range e.activeClasses {
		var constant, first, second float64 // the chance of a constant site, and its derivatives
		for _, c := range p.sums {
			s := c.totals[slot].Sums()
			if c.copies > 0 {
				chance := c.copies * math.Exp(s.Log)
				constant, first, second = constant+chance, first+chance*s.First, second+chance*(s.Second+s.First*s.First)
				continue
			}
			total.Log, total.First, total.Second = total.Log+s.Log, total.First+s.First, total.Second+s.Second
		}
		if total.Log += p.shortfall; p.ascertained {
			// Each site's likelihood is divided by the chance that it varies (Lewis 2001).
			variable := variableChance(constant)
			first /= variable
			total.Log -= p.sites * math.Log(variable)
			total.First += p.sites * first
			total.Second += p.sites * (second/variable + first*first)
		}
	}
	return total
}

// variableChance is 1 - constant, kept above rounding error.
func variableChance(constant float64) float64 { return max(1-constant, 1e-12) }
