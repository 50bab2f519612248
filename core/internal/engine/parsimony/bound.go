package parsimony

import "context"

// levelBound gives the least that the remaining taxa must add to a partial tree.
//
// Part is fixed: under equal costs, a state not seen before costs a change.
//
// The rest depends on the tree. Taking taxa out never lengthens a site, so in
// any whole tree a site has grown by at least what one remaining taxon adds on
// its own, at its own place. Each site is therefore assigned to one remaining
// taxon, and each taxon adds at least the cost of its best place for its sites.
type levelBound struct {
	novel int
	// shares holds the remaining taxa in order, each unknown at the sites not assigned to it.
	shares []vector
}

// spare returns how much the next taxon may add, once the least cost of the new states
// and of the later taxa is taken from room. If it is negative, the partial tree is
// ruled out.
func (b *levelBound) spare(w *workspace, ends []end, room int) int {
	room -= b.novel
	for i := 1; i < len(b.shares) && room >= 0; i++ {
		_, added := w.bestPlace(b.shares[i], ends)
		room -= added
	}
	return room
}

// Sites are assigned only for trees in this range of sizes. Below it nothing can be
// ruled out, and above it an exact search would not end anyway.
const (
	minBoundTaxa = 6
	maxBoundTaxa = 64
)

func (s *search) levelBounds(ctx context.Context, order []end) ([]levelBound, error) {
	bounds := make([]levelBound, len(order)+1)
	everything := stateSet(1)<<s.states - 1
	seen := make([]stateSet, len(s.weights))
	for k, taxon := range order {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if k >= minBoundTaxa && k < len(order)-1 && len(order) <= maxBoundTaxa {
			bounds[k].shares = s.assignSites(ctx, order[:k], order[k:], seen)
		}
		for _, p := range s.informative {
			set := s.sets[s.table.Codes[taxon][p]]
			if set == everything {
				continue
			}
			if s.of(p).costs == nil && seen[p] != 0 && seen[p]&set == 0 {
				bounds[k].novel += s.weights[p]
			}
			seen[p] |= set
		}
	}
	for k := len(order) - 1; k >= 0; k-- {
		bounds[k].novel += bounds[k+1].novel
	}
	return bounds, nil
}
