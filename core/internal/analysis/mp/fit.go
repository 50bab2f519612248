package mp

// Fit says how well a tree explains the sites.
type Fit struct {
	// Score is the least number of changes, or their least cost, over all
	// sites, each times its weight. The branch lengths of each of Result.Trees sum to it.
	Score float64
	// ConsistencyIndex is m/s and RetentionIndex (g-s)/(g-m), where s is the
	// score, m the sum of the least score that each site could have on any tree,
	// and g the score of the star tree. Each is 1 where it would be 0/0.
	ConsistencyIndex float64
	RetentionIndex   float64
	// InformativeSites are those that can favour one tree over another,
	// ascending and counted from 0.
	InformativeSites []int
	// Proven is true if an exact search ran to its end, so no tree is shorter.
	Proven bool
	// Capped is true if there are more equally short trees than were kept.
	Capped bool
}
