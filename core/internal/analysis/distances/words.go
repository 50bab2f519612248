package distances

import (
	"strings"

	"ramify/core/internal/analysis"
	"ramify/internal/catalog"
	"ramify/internal/phrase"
)

// Tell says how the distances of a result were measured, unless they were read from a file.
func Tell(a *analysis.Account) {
	o := OptionsIn(a.Settings)
	if a.Data.Alignment == nil || a.Model == "" {
		return
	}
	a.Say("pairwise distances were %s%s", measureWords(a.Paragraph, a.Model), phrase.If(o.PAM, ", in substitutions per 100 sites", ""))
	if o.CompleteDeletion {
		a.Say("every site with a gap or an ambiguous state was removed (complete deletion)")
	} else {
		a.Say("gaps and ambiguous states were left out pair by pair (pairwise deletion)")
	}
}

// formulaWords are the distances in closed form, as a sentence calls them.
var formulaWords = map[string]string{
	"JC": "the Jukes–Cantor", "K80": "Kimura's two-parameter", "F81": "the F81", "F84": "the F84", "T92": "Tamura's three-parameter",
	"TN93": "the Tamura–Nei", "logdet": "the LogDet", "Poisson": "the Poisson",
}

// measureWords completes "pairwise distances were". A formula's name has nothing after it but +G{shape}.
func measureWords(p *catalog.Paragraph, name string) string {
	formula, shape, hasGamma := strings.Cut(strings.TrimSuffix(name, "}"), "+G{")
	switch {
	case name == "p":
		return "the uncorrected proportions of differing sites (p-distances)"
	case name == "count":
		return "the numbers of differing sites"
	case formulaWords[formula] != "":
		return "computed with " + formulaWords[formula] + " correction" + analysis.CiteModel(p, formula) +
			phrase.If(hasGamma, ", with gamma-distributed rates across sites of shape "+shape, "")
	}
	return "estimated by maximum likelihood under " + analysis.ModelWords(p, name, false) + phrase.If(strings.Contains(name, "{"), "; the values in braces were the same for all pairs", "")
}
