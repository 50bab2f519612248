package compare

import (
	"cmp"
	"fmt"
	"strings"

	"ramify/core/internal/analysis"
	"ramify/core/internal/analysis/mp"
	"ramify/core/tree"
	"ramify/internal/catalog"
	"ramify/internal/concord"
	"ramify/internal/phrase"
)

// Tell says what the tree was compared with, if anything.
func Tell(a *analysis.Account) {
	switch {
	case len(a.Compared) == 0:
	case Of(a.Settings) == Genes:
		a.Say("a tree was also inferred by maximum likelihood for each of %s, without the taxa that lack it and with branches of negligible length collapsed, "+
			"and the genes that agree with each branch were counted, as for the gene concordance factor%s", phrase.Quantity(len(a.Compared), "gene"), a.Cite("Minh et al. 2020"))
	default:
		a.Say("the tree was compared %s", phrase.Series(phrase.Each(a.Compared, func(c analysis.Compared) string {
			m := c.Result.Method
			if m == mp.Method {
				return "with the strict consensus of the most parsimonious trees" + a.Cite(m.Label())
			}
			return fmt.Sprintf("with the tree from %s%s of %s distances", strings.ToLower(m.Name), a.Cite(m.Label()), c.Result.Model)
		})))
	}
}

// Table says how far each tree that a result compared is from the one on show.
func Table(r *analysis.Result, onShow *tree.Tree) catalog.Table {
	t := catalog.Table{Title: "Comparison of " + string(Of(r.Settings)), Headings: []string{"Tree", "Model", "Taxa", "Shared splits", "Robinson–Foulds"}}
	for _, c := range r.Compared {
		shared, distance := "–", "–"
		if pair, err := concord.Match(onShow, c.Result.Tree); err == nil {
			shared, distance = phrase.Whole(pair.Shared), phrase.Whole(pair.RobinsonFoulds)
		}
		t.Rows = append(t.Rows, []string{c.Name, cmp.Or(c.Result.Model, "–"), phrase.Whole(c.Result.Tree.TipCount(tree.Root)), shared, distance})
	}
	return t
}
