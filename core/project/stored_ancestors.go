package project

import (
	"bufio"
	"math"

	"ramify/core"
	"ramify/core/tree"
)

var storedAncestors = shared(object(func(r *record, a *core.Ancestors) {
	plain(r, "method", &a.Method)
	field(r, "data", &a.Data, shared(storedAlignment))
	field(r, "outcome", &a.Result, storedOutcome)
	field(r, "sequences", &a.Alignment, shared(storedAlignment))
	var probabilities []float32
	if r.writer != nil {
		for n := range tree.Node(a.Result.Tree.Len()) {
			_, ofNode := a.Sequence(n)
			for _, p := range ofNode {
				probabilities = append(probabilities, float32(p)) // which is all that they hold
			}
		}
		trial := core.Ancestors{Method: a.Method, Result: a.Result, Alignment: a.Alignment, Data: a.Data}
		r.require(analyses.RestoreAncestors(&trial, probabilities) == nil, "its ancestors would not open again. Export them, and close their pane")
	}
	bulk(r, "probabilities", "probabilities", func(out *bufio.Writer) {
		for _, p := range probabilities {
			putFloat32(out, p)
		}
	}, func(r *reader, part string) {
		for c := (cursor{rest: r.whole(part, math.MaxInt)}); c.more(); {
			probabilities = append(probabilities, c.float32())
		}
		if r.err == nil {
			r.err = analyses.RestoreAncestors(a, probabilities)
		}
	})
}))
