package narrate

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"ramify/core/internal/engine/likelihood"
	"ramify/core/tree"
	"ramify/internal/lazy"
	"ramify/internal/phrase"
	"ramify/internal/steps"
)

// pruning is the walk of one category of rates.
type pruning struct {
	*walk
	*likelihood.PrunedCategory
}

// Pruning words a site's likelihood under a model, in the category of rates that
// adds the most to it. total is the tree's log-likelihood over all sites.
func Pruning(site Site, p *likelihood.Pruning, model string, total float64) []steps.Step {
	best := slices.MaxFunc(p.Categories, func(a, b likelihood.PrunedCategory) int {
		return cmp.Compare(a.Share*a.Likelihood, b.Share*b.Likelihood)
	})
	w := pruning{newWalk(site), &best}
	for n := range tree.Node(w.Tree.Len()) {
		if !w.Tree.IsTip(n) {
			w.nodes[n].Badge = w.names[n]
		}
		w.nodes[n].Note = number(w.Tree.Branch(n).Length)
	}
	lines := []string{"Model: " + briefly(model), "A taxon has L = 1 for the state that it shows, and 0 for the others. An unknown state has 1 for all."}
	if len(p.Categories) > 1 {
		lines = append(lines, fmt.Sprintf("These steps follow the one of the %d categories of rates that adds most here, at rate %s.", len(p.Categories), number(w.Rate)))
	} else if number(w.Rate) != "1" {
		lines = append(lines, "Branch lengths are multiplied by the rate "+number(w.Rate)+".")
	}
	w.tell(fmt.Sprintf("Each ancestor will get L, the chance of what its descendants show at site %d, for every state that it might have had.", w.Number),
		w.partials(0, allFound), lines...)
	for i, n := range w.inner {
		w.node(i, n)
	}

	root := w.Partials[tree.Root]
	w.nodes[tree.Root].Mark = steps.Found
	last := w.partials(len(w.inner), func(int) steps.Mark { return steps.Used })
	if len(w.states) <= mostColumns {
		last = append(last, table("Frequencies", []string{"π"}, w.states, func(_, s int) steps.Cell { return cell(p.Frequencies[s], steps.Used) }))
	}
	w.tell("The root's state is unknown, so its values are added, each weighted by the frequency of its state.", last,
		w.terms(" + ", func(s int) float64 { return -p.Frequencies[s] * root[s] }, func(s int) string { return number(p.Frequencies[s]) + " × " + number(root[s]) })+
			" = "+number(w.Likelihood)).Result = w.Likelihood

	chance := w.Likelihood
	if len(p.Categories) > 1 || w.Share < 1 {
		chance, last = w.mix(p)
	}
	own, lines := math.Exp(p.LogLikelihood), nil
	if varies := chance / own; chance > 0 && varies < 1-1e-6 {
		lines = []string{fmt.Sprintf("Only variable sites were kept, so it is divided by the chance that a site varies: %s / %s = %s", number(chance), number(varies), number(own))}
	}
	w.tell(fmt.Sprintf("The log of that is the log-likelihood of site %d, and the tree's is the sum of such logs over all sites.", w.Number), last,
		append(lines, "ln "+number(own)+" = "+decimal(p.LogLikelihood, 4), w.total(p.LogLikelihood, total))...).Result = total
	return w.told
}

func (w pruning) partials(done int, mark func(int) steps.Mark) []steps.Table {
	return w.values("L of a clade, by its state", done, func(n tree.Node, state int) float64 { return w.Partials[n][state] }, mark)
}

// node tells of the i-th inner node. The sums along its branches are written out for its likeliest state.
func (w pruning) node(i int, n tree.Node) {
	children, own := w.children(n), w.Partials[n]
	likeliest := slices.Index(own, slices.Max(own))
	w.visit(n, w.names[n])
	tables := w.partials(i+1, allFound)
	var lines []string
	for _, child := range children {
		w.nodes[child].Note = number(w.Tree.Branch(child).Length)
		if len(children) > 2 {
			continue
		}
		below, chances := w.Partials[child], w.Transitions[child]
		if len(w.states) <= mostColumns {
			tables = append(tables, table("P(row to column) in a branch of "+w.nodes[child].Note, w.states, w.states, func(from, to int) steps.Cell {
				if w.Tree.IsTip(child) && below[to] > 0 || !w.Tree.IsTip(child) && from == likeliest {
					return cell(chances[from][to], steps.Used)
				}
				return cell(chances[from][to], steps.Derived)
			}))
		}
		if !w.Tree.IsTip(child) {
			lines = append(lines, fmt.Sprintf("From %s down to %s: %s = %s", w.states[likeliest], w.names[child],
				w.terms(" + ", func(to int) float64 { return -chances[likeliest][to] * below[to] },
					func(to int) string { return number(chances[likeliest][to]) + "×" + number(below[to]) }), number(w.Messages[child][likeliest])))
		}
	}
	lines = append(lines, w.lines(func(s int) float64 { return -own[s] }, func(s int) string {
		return fmt.Sprintf("L(%s) = %s = %s", w.states[s], strings.Join(each(children, func(child tree.Node) string { return number(w.Messages[child][s]) }), " × "), number(own[s]))
	})...)
	w.tell(fmt.Sprintf("For each state of %s, multiply what comes up from %s: along each branch, the sum of P times L over the states at its end.",
		w.names[n], phrase.Series(each(children, func(child tree.Node) string { return w.names[child] }))), tables, lines...)
}

// mix tells of the sum over the categories, and returns it with its table.
func (w pruning) mix(p *likelihood.Pruning) (chance float64, tables []steps.Table) {
	var names, terms []string
	var rows [][3]float64
	varying := 0.0
	for i, c := range p.Categories {
		names, rows = append(names, strconv.Itoa(i+1)), append(rows, [3]float64{c.Rate, c.Share, c.Likelihood})
		varying += c.Share
	}
	if still := 1 - varying; still > 1e-9 {
		names, rows = append(names, "I"), append(rows, [3]float64{0, still, p.Invariable / still})
	}
	for _, row := range rows {
		chance, terms = chance+row[1]*row[2], append(terms, number(row[1])+" × "+number(row[2]))
	}
	if len(terms) > mostColumns {
		terms = append(terms[:mostLines], "…")
	}
	tables = []steps.Table{table("Categories of rates", names, []string{"Rate", "Share", "L"}, func(i, k int) steps.Cell {
		return cell(rows[i][k], markIf(rows[i][0] == w.Rate, steps.Used))
	})}
	w.tell("The site's rate is unknown too, so the same is done at each rate, and the results are weighted by their shares of the sites.", tables,
		strings.Join(terms, " + ")+" = "+number(chance)).Result = chance
	return chance, tables
}

var longDecimal = lazy.Regexp(`\d+\.\d{4,}(e[-+]\d+)?`)

// briefly rounds a model's fitted values as the steps round their own, and lets the line break between them.
func briefly(model string) string {
	model = longDecimal().ReplaceAllStringFunc(model, func(value string) string {
		x, _ := strconv.ParseFloat(value, 64)
		return number(x)
	})
	return strings.ReplaceAll(model, ",", ", ")
}
