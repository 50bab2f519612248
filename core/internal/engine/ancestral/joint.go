package ancestral

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"ramify/core/tree"
)

// Joint returns the likeliest states of all inner nodes together, by node, and
// the log of their chance with the pattern (Pupko et al. 2000). The maximum is
// over the category of rate as well. The next call overwrites the states.
func (s *Solver) Joint(pattern int) (states []uint8, logChance float64) {
	t := s.tree
	logChance = math.Inf(-1)
	for i := range s.classes {
		c := &s.classes[i]
		s.maximise(c, pattern)
		root := s.at(s.below, tree.Root)
		for state, f := range s.freqs {
			root[state] += math.Log(f) + c.logWeight
		}
		best := floats.MaxIdx(root)
		if root[best] <= logChance {
			continue
		}
		logChance, s.history[tree.Root] = root[best], uint8(best)
		for n := tree.Root + 1; int(n) < t.Len(); n++ {
			s.history[n] = s.choice[int(n)*s.states+int(s.history[t.Parent(n)])]
		}
	}
	return s.history, logChance
}

// maximise sets below to the log chance of each clade's best history, given the
// state at its top, and choice to each node's best state, given its parent's.
func (s *Solver) maximise(c *class, pattern int) {
	t := s.tree
	clear(s.below)
	for n := tree.Node(t.Len() - 1); n > tree.Root; n-- {
		below, above := s.at(s.below, n), s.at(s.below, t.Parent(n))
		if t.IsTip(n) {
			s.tipMessage(below, c.chance[n], s.data.Sets[s.codes[n][pattern]])
			takeLogs(below)
			floats.Add(above, below)
			continue
		}
		for i := range above {
			row := c.logChance[n][i*s.states:][:s.states]
			best, most := i, row[i]+below[i]
			for j, x := range row {
				if x += below[j]; x > most {
					best, most = j, x
				}
			}
			above[i] += most
			s.choice[int(n)*s.states+i] = uint8(best)
		}
	}
}
