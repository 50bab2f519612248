package parsimony

import (
	"context"
	"math/rand/v2"

	"ramify/core/tree"
)

// Starter makes one starting tree after another, under the same weights and in the same memory.
type Starter struct {
	names                 []string
	informative, variable *packed
	room                  *workspace
}

// NewStarter returns a starter for some weights of the patterns.
func (c *Characters) NewStarter(weights []int) *Starter {
	informative := c.pack(c.informative, weights)
	return &Starter{c.table.Names, informative, c.pack(c.variable, weights), newWorkspace(informative)}
}

// Start returns a quick tree to begin another search from: three or more taxa added in random order,
// then SPR within the radius (0 for none) to a local optimum. It is unrooted and binary, with lengths in changes.
func (s *Starter) Start(ctx context.Context, rng *rand.Rand, radius int) (*tree.Tree, error) {
	w := s.room
	w.use(s.informative)
	if err := w.randomAddition(ctx, rng); err != nil {
		return nil, err
	}
	if radius > 0 {
		w.climb(ctx, neighbourhood{radius: radius}, rng)
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	w.use(s.variable)
	return w.tree(w.back, s.names), nil
}

// randomAddition builds a tree by adding the taxa in random order, each where it adds
// least. Ties are broken at random.
func (w *workspace) randomAddition(ctx context.Context, rng *rand.Rand) error {
	order := rng.Perm(int(w.taxa))
	w.back.link(end(order[0]), end(order[1]))
	ends := []end{end(order[0])}
	for i := 2; i < len(order); i++ {
		if err := ctx.Err(); err != nil {
			return err
		}
		taxon, fork := end(order[i]), w.forkFor(i)
		best, least, ties := stay, unbounded, 0
		for _, e := range ends {
			switch added := w.addition(w.view[taxon], e, least); {
			case added < least:
				best, least, ties = e, added, 1
			case added == least:
				if ties++; rng.IntN(ties) == 0 {
					best = e
				}
			}
		}
		w.attach(taxon, fork, best)
		ends = append(ends, taxon, fork+2)
	}
	return nil
}

// addition returns the length that x would add on e's branch, as far as a bound.
func (w *workspace) addition(x vector, e end, bound int) int {
	return w.insert(x, w.view[e], w.view[w.back[e]], bound)
}

// attach adds a taxon on the branch of onto, by an unused fork. A list that
// has one end of each branch, onto among them, stays so with taxon and fork+2.
func (w *workspace) attach(taxon, fork, onto end) {
	w.back.link(taxon, fork)
	w.splice(w.back, fork, onto)
	w.compute(w.view[fork], fork)
	w.updateViews(fork)
}
