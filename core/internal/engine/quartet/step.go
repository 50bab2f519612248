package quartet

import (
	"math/bits"
	"math/rand/v2"
	"slices"

	"ramify/core/internal/engine/likelihood"
)

// Step builds one tree, without lengths. It adds the taxa in random order, each
// on the branch that the fewest quartets speak against.
func (q *Quartets) Step(rng *rand.Rand) *likelihood.Topology {
	order, t := rng.Perm(q.taxa), likelihood.Unlinked(int32(q.taxa))
	joint := t.Taxa
	for _, taxon := range order[:3] {
		t.Connect(int32(taxon), joint, 0)
	}
	placed := slices.Sorted(slices.Values(order[:3]))
	votes, below := make([]int, q.taxa*q.taxa), make([]int, len(t.Links)*q.taxa)
	for _, taxon := range order[3:] {
		q.vote(votes, placed, taxon, rng)
		u, v := q.leastOpposed(t, placed, votes, below, rng)
		joint++
		t.Redirect(u, v, joint)
		t.Redirect(v, u, joint)
		t.Links[joint][0].To, t.Links[joint][1].To = u, v
		t.Connect(int32(taxon), joint, 0)
		at, _ := slices.BinarySearch(placed, taxon)
		placed = slices.Insert(placed, at, taxon)
	}
	return t
}

// vote counts, for each pair a < b of the placed taxa, the quartets that join
// them against the new taxon, which so should not go on the path between them.
func (q *Quartets) vote(votes, placed []int, taxon int, rng *rand.Rand) {
	clear(votes)
	for k, c := range placed {
		for i, b := range placed[:k] {
			for _, a := range placed[:i] {
				ab, ac, bc := a*q.taxa+b, a*q.taxa+c, b*q.taxa+c
				var quartet int
				var pairs [3]int // that each tree keeps from the new taxon
				switch {
				case taxon < a:
					quartet, pairs = index(taxon, a, b, c), [3]int{bc, ac, ab}
				case taxon < b:
					quartet, pairs = index(a, taxon, b, c), [3]int{bc, ab, ac}
				case taxon < c:
					quartet, pairs = index(a, b, taxon, c), [3]int{ab, bc, ac}
				default:
					quartet, pairs = index(a, b, c, taxon), [3]int{ab, ac, bc}
				}
				votes[pairs[anyOf(q.best[quartet], rng)]]++
			}
		}
	}
}

// anyOf returns one of the bits that are set, at random.
func anyOf(trees uint8, rng *rand.Rand) int {
	if count := bits.OnesCount8(trees); count > 1 {
		for range rng.IntN(count) {
			trees &= trees - 1
		}
	}
	return bits.TrailingZeros8(trees)
}

// leastOpposed returns the branch with the fewest votes from the pairs that it
// separates. Ties fall at random. below is room for a value by node and taxon.
func (q *Quartets) leastOpposed(t *likelihood.Topology, placed, votes, below []int, rng *rand.Rand) (u, v int32) {
	least, ties := 0, 0
	// visit returns the taxa beyond a node, and leaves in below the votes of each taxon with them.
	var visit func(node, from int32) []int
	visit = func(node, from int32) []int {
		sums := below[int(node)*q.taxa:][:q.taxa]
		var clade []int
		if t.IsTip(node) {
			clade = []int{int(node)}
			for _, x := range placed {
				sums[x] = votes[min(x, int(node))*q.taxa+max(x, int(node))]
			}
		} else {
			a, b := t.Others(node, from)
			clade = append(visit(a.To, node), visit(b.To, node)...)
			for _, x := range placed {
				sums[x] = below[int(a.To)*q.taxa+x] + below[int(b.To)*q.taxa+x]
			}
		}
		against := 0
		for _, x := range placed {
			against += sums[x]
		}
		for _, x := range clade {
			against -= sums[x]
		}
		if ties == 0 || against < least {
			least, ties = against, 0
		}
		if against == least {
			if ties++; rng.IntN(ties) == 0 {
				u, v = node, from
			}
		}
		return clade
	}
	first := int32(placed[0])
	visit(t.Links[first][0].To, first)
	return u, v
}
