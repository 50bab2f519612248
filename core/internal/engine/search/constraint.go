package search

import (
	"cmp"
	"slices"

	"ramify/core/internal/engine/likelihood"
	"ramify/core/tree"
)

// Constraint limits a search to the trees that hold some groups together. Taxa
// that it does not name may go anywhere, also into a group.
type Constraint struct {
	keys   []uint64 // by taxon; 0 for a free one
	anchor int32    // a named taxon; groups are the sides of splits without it
	groups []group  // smallest first
	index  map[uint64]bool
	apart  bool // the converse: some group must be broken up
}

type group struct {
	taxa []int32
	hash uint64
}

// NewConstraint makes a group of each inner branch of t, whose taxa are among
// the sorted names.
func NewConstraint(t *tree.Tree, names []string) *Constraint {
	c := &Constraint{keys: make([]uint64, len(names)), index: map[uint64]bool{}}
	rows := func(n tree.Node) (taxa []int32) {
		for _, name := range t.Taxa(n) {
			row, _ := slices.BinarySearch(names, name)
			taxa = append(taxa, int32(row))
		}
		slices.Sort(taxa)
		return taxa
	}
	all := rows(tree.Root)
	c.anchor = all[0]
	for _, taxon := range all {
		c.keys[taxon] = likelihood.TaxonHash(taxon)
	}
	for n := range t.InnerBranches() {
		g := group{taxa: rows(n)}
		if inside := g.taxa; inside[0] == c.anchor {
			g.taxa = slices.DeleteFunc(slices.Clone(all), func(taxon int32) bool {
				_, found := slices.BinarySearch(inside, taxon)
				return found
			})
		}
		for _, taxon := range g.taxa {
			g.hash += c.keys[taxon]
		}
		if !c.index[g.hash] {
			c.groups, c.index[g.hash] = append(c.groups, g), true
		}
	}
	slices.SortFunc(c.groups, func(a, b group) int {
		return cmp.Or(len(a.taxa)-len(b.taxa), cmp.Compare(a.hash, b.hash))
	})
	return c
}

// Allows reports whether t holds every group together.
func (c *Constraint) Allows(t *likelihood.Topology) bool {
	found := 0
	var visit func(v, up int32) uint64
	visit = func(v, up int32) uint64 {
		if t.IsTip(v) {
			return c.keys[v]
		}
		a, b := t.Others(v, up)
		x, y := visit(a.To, v), visit(b.To, v)
		if x != 0 && y != 0 && c.index[x+y] {
			found++
		}
		return x + y
	}
	visit(t.Links[c.anchor][0].To, c.anchor)
	return (found == len(c.groups)) != c.apart
}

// impose gathers the scattered pieces of each group beside the largest. Going
// from small groups to large, this never breaks up an earlier one.
func (c *Constraint) impose(t *likelihood.Topology) {
	if c.apart {
		c.breakUp(t)
		return
	}
	for _, g := range c.groups {
		for {
			pieces := c.pieces(t, g)
			if len(pieces) == 1 {
				break
			}
			slices.SortStableFunc(pieces, func(a, b piece) int { return b.members - a.members })
			t.Regraft(pieces[1].up, pieces[1].top, pieces[0].top, pieces[0].up)
		}
	}
}

// piece is a largest subtree whose named taxa are all in one group.
type piece struct {
	top, up          int32
	members, outside int
}

func (c *Constraint) pieces(t *likelihood.Topology, g group) (pieces []piece) {
	var visit func(v, up int32) piece
	visit = func(v, up int32) piece {
		p := piece{top: v, up: up}
		if t.IsTip(v) {
			if _, member := slices.BinarySearch(g.taxa, v); member {
				p.members = 1
			} else if c.keys[v] != 0 {
				p.outside = 1
			}
			return p
		}
		a, b := t.Others(v, up)
		x, y := visit(a.To, v), visit(b.To, v)
		p.members, p.outside = x.members+y.members, x.outside+y.outside
		for _, child := range []piece{x, y} {
			if p.outside > 0 && child.outside == 0 && child.members > 0 {
				pieces = append(pieces, child)
			}
		}
		return p
	}
	visit(t.Links[c.anchor][0].To, c.anchor)
	return pieces
}
