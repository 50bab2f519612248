// Package ancestral gives the likely states of a tree's inner nodes under a
// reversible model. It works on one pattern at a time, and on the tree as it is:
// with its root, its polytomies and its nodes of one child.
package ancestral

import (
	"math"
	"math/bits"
	"slices"

	"ramify/core/internal/engine/likelihood"
	"ramify/core/internal/engine/pattern"
	"ramify/core/seq"
	"ramify/core/tree"
)

// Model is one part's data and model laid over a tree. It never changes, so
// goroutines may share it.
type Model struct {
	tree   *tree.Tree
	data   *pattern.Table
	codes  [][]uint8 // by node; nil for an inner one
	states int
	freqs  []float64
	// classes are the categories of rate. Invariable sites are one, of rate 0.
	classes []class
}

type class struct {
	logWeight float64
	// P(t) of the branch above each node, row by row, and its logarithm.
	chance, logChance [][]float64
}

// New prepares a part for a tree of its taxa. Only with joint set can
// [Solver.Joint] be used.
func New(t *tree.Tree, part likelihood.Part, joint bool) *Model {
	m := &Model{tree: t, data: part.Patterns, codes: make([][]uint8, t.Len()), states: part.Model.States(), freqs: part.Model.Freqs}
	for n := range tree.Node(t.Len()) {
		if t.IsTip(n) {
			row, _ := slices.BinarySearch(m.data.Names, t.Name(n))
			m.codes[n] = m.data.Codes[row]
		}
	}
	eigen := part.Model.Eigen()
	rates, weights := part.Model.SiteRates()
	if share := part.Model.PInvariable; share > 0 {
		rates, weights = append(rates, 0), append(weights, share)
	}
	for i, rate := range rates {
		c := class{math.Log(weights[i]), make([][]float64, t.Len()), make([][]float64, t.Len())}
		for n := tree.Root + 1; int(n) < t.Len(); n++ {
			c.chance[n] = eigen.Transition(t.Branch(n).Length * rate * part.Rate)
			if joint && !t.IsTip(n) {
				c.logChance[n] = slices.Clone(c.chance[n])
				takeLogs(c.logChance[n])
			}
		}
		m.classes = append(m.classes, c)
	}
	return m
}

func takeLogs(x []float64) {
	for i := range x {
		x[i] = math.Log(x[i])
	}
}

// tipMessage sets out[i] to the chance of a tip's residue if its parent is in state i.
func (m *Model) tipMessage(out, chance []float64, set seq.StateSet) {
	clear(out)
	for ; set != 0; set &= set - 1 {
		j := bits.TrailingZeros32(uint32(set))
		for i := range out {
			out[i] += chance[i*m.states+j]
		}
	}
}

// Solver holds the room to work on one pattern. One goroutine uses it at a time.
type Solver struct {
	*Model
	// These hold a value for each node and state.
	below, message, inClass, posterior []float64
	choice                             []uint8

	history []uint8
}

// Solver returns a new solver.
func (m *Model) Solver() *Solver {
	size := m.tree.Len() * m.states
	floats := func() []float64 { return make([]float64, size) }
	return &Solver{m, floats(), floats(), floats(), floats(), make([]uint8, size), make([]uint8, m.tree.Len())}
}

// at returns a node's values.
func (m *Model) at(values []float64, n tree.Node) []float64 {
	return values[int(n)*m.states:][:m.states]
}
