package distance

import (
	"fmt"
	"slices"
	"strings"

	"ramify/core/internal/engine/model"
	"ramify/core/seq"
)

// Formula is a distance in closed form.
type Formula struct {
	Name    string
	Advice  string
	aliases []string
	only    seq.Type                    // empty if it suits any
	terms   func(freq []float64) []term // nil if it is no sum of terms
}

// Formulas lists the distances in closed form.
var Formulas = []Formula{
	{"K80", "Kimura's two parameters: transitions and transversions have their own rates.", []string{"K2P"}, seq.DNA, kimura},
	{"Poisson", "Corrects for repeated changes at a site, with all replacements alike.", nil, seq.Protein, poisson},
	{"p", "The share of sites that differ. It underestimates all but small distances.", []string{"p-distance", "raw"}, "", nil},
	{"count", "The number of sites that differ.", []string{"differences"}, "", nil},
	{"JC", "Jukes and Cantor: corrects for repeated changes, with all changes alike.", []string{"JC69", "Mk"}, "", jukesCantor},
	{"F81", "Like JC, with unequal base frequencies.", nil, seq.DNA, felsenstein81},
	{"F84", "Like K80, with unequal base frequencies.", nil, seq.DNA, felsenstein84},
	{"T92", "Like K80, for a G+C content far from one half.", nil, seq.DNA, tamura},
	{"TN93", "Unequal base frequencies and two kinds of transition. Suits mitochondrial DNA.", []string{"TN", "TrN"}, seq.DNA, tamuraNei},
	{"logdet", "For taxa that differ in base composition. It needs long sequences.", []string{"log-det"}, seq.DNA, nil},
}

// Check returns the reason why the formula does not suit the data, or nil.
func (f *Formula) Check(t seq.Type) error {
	if f.only != "" && f.only != t {
		return fmt.Errorf("%s is a distance for %s, and these data are %s. Choose %s", f.Name, f.only.Label(), t.Label(), Default(t))
	}
	return nil
}

// Default names the distance that "auto" stands for.
func Default(t seq.Type) string {
	switch t {
	case seq.DNA:
		return "K80"
	case seq.Protein:
		return "Poisson"
	default:
		return "p"
	}
}

// findFormula returns the formula with the given name or alias, or nil.
func findFormula(name string) *Formula {
	same := func(alias string) bool { return strings.EqualFold(alias, name) }
	for i, f := range Formulas {
		if same(f.Name) || slices.ContainsFunc(f.aliases, same) {
			return &Formulas[i]
		}
	}
	return nil
}

// Models lists the families that have no formula, and so give a maximum likelihood distance.
func Models(t seq.Type) []*model.Family {
	return slices.DeleteFunc(model.Families(t), func(f *model.Family) bool { return findFormula(f.Name) != nil })
}

func namesFor(t seq.Type) (names []string) {
	for _, f := range Formulas {
		if f.Check(t) == nil {
			names = append(names, f.Name)
		}
	}
	for _, f := range Models(t) {
		names = append(names, f.Name)
	}
	return names
}
