// Package branch finds the branches of a tree that are not evidence of a group:
// those of no length, those that a constraint forced, and those far longer than the rest.
package branch

import (
	"slices"
	"strconv"

	"ramify/core/tree"
)

// The attributes that mark a branch, as NEXUS and projects spell them.
const (
	forcedAttribute   = "forced"
	noLengthAttribute = "no_length"
	markValue         = tree.Text("true")
)

// Forced reports whether a constraint demanded the branch above n.
func Forced(t *tree.Tree, n tree.Node) bool { return has(t, n, forcedAttribute) }

func has(t *tree.Tree, n tree.Node, attribute string) bool {
	return n != tree.Root && !t.IsTip(n) && t.BranchAttributes(n).Get(attribute) == markValue
}

// Caveat says why the branch above n has no support to show. It is empty for an ordinary branch.
func Caveat(t *tree.Tree, n tree.Node) string {
	switch {
	case Forced(t, n):
		return "Forced by the constraint, so it has no support value."
	case NoLength(t)[n]:
		return "This branch has no length, so it is not a group and has no support."
	}
	return ""
}

// ForcedGroups returns the smaller side of each forced branch, with its taxa sorted.
func ForcedGroups(t *tree.Tree) (groups [][]string) {
	for n := range t.InnerBranches() {
		if Forced(t, n) {
			groups = append(groups, smallerSide(t, n))
		}
	}
	slices.SortFunc(groups, slices.Compare)
	return groups
}

// smallerSide returns the sorted taxa on the side of n's branch that has fewer,
// or of equal sides the one that sorts first.
func smallerSide(t *tree.Tree, n tree.Node) []string {
	var inside, outside []string
	for tip := range tree.Node(t.Len()) {
		switch {
		case !t.IsTip(tip):
		case tip >= n && tip < t.End(n):
			inside = append(inside, t.Name(tip))
		default:
			outside = append(outside, t.Name(tip))
		}
	}
	if len(outside) < len(inside) || len(outside) == len(inside) && slices.Min(outside) < slices.Min(inside) {
		inside = outside
	}
	slices.Sort(inside)
	return inside
}

// Judge holds what an analysis knows of its trees' branches that their lengths do not tell.
type Judge struct {
	// Sites counts the alignment's sites, and Varying those with more than one state.
	// Both are 0 where lengths are not per site.
	Sites, Varying int
	// Constraint is nil, or the tree whose groups every tree had to hold.
	Constraint *tree.Tree
}

// Mark returns t with its forced branches and those of no length marked. A
// forced branch loses its support values, and those of one with no length become 0.
func (j Judge) Mark(t *tree.Tree) *tree.Tree {
	forced, empty := j.find(t)
	if !slices.Contains(forced, true) && !slices.Contains(empty, true) {
		return t
	}
	flat := t.Flat()
	flat.Branches = slices.Clone(flat.Branches)
	for n := range flat.Branches {
		if b := &flat.Branches[n]; forced[n] {
			b.Support = nil
		} else if empty[n] && len(b.Support) > 0 {
			b.Support = make([]float64, len(b.Support))
		}
	}
	if changed, err := flat.Tree(); err == nil { // only values are new, so it cannot fail
		t = changed
	}
	return marked(marked(t, forcedAttribute, forced), noLengthAttribute, empty)
}

func marked(t *tree.Tree, attribute string, on []bool) *tree.Tree {
	return t.WithBranchAttribute(attribute, func(n tree.Node) tree.Value {
		if on[n] {
			return markValue
		}
		return nil
	})
}

// Collapse returns t with polytomies in place of its branches of no length.
func (j Judge) Collapse(t *tree.Tree) *tree.Tree {
	_, empty := j.find(t)
	return without(t, empty)
}

// find says of each node whether its branch is forced, or else has no length.
func (j Judge) find(t *tree.Tree) (forced, empty []bool) {
	forced = forcedBy(j.Constraint, t)
	empty = atMost(t, j.limit(t))
	for n := range empty {
		empty[n] = empty[n] && !forced[n]
	}
	return forced, empty
}

// limit is the greatest length that counts as none: a tenth of what one substitution
// in the whole alignment gives. That is 1/Sites, or less if the lengths also count
// constant sites that the alignment lacks, as under +ASC. Each varying site needs a
// substitution, so the tree's length over their number is then the better measure.
func (j Judge) limit(t *tree.Tree) float64 {
	const leastSubstitutions = 0.1
	total := totalLength(t)
	if j.Sites == 0 {
		return rounding * total
	}
	one := 1 / float64(j.Sites)
	if j.Varying > 0 {
		one = min(one, total/float64(j.Varying))
	}
	return leastSubstitutions * one
}

// forcedBy finds the branches that divide the constraint's taxa as one of its own
// does. With free taxa there can be several in a row, and the constraint holds up each.
func forcedBy(constraint, t *tree.Tree) []bool {
	forced := make([]bool, t.Len())
	if constraint == nil {
		return forced
	}
	// With the constraint's taxa numbered in its own order, a clade of it is a run of numbers.
	type run struct{ first, last, count int }
	number := map[string]int{}
	for i, name := range constraint.Taxa(tree.Root) {
		number[name] = i
	}
	none := run{len(number), -1, 0}
	join := func(a, b run) run { return run{min(a.first, b.first), max(a.last, b.last), a.count + b.count} }
	own := func(t *tree.Tree, n tree.Node) run {
		if i, named := number[t.Name(n)]; named && t.IsTip(n) {
			return run{i, i, 1}
		}
		return none
	}
	clades := func(t *tree.Tree) []run {
		runs := slices.Repeat([]run{none}, t.Len())
		for n := tree.Node(t.Len() - 1); n > tree.Root; n-- {
			runs[n] = join(runs[n], own(t, n))
			runs[t.Parent(n)] = join(runs[t.Parent(n)], runs[n])
		}
		return runs
	}
	groups, demanded := clades(constraint), map[run]bool{}
	for n := range constraint.InnerBranches() {
		demanded[groups[n]] = true
	}
	// What is outside a clade comes before it or after it in preorder.
	before, after := slices.Repeat([]run{none}, t.Len()+1), slices.Repeat([]run{none}, t.Len()+1)
	for n := range tree.Node(t.Len()) {
		back := tree.Node(t.Len()-1) - n
		before[n+1], after[back] = join(before[n], own(t, n)), join(after[back+1], own(t, back))
	}
	for n, inside := range clades(t) {
		forced[n] = demanded[inside] || demanded[join(before[n], after[t.End(tree.Node(n))])]
	}
	return forced
}

// Count words a number of inner branches.
func Count(n int) string {
	if n == 1 {
		return "1 inner branch"
	}
	return strconv.Itoa(n) + " inner branches"
}
