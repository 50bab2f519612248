// Package screen finds sequences that would spoil a tree: those on the other
// strand, those like no other, and those with no site in common.
package screen

import (
	"cmp"
	"slices"
	"strings"

	"ramify/core/internal/engine/mismatch"
	"ramify/core/seq"
	"ramify/internal/phrase"
)

// Overlap says which taxa an alignment can compare.
type Overlap struct {
	// Empty lists the taxa with nothing but gaps and missing data, sorted.
	Empty []string
	// Sets divides the others so that no site has data in two sets. They are sorted, the smallest first.
	Sets [][]string
}

// Overlaps links the taxa that have data at the same site. It ends as soon as all are linked.
func Overlaps(a *seq.Alignment) Overlap {
	leaders, hasData := make([]int, len(a.Names)), make([]bool, len(a.Names))
	for i := range leaders {
		leaders[i] = i
	}
	leader := func(i int) int {
		for leaders[i] != i {
			leaders[i], i = leaders[leaders[i]], leaders[leaders[i]]
		}
		return i
	}
	sets := len(a.Names)
	for _, part := range a.ByType() {
		var known [256]bool
		for c := range known {
			known[c] = part.Type.States(byte(c)) != part.Type.States('?')
		}
		// Blocks of sites keep each row's reading within the cache.
		const block = 256
		rows, stretch := mismatch.RowsOf(part), []byte(nil)
		for from := 0; from < part.Sites() && (sets > 1 || sets == 1 && !hasData[0]); from += block {
			firstAt := slices.Repeat([]int{-1}, block)
			for i := range rows.Len() {
				linked := i
				stretch = rows.Stretch(stretch, i, from, from+block)
				for site, c := range stretch {
					if !known[c] {
						continue
					}
					hasData[i] = true
					if first := firstAt[site]; first < 0 {
						firstAt[site] = i
					} else if first != linked {
						linked = first
						if x, y := leader(i), leader(first); x != y {
							leaders[x], sets = y, sets-1
						}
					}
				}
			}
		}
	}
	var o Overlap
	members := map[int][]string{}
	for i, name := range a.Names {
		if hasData[i] {
			members[leader(i)] = append(members[leader(i)], name)
		} else {
			o.Empty = append(o.Empty, name)
		}
	}
	for _, set := range members {
		o.Sets = append(o.Sets, slices.Sorted(slices.Values(set)))
	}
	slices.Sort(o.Empty)
	slices.SortFunc(o.Sets, func(x, y []string) int { return cmp.Or(len(x)-len(y), slices.Compare(x, y)) })
	return o
}

// Apart words the sets, of which there are several, as the start of a sentence.
func (o Overlap) Apart() string {
	const shown = 4
	var lists []string
	for _, set := range o.Sets[:min(len(o.Sets), shown)] {
		lists = append(lists, phrase.Names(set))
	}
	if len(o.Sets) > shown {
		lists = append(lists, "and "+phrase.Count(len(o.Sets)-shown, "other set"))
	}
	return phrase.Count(len(o.Sets), "set") + " of taxa share no site (" + strings.Join(lists, "; ") + ")"
}
