// Package document holds what is open: the data, the results made from them, and the edits that can
// be undone. It knows nothing of Fyne.
package document

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"

	"ramify/core"
	"ramify/core/project"
	"ramify/core/tree"
	"ramify/gui/internal/wording"
	"ramify/internal/dataset"
	"ramify/internal/treeset"
)

// Document is the open file and all that has been made from it.
type Document struct {
	*dataset.Snapshot                  // in use
	Name              string           // without its folder
	Credit            string           // of an example
	Path              string           // of its project file, if it has one
	Fileless          bool             // it was opened from no file that holds it: pasted, aligned, joined or recovered
	Saved             *project.Project // its state when it was last all in a file, or nil
	Settings          *core.Analysis   // as the panel last described them, or nil for the defaults

	Results  []*Result
	Current  *Result            // nil if there are none
	planned  treeset.RootChoice // the root for the next tree, while there is no current one
	Tests    []*Test            // oldest first
	Findings []*Finding         // oldest first
	history
	typing typing
	noted  partitionNotes
}

// New returns a document of data, with their file's trees as its first result.
func New(data *dataset.Snapshot, name string) *Document {
	d := &Document{Snapshot: data, Name: name, planned: treeset.RootChoice{Outgroup: data.Assumed().Outgroup}}
	if len(data.File.Trees) > 0 {
		d.Add(&Result{Title: name, Trees: data.File.Trees})
	}
	return d
}

// Use puts other data in use, in a way that can be undone. Results keep their own.
func (d *Document) Use(name string, data *dataset.Snapshot) {
	before := d.Snapshot
	d.Do(Edit{name, func() { d.Snapshot = data }, func() { d.Snapshot = before }})
}

// ShowsOtherData reports whether the result on show was made from data that are no longer in use.
func (d *Document) ShowsOtherData() bool { return d.Current != nil && d.Current.Data != d.Snapshot }

// Notes returns what the user should know of the tree on show.
func (d *Document) Notes() []string {
	notes := d.Current.notes()
	if data := d.Current.Data; data != d.Snapshot {
		return append([]string{"This tree is of other data: " + data.Size() + ". The Data menu can go back to them."}, notes...)
	}
	return notes
}

// Tree returns the tree on show, or nil.
func (d *Document) Tree() *tree.Tree {
	if d.Current == nil {
		return nil
	}
	return d.Current.Rooted().Tree
}

// Taxa returns the names from which an outgroup can be chosen.
func (d *Document) Taxa() []string {
	if t := d.Tree(); t != nil {
		return t.Taxa(tree.Root)
	}
	return d.Summary.Names
}

// Add makes r the current result, rooted and styled as the one before it. Unless it has data of its own, it is of those in use.
func (d *Document) Add(r *Result) {
	root := d.Root()
	r.Data = cmp.Or(r.Data, d.Snapshot)
	if r.Pending != nil && len(r.Pending.Likelihood.Partitions) > 0 {
		r.inherited = d.partitionWarnings()
	}
	leftOut := r.Data.LeftOutTaxa()
	root.Outgroup = slices.DeleteFunc(slices.Clone(root.Outgroup), func(name string) bool { return slices.Contains(leftOut, name) })
	r.Root = (Rooting{choice: root})
	if d.Current != nil {
		r.Look = d.Current.Look.handedOn()
	}
	d.Results, d.Current = append(d.Results, r), r
}

// Drop takes r out of the results.
func (d *Document) Drop(r *Result) {
	d.Results = slices.DeleteFunc(d.Results, func(other *Result) bool { return other == r })
	if d.Current == r {
		d.Current, d.planned = nil, r.Root.choice
		if len(d.Results) > 0 {
			d.Current = d.Results[len(d.Results)-1]
		}
	}
}

// Remove drops the current result, in a way that can be undone.
func (d *Document) Remove() {
	r, place := d.Current, slices.Index(d.Results, d.Current)
	d.Do(Edit{"Remove result", func() { d.Drop(r) }, func() {
		d.Results, d.Current = slices.Insert(d.Results, min(place, len(d.Results)), r), r
	}})
}

// Unexported counts the trees that were built here and are in no file.
func (d *Document) Unexported() (count int) {
	for _, r := range d.Results {
		if r.Running || (r.Outcome != nil || r.Source != "") && !r.Exported {
			count++
		}
	}
	return count
}

// Interrupted returns a result whose run never ended, the one on show for choice, or nil.
func (d *Document) Interrupted() *Result {
	for _, r := range append([]*Result{d.Current}, d.Results...) {
		if r != nil && r.Pending != nil && !r.Running {
			return r
		}
	}
	return nil
}

// SavedState is nil if there is no document.
func (d *Document) SavedState() *project.Project {
	if d == nil {
		return nil
	}
	return d.Saved
}

// Label is what the title and questions call the document.
func (d *Document) Label() string {
	if d.Path != "" {
		return filepath.Base(d.Path)
	}
	return d.Name
}

// NameOf names a result, which may be nil, as the list does.
func (d *Document) NameOf(r *Result) string {
	if r == nil {
		return ""
	}
	return fmt.Sprintf("result %d (%s)", slices.Index(d.Results, r)+1, wording.Shortened(r.Title, 34))
}

// UseAssumed puts in use the data with their assumptions switched, in a way that can
// be undone. The file's outgroup comes and goes with them, unless the user chose a root.
func (d *Document) UseAssumed(data *dataset.Snapshot) {
	before, planned := d.Snapshot, d.planned
	next := planned
	if !planned.Midpoint && slices.Equal(planned.Outgroup, before.Assumed().Outgroup) {
		next.Outgroup = data.Assumed().Outgroup
	}
	d.Do(Edit{"Switch assumptions", func() { d.Snapshot, d.planned = data, next }, func() { d.Snapshot, d.planned = before, planned }})
}
