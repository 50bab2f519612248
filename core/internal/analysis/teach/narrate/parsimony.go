package narrate

import (
	"fmt"
	"slices"
	"strings"

	"ramify/core/internal/engine/parsimony"
	"ramify/core/tree"
	"ramify/internal/phrase"
	"ramify/internal/steps"
)

// Fitch words the count of a site's changes. score is the tree's over all sites.
func Fitch(site Site, s *parsimony.Site, score float64) []steps.Step {
	w := newWalk(site)
	set := func(n tree.Node) string {
		var members []string
		for state, letter := range w.states {
			if s.Sets[n]>>state&1 == 1 {
				members = append(members, letter)
			}
		}
		if len(members) == len(w.states) && len(members) > mostColumns {
			return "{any}"
		}
		return "{" + strings.Join(members, ",") + "}"
	}
	w.tell(fmt.Sprintf("Each taxon has its state at site %d, and the count goes from the tips towards the root.", w.Number), nil, "Changes so far: 0")
	changes := 0
	for _, n := range w.inner {
		children := w.children(n)
		sentence, rule := "The two sets share a state, so their ancestor takes what they share and no change is needed.", "intersection"
		if len(children) > 2 {
			sentence, rule = "This ancestor takes the states that are in the most of its children's sets, and each child without such a state needs a change.", "commonest states"
		} else if s.Changes[n] > 0 {
			sentence, rule = "The two sets share no state, so their ancestor takes the states of both and one change is counted.", "union"
		}
		w.visit(n, set(n))
		w.tell(sentence, nil, fmt.Sprintf("The %s of %s: %s", rule, phrase.Series(each(children, set)), set(n)),
			fmt.Sprintf("Changes so far: %d + %d = %d", changes, s.Changes[n], changes+s.Changes[n])).Result = float64(changes + s.Changes[n])
		changes += s.Changes[n]
	}
	w.history(s, 1, nil)
	w.tell(fmt.Sprintf("Site %d needs %s, and the tree's length is the sum of such counts over all sites.", w.Number, phrase.Count(changes, "change")),
		nil, w.total(float64(changes), score)).Result = score
	return w.told
}

// history tells of the way back from the root, and leaves its changes on the tree.
func (w *walk) history(s *parsimony.Site, scale float64, tables []steps.Table) {
	var changes, costs []string
	for n := range tree.Node(w.Tree.Len()) {
		if !w.Tree.IsTip(n) {
			w.nodes[n].Badge = w.states[s.History[n]]
		}
		if from, to := s.History[max(w.Tree.Parent(n), tree.Root)], s.History[n]; from != to {
			w.nodes[n].Bold, w.nodes[n].Mark = true, steps.Found
			changes, costs = append(changes, w.states[from]+" to "+w.states[to]), append(costs, number(float64(s.Costs[from][to])/scale))
		}
	}
	lines := []string{"No branch has a change."}
	if changes != nil {
		lines = []string{"Changes, on the bold branches: " + strings.Join(changes, "; ")}
	}
	if len(costs) > 1 {
		lines = append(lines, strings.Join(costs, " + ")+" = "+number(float64(s.Length)/scale))
	}
	marked := slices.Clone(w.nodes)
	w.tell("Going back from the root, each ancestor keeps its parent's state if that is as cheap as any, which gives one of the shortest histories.",
		tables, lines...).Result = float64(s.Length) / scale
	w.nodes = marked
}

// total adds one site's value to that of the others.
func (w *walk) total(own, all float64) string {
	spell := func(x float64) string { return decimal(x, 4) }
	if w.Sites == 1 {
		return "The only site: " + spell(all)
	}
	return fmt.Sprintf("%s (this site) + %s (%s) = %s", spell(own), spell(all-own), phrase.Count(w.Sites-1, "other site"), spell(all))
}

// Sankoff words the cost of a site's changes. The engine's costs are scale times the user's.
func Sankoff(site Site, s *parsimony.Site, scale, score float64) []steps.Step {
	w := newWalk(site)
	spell := func(cost int) string { return number(float64(cost) / scale) }
	tables := func(done int, mark func(int) steps.Mark) []steps.Table {
		all := w.values("Least cost by state", done, func(n tree.Node, state int) float64 { return float64(s.Below[n][state]) / scale }, mark)
		if len(w.states) <= mostColumns {
			all = append(all, table("Cost of a change", w.states, w.states, func(from, to int) steps.Cell { return cell(float64(s.Costs[from][to])/scale, steps.Derived) }))
		}
		return all
	}
	for _, n := range w.inner {
		w.nodes[n].Badge = w.names[n]
	}
	w.tell(fmt.Sprintf("Each taxon has its state at site %d, and each ancestor will get the least cost of its clade for every state that it might have had.", w.Number),
		tables(0, allFound))
	for i, n := range w.inner {
		children := w.children(n)
		w.visit(n, w.names[n])
		lines := w.lines(func(state int) float64 { return float64(s.Below[n][state]) }, func(from int) string {
			ways := strings.Join(each(children, func(child tree.Node) string {
				if w.Tree.IsTip(child) {
					return spell(s.Carried[child][from])
				}
				return "min(" + w.terms(", ", func(to int) float64 { return float64(s.Costs[from][to] + s.Below[child][to]) },
					func(to int) string { return spell(s.Costs[from][to]) + "+" + spell(s.Below[child][to]) }) + ")"
			}), " + ")
			if least := strings.Join(each(children, func(child tree.Node) string { return spell(s.Carried[child][from]) }), " + "); least != ways {
				ways += " = " + least
			}
			return fmt.Sprintf("%s: %s = %s", w.states[from], ways, spell(s.Below[n][from]))
		})
		w.tell(fmt.Sprintf("For each state of %s, add the cheapest ways down to %s: the cost of a change, plus that of the clade beyond it.",
			w.names[n], phrase.Series(each(children, func(child tree.Node) string { return w.names[child] }))), tables(i+1, allFound), lines...)
	}
	root, length := s.Below[tree.Root], float64(s.Length)/scale
	w.nodes[tree.Root].Mark = steps.Found
	last := tables(len(w.inner), func(state int) steps.Mark { return markIf(root[state] == s.Length, steps.Found) })
	w.tell("The least of the root's costs is the cost of the site.", last,
		"min("+w.terms(", ", func(state int) float64 { return float64(root[state]) }, func(state int) string { return spell(root[state]) })+") = "+spell(s.Length),
	).Result = length
	w.history(s, scale, last)
	w.tell(fmt.Sprintf("Site %d costs %s, and the tree's length is the sum of such costs over all sites.", w.Number, spell(s.Length)), last, w.total(length, score)).Result = score
	return w.told
}
