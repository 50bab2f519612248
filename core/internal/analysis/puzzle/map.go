package puzzle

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
