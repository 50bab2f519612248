// Package simulate evolves sites along a tree under a substitution model.
package simulate

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"

	"ramify/core/internal/engine/model"
	"ramify/core/tree"
)

// Process is a model laid over a tree. One goroutine uses it at a time.
type Process struct {
	tree        *tree.Tree
	ascertained bool
	// These hold cumulative probabilities. Past the last class are the invariable sites.
	root, classes []float64
	branches      [][][]float64 // by class and node: the rows of P(t)

	tips   []tree.Node // in the order of their names
	states []uint8     // by node
}

// New prepares a model whose values are all set, for a tree whose lengths are
// zero or more and are to be multiplied by rate.
func New(t *tree.Tree, m *model.Model, rate float64) *Process {
	rates, weights := m.SiteRates()
	p := &Process{
		tree: t, ascertained: m.Ascertained, states: make([]uint8, t.Len()),
		root: cumulate(slices.Clone(m.Freqs)), classes: cumulate(append(weights, m.PInvariable)),
	}
	eigen := m.Eigen()
	for _, classRate := range rates {
		branches := make([][]float64, t.Len())
		for n := tree.Root + 1; int(n) < t.Len(); n++ {
			branches[n] = eigen.Transition(t.Branch(n).Length * classRate * rate)
			for row := range slices.Chunk(branches[n], m.States()) {
				cumulate(row)
			}
		}
		p.branches = append(p.branches, branches)
	}
	byName := map[string]tree.Node{}
	for n := range tree.Node(t.Len()) {
		if t.IsTip(n) {
			byName[t.Name(n)] = n
		}
	}
	for _, name := range slices.Sorted(slices.Values(t.Taxa(tree.Root))) {
		p.tips = append(p.tips, byName[name])
	}
	return p
}

// cumulate turns probabilities into running sums that end at exactly 1.
func cumulate(x []float64) []float64 {
	total := floats.CumSum(x, x)[len(x)-1]
	for i := range x {
		x[i] /= total
	}
	return x
}

func draw(rng *rand.Rand, cumulative []float64) uint8 {
	u, i := rng.Float64(), uint8(0)
	for u >= cumulative[i] {
		i++
	}
	return i
}

// mostDraws is how often a site is drawn under +ASC before it is given up.
const mostDraws = 1_000_000

// Site evolves one site, and puts each taxon's state in column, in the order of
// the names. Taxa that hidden marks keep what the column held; it may be nil.
// Under +ASC the site is drawn until it varies among the others.
func (p *Process) Site(ctx context.Context, rng *rand.Rand, column []uint8, hidden []bool) error {
	for range mostDraws {
		if err := ctx.Err(); err != nil {
			return err
		}
		p.evolve(rng)
		var seen uint32
		for i, n := range p.tips {
			if hidden == nil || !hidden[i] {
				column[i] = p.states[n]
				seen |= 1 << p.states[n]
			}
		}
		if !p.ascertained || seen&(seen-1) != 0 {
			return nil
		}
	}
	return errors.New("+ASC asks for variable sites only, and these branches are too short to give any. Lengthen them, or leave out +ASC")
}

func (p *Process) evolve(rng *rand.Rand) {
	class, size := int(draw(rng, p.classes)), len(p.root)
	p.states[tree.Root] = draw(rng, p.root)
	for n := tree.Root + 1; int(n) < len(p.states); n++ {
		state := p.states[p.tree.Parent(n)]
		if class < len(p.branches) {
			state = draw(rng, p.branches[class][n][int(state)*size:])
		}
		p.states[n] = state
	}
}
