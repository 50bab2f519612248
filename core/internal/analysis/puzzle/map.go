package puzzle

import (
	"fmt"

	"ramify/core/internal/analysis"
	"ramify/internal/catalog"
)

// Map shows how much tree-like signal an alignment has (Strimmer and
// von Haeseler 1997). Each quartet is a point in a triangle whose corners are its
// three trees, in random order.
type Map struct {
	Quartets int
	// Points holds the likelihoods of the three trees, scaled to sum to 1, for an
	// even sample of at most 10,000 quartets.
	Points [][3]float64
	// Regions holds the percentage of all quartets in the three corners (resolved),
	// along the sides from corner 0 to 1, 1 to 2 and 2 to 0 (torn between two
	// trees), and in the centre (unresolved).
	Regions [7]float64
}

// Shares returns the percentages of the quartets in the corners, along the sides and in the centre.
func (m *Map) Shares() (resolved, partlyResolved, unresolved float64) {
	r := m.Regions
	return r[0] + r[1] + r[2], r[3] + r[4] + r[5], r[6]
}

// String sums the map up in a sentence.
func (m *Map) String() string {
	resolved, partly, unresolved := m.Shares()
	return fmt.Sprintf("Of the quartets (%d), %.1f%% favour one tree, %.1f%% are torn between two and %.1f%% are unresolved.",
		m.Quartets, resolved, partly, unresolved)
}

// Describe implements [analysis.Fit].
func (m *Map) Describe(_ *analysis.Result, o *catalog.Outcome) {
	o.Summary = append(o.Summary, m.String())
}
