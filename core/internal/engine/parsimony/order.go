package parsimony

import (
	"context"
	"slices"
)

// additionOrder orders the taxa so that the typical partial tree grows long
// early: the two furthest apart, then always the one that adds most on average
// over its places. That prunes sooner than going by each taxon's best place.
func (w *workspace) additionOrder(ctx context.Context) ([]end, error) {
	order, furthest := []end{0, 1}, -1
	for a := range w.taxa {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for b := range a {
			if d := w.cost(w.view[a], w.view[b], unbounded); d > furthest {
				order[0], order[1], furthest = a, b, d
			}
		}
	}
	w.back.link(order[0], order[1])
	ends := []end{order[0]}
	for len(order) < int(w.taxa) {
		next, most := stay, -1
		for taxon := range w.taxa {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			if slices.Contains(order, taxon) {
				continue
			}
			sum := 0
			for _, e := range ends {
				sum += w.addition(w.view[taxon], e, unbounded)
			}
			if sum > most {
				next, most = taxon, sum
			}
		}
		fork := w.forkFor(len(order))
		place, _ := w.bestPlace(w.view[next], ends)
		w.attach(next, fork, place)
		order, ends = append(order, next), append(ends, next, fork+2)
	}
	return order, nil
}

// bestPlace returns the first branch on which x adds least, and how much.
func (w *workspace) bestPlace(x vector, ends []end) (onto end, least int) {
	least = unbounded
	for _, e := range ends {
		if added := w.addition(x, e, least-1); added < least {
			onto, least = e, added
		}
	}
	return onto, least
}
