package document

import (
	"slices"

	"ramify/core/project"
	"ramify/gui/internal/wording"
	"ramify/internal/catalog"
	"ramify/internal/dataset"
)

// Finding is the outcome of an analysis that has no view of its own.
type Finding struct {
	*catalog.Outcome
	Data *dataset.Snapshot // that it was made from
}

// RemoveFinding takes one out, in a way that can be undone.
func (d *Document) RemoveFinding(f *Finding) { d.Do(removal("Remove finding", &d.Findings, f)) }

// RemoveTest takes one out, in a way that can be undone.
func (d *Document) RemoveTest(t *Test) { d.Do(removal("Remove test", &d.Tests, t)) }

func removal[T comparable](name string, list *[]T, item T) Edit {
	place := slices.Index(*list, item)
	return Edit{name,
		func() { *list = slices.DeleteFunc(*list, func(other T) bool { return other == item }) },
		func() { *list = slices.Insert(*list, min(place, len(*list)), item) }}
}

// ShowTreesOf makes a finding's trees the current result.
func (d *Document) ShowTreesOf(f *Finding) {
	if i := slices.IndexFunc(d.Results, func(r *Result) bool { return slices.Equal(r.Trees, f.Trees) }); i >= 0 {
		d.Current = d.Results[i]
		return
	}
	r := &Result{Title: f.Title, Caption: f.Title, Source: wording.Count(len(f.Trees), "tree", "trees"), Data: f.Data, Trees: slices.Clone(f.Trees)}
	d.Add(r)
	r.Root = Rooting{} // the root may be part of what was found
}

func (d *Document) storeFindings(p *project.Project) {
	var all []catalog.Finding
	for _, f := range d.Findings {
		kept := catalog.Finding{Outcome: f.Outcome}
		if f.Data != d.Snapshot {
			kept.Data = f.Data.File
		}
		all = append(all, kept)
	}
	p.SetFindings(catalog.Key{}, all...)
}

func (d *Document) restoreFindings(p *project.Project, known datasets) {
	for _, kept := range p.Findings(catalog.Key{}) {
		f := &Finding{kept.Outcome, d.Snapshot}
		if kept.Data != nil {
			f.Data = known.of(kept.Data, nil)
		}
		d.Findings = append(d.Findings, f)
	}
}
