package narrate

import (
	"fmt"
	"slices"
	"strings"

	"ramify/core/internal/engine/joining"
	"ramify/core/tree"
	"ramify/internal/phrase"
	"ramify/internal/steps"
)

// NJ words the stages of a trace. what names the distances.
func NJ(t *tree.Tree, stages []joining.Stage, what string) []steps.Step {
	g := newGrowth(t, &stages[0])
	g.start(&stages[0], what)
	for i := range len(stages) - 1 {
		s := &stages[i]
		a, b, n := g.label[s.Lo], g.label[s.Hi], len(s.Rows)
		d, ra, rb := g.operand(s.Distances.At(s.Lo, s.Hi)), g.operand(s.Sums[s.Lo]), g.operand(s.Sums[s.Hi])
		g.nodes[g.node[s.Lo]].Mark, g.nodes[g.node[s.Hi]].Mark = steps.Found, steps.Found
		g.tell(fmt.Sprintf("Q discounts each distance by how far the two are from all the others, and no pair has a lower Q than %s and %s.", a, b),
			g.criteria(s, steps.Found), g.rowSum(s, s.Lo), g.rowSum(s, s.Hi),
			fmt.Sprintf("Q(%s, %s) = (n − 2) × d(%[1]s, %[2]s) − r(%[1]s) − r(%[2]s) = %d × %s − %s − %s = %s", a, b, n-2, d, ra, rb, g.number(s.Q(s.Lo, s.Hi))),
		).Result = s.Q(s.Lo, s.Hi)

		label := g.join(s.Lo, s.Hi)
		g.tell(fmt.Sprintf("%s and %s join in a new node, %s, and the one that is further from the others gets the greater share of their distance.", a, b, label),
			g.criteria(s, steps.Derived),
			fmt.Sprintf("Branch to %s = d(%[1]s, %s) / 2 + (r(%[1]s) − r(%[2]s)) / (2 × (n − 2))", a, b),
			fmt.Sprintf("= %s / 2 + (%s − %s) / %d = %s", d, ra, rb, 2*(n-2), g.number(s.LoLength)),
			fmt.Sprintf("Branch to %s = %s − %s = %s", b, d, g.operand(s.LoLength), g.number(s.HiLength)))

		g.update(s, &stages[i+1], label, fmt.Sprintf("%s takes the place of %s and %s, and its distances are what is left of theirs without the two new branches.", label, a, b),
			func(toLo, toHi float64) string {
				return fmt.Sprintf("(%s + %s − %s) / 2", g.operand(toLo), g.operand(toHi), d)
			})
	}
	s := &stages[len(stages)-1]
	var lines []string
	for i, a := range s.Rows {
		b, c := s.Rows[(i+1)%3], s.Rows[(i+2)%3]
		at := func(i, k int) string { return g.operand(s.Distances.At(i, k)) }
		lines = append(lines, fmt.Sprintf("Branch to %s = (%s + %s − %s) / 2 = %s", g.label[a], at(a, b), at(a, c), at(b, c), g.number(g.tree.Branch(g.node[a]).Length)))
	}
	g.tell(fmt.Sprintf("The last three, %s, meet in one node, %s, and their three distances fix the three branches.", phrase.Series(g.labels(s)), g.join(s.Rows...)),
		g.distances(s, func(_, _ int) steps.Mark { return steps.Used }), lines...)
	return g.finish("The neighbour-joining tree is complete: it has no root, and is only drawn from the last node.")
}

func (g *growth) rowSum(s *joining.Stage, row int) string {
	var terms []string
	for _, k := range s.Rows {
		if k != row {
			terms = append(terms, g.operand(s.Distances.At(row, k)))
		}
	}
	if len(terms) > 6 {
		terms = slices.Concat(terms[:3], []string{"…"}, terms[len(terms)-1:])
	}
	return fmt.Sprintf("r(%s) = %s = %s", g.label[row], strings.Join(terms, " + "), g.number(s.Sums[row]))
}

// mostApart is the most taxa for which there is room to give Q a table of its own.
const mostApart = 7

// criteria shows the distances, their sums and Q, with a mark on the chosen pair's Q.
func (g *growth) criteria(s *joining.Stage, chosen steps.Mark) []steps.Table {
	labels, apart := g.labels(s), len(g.label) <= mostApart
	isPair := func(i, k int) bool { return min(i, k) == s.Lo && max(i, k) == s.Hi }
	q := func(i, k int) steps.Cell {
		if isPair(i, k) {
			return g.cell(s.Q(i, k), chosen)
		}
		return g.cell(s.Q(i, k), steps.Derived)
	}
	both := table("Distances, d, below the diagonal; Q above it; each cluster's sum of distances, r", labels, append(slices.Clone(labels), "r"), func(row, column int) steps.Cell {
		switch i := s.Rows[row]; {
		case column == len(labels):
			return g.cell(s.Sums[i], markIf(i == s.Lo || i == s.Hi, steps.Used))
		case column == row:
			return steps.Cell{}
		case column > row && !apart:
			return q(i, s.Rows[column])
		default:
			return g.cell(s.Distances.At(i, s.Rows[column]), markIf(isPair(i, s.Rows[column]), steps.Used))
		}
	})
	if !apart {
		return []steps.Table{both}
	}
	both.Title = "Distances, d, and their sums, r"
	return []steps.Table{both, table("Q", labels[1:], labels[:len(labels)-1], func(i, k int) steps.Cell {
		if k > i {
			return steps.Cell{}
		}
		return q(s.Rows[i+1], s.Rows[k])
	})}
}
