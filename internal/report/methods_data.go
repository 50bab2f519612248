package report

import (
	"fmt"
	"slices"
	"strings"

	"ramify/core/format"
	"ramify/core/tree"
	"ramify/internal/dataset"
	"ramify/internal/phrase"
)

// omission says which taxa and sites the user and the file left out.
func (m *methods) omission() {
	o := m.Omission
	if o == nil {
		return
	}
	assumed := dataset.Assumed(m.Data, o)
	if taxa := distinct(dataset.LeftOutTaxa(o)); len(taxa) > 0 {
		m.say("of %s, %d%s %s excluded%s", count(len(m.tree.Taxa(tree.Root))+len(taxa), "taxon"), len(taxa),
			choose(len(taxa) > mostNamed, "", " ("+phrase.Series(taxa)+")"), were(len(taxa)), choose(len(o.Taxa) == 0, ", as the data file specifies", ""))
	}
	if len(o.Sites) == 0 || o.Whole.Alignment == nil {
		return
	}
	var which []string
	if len(assumed.Excluded) > 0 {
		which = append(which, format.SpellSites(assumed.Excluded)+", as the data file specifies")
	}
	if o.Ranges != "" {
		which = append(which, o.Ranges)
	}
	if o.Gappy {
		which = append(which, fmt.Sprintf("those at which more than %s%% of the taxa had a gap or an unknown state", rounded(100*o.MaxGaps, 6)))
	}
	m.say("of %s, %s %s excluded (%s)", count(o.Whole.Alignment.Sites(), "site"), whole(len(o.Sites)), were(len(o.Sites)), strings.Join(which, ", and "))
}

// assumptions says which characters the file orders and weights, by their numbers in it.
func (m *methods) assumptions() {
	var leftOut []int
	if o := m.Omission; o != nil {
		if leftOut = o.Sites; o.IgnoresAssumptions {
			m.say("the assumptions in the data file (%s) were not applied", strings.Join(dataset.Effects(o.Whole.Alignment.Assumptions), "; "))
		}
	}
	isLeftOut := func(site int) bool {
		_, found := slices.BinarySearch(leftOut, site)
		return found
	}
	s := dataset.Assumed(m.Data, m.Omission)
	if ordered := slices.DeleteFunc(slices.Clone(s.Ordered), isLeftOut); len(ordered) > 0 {
		m.say("the data file declares %s (%s) as ordered", count(len(ordered), "character"), format.SpellSites(ordered))
	}
	var weighted []int
	var weights []float64
	for site, w := range s.Weights {
		if w != 1 && !isLeftOut(site) {
			weighted, weights = append(weighted, site), append(weights, w)
		}
	}
	if len(weighted) == 0 {
		return
	}
	least, most := rounded(slices.Min(weights), 6), rounded(slices.Max(weights), 6)
	m.say("the data file gives %s (%s) %s", count(len(weighted), "character"), format.SpellSites(weighted),
		choose(least == most, "a weight of "+least, "weights from "+least+" to "+most))
}
