package parsimony

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"ramify/core/internal/engine/pattern"
	"ramify/core/seq"
	"ramify/core/tree"
	"ramify/internal/testkit"
)

func TestPossibleStatesAreThoseOfAllShortestHistories(t *testing.T) {
	testkit.Check(t, func(r *rapid.T) {
		top := testkit.Tree(r, rapid.IntRange(3, 6).Draw(r, "taxa"))
		if rapid.Bool().Draw(r, "rooted") {
			top = top.RootAbove(1)
		}
		a := &seq.Alignment{Type: seq.DNA, Names: top.Taxa(tree.Root)}
		for range a.Names {
			a.Rows = append(a.Rows, []byte{rapid.SampledFrom([]byte("ACGTRN")).Draw(r, "residue")})
		}
		costs := rapid.SampledFrom([]Costs{nil, {{0, 3, 1, 3}, {3, 0, 3, 1}, {1, 3, 0, 3}, {3, 1, 3, 0}}}).Draw(r, "costs")
		c := New(pattern.New(a, nil), false, costs)

		least, want, states := math.MaxInt, make([]uint64, top.Len()), make([]int, top.Len())
		var extend func(n tree.Node, rows [][]byte, length int)
		extend = func(n tree.Node, rows [][]byte, length int) {
			if int(n) == top.Len() {
				if length < least {
					least = length
					clear(want)
				}
				for m, state := range states {
					if length == least && !top.IsTip(tree.Node(m)) {
						want[m] |= 1 << state
					}
				}
				return
			}
			allowed := seq.StateSet(0b1111)
			if top.IsTip(n) {
				allowed, rows = seq.DNA.States(rows[0][0]), rows[1:]
			}
			for states[n] = range 4 {
				if allowed>>states[n]&1 == 1 {
					extend(n+1, rows, length+int(c.change(states[max(top.Parent(n), tree.Root)], states[n])))
				}
			}
		}
		extend(tree.Root, a.Rows, 0)

		tracer := c.Tracer(top)
		_, length := tracer.Trace(0)
		if got := tracer.Possible(); length != least || !slices.Equal(got, want) {
			r.Fatalf("length %d and sets %b, want %d and %b", length, got, least, want)
		}
	})
}
