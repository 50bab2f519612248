package distancetree

import (
	"cmp"
	"fmt"

	"ramify/core/internal/analysis"
	"ramify/core/internal/analysis/distances"
	"ramify/internal/catalog"
	"ramify/internal/phrase"
)

// Describe implements [analysis.Fit].
func (f *Fit) Describe(r *analysis.Result, o *catalog.Outcome) {
	o.Summary = append(o.Summary, "Fit: "+f.String())
	o.Facts = append(o.Facts, fmt.Sprintf("Length %.5g", f.Length), fmt.Sprintf("weighted sum of squares %.4g", f.SumOfSquares),
		fmt.Sprintf("average deviation %.3g%%", f.PercentDeviation))
	if f.Ties > 0 {
		o.Facts = append(o.Facts, phrase.Count(f.Ties, "tied join"))
	}
	o.Say("against the distances, %s weighted sum of squares is %s and the average percent standard deviation %s",
		phrase.If(len(r.Trees) > 1, "the first tree's", "the"), phrase.Rounded(f.SumOfSquares, 5), phrase.Rounded(f.PercentDeviation, 4))
}

const joiningWork = "Saitou and Nei 1987"

func (m method) tell(a *analysis.Account) {
	distances.Tell(a)
	name, works := m.inProse, []string{a.Method.Label()}
	if m.variant != nil {
		if other, its := m.variant(a.Settings); other != "" {
			name, works = other, its
		}
	}
	a.Say("the phylogeny was inferred by %s%s in %s", cmp.Or(name, m.name), a.Cite(works...), a.Program)
	a.SayOfOrdering(analysis.OrderingUnused)
	a.SayOfWeights(analysis.WeightsUnused)
	if m.searches != nil {
		a.Say("the search began from the neighbour-joining tree%s%s and used %s", a.Cite(joiningWork),
			phrase.If(a.Effort() == analysis.Thorough, " and from the BIONJ tree,", ""), phrase.If(a.Effort() == analysis.Fast, analysis.NNIWords, analysis.SPRWords))
	}
	switch negative := distances.OptionsIn(a.Settings).NegativeLengths; {
	case m.nonNegative:
		a.Say("negative branch lengths were %s", phrase.If(negative == distances.KeepNegative, "allowed", "not allowed"))
	case negative == distances.ZeroNegative:
		a.Say("any negative branch lengths were set to zero")
	}
	switch f := analysis.FitOf[*Fit](a.Result); {
	case len(a.Trees) > 1:
		a.Say("tied joins were followed, and the tree is one of the %s that they gave", phrase.Quantity(len(a.Trees), "distinct tree"))
	case f != nil && f.Ties > 0:
		a.Say("ties were broken by the alphabetical order of the names")
	}
}
