package mcmc

import (
	"cmp"
	"math"
	"slices"

	"ramify/core/internal/engine/likelihood"
	"ramify/core/tree"
)

// Tree returns the sampled tree, unrooted.
func (s *Sample) Tree(names []string) *tree.Tree {
	// A float32 holds about seven digits, and the rest would be noise in a file.
	length := func(n node) tree.Branch {
		scale := math.Pow(10, 6-math.Floor(math.Log10(max(float64(n.length), 1e-30))))
		return tree.Length(math.Round(float64(n.length)*scale) / scale)
	}
	var b tree.Builder
	root := b.Add(tree.None, "", tree.Branch{})
	b.Add(root, names[0], length(s.nodes[0]))
	waiting := []tree.Node{root, root} // each fork, once for each child to come
	for _, n := range s.nodes[1:] {
		parent := waiting[len(waiting)-1]
		if waiting = waiting[:len(waiting)-1]; n.taxon == likelihood.None {
			fork := b.Add(parent, "", length(n))
			waiting = append(waiting, fork, fork)
		} else {
			b.Add(parent, names[n.taxon], length(n))
		}
	}
	return b.Tree(root, tree.Arbitrary)
}

// split is what the samples say of one branch, which may lead to a tip.
type split struct {
	counts [Runs]int
	length float64 // summed over the samples
	clade  []node  // from one of them
}

func (s *split) count() int { return s.counts[0] + s.counts[1] }

// splits holds each split under the hash of its side without the first taxon.
type splits map[uint64]*split

// add counts a sample of a run in, or out if sign is -1.
func (table splits) add(s *Sample, run, sign int) {
	var visit func(i int) (hash uint64, end int)
	visit = func(i int) (hash uint64, end int) {
		if taxon := s.nodes[i].taxon; taxon != likelihood.None {
			hash, end = likelihood.TaxonHash(taxon), i+1
		} else {
			left, middle := visit(i + 1)
			hash, end = visit(middle)
			hash += left
		}
		entry := table[hash]
		if entry == nil {
			entry = &split{}
			table[hash] = entry
		}
		entry.counts[run] += sign
		entry.length += float64(sign) * float64(s.nodes[i].length)
		if sign > 0 {
			entry.clade = s.nodes[i:end]
		} else if entry.count() == 0 {
			delete(table, hash)
		}
		return hash, end
	}
	visit(0)
}

// deviation returns the average and the greatest standard deviation between the
// runs of a split's frequency, with n samples in each. As in MrBayes, it takes
// the inner splits that reach 10% in a run.
func (table splits) deviation(n, taxa int) (average, greatest float64) {
	var sum, most, counted int
	for _, s := range table {
		if tips := (len(s.clade) + 1) / 2; tips > 1 && tips < taxa-1 && 10*max(s.counts[0], s.counts[1]) >= n {
			difference := max(s.counts[0]-s.counts[1], s.counts[1]-s.counts[0])
			sum, most, counted = sum+difference, max(most, difference), counted+1
		}
	}
	unit := 1 / (math.Sqrt2 * float64(n))
	if counted == 0 && taxa > 3 {
		// No split is common, so the rare ones are all there is to compare.
		for _, s := range table {
			most = max(most, s.counts[0]-s.counts[1], s.counts[1]-s.counts[0])
		}
		return float64(most) * unit, float64(most) * unit
	}
	return float64(sum) * unit / float64(max(counted, 1)), float64(most) * unit
}

// consensus returns the tree of the splits in more than half of the samples, each
// with its posterior probability and its mean length where it occurs.
func (table splits) consensus(samples int, names []string) *tree.Tree {
	var majority []uint64
	for hash, s := range table {
		if 2*s.count() > samples {
			majority = append(majority, hash)
		}
	}
	slices.SortFunc(majority, func(a, b uint64) int {
		return cmp.Or(cmp.Compare(len(table[b].clade), len(table[a].clade)), cmp.Compare(a, b))
	})
	mean := func(s *split) tree.Branch { return tree.Length(max(0, s.length/float64(s.count()))) }

	var b tree.Builder
	root := b.Add(tree.None, "", tree.Branch{})
	b.Add(root, names[0], mean(table[majority[0]]))
	smallest := slices.Repeat([]tree.Node{root}, len(names)) // the last clade made that holds each taxon
	for _, hash := range majority[1:] {
		s := table[hash]
		last, name := s.clade[len(s.clade)-1].taxon, ""
		if len(s.clade) == 1 {
			name = names[last]
		}
		made := b.Add(smallest[last], name, mean(s))
		for _, n := range s.clade {
			if n.taxon != likelihood.None {
				smallest[n.taxon] = made
			}
		}
	}
	t := b.Tree(root, tree.Arbitrary)

	hashes := make([]uint64, t.Len())
	for n := tree.Node(t.Len() - 1); n > tree.Root; n-- {
		if t.IsTip(n) {
			taxon, _ := slices.BinarySearch(names, t.Name(n))
			hashes[n] = likelihood.TaxonHash(int32(taxon))
		}
		hashes[t.Parent(n)] += hashes[n]
	}
	return t.WithSupport(tree.Posterior, func(n tree.Node) float64 {
		return math.Round(1e4*float64(table[hashes[n]].count())/float64(samples)) / 1e4
	})
}
