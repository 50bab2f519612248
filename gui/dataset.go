package gui

import (
	"slices"
	"strings"

	"ramify/core"
	"ramify/core/format"
	"ramify/core/project"
	"ramify/core/seq"
	prepared "ramify/internal/dataset"
)

// dataset is the data as they were at one time. It never changes: an edit makes another.
type dataset struct {
	file    *format.File
	summary format.Summary
	from    *dataset         // the data before anything was left out, or nil
	omitted project.Omission // zero unless from is set
}

// newDataset takes a pass over the data, so it belongs in the background.
func newDataset(file *format.File) *dataset {
	d := &dataset{file: file, summary: file.Summary()}
	if file.Alignment != nil {
		_ = core.Analysis{}.Check(d.data()) // the first check of a huge alignment counts its patterns
	}
	return d
}

func (d *dataset) data() core.Data {
	return core.Data{Alignment: d.file.Alignment, Distances: d.file.Distances}
}

func (d *dataset) hasData() bool { return d.file.Alignment != nil || d.file.Distances != nil }

// isJoined reports whether the data come from several files, and so have no format.
func (d *dataset) isJoined() bool { return d.file.Format == "" }

func (d *dataset) whole() *dataset {
	if d.from != nil {
		return d.from
	}
	return d
}

// origin is that of new data which are made from these, and cannot bring back what was left out.
func (d *dataset) origin() format.Origin {
	o := d.file.Origin
	o.File, o.LeftOutTaxa, o.LeftOutSites = "", slices.Concat(o.LeftOutTaxa, d.leftOutTaxa()), o.LeftOutSites+len(d.omitted.Sites)
	return o
}

// without returns the whole data less what the choice and the file's assumptions name.
func (d *dataset) without(choice project.Omission) (*dataset, error) {
	whole := d.whole()
	file, omitted, err := prepared.Prepare(whole.file, choice)
	if err != nil {
		return nil, err
	}
	if omitted == nil {
		return whole, nil
	}
	rest := newDataset(file)
	rest.from, rest.omitted = whole, *omitted
	return rest, nil
}

// storedOmission returns what is left out, or nil.
func (d *dataset) storedOmission() *project.Omission {
	if d.from == nil {
		return nil
	}
	o := d.omitted
	o.Whole = d.from.file
	return &o
}

// leftOutTaxa returns those that the user or the file left out.
func (d *dataset) leftOutTaxa() []string { return prepared.LeftOutTaxa(d.storedOmission()) }

// assumed returns the file's assumptions, unless they are switched off.
func (d *dataset) assumed() seq.Assumptions { return prepared.Assumed(d.file, d.storedOmission()) }

// checkUsable refuses data from which no method can build a tree.
func (d *dataset) checkUsable() (err error) {
	for _, m := range core.Methods() {
		if err = m.Method.Check(d.data()); err == nil {
			break
		}
	}
	return err
}

// size is such as "12 taxa and 898 sites".
func (d *dataset) size() string { return amounts(len(d.summary.Names), d.summary.Sites) }

// amounts leaves out a number that is zero.
func amounts(taxa, sites int) string {
	var parts []string
	if taxa > 0 {
		parts = append(parts, count(taxa, "taxon", "taxa"))
	}
	if sites > 0 {
		parts = append(parts, count(sites, "site", "sites"))
	}
	return strings.Join(parts, " and ")
}

func (d *dataset) isProtein() bool {
	return d.file.Alignment != nil && d.file.Alignment.Type == seq.Protein
}
