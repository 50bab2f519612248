package clock

import (
	"context"
	"slices"

	"ramify/core/internal/engine/likelihood"
	"ramify/core/tree"
)

// RootedAs roots the unrooted tree free where rooted, which has the same topology, has
// its root. The result has no node with one child.
func RootedAs(free, rooted *tree.Tree) *tree.Tree {
	if n := rootBranch(free, rooted); n != tree.None {
		return free.RootAbove(n)
	}
	return rooted.Unrooted()
}

// rootBranch returns the node of free above which rooted has its root, or None
// if that is a fork of three or more.
func rootBranch(free, rooted *tree.Tree) tree.Node {
	children := slices.Collect(rooted.Children(tree.Root))
	for len(children) == 1 {
		children = slices.Collect(rooted.Children(children[0]))
	}
	if len(children) != 2 {
		return tree.None
	}
	return tree.Node(1 + slices.Index(free.Splits()[1:], rooted.Splits()[children[0]]))
}

// BestRoot returns the clock with the best root found, under the engine's models.
// The engine's tree has its lengths fitted without a clock. The search spreads
// from the midpoint, beyond every branch that comes close to the best.
func BestRoot(ctx context.Context, e *likelihood.Engine, names []string, report func(fraction float64)) *Clock {
	const (
		margin    = 5.0 // in log-likelihood units
		mostTried = 60  // since the last gain
		tolerance = 1e-3
	)
	free := e.Tree().Clone()
	t, first := free.Tree(names), tree.Node(1)
	if midpoint, err := t.RootAtMidpoint(); err == nil {
		first = max(first, rootBranch(t, midpoint))
	}
	var best *Clock
	queue, seen := []tree.Node{first}, map[tree.Node]bool{tree.Root: true, first: true}
	for i, bestAt := 0, 0; i < len(queue) && i-bestAt < mostTried && (best == nil || ctx.Err() == nil); i++ {
		n := queue[i]
		c := New(e, free, t.RootAbove(n), names)
		if c.fitHeights(ctx, tolerance); best == nil || c.LogLikelihood > best.LogLikelihood+tolerance {
			best, bestAt = c, i
		}
		if c.LogLikelihood > best.LogLikelihood-margin {
			for _, next := range slices.Concat([]tree.Node{t.Parent(n)}, slices.Collect(t.Children(t.Parent(n))), slices.Collect(t.Children(n))) {
				if !seen[next] {
					queue, seen[next] = append(queue, next), true
				}
			}
		}
		report(float64(i+1) / float64(len(queue)+1))
	}
	return best
}
