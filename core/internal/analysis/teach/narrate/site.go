package narrate

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"ramify/core/tree"
	"ramify/internal/steps"
)

// Site is one site of an alignment on a rooted tree.
type Site struct {
	Tree *tree.Tree
	// Number counts from 1, among so many Sites.
	Number, Sites int
	// Letters has one for each state, and Residues the text of each tip, by node.
	Letters  string
	Residues []string
}

// mostColumns is the most states that each get a column. More get a row.
const mostColumns = 6

// walk visits a site's inner nodes, each after its children.
type walk struct {
	Site
	states []string
	inner  []tree.Node // in the order of the visits
	names  []string    // by node
	nodes  []steps.Node
	told   []steps.Step
}

func newWalk(s Site) *walk {
	w := &walk{Site: s, states: strings.Split(s.Letters, ""), names: make([]string, s.Tree.Len()), nodes: make([]steps.Node, s.Tree.Len())}
	var visit func(tree.Node)
	visit = func(n tree.Node) {
		for child := range s.Tree.Children(n) {
			visit(child)
		}
		if w.names[n], w.nodes[n] = s.Tree.Name(n), (steps.Node{Joined: true, Badge: s.Residues[n]}); !s.Tree.IsTip(n) {
			w.inner = append(w.inner, n)
			w.names[n] = "N" + strconv.Itoa(len(w.inner))
		}
	}
	visit(tree.Root)
	return w
}

func (w *walk) children(n tree.Node) []tree.Node { return slices.Collect(w.Tree.Children(n)) }

// tell adds a step, and takes the stress off the tree for the next.
func (w *walk) tell(sentence string, tables []steps.Table, arithmetic ...string) *steps.Step {
	w.told = append(w.told, steps.Step{Sentence: sentence, Arithmetic: arithmetic, Tree: w.Tree, Nodes: slices.Clone(w.nodes), Tables: tables})
	for n := range w.nodes {
		w.nodes[n].Mark, w.nodes[n].Bold, w.nodes[n].Note = steps.Plain, false, ""
	}
	return &w.told[len(w.told)-1]
}

// visit stresses a node and its children.
func (w *walk) visit(n tree.Node, badge string) {
	w.nodes[n].Badge, w.nodes[n].Mark = badge, steps.Found
	for child := range w.Tree.Children(n) {
		w.nodes[child].Mark, w.nodes[child].Bold = steps.Used, true
	}
}

// values tabulates the first so many inner nodes, with the last one's marked by mark.
func (w *walk) values(title string, done int, value func(n tree.Node, state int) float64, mark func(state int) steps.Mark) []steps.Table {
	shown := w.inner
	if len(w.states) > mostColumns { // the node and its children only
		last := w.inner[max(done, 1)-1]
		shown = slices.DeleteFunc(slices.Clone(w.inner), func(n tree.Node) bool { return n != last && w.Tree.Parent(n) != last })
	}
	at := func(i, state int) steps.Cell {
		switch n, place := shown[i], slices.Index(w.inner, shown[i]); {
		case place >= done:
			return steps.Cell{}
		case place == done-1:
			return cell(value(n, state), mark(state))
		default:
			return cell(value(n, state), markIf(w.nodes[n].Mark == steps.Used, steps.Used))
		}
	}
	names := each(shown, func(n tree.Node) string { return w.names[n] })
	if len(w.states) > mostColumns {
		half := (len(w.states) + 1) / 2
		return []steps.Table{
			table(title, w.states[:half], names, func(state, i int) steps.Cell { return at(i, state) }),
			table("(continued)", w.states[half:], names, func(state, i int) steps.Cell { return at(i, half+state) }),
		}
	}
	return []steps.Table{table(title, names, w.states, at)}
}

func allFound(int) steps.Mark { return steps.Found }

// spelled returns the states whose sums are written out: all if they are few, or else those of the lowest rank.
func (w *walk) spelled(rank func(state int) float64) []int {
	var states []int
	for s := range w.states {
		states = append(states, s)
	}
	if len(states) <= mostLines+1 {
		return states
	}
	slices.SortStableFunc(states, func(a, b int) int { return cmp.Compare(rank(a), rank(b)) })
	return states[:mostLines-1]
}

// terms spells one for each state, or for those that spelled picks and then dots.
func (w *walk) terms(separator string, rank func(state int) float64, spell func(state int) string) string {
	texts := each(w.spelled(rank), spell)
	if len(texts) < len(w.states) {
		texts = append(texts, "…")
	}
	return strings.Join(texts, separator)
}

// lines is terms, with a line for each.
func (w *walk) lines(rank func(state int) float64, spell func(state int) string) []string {
	lines := each(w.spelled(rank), spell)
	if others := len(w.states) - len(lines); others > 0 {
		lines = append(lines, "and likewise for the other "+strconv.Itoa(others)+" states")
	}
	return lines
}
