package likelihood

import "ramify/core/internal/engine/likelihood/kernel"

// message is the likelihood of a subtree given each state at the far end of its
// branch. For a tip, data is the branch's tables.
type message struct {
	data []float64
	// from is the node that sends it. Spare buffers are numbered after the last node.
	from int32
}

// end is the vector tables (a∘b), or a alone if tables is nil.
type end struct {
	a, b   message
	tables []float64
}

// stepKind is the kernel that a step calls. Those from likelihoodStep on give sums.
type stepKind uint8

const (
	partialStep stepKind = iota
	spectrumStep
	skippedStep // in place of either, where its result is not needed
	likelihoodStep
	derivativesStep
	repeatedStep // in place of a likelihood that equals the last
	flatStep     // in place of derivatives that are 0
)

func (k stepKind) givesSums() bool { return k >= likelihoodStep }

// ends returns the number of ends that the kernel reads.
func (k stepKind) ends() int {
	return [...]int{partialStep: 1, spectrumStep: 2, likelihoodStep: 3, flatStep: 0}[k]
}

// step is one call of a kernel, for every chunk.
type step struct {
	op   kernel.Op
	from [3][2]int32 // the senders of the operands
	to   int32       // that of op.Out
	kind stepKind
	// relative marks a spectrum whose likelihoods are compared only with each other, and a
	// likelihood that differs from the last only in where its first end joins the tree.
	relative bool
}

// run calls the step's kernel. Only a step that gives sums uses totals.
func (s *step) run(k *kernel.Set, span *kernel.Span, totals *kernel.Totals) {
	switch s.kind {
	case partialStep:
		k.Partial(&s.op, span)
	case spectrumStep:
		k.Spectrum(&s.op, span)
	case likelihoodStep:
		k.Likelihood(&s.op, span, totals)
	case derivativesStep:
		k.Derivatives(&s.op, span, totals)
	default:
	}
}
