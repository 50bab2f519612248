package core

import (
	"slices"

	"ramify/core/seq"
)

// assumed leaves out the sites and the taxa that the alignment's own assumptions
// name, and numbers the analysis's partitions to match.
func assumed(data Data, a Analysis) (_ Data, _ Analysis, err error) {
	if !leavesOut(data) {
		return data, a, nil
	}
	s := data.Alignment.Assumptions
	if data.Alignment, err = data.Alignment.WithoutTaxa(s.Deleted); err == nil {
		data.Alignment, err = data.Alignment.WithoutSites(s.Excluded)
	}
	a.Likelihood.Partitions = seq.PartitionsWithout(a.Likelihood.Partitions, s.Excluded)
	a.Outgroup = slices.DeleteFunc(slices.Clone(a.Outgroup), func(name string) bool { return slices.Contains(s.Deleted, name) })
	return data, a, err
}

// leavesOut reports whether the data still hold sites or taxa that their assumptions leave out.
func leavesOut(data Data) bool {
	return data.Alignment != nil && len(data.Alignment.Assumptions.Excluded)+len(data.Alignment.Assumptions.Deleted) > 0
}

// warnOfKeptSites is for the analyses that answer site by site or for a given
// tree, and so take the alignment as it stands.
func (j *job) warnOfKeptSites() {
	if leavesOut(j.data) {
		j.warnf("The alignment's assumptions exclude sites or delete taxa, and this analysis used them all. Leave them out first.")
	}
}
