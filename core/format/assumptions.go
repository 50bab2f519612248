package format

import (
	"ramify/core/seq"
	"ramify/internal/phrase"
)

// assumptionFacts words what is assumed, with sites numbered as in the alignment.
func assumptionFacts(s seq.Assumptions) (facts []Fact) {
	if len(s.Excluded) > 0 {
		facts = append(facts, Fact{"Excluded sites", fewSites(s.Excluded)})
	}
	if len(s.Deleted) > 0 {
		facts = append(facts, Fact{"Deleted taxa", phrase.Names(s.Deleted)})
	}
	if len(s.Ordered) > 0 {
		facts = append(facts, Fact{"Ordered characters", fewSites(s.Ordered)})
	}
	const shown = 5
	if groups := weightGroups(s.Weights); len(groups) > shown {
		facts = append(facts, Fact{"Weights", "from " + groups[0].value + " to " + groups[len(groups)-1].value})
	} else {
		for _, g := range groups {
			if g.value != "1" {
				facts = append(facts, Fact{"Sites of weight " + g.value, fewSites(g.sites)})
			}
		}
	}
	if len(s.Outgroup) > 0 {
		facts = append(facts, Fact{"Outgroup", phrase.Names(s.Outgroup)})
	}
	return facts
}

// Assumed words the assumptions of the file's alignment, if it has any.
func (f *File) Assumed() []Fact {
	if f.Alignment == nil {
		return nil
	}
	return assumptionFacts(f.Alignment.Assumptions)
}
