package analysis

import (
	"math/bits"

	"ramify/core/seq"
)

// LiveliestSite returns the first informative site, which has two states that are
// each in two taxa. If there is none, it returns the first that varies, or else 0.
func LiveliestSite(a *seq.Alignment) (site int, informative bool) {
	varies := -1
	for site, kind := range a.SiteTypes() {
		var once, twice seq.StateSet
		for _, row := range a.Rows {
			if state := kind.States(row[site]); bits.OnesCount32(uint32(state)) == 1 {
				once, twice = once|state, twice|once&state
			}
		}
		if bits.OnesCount32(uint32(twice)) > 1 {
			return site, true
		}
		if varies < 0 && bits.OnesCount32(uint32(once)) > 1 {
			varies = site
		}
	}
	return max(varies, 0), false
}

// IsInformative reports whether any site has two states that are each in two taxa.
func IsInformative(a *seq.Alignment) bool {
	_, informative := LiveliestSite(a)
	return informative
}
