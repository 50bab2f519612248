package sparse

import (
	"ramify/core/internal/engine/pattern"
	"ramify/core/seq"
)

// spread is how far the sequences are from each other, in differences per site.
type spread struct {
	withNeighbour float64 // the share of the taxa that have a near one
	mean          float64 // from the consensus
	far           int     // the taxa that are far from it
}

// spreadOf looks no further, and returns false, if the data are not DNA of which at least so large a share has a near neighbour.
func spreadOf(t *pattern.Table, share float64) (s spread, ok bool) {
	const nearSites, near, far = 3, 0.003, 0.1
	sites := float64(t.Sites())
	if t.Type != seq.DNA {
		return s, false
	}
	if s.withNeighbour = t.ShareWithNeighbour(max(nearSites, int(near*sites))); s.withNeighbour < share {
		return s, false
	}
	d := newData(t.Split())
	for taxon := range d.rows {
		differences, _ := d.distance(taxon)
		if s.mean += differences / sites / float64(len(d.rows)); differences > far*sites {
			s.far++
		}
	}
	return s, true
}

// CanStart reports whether the sequences are so alike that this package's search gives
// another a better starting tree than parsimony does, and in little time.
func CanStart(t *pattern.Table) bool {
	const meanDistance = 0.01
	return isClose(t, meanDistance)
}

// isClose reports whether half of the sequences have a near neighbour, and they are on average so near the consensus.
func isClose(t *pattern.Table, meanDistance float64) bool {
	const withNeighbour = 0.5
	s, ok := spreadOf(t, withNeighbour)
	return ok && s.mean <= meanDistance
}

// isLarge is false for data on which the usual search is quick enough.
func isLarge(t *pattern.Table) bool {
	const fewestTaxa, fewestCells = 100, 150_000 // cells are taxa times patterns
	return len(t.Names) >= fewestTaxa && len(t.Names)*t.Len() >= fewestCells
}

// SuitsFast reports whether this package's search alone will do as the fast search. On short
// genes it may end a few log units below the usual one, in a fraction of the time.
func SuitsFast(t *pattern.Table) bool {
	const meanDistance = 0.12
	if isLarge(t) {
		return isClose(t, meanDistance)
	}
	return CanStart(t)
}

// Suits reports whether this package is both as accurate on the data as the usual search,
// and much faster. Most sequences must have a near neighbour, and be near the consensus.
func Suits(t *pattern.Table) bool {
	const (
		withNeighbour, meanDistance = 0.6, 0.03
		mostFar                     = 0.05 // of the taxa
	)
	taxa := len(t.Names)
	if !isLarge(t) {
		return false
	}
	s, ok := spreadOf(t, withNeighbour)
	return ok && s.mean <= meanDistance && float64(s.far) <= mostFar*float64(taxa)
}
