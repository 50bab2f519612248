package search

import (
	"context"
	"math/rand/v2"

	"ramify/core/internal/engine/likelihood"
	"ramify/core/internal/engine/parsimony"
)

// startRadius is how far parsimony moves subtrees in a starting tree.
const startRadius = 6

// Start returns a starting tree by parsimony, with lengths in substitutions per site.
func Start(ctx context.Context, p Problem, rng *rand.Rand) (*likelihood.Topology, error) {
	return p.start(ctx, p.newStarter(), rng)
}

func (p *Problem) newStarter() *parsimony.Starter {
	return parsimony.New(p.Patterns, false, nil).NewStarter(p.Patterns.Weights)
}

func (p *Problem) start(ctx context.Context, starter *parsimony.Starter, rng *rand.Rand) (*likelihood.Topology, error) {
	radius := startRadius
	if p.Close {
		radius = len(p.Patterns.Names)
	}
	t, err := starter.Start(ctx, rng, radius)
	if err != nil {
		return nil, err
	}
	top, sites := likelihood.NewTopology(t, p.Patterns.Names), float64(p.Patterns.Sites())
	top.MapLengths(func(changes float64) float64 { return (changes + 0.1) / sites })
	if p.Constraint != nil {
		p.Constraint.impose(top)
	}
	return top, nil
}

// borrowLengths gives each branch of t that the lender has too its length
// there, and scales the others as those were scaled.
func borrowLengths(t, lender *likelihood.Topology) {
	ours, best := t.Clades(), lender.Clades()
	nodes := best.ByHash()
	var before, after float64
	for v := int32(1); int(v) < len(t.Links); v++ {
		if w, shared := nodes[ours.Hash[v]]; shared {
			before, after = before+t.Length(v, ours.Up[v]), after+best.Length(w, best.Up[w])
		}
	}
	for v := int32(1); int(v) < len(t.Links); v++ {
		length := min(t.Length(v, ours.Up[v])*after/before, likelihood.MaxLength)
		if w, shared := nodes[ours.Hash[v]]; shared {
			length = best.Length(w, best.Up[w])
		}
		t.SetLength(v, ours.Up[v], length)
	}
}
