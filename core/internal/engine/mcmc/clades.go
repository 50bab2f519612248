package mcmc

import (
	"cmp"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"sort"

	"ramify/core/internal/engine/likelihood"
)

// cladeTable is a conditional clade distribution (Höhna and Drummond 2012) in the
// form of Zhang and Matsen (2018): for each clade and its sister, the chances of
// the ways in which it divides, and the length of the branch above it. Trees hang
// from the first taxon. A table never changes once it is made.
type cladeTable struct {
	divisions map[sisters][]division // the commonest first
	// doubtful lists the clades that divide in several ways, and doubt is the
	// running sum of their weights.
	doubtful []uint64
	doubt    []float64
}

// sisters is the hashes of a clade and of its sister, which is 0 at the top of the tree.
type sisters struct{ clade, sister uint64 }

// branch is a branch with the four subtrees that meet at it. Part is the lesser
// hash of the clade's two parts, or 0 for a tip.
type branch struct {
	sisters
	part uint64
}

// division is one way to part a clade in two. A tip has one, with the part 0.
type division struct {
	part   uint64
	chance float64
	// The mean and the gamma shape of the length of the branch above the clade.
	mean, shape float64
}

// branches lists the sample's branches in the order of its nodes, in the room given.
func (s *Sample) branches(room []branch) []branch {
	list := slices.Grow(room[:0], len(s.nodes))[:len(s.nodes)]
	var visit func(i int) (end int)
	visit = func(i int) (end int) {
		if taxon := s.nodes[i].taxon; taxon != likelihood.None {
			list[i] = branch{sisters: sisters{clade: likelihood.TaxonHash(taxon)}}
			return i + 1
		}
		middle := visit(i + 1)
		end = visit(middle)
		left, right := &list[i+1], &list[middle]
		left.sister, right.sister = right.clade, left.clade
		list[i] = branch{sisters{clade: left.clade + right.clade}, min(left.clade, right.clade)}
		return end
	}
	visit(0)
	return list
}

// branchSums sums the lengths that a branch has had.
type branchSums struct {
	branch
	count, sum, squares float64
}

// dispersion returns the sum of squared deviations from the mean, over the mean.
func (s *branchSums) dispersion() float64 { return max(0, s.squares*s.count/s.sum-s.sum) }

// sumBranches lists the branches of the samples, the commonest first.
func sumBranches(samples []*Sample) (seen []branchSums) {
	places := map[branch]int{}
	var branches []branch
	for _, sample := range samples {
		branches = sample.branches(branches)
		for i, b := range branches {
			place, ok := places[b]
			if !ok {
				place, places[b], seen = len(seen), len(seen), append(seen, branchSums{branch: b})
			}
			s, length := &seen[place], max(float64(sample.nodes[i].length), math.SmallestNonzeroFloat32)
			s.count, s.sum, s.squares = s.count+1, s.sum+length, s.squares+length*length
		}
	}
	slices.SortStableFunc(seen, func(a, b branchSums) int { return cmp.Compare(b.count, a.count) })
	return seen
}

// countExponent is the power of a division's count that gives its chance. Below 1, it
// favours the peaks that few of the trees are on.
const countExponent = 0.9

// newCladeTable learns from trees.
func newCladeTable(samples []*Sample) *cladeTable {
	seen := sumBranches(samples)
	// A length's variance is about proportional to its mean, as for a count of
	// substitutions. A branch that was seldom seen borrows the usual ratio.
	const borrowed = 8 // samples' worth
	var usual, freedom float64
	for i := range seen {
		usual, freedom = usual+seen[i].dispersion(), freedom+seen[i].count-1
	}
	usual = max(usual/max(freedom, 1), 1e-12)

	t, rivals := &cladeTable{divisions: map[sisters][]division{}}, map[uint64]float64{}
	for _, s := range seen {
		if len(t.divisions[s.sisters]) > 0 {
			rivals[s.clade] += s.count
		}
		mean, ratio := s.sum/s.count, (s.dispersion()+borrowed*usual)/(s.count-1+borrowed)
		t.divisions[s.sisters] = append(t.divisions[s.sisters], division{s.part, math.Pow(s.count, countExponent), mean, max(1, mean/ratio)})
	}
	for _, divisions := range t.divisions {
		sum := 0.0
		for _, d := range divisions {
			sum += d.chance
		}
		for i := range divisions {
			divisions[i].chance /= sum
		}
	}
	t.doubtful = slices.Sorted(maps.Keys(rivals))
	for _, clade := range t.doubtful {
		t.doubt = append(t.doubt, t.totalDoubt()+math.Sqrt(rivals[clade]/float64(len(samples))))
	}
	return t
}

// totalDoubt is about the number of places at which the trees differ.
func (t *cladeTable) totalDoubt() float64 {
	if len(t.doubt) == 0 {
		return 0
	}
	return t.doubt[len(t.doubt)-1]
}

// pick draws one of the doubtful clades, of which there must be some.
func (t *cladeTable) pick(rng *rand.Rand) uint64 {
	return t.doubtful[sort.SearchFloat64s(t.doubt, rng.Float64()*t.totalDoubt())]
}

// find returns a branch's division, whose chance is 0 if it was never seen.
func (t *cladeTable) find(b branch) division {
	for _, d := range t.divisions[b.sisters] {
		if d.part == b.part {
			return d
		}
	}
	return division{}
}

// divide draws a division of a clade, other than the one given. That may be the
// zero value, which leaves none out. The result's chance is 0 if there is no other.
func (t *cladeTable) divide(s sisters, not division, rng *rand.Rand) (drawn division) {
	left := rng.Float64() * (1 - not.chance)
	for _, d := range t.divisions[s] {
		if d != not {
			if drawn, left = d, left-d.chance; left < 0 {
				break
			}
		}
	}
	return drawn
}
