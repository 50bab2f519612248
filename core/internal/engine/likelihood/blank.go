package likelihood

import (
	"bytes"
	"slices"

	"ramify/core/internal/engine/likelihood/kernel"
)

// A subtree is blank in a chunk if none of its taxa has data there, as when they lack
// a gene. Its message is then all ones, and is neither computed nor stored.

// findBlanks notes the taxa that are blank in each chunk of a class.
func (e *Engine) findBlanks(c *class) {
	for _, ch := range c.chunks {
		first := ch.span.Pattern
		last := first + (ch.hi-ch.lo)*c.kernels.Lanes()
		missing := e.codesOf(e.tree.Taxa)[first:last]
		for taxon := range e.tree.Taxa {
			if ch.copies == 0 && bytes.Equal(e.codesOf(taxon)[first:last], missing) {
				ch.blank = e.enlarged(ch.blank)
				ch.blank[taxon] = true
			}
		}
	}
}

func (c *chunk) isBlank(m message) bool { return c.blank != nil && c.blank[m.from] }

// enlarged gives a list an entry for every node and spare buffer.
func (e *Engine) enlarged(blank []bool) []bool {
	if need := len(e.tree.Links) + len(e.scratch); len(blank) < need {
		return slices.Grow(blank, need-len(blank))[:need]
	}
	return blank
}

// withoutBlanks returns the program's steps as they are to run on a chunk that has blank taxa.
func (e *Engine) withoutBlanks(c *chunk, r *room) []step {
	c.blank = e.enlarged(c.blank)
	r.steps = append(r.steps[:0], e.program.steps...)
	ones := kernel.Operand{Data: e.tables.identity, Codes: e.codesOf(e.tree.Taxa)}
	for i := range r.steps {
		s := &r.steps[i]
		// Another component of a mixture may have data in its chunk, and then needs this one's terms.
		s.relative = s.relative && c.mixture == nil
		var blank [3]bool
		for n := range s.kind.ends() {
			end, from := &s.op.Ends[n], s.from[n]
			if blank[n] = c.blank[from[0]]; blank[n] && end.A.Codes == nil {
				end.A = ones
			}
			if end.Tables != nil && c.blank[from[1]] && end.B.Codes == nil {
				end.B = ones
			}
			blank[n] = blank[n] && (end.Tables == nil || c.blank[from[1]])
		}
		switch s.kind {
		case partialStep:
			if c.blank[s.to] = blank[0]; blank[0] {
				s.kind = skippedStep
			}
		case spectrumStep:
			// The length of a branch to a blank subtree changes nothing.
			if c.blank[s.to] = s.relative && (blank[0] || blank[1]); c.blank[s.to] {
				s.kind = skippedStep
			}
		case derivativesStep:
			if c.blank[s.to] {
				s.kind = flatStep
			}
		default:
			// Nor does the place of such a subtree.
			if s.relative && blank[0] {
				s.kind = repeatedStep
			}
		}
	}
	return r.steps
}
