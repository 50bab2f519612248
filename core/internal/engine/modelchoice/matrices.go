package modelchoice

import (
	"context"
	"slices"

	"ramify/core/internal/engine/model"
	"ramify/core/seq"
)

// matrix is a family, with its own frequencies or with counted ones.
type matrix struct {
	family  *model.Family
	counted bool
}

// matrices lists the candidates: the pilot's first, and each after those that
// it is a special case of.
func matrices(t seq.Type) []matrix {
	families := model.Families(t)
	if t == seq.DNA {
		slices.Reverse(families)
	}
	var list []matrix
	for _, f := range families {
		if list = append(list, matrix{f, false}); t == seq.Protein {
			list = append(list, matrix{f, true})
		}
	}
	return list
}

// Pilot returns the general model under which a tree for ranking is built, not yet
// bound. The candidates that follow it keep its +ASC and its +OWN.
func Pilot(t seq.Type, ascertained, ownStates bool) *model.Model {
	return candidate(matrices(t)[0], gamma, &model.Model{Ascertained: ascertained, OwnStates: ownStates})
}

func candidate(m matrix, s rateHeterogeneity, pilot *model.Model) *model.Model {
	name := m.family.Name
	if m.counted {
		name += "+F"
	}
	built, err := model.Parse(name + string(s))
	if err != nil {
		panic(err) // every candidate is well formed
	}
	built.Ascertained, built.OwnStates = pilot.Ascertained, pilot.OwnStates
	return built
}

// build returns a candidate that is bound to the data.
func (r *ranker) build(m matrix, s rateHeterogeneity) *model.Model {
	built, err := candidate(m, s, r.Pilot.Model).Bind(r.Counted)
	if err != nil {
		panic(err) // every candidate suits the data, as the pilot did
	}
	return built
}

// A model is skipped if the lower bound on its criterion is more than skipMargin above
// the best.
const skipMargin = 25

// compareMatrices fits the matrices under the rate model of first. A special case is
// never more likely than its general model. So the general model's likelihood, with
// the special case's number of parameters, is a lower bound on the special case's
// criterion.
func (r *ranker) compareMatrices(ctx context.Context, all []matrix, first *Score) []*Score {
	scores := []*Score{first}
	for _, m := range all {
		if m == first.matrix {
			continue
		}
		candidate := r.build(m, first.rates)
		var parent *Score
		for _, s := range scores {
			if candidate.NestsIn(s.Part.Model) && (parent == nil || s.LogLikelihood < parent.LogLikelihood) {
				parent = s
			}
		}
		if parent == nil {
			parent = first
		} else {
			bound := *parent
			if bound.Parameters = r.parameters(candidate); r.Criterion(&bound) > r.Criterion(r.best())+skipMargin {
				continue
			}
		}
		scores = append(scores, r.fit(ctx, m, first.rates, parent, ifClose))
	}
	return scores
}
