// Package dataset prepares the data of a file for analysis, in the same way for
// the window and the command line.
package dataset

import (
	"slices"

	"ramify/core/format"
	"ramify/core/project"
	"ramify/core/seq"
)

// Prepare returns the data to analyse: the whole, less what the user's choice
// and the file's own assumptions leave out. The omission is nil if nothing changed.
// Of the choice, Whole and Sites are worked out here.
func Prepare(whole *format.File, choice project.Omission) (*format.File, *project.Omission, error) {
	var assumed seq.Assumptions
	if whole.Alignment != nil && !choice.IgnoresAssumptions {
		assumed = whole.Alignment.Assumptions
	}
	return leaveOut(whole, choice, assumed)
}

// Trim is [Prepare] for data that are to be written to a file. What the assumptions
// leave out stays in, and they go with it.
func Trim(whole *format.File, choice project.Omission) (*format.File, *project.Omission, error) {
	return leaveOut(whole, choice, seq.Assumptions{})
}

func leaveOut(whole *format.File, o project.Omission, assumed seq.Assumptions) (_ *format.File, _ *project.Omission, err error) {
	rest := *whole
	o.Whole, o.Sites = whole, nil
	o.IgnoresAssumptions = o.IgnoresAssumptions && whole.Alignment != nil && !whole.Alignment.Assumptions.IsZero()
	if rest.Alignment != nil {
		rest.Alignment, o.Sites, err = reduced(rest.Alignment, o, assumed)
	}
	if err != nil {
		return nil, nil, err
	}
	taxa := slices.Concat(o.Taxa, assumed.Deleted)
	if len(taxa)+len(o.Sites) == 0 && !o.IgnoresAssumptions {
		return whole, nil, nil
	}
	if len(o.Sites) > 0 {
		rest.Distances = nil // they are not of what remains
	} else if rest.Distances != nil {
		rest.Distances, err = rest.Distances.WithoutTaxa(taxa)
	}
	return &rest, &o, err
}

// reduced also returns the sites that went. Gaps are counted among the taxa that stay.
func reduced(a *seq.Alignment, o project.Omission, assumed seq.Assumptions) (_ *seq.Alignment, sites []int, err error) {
	if o.Ranges != "" {
		if sites, err = format.ParseSites(o.Ranges, a); err != nil {
			return nil, nil, err
		}
	}
	if a, err = a.WithoutTaxa(slices.Concat(o.Taxa, assumed.Deleted)); err != nil {
		return nil, nil, err
	}
	if o.IgnoresAssumptions {
		a.Assumptions = seq.Assumptions{}
	}
	if o.Gappy {
		sites = append(sites, a.GappySites(o.MaxGaps)...)
	}
	if sites = slices.Compact(slices.Sorted(slices.Values(append(sites, assumed.Excluded...)))); len(sites) > 0 {
		a, err = a.WithoutSites(sites)
	}
	return a, sites, err
}

// Assumed returns the assumptions that prepared data follow, with the sites numbered as in the whole.
func Assumed(data *format.File, o *project.Omission) seq.Assumptions {
	if o != nil {
		data = o.Whole
	}
	if data.Alignment == nil || o != nil && o.IgnoresAssumptions {
		return seq.Assumptions{}
	}
	return data.Alignment.Assumptions
}

// LeftOutTaxa returns those that the user or the file left out. o may be nil.
func LeftOutTaxa(o *project.Omission) []string {
	if o == nil {
		return nil
	}
	taxa := slices.Clone(o.Taxa)
	for _, name := range Assumed(nil, o).Deleted {
		if !slices.Contains(taxa, name) {
			taxa = append(taxa, name)
		}
	}
	return taxa
}

// Unassumed takes prepared data back to what [Trim] gives, and returns what the
// user left out of those. o may be nil.
func Unassumed(data *format.File, o *project.Omission) (*format.File, *project.Omission) {
	s := Assumed(data, o)
	if len(s.Excluded)+len(s.Deleted) == 0 || o == nil {
		return data, o
	}
	// Listing the sites keeps the gappy ones as they were counted.
	own := slices.DeleteFunc(slices.Clone(o.Sites), func(site int) bool {
		_, excluded := slices.BinarySearch(s.Excluded, site)
		return excluded
	})
	trimmed, chosen, err := Trim(o.Whole, project.Omission{Taxa: o.Taxa, Ranges: format.SpellSites(own)})
	if err != nil {
		return data, o // only a damaged project leaves out what its data lack
	}
	out := *data
	out.Alignment = trimmed.Alignment
	return &out, chosen
}
