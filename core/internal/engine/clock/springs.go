package clock

import (
	"slices"

	"ramify/core/tree"
)

// spring is the quadratic approximation to the log-likelihood of one branch:
// -stiffness (length - rest)² / 2. Its sum over a tree has the form of the energy of
// linked springs, which gives the heights in linear time.
type spring struct{ rest, stiffness float64 }

// balance returns the heights that maximise the sum of the approximations, with no
// branch negative. A branch that turns negative gets a far stiffer spring of length 0,
// until the set of such branches settles.
func balance(t *tree.Tree, springs []spring) []float64 {
	const maxRounds, stiffer = 50, 1e7
	present := slices.Clone(springs)
	var heights []float64
	for round, changed := 0, true; changed && round < maxRounds; round++ {
		heights, changed = solve(t, present), false
		for n := tree.Node(1); int(n) < t.Len(); n++ {
			s := springs[n]
			if heights[t.Parent(n)] < heights[n] {
				s = spring{s.rest / stiffer, s.stiffness * stiffer}
			}
			changed = changed || s != present[n]
			present[n] = s
		}
	}
	raiseParents(t, heights)
	return heights
}

// solve returns the heights of least energy, in linear time: a clade acts on the
// node above it as one spring from height 0.
func solve(t *tree.Tree, springs []spring) []float64 {
	stiffness, pull := make([]float64, t.Len()), make([]float64, t.Len())
	for n := tree.Node(t.Len() - 1); n > tree.Root; n-- {
		s := springs[n]
		if !t.IsTip(n) { // in series with the clade below
			s = spring{s.rest + pull[n]/stiffness[n], 1 / (1/s.stiffness + 1/stiffness[n])}
		}
		stiffness[t.Parent(n)] += s.stiffness
		pull[t.Parent(n)] += s.stiffness * s.rest
	}
	heights := make([]float64, t.Len())
	heights[tree.Root] = pull[tree.Root] / stiffness[tree.Root]
	for n := tree.Node(1); int(n) < t.Len(); n++ {
		if s := springs[n]; !t.IsTip(n) {
			heights[n] = (pull[n] + s.stiffness*(heights[t.Parent(n)]-s.rest)) / (stiffness[n] + s.stiffness)
		}
	}
	return heights
}

// raiseParents raises each node that is below one of its children.
func raiseParents(t *tree.Tree, heights []float64) {
	for n := tree.Node(t.Len() - 1); n > tree.Root; n-- {
		heights[t.Parent(n)] = max(heights[t.Parent(n)], heights[n])
	}
}
