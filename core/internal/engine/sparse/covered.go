package sparse

import (
	"cmp"
	"math/bits"
	"slices"

	"ramify/core/internal/engine/likelihood"
)

// One taxon covers another that has nothing but its states, and less data. Put beside it on branches
// of no length, the covered taxon leaves the likelihood as it was, and no other place is better
// (De Maio et al. 2023). So a search leaves such taxa out. They would cost it time, and would
// hold up moves from wherever their missing data had let them settle.

// findCovers returns, for each taxon, one that covers it and is not covered itself, or else none.
func (d *data) findCovers() []int32 {
	const mostTried, fewestLeft = 200, 4
	order, unknown := make([]int32, len(d.rows)), make([]int32, len(d.rows))
	for taxon := range order {
		order[taxon] = int32(taxon)
		_, unknown[taxon] = d.distance(taxon)
	}
	slices.SortStableFunc(order, func(a, b int32) int { return cmp.Compare(unknown[a], unknown[b]) })

	covers, left, with := slices.Repeat([]int32{none}, len(order)), []int32(nil), map[run][]int32{}
	for _, taxon := range order {
		candidates := left
		for _, r := range d.rows[taxon] {
			if bits.OnesCount8(r.set) == 1 && len(with[r]) < len(candidates) {
				candidates = with[r]
			}
		}
		i := slices.IndexFunc(candidates[:min(len(candidates), mostTried)], func(other int32) bool { return d.allows(taxon, other) })
		if i >= 0 && len(left) >= fewestLeft {
			covers[taxon] = candidates[i]
			continue
		}
		left = append(left, taxon)
		for _, r := range d.rows[taxon] {
			if bits.OnesCount8(r.set) == 1 {
				with[r] = append(with[r], taxon)
			}
		}
	}
	return covers
}

// allows reports whether a taxon could have, at each pattern, every state that another could.
func (d *data) allows(taxon, other int32) bool {
	for a, b := d.rows[taxon], d.rows[other]; len(a) > 0; {
		x, y := a[0], b[0]
		if x.set != y.set && x.set != anyState {
			own := uint8(1) << d.consensus[min(x.end, y.end)-1]
			if cmp.Or(y.set, own)&^cmp.Or(x.set, own) != 0 {
				return false
			}
		}
		a, b = a[oneIf(x.end <= y.end):], b[oneIf(y.end <= x.end):]
	}
	return true
}

// withoutCovered returns a copy of a tree in which the covered taxa, and as many inner nodes, have no links.
func withoutCovered(t *likelihood.Topology, covers []int32) *likelihood.Topology {
	t = t.Clone()
	for taxon, cover := range covers {
		if cover == none {
			continue
		}
		joint := t.Links[taxon][0].To
		q, r := t.Others(joint, int32(taxon))
		t.Redirect(q.To, joint, r.To)
		t.Redirect(r.To, joint, q.To)
		t.SetLength(q.To, r.To, q.Length+r.Length)
		t.Links[taxon], t.Links[joint] = unlinked, unlinked
	}
	return t
}

var unlinked = [3]likelihood.Link{{To: none}, {To: none}, {To: none}}

// withCovered returns a copy of such a tree with each covered taxon beside its cover.
func withCovered(t *likelihood.Topology, covers []int32) *likelihood.Topology {
	t = t.Clone()
	joint := t.Taxa
	for taxon, cover := range covers {
		if cover == none {
			continue
		}
		for t.Links[joint][0].To != none {
			joint++
		}
		up := t.Links[cover][0]
		t.Redirect(up.To, cover, joint)
		t.Links[joint] = [3]likelihood.Link{up, {To: cover}, {To: int32(taxon)}}
		t.Links[cover][0], t.Links[taxon][0] = likelihood.Link{To: joint}, likelihood.Link{To: joint}
	}
	return t
}
