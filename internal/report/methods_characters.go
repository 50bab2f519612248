package report

import (
	"slices"
	"strings"

	"ramify/core/seq"
	"ramify/internal/phrase"
)

// assumed returns what the file says of the characters that were analysed.
func (m *methods) assumed() seq.Assumptions {
	if m.Data.Alignment == nil {
		return seq.Assumptions{}
	}
	return m.Data.Alignment.Assumptions
}

// characters says what the method made of the file's ordering and weights.
func (m *methods) characters() {
	a := m.Outcome.Analysis
	weights, ordering := a.Honours()
	switch ordered := m.assumed().Ordered; {
	case ordered == nil || a.Parsimony.Ordered && m.Outcome.Parsimony != nil:
	case !ordering:
		m.say("the file's ordering of %s was not used", count(len(ordered), "character"))
	default:
		m.say("as in the file, %s %s ordered, so that %s", count(len(ordered), "character"), were(len(ordered)),
			choose(m.Outcome.Parsimony != nil, "a change from state i to state j cost |i – j|", "only neighbouring states exchanged"))
	}
	switch given := m.assumed().Weights; {
	case given == nil:
	case !weights:
		m.say("the file's character weights were not used")
	default:
		least, most := slices.Min(given), slices.Max(given)
		m.say("characters had the file's weights, %s%s", choose(least == most, "all ", "from "+exact(least)+" to ")+exact(most),
			choose(len(m.Outcome.Samples) > 0, ", which they kept when they were resampled with equal probability", ""))
	}
}

// stateSpaces says which parts of morphology had one set of states. A model's +OWN speaks for the others.
func (m *methods) stateSpaces(parts []part) {
	var shared []string
	for _, p := range parts {
		if family, _ := parseModel(p.model); family == "MK" && !hasOwnStates(p.model) {
			shared = append(shared, p.name)
		}
	}
	switch {
	case shared == nil:
	case len(parts) == 1:
		m.say("all characters shared one set of states")
	default:
		m.say("within %s, all characters shared one set of states", phrase.Series(shared))
	}
}

func hasOwnStates(model string) bool { return strings.Contains(model, "+OWN") }

// setAside says how many sites a correction for the absence of constant ones left out.
func (m *methods) setAside(parts []part) {
	if m.Data.Alignment == nil || !slices.ContainsFunc(parts, func(p part) bool { return strings.Contains(p.model, "+ASC") }) {
		return
	}
	left := m.Data.Alignment.Sites()
	for _, p := range parts {
		left -= p.sites
	}
	if left > 0 {
		m.say("%s that could be constant %s set aside for +ASC", count(left, "site"), were(left))
	}
}
