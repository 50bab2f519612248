// Package scheme chooses a partitioning scheme, in which no site is used twice,
// from sets of sites that overlap, as a file's genes and codon positions do.
package scheme

import (
	"fmt"
	"slices"

	"ramify/core/seq"
	"ramify/internal/phrase"
)

// mostVisits bounds the sites that are visited in trying other first sets.
const mostVisits = 1 << 25

// Choose returns the sets, if they do not overlap. Otherwise it returns those
// that cover the most sites, and then in the most parts, with a sentence that
// says so. A set of all sites is taken only if there is no other kind. The search is
// greedy, from the smallest set and from each set in turn, forwards and backwards.
func Choose(sets []seq.Partition, sites int) (chosen []seq.Partition, note string) {
	var all, proper []int
	listed := 1
	for i, set := range sets {
		all, listed = append(all, i), listed+len(set.Sites)
		if len(set.Sites) < sites {
			proper = append(proper, i)
		}
	}
	best, covered := pack(sets, all, sites)
	if len(best) == len(sets) {
		return sets, ""
	}
	if len(proper) > 0 {
		best, covered = nil, 0
	}
	try := func(order []int) {
		if taken, n := pack(sets, order, sites); n > covered || n == covered && len(taken) > len(best) {
			best, covered = taken, n
		}
	}
	for first := range min(len(proper), 1+mostVisits/(listed+sites)) {
		order := slices.Concat(proper[first:], proper[:first])
		try(order)
		slices.Reverse(order)
		try(order)
	}
	slices.SortStableFunc(proper, func(a, b int) int { return len(sets[a].Sites) - len(sets[b].Sites) })
	try(proper)

	slices.Sort(best)
	var used, unused []string
	for i, set := range sets {
		if _, ok := slices.BinarySearch(best, i); ok {
			chosen, used = append(chosen, set), append(used, set.Name)
		} else {
			unused = append(unused, set.Name)
		}
	}
	return chosen, fmt.Sprintf("The character sets overlap, so the partitions are %s, and not %s. To choose others, list them in a CHARPARTITION.",
		phrase.Names(used), phrase.Names(unused))
}

// pack takes, in the given order, each set that shares no site with those taken before.
func pack(sets []seq.Partition, order []int, sites int) (taken []int, covered int) {
	used := make([]bool, sites)
	for _, i := range order {
		if slices.ContainsFunc(sets[i].Sites, func(site int) bool { return used[site] }) {
			continue
		}
		for _, site := range sets[i].Sites {
			used[site] = true
		}
		taken, covered = append(taken, i), covered+len(sets[i].Sites)
	}
	return taken, covered
}
