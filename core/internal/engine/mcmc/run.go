package mcmc

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/mat"

	"ramify/core/internal/engine/likelihood"
)

// run is a cold chain and its heated companions (Geyer 1991). Runs share no state.
type run struct {
	source    *rand.PCG // behind rng
	rng       *rand.Rand
	chains    []*chain // coldest first
	sizes     [][]steps
	heat      float64
	proposals []*fittedProposal

	// samples is the cold chain's states at equal intervals, from its start.
	samples      []*Sample
	tried, swaps int // between the cold chain and the next
}

// heatFor returns the step in temperature between chains. The log-likelihoods of
// chains overlap less with more branches, so the step shrinks to keep them swapping.
func heatFor(dimensions int) float64 { return min(0.2, 1.2/math.Sqrt(float64(dimensions))) }

func (r *run) power(rank int) float64 { return 1 / (1 + r.heat*float64(rank)) }

// effortAt returns a chain's work on parameters. They move one at a time until
// there are samples to fit a proposal to. Heated chains are there to find trees, and do little.
func effortAt(cycle, rank int) effort {
	const learning = 96
	if rank == 0 {
		return effort{each: cycle <= learning, single: 1, joint: 6}
	}
	return effort{each: cycle <= firstAdaptation, single: cycle / 2 % 2, joint: 1}
}

// advance takes the chain of a rank through one cycle. Heated chains give no
// samples, and rest in every second one.
func (r *run) advance(ctx context.Context, e *likelihood.Engine, cycle, rank int, clades *cladeTable) {
	if rank > 0 && (cycle+rank)%2 == 0 {
		return
	}
	c := r.chains[rank]
	c.engine, c.power = e, r.power(rank)
	c.updateParameters(ctx, effortAt(cycle, rank), r.sizes[rank], r.proposals)
	if ctx.Err() == nil {
		c.updateTree(ctx)
	}
	if clades != nil && ctx.Err() == nil {
		c.jump(ctx, clades)
	}
}

// swap offers neighbouring chains each other's temperature: even and odd pairs
// in turn, which carries a state along the ladder fastest (Okabe et al. 2001).
func (r *run) swap(cycle int) {
	for i := cycle % 2; i+1 < len(r.chains); i += 2 {
		a, b := r.chains[i], r.chains[i+1]
		accepted := -r.rng.ExpFloat64() < (r.power(i)-r.power(i+1))*(b.logLikelihood()-a.logLikelihood())
		if accepted {
			r.chains[i], r.chains[i+1] = b, a
		}
		if i == 0 {
			if r.tried++; accepted {
				r.swaps++
			}
		}
	}
}

// fitProposals fits the proposals to the later samples.
func (r *run) fitProposals() {
	recent := r.samples[len(r.samples)/3:]
	r.proposals = nil
	for i, x := range recent[0].points {
		points := mat.NewDense(len(recent), len(x), nil)
		for k, s := range recent {
			points.SetRow(k, s.points[i])
		}
		r.proposals = append(r.proposals, newFittedProposal(points))
	}
}

// Sample is a state of a cold chain. It never changes.
type Sample struct {
	Cycle int
	// Values holds the log-likelihood, the tree's length and the parameters.
	Values []float64
	points [][]float64
	// nodes is the tree in preorder, hung from the first taxon, which is left out.
	nodes []node
}

// node is a tip or a fork of a sampled tree, with the branch above it.
type node struct {
	taxon  int32 // None for a fork
	length float32
}

func (c *chain) sample(cycle int) *Sample {
	s := &Sample{Cycle: cycle, Values: []float64{c.logLikelihood(), c.length}, nodes: make([]node, 0, c.branches())}
	for i, x := range c.points {
		s.points = append(s.points, slices.Clone(x))
		if s.Values = c.spaces[i].values(s.Values, x); len(c.points) > 1 {
			s.Values = append(s.Values, c.rate(x))
		}
	}
	c.tree.Walk(0, likelihood.None, func(_ int32, l likelihood.Link) {
		if !c.tree.IsTip(l.To) {
			l.To = likelihood.None
		}
		s.nodes = append(s.nodes, node{l.To, float32(l.Length)})
	})
	return s
}
