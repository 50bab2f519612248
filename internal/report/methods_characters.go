package report

import (
	"slices"
	"strings"

	"ramify/core"
	"ramify/core/seq"
	"ramify/internal/catalog"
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
	weights, ordering := core.Catalog(catalog.Key{}).Honours(a)
	switch {
	case m.assumed().Ordered == nil || a.Parsimony.Ordered && m.Outcome.Parsimony != nil:
	case !ordering:
		m.say("the ordering of characters was not used")
	case m.Outcome.Parsimony != nil:
		m.say("in an ordered character, a change from state i to state j cost |i – j|")
	default:
		m.say("in an ordered character, only neighbouring states exchanged")
	}
	switch {
	case m.assumed().Weights == nil:
	case !weights:
		m.say("the weights of characters were not used")
	default:
		m.say("each change was multiplied by its character's weight%s",
			choose(len(m.Outcome.Samples) > 0, ", and characters were resampled with equal probability and kept their weights", ""))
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
