package analysis

import (
	"slices"

	"ramify/core/seq"
	"ramify/internal/catalog"
)

// Assumed leaves out the sites and the taxa that the alignment's own assumptions
// name, and numbers the analysis's partitions to match.
func Assumed(data catalog.Data, a Settings) (_ catalog.Data, _ Settings, err error) {
	if !leavesOut(data) {
		return data, a, nil
	}
	s := data.Alignment.Assumptions
	if data.Alignment, err = data.Alignment.WithoutTaxa(s.Deleted); err == nil {
		data.Alignment, err = data.Alignment.WithoutSites(s.Excluded)
	}
	a.Partitions = seq.PartitionsWithout(a.Partitions, s.Excluded)
	a.Outgroup = slices.DeleteFunc(slices.Clone(a.Outgroup), func(name string) bool { return slices.Contains(s.Deleted, name) })
	return data, a, err
}

// leavesOut reports whether the data still hold sites or taxa that their assumptions leave out.
func leavesOut(data catalog.Data) bool {
	return data.Alignment != nil && len(data.Alignment.Assumptions.Excluded)+len(data.Alignment.Assumptions.Deleted) > 0
}

// warnOfKeptSites is for the analyses that answer site by site or for a given
// tree, and so take the alignment as it stands.
func (j *Job) warnOfKeptSites() {
	if leavesOut(j.Data) {
		j.Warnf("The alignment's assumptions exclude sites or delete taxa, and this analysis used them all. Leave them out first.")
	}
}
