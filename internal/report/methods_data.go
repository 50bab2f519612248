package report

import (
	"fmt"
	"slices"
	"strings"

	"ramify/core/format"
	"ramify/core/tree"
	"ramify/internal/catalog"
	"ramify/internal/dataset"
	"ramify/internal/phrase"
)

// omission says which taxa and sites the user and the file left out.
func (m *methods) omission() {
	o := m.Omission
	if o == nil {
		return
	}
	kept := catalog.Taxa(m.data())
	if m.tree != nil && (m.Outcome != nil || m.Source != "") {
		kept = m.tree.Taxa(tree.Root)
	}
	assumed := dataset.Assumed(m.Data, o)
	if taxa := phrase.Distinct(dataset.LeftOutTaxa(o)); len(taxa) > 0 {
		m.Say("of %s, %d%s %s excluded%s", phrase.Quantity(len(kept)+len(taxa), "taxon"), len(taxa),
			phrase.If(len(taxa) > phrase.MostNamed, "", " ("+phrase.Series(taxa)+")"), phrase.Were(len(taxa)), phrase.If(len(o.Taxa) == 0, ", as the data file specifies", ""))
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
		which = append(which, fmt.Sprintf("those at which more than %s%% of the taxa had a gap or an unknown state", phrase.Rounded(100*o.MaxGaps, 6)))
	}
	m.Say("of %s, %s %s excluded (%s)", phrase.Quantity(o.Whole.Alignment.Sites(), "site"), phrase.Whole(len(o.Sites)), phrase.Were(len(o.Sites)), strings.Join(which, ", and "))
}

// assumptions says which characters the file orders and weights, by their numbers in it.
func (m *methods) assumptions() {
	var leftOut []int
	if o := m.Omission; o != nil {
		if leftOut = o.Sites; o.IgnoresAssumptions {
			m.Say("the assumptions in the data file (%s) were not applied", strings.Join(dataset.Effects(o.Whole.Alignment.Assumptions), "; "))
		}
	}
	isLeftOut := func(site int) bool {
		_, found := slices.BinarySearch(leftOut, site)
		return found
	}
	s := dataset.Assumed(m.Data, m.Omission)
	if ordered := slices.DeleteFunc(slices.Clone(s.Ordered), isLeftOut); len(ordered) > 0 {
		m.Say("the data file declares %s (%s) as ordered", phrase.Quantity(len(ordered), "character"), format.SpellSites(ordered))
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
	least, most := phrase.Rounded(slices.Min(weights), 6), phrase.Rounded(slices.Max(weights), 6)
	m.Say("the data file gives %s (%s) %s", phrase.Quantity(len(weighted), "character"), format.SpellSites(weighted),
		phrase.If(least == most, "a weight of "+least, "weights from "+least+" to "+most))
}
