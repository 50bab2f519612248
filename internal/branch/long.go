package branch

import (
	"cmp"
	"slices"

	"ramify/core/tree"
)

// Long is a branch far longer than the rest of its tree.
type Long struct {
	Taxa   []string // on its smaller side, sorted
	Length float64
}

// Scale says what lengths mean in one tree. The zero value knows nothing of that.
type Scale struct {
	// Substitution is the length that one substitution gives.
	Substitution float64
	// Saturated is nil, or reports whether some taxa are hardly more like the others than unrelated sequences are.
	Saturated func(taxa []string) bool
}

// A branch is far longer than the rest at farRatio times the longest of them, or
// at saturatedRatio times if it is also saturated. Distant but true relatives
// in curated alignments of RNA and protein families reach six times.
const (
	farRatio       = 8
	saturatedRatio = 2.5
	// fewestSubstitutions keeps chance differences among near-identical sequences from counting.
	fewestSubstitutions = 30
)

// FarLonger returns the branches of the unrooted tree that stand apart from all others
// by their length, the longest first, and the longest length among the others. There
// may be two, or up to a tenth of the taxa. Branches that lead only to the
// outgroup are meant to be long, and count only if they are saturated.
func FarLonger(t *tree.Tree, scale Scale, outgroup []string) (long []Long, rest float64) {
	t = t.Unrooted()
	taxa := t.TipCount(tree.Root)
	if taxa < 4 {
		return nil, 0
	}
	var nodes []tree.Node
	for n := tree.Root + 1; int(n) < t.Len(); n++ {
		nodes = append(nodes, n)
	}
	length := func(n tree.Node) float64 { return t.Branch(n).Length }
	slices.SortFunc(nodes, func(a, b tree.Node) int { return cmp.Compare(length(b), length(a)) })
	saturated := func(n tree.Node) bool { return scale.Saturated != nil && scale.Saturated(smallerSide(t, n)) }

	count := min(max(2, taxa/10), taxa-3)
	for ; count > 0; count-- {
		shortest := length(nodes[count-1])
		rest = length(nodes[count])
		if shortest < fewestSubstitutions*scale.Substitution || rest <= 0 && scale.Substitution == 0 {
			continue
		}
		if shortest >= farRatio*rest || shortest >= saturatedRatio*rest && saturated(nodes[count-1]) {
			break
		}
	}
	inOutgroup := func(name string) bool { return slices.Contains(outgroup, name) }
	for _, n := range nodes[:count] {
		side := smallerSide(t, n)
		inside := 0
		for _, name := range side {
			if inOutgroup(name) {
				inside++
			}
		}
		expected := inside == len(side) || inside == 0 && len(side)+len(outgroup) == taxa
		if !expected || saturated(n) {
			long = append(long, Long{side, length(n)})
		}
	}
	slices.SortFunc(long, func(a, b Long) int { return cmp.Or(cmp.Compare(b.Length, a.Length), slices.Compare(a.Taxa, b.Taxa)) })
	return long, rest
}
