package leastsquares

import (
	"math"

	"ramify/core/internal/checkpoint"
	"ramify/core/tree"
)

// Search is the settings of a tree search.
type Search struct {
	// Radius is the most branches that a pruned clade may cross. 1 allows only
	// nearest-neighbour interchanges.
	Radius int
	// Report is told the rough share done, and the best tree with its score if
	// it has changed. It may be nil.
	Report func(done float64, best *tree.Tree, score float64)
	// Page keeps the search's state between its moves.
	Page checkpoint.Page
}

// report tells of the given share of a round. The number of rounds is unknown,
// so each counts for half of what is left.
func (s Search) report(round int, share float64, best *tree.Tree, score float64) {
	if s.Report != nil {
		s.Report(1-math.Ldexp(1-share/2, -round), best, score)
	}
}

// Found is the best tree of a search, and the value that it minimises.
type Found struct {
	Tree  *tree.Tree
	Score float64
}

// move takes the pruned clade along a path of ever smaller clades, and grafts
// it on the branch of the last.
type move struct {
	pruned clade
	path   []clade
	gain   float64
}
