package tree

import (
	"cmp"
	"math"
	"slices"
)

// group is the side of a split without the first taxon, or a single taxon.
type group struct {
	split   Split
	size    int32
	count   int     // of the trees that have it,
	weight  float64 // and their weight
	length  float64 // the weighted sum of its lengths
	lengths float64 // the weight of the trees that give it one
	tree    int     // the first tree that has it,
	node    Node    // and where
	parent  Node    // the next larger group of the consensus; None if left out
}

// census counts the groups of some trees. Group 0 is all the taxa.
type census struct {
	groups []group
	index  map[Split]Node
	trees  []*Tree
	total  float64  // their weight
	ids    [][]Node // the group at each node of each tree
}

func (c *census) add(t *Tree) {
	splits, ids, weight := t.Splits(), make([]Node, t.Len()), t.Weight()
	for n := Node(1); n < t.end[Root]; n++ {
		id, seen := c.index[splits[n]]
		if !seen {
			id = Node(len(c.groups))
			c.index[splits[n]] = id
			c.groups = append(c.groups, group{split: splits[n], size: t.tips[n], tree: len(c.trees), node: n, parent: None})
		}
		ids[n] = id
		g := &c.groups[id]
		if g.count, g.weight = g.count+1, g.weight+weight; t.branch[n].HasLength {
			g.length, g.lengths = g.length+weight*t.branch[n].Length, g.lengths+weight
		}
	}
	c.trees, c.ids, c.total = append(c.trees, t), append(c.ids, ids), c.total+weight
}

// nestMajority gives a parent to each group that is in enough trees. Any two
// majority groups are in some tree together, so the parent is the smallest such
// group found above it in any tree.
func (c *census) nestMajority(enough func(*group) bool) {
	for i, t := range c.trees {
		kept := make([]Node, t.Len()) // the nearest at or above each node
		for n := Node(1); n < t.end[Root]; n++ {
			above, g := kept[t.parent[n]], &c.groups[c.ids[i][n]]
			if kept[n] = above; !enough(g) {
				continue
			}
			if kept[n] = c.ids[i][n]; g.parent == None || c.groups[above].size < c.groups[g.parent].size {
				g.parent = above
			}
		}
	}
}

// extend adds the other groups that fit. Equally common ones go in the order of
// their splits, which depends on the names alone.
func (c *census) extend(least float64) {
	var candidates []Node
	room := 2*int(c.groups[0].size) - 3
	for id := Node(1); int(id) < len(c.groups); id++ {
		if g := c.groups[id]; g.parent != None {
			room--
		} else if g.weight >= least {
			candidates = append(candidates, id)
		}
	}
	// Sums of weights are rounded, so that the order in which they were added breaks no tie.
	share := func(g *group) float64 { return math.Round(1e9 * g.weight / c.total) }
	slices.SortFunc(candidates, func(x, y Node) int {
		g, h := &c.groups[x], &c.groups[y]
		return cmp.Or(cmp.Compare(share(h), share(g)), cmp.Compare(g.split.hi, h.split.hi))
	})
	filled := make([]int32, len(c.groups))
	for _, id := range candidates {
		if room > 0 && c.insert(id, filled) {
			room--
		}
	}
}

// insert adds a group if its taxa are exactly some children of one group of the
// consensus. filled is all zero, before and after.
func (c *census) insert(id Node, filled []int32) bool {
	g := &c.groups[id]
	t := c.trees[g.tree]
	var whole []Node // the groups wholly inside g
	for n := g.node; n < t.end[g.node]; n++ {
		for part, inside := c.ids[g.tree][n], t.IsTip(n); inside; {
			whole = append(whole, part)
			p := c.groups[part].parent
			filled[p] += c.groups[part].size
			part, inside = p, filled[p] == c.groups[p].size
		}
	}
	// If g fits, the last of them is one of those children.
	host := c.groups[whole[len(whole)-1]].parent
	fits := filled[host] == g.size
	for _, part := range whole {
		p := &c.groups[part].parent
		if filled[*p] = 0; fits && *p == host {
			*p = id
		}
	}
	if fits {
		g.parent = host
	}
	return fits
}

func (c *census) tree(rooted bool) *Tree {
	var b Builder
	for _, g := range c.groups {
		name, branch := "", Branch{}
		if g.lengths > 0 {
			branch = Length(g.length / g.lengths)
		}
		if g.size == 1 {
			if name = c.trees[g.tree].name[g.node]; rooted && name == "" {
				g.parent = None
			}
		} else if g.parent != None {
			branch.Support = []float64{math.Round(1000*g.weight/c.total) / 10}
		}
		b.Add(g.parent, name, branch)
	}
	like := &Tree{kinds: []SupportKind{Frequency}}
	if b.byClade = rooted; rooted {
		return like.deriveLadderised(&b, Root, Given)
	}
	return like.derive(&b, Root, Arbitrary).Centred()
}
