package concord

import (
	"cmp"
	"slices"

	"ramify/core/tree"
)

// The fewest crossings is NP-hard to find (Fernau, Kaufmann and Poths 2010). These bound the effort.
const (
	mostRounds  = 6   // of turning each tree to suit the other
	mostCounted = 512 // tips of a clade whose children's crossings are counted, not estimated
	mostTried   = 120 // taxa for which each node is also turned on trial
)

// mobile is a tree whose nodes can be turned. Taxa are numbered alike in both of a pair.
type mobile struct {
	t     *tree.Tree
	taxon []int32     // at each tip
	from  []int32     // the children of n are order[from[n]:from[n+1]]
	order []tree.Node // from the top
}

func newMobile(t *tree.Tree, numbers map[string]int32) mobile {
	m := mobile{t: t, taxon: make([]int32, t.Len()), from: make([]int32, t.Len()+1)}
	for n := range tree.Node(t.Len()) {
		m.order = slices.AppendSeq(m.order, t.Children(n))
		m.taxon[n], m.from[n+1] = numbers[t.Name(n)], int32(len(m.order))
	}
	return m
}

func (m mobile) children(n tree.Node) []tree.Node { return m.order[m.from[n]:m.from[n+1]] }

func (m mobile) clone() mobile {
	m.order = slices.Clone(m.order)
	return m
}

// rows returns the row of each taxon.
func (m mobile) rows() []int32 {
	top, rows := make([]int32, m.t.Len()), make([]int32, m.t.TipCount(tree.Root))
	for n := range tree.Node(m.t.Len()) {
		next := top[n]
		for _, c := range m.children(n) {
			top[c], next = next, next+int32(m.t.TipCount(c))
		}
		if m.t.IsTip(n) {
			rows[m.taxon[n]] = next
		}
	}
	return rows
}

// facing returns m turned to suit fixed rows. Whether two lines cross depends on one
// node's order alone, so for a binary tree of up to mostCounted tips this is the best.
func (m mobile) facing(rows []int32) mobile {
	m = m.clone()
	sum, ends := make([]float64, m.t.Len()), make([][]int32, m.t.Len())
	mean := func(n tree.Node) float64 { return sum[n] / float64(m.t.TipCount(n)) }
	for n := tree.Node(m.t.Len() - 1); n >= 0; n-- {
		if m.t.IsTip(n) {
			sum[n], ends[n] = float64(rows[m.taxon[n]]), rows[m.taxon[n]:][:1]
			continue
		}
		children := m.children(n)
		slices.SortStableFunc(children, func(a, b tree.Node) int { return cmp.Compare(mean(a), mean(b)) })
		counted := m.t.TipCount(n) <= mostCounted
		for i := 1; i < len(children) && counted; i++ {
			for k := i; k > 0 && mostlyBelow(ends[children[k-1]], ends[children[k]]); k-- {
				children[k-1], children[k] = children[k], children[k-1]
			}
		}
		for _, c := range children {
			if sum[n] += sum[c]; counted {
				ends[n], ends[c] = append(ends[n], ends[c]...), nil
			}
		}
		slices.Sort(ends[n])
	}
	return m
}

// mostlyBelow reports whether, of all pairs from two sorted lists of rows, most have a's the greater.
func mostlyBelow(a, b []int32) bool {
	pairs, above := 0, 0
	for _, row := range a {
		for above < len(b) && b[above] < row {
			above++
		}
		pairs += above
	}
	return 2*pairs > len(a)*len(b)
}

// crossings counts the pairs of taxa whose rows are in opposite orders, with a Fenwick tree.
func crossings(left, right []int32) (count int) {
	ends, seen := make([]int32, len(left)), make([]int, len(left)+1)
	for taxon, row := range left {
		ends[row] = right[taxon]
	}
	for _, end := range slices.Backward(ends) {
		for i := end; i > 0; i &= i - 1 {
			count += seen[i]
		}
		for i := end + 1; int(i) < len(seen); i += i & -i {
			seen[i]++
		}
	}
	return count
}

// tangle is one way to turn both trees.
type tangle struct {
	sides     [2]mobile
	crossings int
}

// led returns the tangle of one side as given and the other turned to suit it.
func (g tangle) led(side int, by mobile) tangle {
	rows := by.rows()
	g.sides[side], g.sides[1-side] = by, g.sides[1-side].facing(rows)
	g.crossings = crossings(rows, g.sides[1-side].rows())
	return g
}

// settled lets the sides lead in turn while that helps.
func (g tangle) settled(side int) tangle {
	g = g.led(side, g.sides[side])
	for round := 1; round < 2*mostRounds && g.crossings > 0; round++ {
		side = 1 - side
		next := g.led(side, g.sides[side])
		if next.crossings >= g.crossings {
			break
		}
		g = next
	}
	return g
}

// tried turns each node of each side, with the other side following, and keeps the turns that help.
func (g tangle) tried() tangle {
	for before := -1; g.crossings != before; {
		before = g.crossings
		for side := range g.sides {
			for n := range tree.Node(g.sides[side].t.Len()) {
				if g.crossings == 0 || g.sides[side].t.IsTip(n) {
					continue
				}
				turned := g.sides[side].clone()
				slices.Reverse(turned.children(n))
				if next := g.led(side, turned); next.crossings < g.crossings {
					g = next
				}
			}
		}
	}
	return g
}

// untangled turns the nodes of two trees of the same taxa. Where it costs nothing, the first stays as it is.
func untangled(trees [2]*tree.Tree) [2]*tree.Tree {
	numbers := map[string]int32{}
	for i, name := range trees[0].Taxa(tree.Root) {
		numbers[name] = int32(i)
	}
	start := tangle{sides: [2]mobile{newMobile(trees[0], numbers), newMobile(trees[1], numbers)}}
	var best tangle
	for side := range trees {
		g := start.settled(side)
		if len(numbers) <= mostTried {
			g = g.tried()
		}
		if side == 0 || g.crossings < best.crossings {
			best = g
		}
	}
	return [2]*tree.Tree{best.sides[0].tree(), best.sides[1].tree()}
}

func (m mobile) tree() *tree.Tree {
	var b tree.Builder
	copyOf := make([]tree.Node, m.t.Len())
	addCopy(&b, tree.None, m.t, tree.Root)
	for n := range tree.Node(m.t.Len()) {
		for _, c := range m.children(n) {
			copyOf[c] = addCopy(&b, copyOf[n], m.t, c)
		}
	}
	return finished(&b, m.t, m.t.Flat().SoftRoot)
}
