package branch

import (
	"math"
	"slices"
	"strconv"

	"ramify/core/tree"
)

// rounding is the share of a tree's length that arithmetic alone can give to a branch.
const rounding = 1e-12

// NoLength says of each node whether the branch above it is an inner one of no
// length: one that an analysis marked so, or that is zero, negative or at the
// floor of a likelihood program. A forced branch is not among them.
func NoLength(t *tree.Tree) []bool {
	empty := make([]bool, t.Len())
	if total := totalLength(t); total > 0 { // a file may write 0 for every length that it does not know
		empty = atMost(t, max(rounding*total, floor(t)))
	}
	for n := range tree.Node(t.Len()) {
		empty[n] = (empty[n] || has(t, n, noLengthAttribute)) && !Forced(t, n)
	}
	return empty
}

// CountNoLength returns the number of splits whose branch has no length.
func CountNoLength(t *tree.Tree) (count int) {
	empty := NoLength(t)
	for n := range t.InnerBranches() {
		if empty[n] {
			count++
		}
	}
	return count
}

// Polytomies returns t with polytomies in place of the branches of [NoLength].
func Polytomies(t *tree.Tree) *tree.Tree { return without(t, NoLength(t)) }

func totalLength(t *tree.Tree) (total float64) {
	for n := tree.Root + 1; int(n) < t.Len(); n++ {
		total += max(0, t.Branch(n).Length)
	}
	return total
}

// atMost finds the inner branches that are no longer than limit.
func atMost(t *tree.Tree, limit float64) []bool {
	short := make([]bool, t.Len())
	for n := range t.InnerBranches() {
		b := t.Branch(n)
		other := otherHalf(t, n)
		if other != tree.None {
			b.Length += t.Branch(other).Length
		}
		if short[n] = b.HasLength && b.Length <= limit; other != tree.None {
			short[other] = short[n]
		}
	}
	return short
}

// otherHalf returns the node across a two-way root from n, whose branch is part of n's, or tree.None.
func otherHalf(t *tree.Tree, n tree.Node) tree.Node {
	first := tree.Root + 1
	second := t.End(first)
	switch {
	case t.Parent(n) != tree.Root || int(second) == t.Len() || int(t.End(second)) != t.Len():
		return tree.None
	case n == first:
		return second
	}
	return first
}

// floor returns the length that t's program wrote in place of zero, or 0 if there is
// no sign of one. Likelihood programs keep lengths above a bound of 1e-6 or less.
// One substitution in a bacterial genome is shorter than that, so the shortest length is
// taken for a bound only if it is round or repeated, and far below most others.
func floor(t *tree.Tree) float64 {
	// Rescaling and loose fitting leave some branches at a small multiple of the bound.
	const highest, leastGap, slack = 1.1e-6, 20, 3
	least := math.Inf(1)
	for n := tree.Root + 1; int(n) < t.Len(); n++ {
		switch b := t.Branch(n); {
		case !b.HasLength || otherHalf(t, n) != tree.None:
		case b.Length > 0:
			least = min(least, b.Length)
		case !t.IsTip(n):
			return 0 // this program writes zero
		}
	}
	if least > highest {
		return 0
	}
	var longer []float64
	repeats := 0
	for n := tree.Root + 1; int(n) < t.Len(); n++ {
		if length := t.Branch(n).Length; length == least {
			repeats++
		} else if length > slack*least {
			longer = append(longer, length)
		}
	}
	slices.Sort(longer)
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(least, 'e', 0, 64), 64) // it was written as a number
	if len(longer) == 0 || longer[len(longer)/4] < leastGap*least || repeats < 2 && rounded != least {
		return 0
	}
	return least * slack
}

// without returns t without some inner branches. Under a clock their lengths pass
// to the branches below, so that the tips stay level.
func without(t *tree.Tree, gone []bool) *tree.Tree {
	if !slices.Contains(gone, true) {
		return t
	}
	var kept, parents []tree.Node
	var branches []tree.Branch
	holder := make([]tree.Node, t.Len()) // the new node for its children to hang from
	passed := make([]float64, t.Len())
	for n := range tree.Node(t.Len()) {
		above, parent := t.Branch(n), tree.None
		if p := t.Parent(n); p != tree.None {
			parent, above.Length = holder[p], above.Length+passed[p]
		}
		if holder[n] = parent; !gone[n] {
			holder[n] = tree.Node(len(kept))
			kept, parents, branches = append(kept, n), append(parents, parent), append(branches, above)
		} else if t.Rooting() == tree.Clock {
			passed[n] = above.Length
		}
	}
	flat := t.Flat().Select(kept)
	flat.Parents, flat.Branches = parents, branches
	flat.SoftRoot = flat.SoftRoot && !gone[tree.Root+1] && !gone[t.End(tree.Root+1)]
	collapsed, err := flat.Tree()
	if err != nil { // only a tree with an unknown rooting is refused
		return t
	}
	return collapsed
}
