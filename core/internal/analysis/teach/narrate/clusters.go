package narrate

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"unicode/utf8"

	"ramify/core/internal/engine/joining"
	"ramify/core/tree"
	"ramify/internal/phrase"
	"ramify/internal/steps"
)

// growth is a tree whose clusters are being joined.
type growth struct {
	tree   *tree.Tree
	node   []tree.Node // by row of the matrix
	label  []string    // by row
	nodes  []steps.Node
	joins  int
	told   []steps.Step
	jitter float64 // below this, a number is rounding error
	places int     // of decimals, where the taxa are too many for four digits
}

// newGrowth labels the taxa with letters, unless their names are as short.
func newGrowth(t *tree.Tree, first *joining.Stage) *growth {
	g := &growth{tree: t.Ladderised(), nodes: make([]steps.Node, t.Len())}
	names := first.Distances.Names
	long := slices.ContainsFunc(names, func(name string) bool {
		return utf8.RuneCountInString(name) > 3 || len(name) > 1 && name[0] == 'N'
	})
	g.node, g.label = make([]tree.Node, len(names)), slices.Clone(names)
	least, most := math.Inf(1), 0.0
	for n := range tree.Node(t.Len()) {
		if !g.tree.IsTip(n) {
			continue
		}
		row := slices.Index(names, g.tree.Name(n))
		if g.node[row] = n; long {
			g.label[row] = string(rune('A' + row))
		}
		g.nodes[n].Badge = g.label[row]
		for _, d := range first.Distances.Row(row) {
			if most = max(most, d); d > 0 {
				least = min(least, d)
			}
		}
	}
	g.jitter, g.places = 1e-12*most, placesFor(least, most)
	return g
}

// placesFor gives the largest distance three digits, and the smallest two if that takes at most two more.
func placesFor(least, most float64) int {
	if most == 0 {
		return 0
	}
	places := 2 - int(math.Floor(math.Log10(most)))
	return max(0, places, min(places+2, 1-int(math.Floor(math.Log10(least)))))
}

func (g *growth) number(x float64) string {
	switch {
	case math.Abs(x) <= g.jitter:
		return "0"
	case len(g.label) <= mostApart:
		return number(x)
	}
	return decimal(x, g.places)
}

// operand is number, in brackets if it is negative.
func (g *growth) operand(x float64) string {
	if x < -g.jitter {
		return "(" + g.number(x) + ")"
	}
	return g.number(x)
}

func (g *growth) cell(x float64, mark steps.Mark) steps.Cell {
	return steps.Cell{Text: g.number(x), Value: x, Mark: mark}
}

// tell adds a step, and takes the stress off the tree for the next.
func (g *growth) tell(sentence string, tables []steps.Table, arithmetic ...string) *steps.Step {
	g.told = append(g.told, steps.Step{Sentence: sentence, Arithmetic: arithmetic, Tree: g.tree, ToScale: true, Nodes: slices.Clone(g.nodes), Tables: tables})
	for n := range g.nodes {
		node := &g.nodes[n]
		if node.Mark, node.Bold = steps.Plain, false; node.Joined && !g.tree.IsTip(tree.Node(n)) {
			node.Badge = ""
		}
	}
	return &g.told[len(g.told)-1]
}

// join draws the branches from the clusters of some rows to their parent, and returns its label.
func (g *growth) join(rows ...int) string {
	g.joins++
	label := "N" + strconv.Itoa(g.joins)
	for _, row := range rows {
		n := g.node[row]
		node := &g.nodes[n]
		if node.Joined, node.Bold, node.Mark, node.Note = true, true, steps.Used, g.number(g.tree.Branch(n).Length); !g.tree.IsTip(n) {
			node.Badge = "" // it would hide a short branch
		}
		g.nodes[g.tree.Parent(n)] = steps.Node{Badge: label, Mark: steps.Found}
	}
	return label
}

// replace gives the new cluster the row that the engine gave it.
func (g *growth) replace(s *joining.Stage, label string) {
	g.node[s.Hi], g.label[s.Hi] = g.tree.Parent(g.node[s.Hi]), label
	g.nodes[g.node[s.Hi]].Mark = steps.Found
}

func (g *growth) labels(s *joining.Stage) []string {
	return each(s.Rows, func(row int) string { return g.label[row] })
}

// distances is the lower triangle of a stage's matrix.
func (g *growth) distances(s *joining.Stage, mark func(i, k int) steps.Mark) []steps.Table {
	labels := g.labels(s)
	return []steps.Table{table("Distances, d", labels[1:], labels[:len(labels)-1], func(i, k int) steps.Cell {
		if k > i {
			return steps.Cell{}
		}
		return g.cell(s.Distances.At(s.Rows[i+1], s.Rows[k]), mark(s.Rows[i+1], s.Rows[k]))
	})}
}

func unmarked(_, _ int) steps.Mark { return steps.Plain }

// update tells of the distances to a new cluster. sum spells one from those to its halves.
func (g *growth) update(s, next *joining.Stage, label, sentence string, sum func(toLo, toHi float64) string) {
	var lines []string
	others := slices.DeleteFunc(slices.Clone(next.Rows), func(row int) bool { return row == s.Hi })
	for i, k := range others {
		if i == mostLines-1 && len(others) > mostLines {
			lines = append(lines, "and likewise for "+phrase.Series(each(others[i:], func(row int) string { return g.label[row] })))
			break
		}
		lines = append(lines, fmt.Sprintf("d(%s, %s) = %s = %s", label, g.label[k],
			sum(s.Distances.At(s.Lo, k), s.Distances.At(s.Hi, k)), g.number(next.Distances.At(s.Hi, k))))
	}
	g.replace(s, label)
	g.tell(sentence, g.distances(next, func(i, k int) steps.Mark { return markIf(i == s.Hi || k == s.Hi, steps.Found) }), lines...)
}

func (g *growth) start(s *joining.Stage, what string) {
	g.tell(fmt.Sprintf("Each of the %d taxa begins as a cluster of its own, and the table holds the %s between them.", len(s.Rows), what), g.distances(s, unmarked))
}

func (g *growth) finish(sentence string) []steps.Step {
	length := 0.0
	for n := range tree.Node(g.tree.Len()) {
		length += g.tree.Branch(n).Length
	}
	g.nodes[tree.Root].Badge = ""
	g.tell(sentence, nil, "Sum of the branch lengths = "+g.number(length)).Result = length
	return g.told
}

// UPGMA words the stages of a trace. what names the distances, such as "K80 distances".
func UPGMA(t *tree.Tree, stages []joining.Stage, what string) []steps.Step {
	g := newGrowth(t, &stages[0])
	g.start(&stages[0], what)
	for i := range len(stages) - 1 {
		s, next := &stages[i], &stages[i+1]
		a, b, height := g.label[s.Lo], g.label[s.Hi], next.Heights[s.Hi]
		label := g.join(s.Lo, s.Hi)
		g.tell(fmt.Sprintf("%s and %s are the closest pair, so they join in a new node, %s, whose height is half their distance.", a, b, label),
			g.distances(s, func(i, k int) steps.Mark { return markIf(i == s.Hi && k == s.Lo, steps.Found) }),
			fmt.Sprintf("Height of %s = d(%s, %s) / 2 = %s / 2 = %s", label, a, b, g.number(s.Distances.At(s.Lo, s.Hi)), g.number(height)),
			fmt.Sprintf("Branch to %s = %s − %s = %s", a, g.number(height), g.number(s.Heights[s.Lo]), g.number(s.LoLength)),
			fmt.Sprintf("Branch to %s = %s − %s = %s", b, g.number(height), g.number(s.Heights[s.Hi]), g.number(s.HiLength)),
		).Result = height
		if len(next.Rows) > 1 {
			g.update(s, next, label, fmt.Sprintf("%s takes the place of %s and %s, and its distances are the means of theirs, weighted by their numbers of taxa.", label, a, b),
				func(toLo, toHi float64) string {
					return fmt.Sprintf("(%g × %s + %g × %s) / %g", s.Sizes[s.Lo], g.number(toLo), s.Sizes[s.Hi], g.number(toHi), next.Sizes[s.Hi])
				})
		}
	}
	return g.finish("One cluster is left, so the UPGMA tree is complete: it has a root, and every taxon is equally far from it.")
}
