package parsimony

import (
	"context"
	"slices"

	"ramify/core/tree"
)

// Score returns the length of a tree of the table's taxa, and the tree with the
// changes of one most parsimonious reconstruction on its branches. A polytomy
// is one ancestor with one state, so it can be longer than any resolution of it.
func (c *Characters) Score(ctx context.Context, t *tree.Tree) (*tree.Tree, int, error) {
	tracer, changes, length := c.Tracer(t), make([]int, t.Len()), 0
	for _, p := range c.variable {
		if err := ctx.Err(); err != nil {
			return nil, 0, err
		}
		states, least := tracer.Trace(p)
		length += c.table.Weights[p] * least
		for n := tree.Root + 1; int(n) < t.Len(); n++ {
			changes[n] += c.table.Weights[p] * int(tracer.change(states[t.Parent(n)], states[n]))
		}
	}
	return t.WithLengths(func(n tree.Node) float64 { return float64(changes[n]) }), length, nil
}

// addBranch adds to each state of a node the least cost of one child's clade and branch.
func (c *Characters) addBranch(above, child []int) {
	anyChange := slices.Min(child) + 1
	for s := range above {
		if c.costs == nil {
			above[s] += min(child[s], anyChange)
			continue
		}
		to := c.follow(s, child)
		above[s] += int(c.costs[s][to]) + child[to]
	}
}

// follow returns the best state for a child, keeping its parent's if that is as good.
func (c *Characters) follow(from int, child []int) int {
	best, least := from, child[from]
	for s, cost := range child {
		if cost += int(c.change(from, s)); cost < least {
			best, least = s, cost
		}
	}
	return best
}
