package project

import (
	"slices"
	"strings"

	"ramify/core/format"
	"ramify/internal/catalog"
)

// finding is one of a project's findings, with its data if those are not the project's.
type finding struct {
	outcome *catalog.Outcome
	data    *format.File
}

// findingKeys stores each finding together with its data.
func findingKeys(r *record, p *Project) {
	var all []finding
	for _, o := range p.Findings {
		all = append(all, finding{o, p.FindingData[o]})
	}
	if field(r, "findings", &all, listOf(storedFinding)); r.reader == nil {
		return
	}
	for _, f := range all {
		p.Findings = append(p.Findings, f.outcome)
		if f.data == nil {
			continue
		}
		if p.FindingData == nil {
			p.FindingData = map[*catalog.Outcome]*format.File{}
		}
		p.FindingData[f.outcome] = f.data
	}
}

var storedFinding = object(func(r *record, f *finding) {
	field(r, "outcome", &f.outcome, storedFindingOutcome)
	field(r, "data", &f.data, pointerTo(storedData))
	r.require(f.outcome != nil, "a finding has no outcome")
})

// storedFindingOutcome describes itself, so it opens even if its analysis is not in the list.
var storedFindingOutcome = shared(object(func(r *record, o *catalog.Outcome) {
	plain(r, "kind", &o.Kind)
	plain(r, "title", &o.Title)
	field(r, "values", &o.Values, mapOf[catalog.Values](storedValue))
	plain(r, "sentences", &o.Sentences)
	plain(r, "facts", &o.Facts)
	plain(r, "summary", &o.Summary)
	field(r, "trees", &o.Trees, storedTrees)
	field(r, "tables", &o.Tables, listOf(storedFindingTable))
	field(r, "plots", &o.Plots, listOf(storedPlot))
	field(r, "methods", &o.Methods, storedParagraph)
	plain(r, "stopped", &o.Stopped)
	plain(r, "warnings", &o.Warnings)
	r.require(o.Kind != "", "a finding does not say which analysis gave it")
}))

// storedValue shows its type by its key.
var storedValue = object(func(r *record, x *catalog.Value) {
	plain(r, "on", &x.On)
	plain(r, "whole", &x.Whole)
	field(r, "real", &x.Real, number)
	plain(r, "seed", &x.Seed)
	plain(r, "text", &x.Text)
	plain(r, "names", &x.Names)
	field(r, "trees", &x.Trees, storedTrees)
	field(r, "partitions", &x.Partitions, listOf(storedPartition))
	field(r, "costs", &x.Costs, pointerTo(storedCosts))
})

var storedFindingTable = object(func(r *record, t *catalog.Table) {
	plain(r, "title", &t.Title)
	plain(r, "text", &t.Text)
	plain(r, "headings", &t.Headings)
	plain(r, "rows", &t.Rows)
	r.require(hasShape(t.Rows, len(t.Rows), len(t.Headings)), "the rows of a table do not match its headings")
})

var storedPlot = object(func(r *record, p *catalog.Plot) {
	plain(r, "title", &p.Title)
	plain(r, "x_label", &p.XLabel)
	plain(r, "y_label", &p.YLabel)
	field(r, "series", &p.Series, listOf(storedSeries))
})

var storedSeries = object(func(r *record, s *catalog.Series) {
	plain(r, "name", &s.Name)
	field(r, "x", &s.X, numbers)
	field(r, "y", &s.Y, numbers)
	plain(r, "scattered", &s.Scattered)
	r.require(len(s.X) == len(s.Y), "the points of a plot do not each have an x and a y")
})

var storedParagraph = object(func(r *record, p *catalog.Paragraph) {
	plain(r, "sentences", &p.Sentences)
	plain(r, "cited", &p.Cited)
	field(r, "works", &p.Works, listOf(storedReference))
})

var storedReference = object(func(r *record, work *catalog.Reference) {
	plain(r, "authors", &work.Authors)
	plain(r, "year", &work.Year)
	plain(r, "title", &work.Title)
	plain(r, "source", &work.Source)
	plain(r, "pages", &work.Pages)
	lacksInitials := func(author string) bool { return !strings.Contains(author, " ") }
	r.require(!slices.ContainsFunc(strings.Split(work.Authors, ", "), lacksInitials), "an author of a reference lacks a surname or initials")
})
