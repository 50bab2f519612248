package gui

import (
	"reflect"
	"slices"

	"ramify/core"
	"ramify/core/format"
	"ramify/core/project"
	"ramify/core/seq"
)

// project returns the document as it is stored. It shares all that never changes, so it is quick.
func (d *document) project() *project.Project {
	p := &project.Project{
		Path: d.path, Name: d.name, Credit: d.credit, Data: d.file, Omission: d.storedOmission(),
		Root:     project.Root{Outgroup: d.planned.outgroup, Midpoint: d.planned.midpoint},
		Selected: max(0, slices.Index(d.results, d.current)),
	}
	if d.settings != nil {
		p.Settings = *d.settings
	}
	for _, r := range d.results {
		p.Results = append(p.Results, d.tied(r.stored(), r.data))
	}
	for _, t := range d.tests {
		p.Results = append(p.Results, d.tied(project.Result{Title: testNames[t.kind], Source: t.subject, Question: &core.Question{Kind: t.kind}, Test: t.TestResult}, t.data))
	}
	return p
}

// narrowed renumbers an analysis's partitions from the whole data to those that remain.
func (d *dataset) narrowed(a core.Analysis) core.Analysis {
	if len(d.omitted.Sites) > 0 {
		a.Likelihood.Partitions = seq.PartitionsWithout(a.Likelihood.Partitions, d.omitted.Sites)
	}
	return a
}

// tied gives a result its own data, unless they are those in use.
func (d *document) tied(r project.Result, data *dataset) project.Result {
	if data != d.dataset {
		r.Data, r.Omission = data.file, data.storedOmission()
	}
	return r
}

// datasets makes one dataset of data that a project holds in several places.
type datasets map[core.Data]*dataset

func (known datasets) of(file *format.File, o *project.Omission) *dataset {
	key := core.Data{Alignment: file.Alignment, Distances: file.Distances}
	if known[key] == nil {
		d := newDataset(file)
		if o != nil {
			d.from, d.omitted = known.of(o.Whole, nil), *o
		}
		known[key] = d
	}
	return known[key]
}

func (r *result) stored() project.Result {
	root := r.rooted()
	s := project.Result{
		Title: r.title, Source: r.source, Outcome: r.outcome, Pending: r.pending, Trees: r.trees, Shown: r.index, Exported: r.exported,
		Root:  project.Root{Outgroup: root.choice.outgroup, Midpoint: root.choice.midpoint, Tree: root.tree},
		Style: r.ownStyle(), Caption: r.look.Caption, Unit: r.look.Unit,
	}
	s.Style.Caption, s.Style.Unit = r.caption, r.unit
	if a := r.currentAncestors(); a != nil {
		s.Ancestors = a.Ancestors
	}
	if r.running {
		s.Trees = slices.Clone(r.trees) // the run writes over them
	}
	return s
}

// documentOf belongs in the background.
func documentOf(p *project.Project) *document {
	known := datasets{}
	d := &document{
		dataset: known.of(p.Data, p.Omission), path: p.Path, name: p.Name, credit: p.Credit, settings: new(p.Settings),
		planned: rootChoice{outgroup: p.Root.Outgroup, midpoint: p.Root.Midpoint},
	}
	for i, s := range p.Results {
		data := d.dataset
		if s.Data != nil {
			data = known.of(s.Data, s.Omission)
		}
		if s.Test != nil && s.Question != nil {
			d.tests = append(d.tests, &askedTest{s.Question.Kind, s.Source, data, s.Test})
			continue
		}
		r := resultOf(s)
		if r.data, d.results = data, append(d.results, r); d.current == nil || i == p.Selected {
			d.current = r
		}
	}
	return d
}

func resultOf(s project.Result) *result {
	r := &result{
		title: s.Title, source: s.Source, outcome: s.Outcome, pending: s.Pending, trees: s.Trees, index: s.Shown, exported: s.Exported,
		caption: s.Style.Caption, unit: s.Style.Unit,
		root: rooting{choice: rootChoice{outgroup: s.Root.Outgroup, midpoint: s.Root.Midpoint}},
	}
	r.summarised = s.Outcome != nil && len(s.Outcome.Trees) > 1 && s.Outcome.Analysis.Parsimony.Consensus != ""
	if r.rooted(); s.Root.Tree != nil {
		r.root.tree = s.Root.Tree
	}
	s.Style.Caption, s.Style.Unit = s.Caption, s.Unit
	r.look = r.lookOf(s.Style)
	if s.Ancestors != nil {
		r.ancestors = &reconstruction{Ancestors: s.Ancestors, of: r.root.tree}
		r.ancestors.pick(-1)
	}
	return r
}

// unsaved reports whether closing the document would lose anything. Until it has
// a file or some work, a change of settings is not worth a question.
func (d *document) unsaved() bool {
	if d.saved == nil {
		return true
	}
	now, then := workIn(d.project()), workIn(d.saved)
	if d.path == "" {
		now.Settings = then.Settings
	}
	return !reflect.DeepEqual(now, then)
}

// workIn leaves out of a project what the user would not call a change.
func workIn(p *project.Project) project.Project {
	work := *p
	work.Path, work.Selected, work.Results = "", 0, slices.Clone(p.Results)
	if len(work.Results) > 0 {
		work.Root = project.Root{} // the next tree takes the root of the one on show
	}
	for i := range work.Results {
		work.Results[i].Exported = false
	}
	return work
}
