package ancestors

import (
	"ramify/core/internal/analysis"
	"ramify/core/internal/analysis/ml"
	"ramify/core/internal/analysis/mp"
	"ramify/core/tree"
	"ramify/internal/catalog"
	"ramify/internal/phrase"
)

// Describe says how the ancestors of a result were reconstructed, in the given way.
func Describe(way Method, r *analysis.Result) *catalog.Outcome {
	o := &catalog.Outcome{Kind: Kind.Key, Title: Kind.Name, Trees: []*tree.Tree{r.Tree}, Warnings: r.Warnings}
	switch p := &o.Methods; way {
	case Parsimony:
		p.Say("ancestral states were reconstructed by parsimony%s%s", mp.CiteCounting(p, r.Settings), phrase.If(r.Model != "", " ("+r.Model+")", ""))
	case Joint:
		p.Say("ancestral states were reconstructed jointly by maximum likelihood%s under %s", p.Cite("Pupko et al. 2000"), ml.NameModel(p, r))
	default:
		p.Say("ancestral states were reconstructed by their marginal posterior probabilities%s under %s", p.Cite("Yang et al. 1995"), ml.NameModel(p, r))
	}
	return o
}
