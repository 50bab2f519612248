package core

import (
	"fmt"
	"strings"

	"ramify/core/internal/engine/model"
	"ramify/core/internal/engine/search"
	"ramify/core/seq"
	"ramify/core/tree"
	"ramify/internal/phrase"
)

// ML is maximum likelihood.
const ML Method = "ml"

// Criterion is a way of weighing a model's likelihood against its number of parameters.
type Criterion string

// The criteria. The empty one means BIC.
const (
	BIC  Criterion = "bic"
	AIC  Criterion = "aic"
	AICc Criterion = "aicc"
)

// LikelihoodOptions are the settings of maximum likelihood.
type LikelihoodOptions struct {
	// UFBoot and ALRT are numbers of replicates of the ultrafast bootstrap and the
	// SH-like approximate likelihood-ratio test, 0 for none.
	UFBoot int
	ALRT   int
	// Searches is the number of independent searches, of which the best is kept. 0 means 1.
	Searches int
	// Criterion chooses the model when that is "auto".
	Criterion Criterion
	// Partitions each get a model and a rate of their own, on one tree with
	// proportional branch lengths. Sites in none form one more. Mixed data
	// use their own partitions if none are given.
	Partitions []seq.Partition
	// Constraint is nil, or a tree of some or all of the taxa whose groups the
	// result must hold together.
	Constraint *tree.Tree
}

func init() {
	register(&method{
		MethodInfo: MethodInfo{
			Method:   ML,
			Name:     "Maximum likelihood",
			Advice:   "The usual choice for a tree that will be published.",
			Citation: "Felsenstein (1981), J. Mol. Evol. 17:368-376",
			Searches: []Effort{Fast, Standard, Thorough, Exact},
		},
		models: likelihoodModels,
		check:  checkLikelihood,
		memory: likelihoodMemory, takesMixed: true,
		start: func(j *job) estimator { return newLikelihoodRun(j) },
	})
}

// automatic is the model name that asks for the best model to be found.
const automatic = "auto"

func isAutomatic(name string) bool {
	name = strings.TrimSpace(name)
	return name == "" || strings.EqualFold(name, automatic)
}

func likelihoodModels(data Data) []Choice {
	choices := []Choice{{Name: automatic, Advice: "Compares the models and takes the one that suits these data best."}}
	for _, t := range []seq.Type{seq.DNA, seq.Protein, seq.Standard} {
		if data.Alignment == nil || hasType(data.Alignment, t) {
			for _, f := range model.Families(t) {
				choices = append(choices, Choice{Name: f.Name, Advice: f.Advice})
			}
		}
	}
	return choices
}

// CountsFrequencies reports whether a model is of a family that has +F by definition, as HKY and GTR are.
func CountsFrequencies(name string) bool {
	m, err := model.Parse(name)
	return err == nil && m.Family.Counted()
}

// checkUnused refuses options that another method would have to ignore.
func (o *LikelihoodOptions) checkUnused(method string) error {
	var what string
	switch {
	case o.UFBoot != 0:
		what = "the ultrafast bootstrap"
	case o.ALRT != 0:
		what = "SH-aLRT"
	case o.Searches > 1:
		what = "a number of searches"
	case len(o.Partitions) > 0:
		what = "partitions"
	case o.Constraint != nil:
		what = "a constraint"
	default:
		return nil
	}
	return settingErrorf("only maximum likelihood takes %s, and the method is %s", what, strings.ToLower(method))
}

func checkLikelihood(data Data, a Analysis) error {
	o, alignment := a.Likelihood, data.Alignment
	if o.UFBoot < 0 || o.ALRT < 0 {
		return settingErrorf("the number of replicates cannot be negative")
	}
	if o.Searches < 0 || o.Searches > mostSearches {
		return settingErrorf("the number of searches is %d. Choose from 1 to %d", o.Searches, mostSearches)
	}
	if o.Searches > 1 && a.Search == Exact {
		return settingErrorf("an exact search tries every tree, so a second could find no better one. Ask for one search")
	}
	if _, ok := criteria[o.Criterion]; !ok {
		return settingErrorf("there is no criterion called %q. Choose bic, aic or aicc", o.Criterion)
	}
	if !isAutomatic(a.Model) {
		m, err := model.Parse(a.Model)
		if err != nil {
			return SettingError{err}
		}
		if err := checkSuits(m, alignment); err != nil {
			return err
		}
	}
	if taxa := len(alignment.Names); a.Search == Exact && taxa > search.MaxExactTaxa {
		return fmt.Errorf("an exact likelihood search tries every tree, which can be done for up to %d taxa, and there are %d. "+
			"Choose the thorough search", search.MaxExactTaxa, taxa)
	}
	if o.Constraint != nil {
		if unknown := difference(o.Constraint.Taxa(tree.Root), alignment.Names); len(unknown) > 0 {
			return fmt.Errorf("the constraint has %s, which the alignment does not. Make the names match", phrase.Names(unknown))
		}
	}
	if err := checkPartitions(o.Partitions, alignment.Sites()); err != nil {
		return err
	}
	for _, p := range a.partitions(alignment) {
		if isAutomatic(p.Model) {
			continue
		}
		m, err := model.Parse(p.Model)
		if err == nil {
			err = m.Suits(typeOf(p, alignment))
		}
		if err != nil {
			return fmt.Errorf("partition %q: %w", p.Name, err)
		}
	}
	return nil
}
