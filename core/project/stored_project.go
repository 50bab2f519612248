package project

import (
	"path/filepath"
	"slices"

	"ramify/core"
	"ramify/core/format"
	"ramify/core/tree"
)

// The stored types are the file format. A key may be added. None may be renamed,
// removed or given another meaning, whatever becomes of the field behind it.

var storedProject = object(func(r *record, p *Project) {
	if r.inRecovery() {
		plain(r, "path", &p.Path)
	}
	plain(r, "name", &p.Name)
	plain(r, "credit", &p.Credit)
	field(r, "data", &p.Data, pointerTo(storedData))
	field(r, "omission", &p.Omission, pointerTo(storedOmission))
	field(r, "settings", &p.Settings, storedAnalysis)
	field(r, "root", &p.Root, storedRoot)
	field(r, "results", &p.Results, listOf(storedResult))
	plain(r, "selected", &p.Selected)
	findingKeys(r, p)
	d := p.Data
	r.require(d != nil && (d.Alignment != nil || d.Distances != nil || len(d.Trees) > 0), "it holds no alignment, distances or trees")
	r.require(isPlace(p.Selected, len(p.Results)), "the selected result is not one of the results")
})

// isPlace reports whether i is an index into a list of n, or 0 for an empty list.
func isPlace(i, n int) bool { return i >= 0 && i < max(n, 1) }

func (rec *record) inRecovery() bool {
	return rec.reader != nil && rec.reader.recovery || rec.writer != nil && rec.writer.recovery
}

var storedData = object(func(r *record, f *format.File) {
	plain(r, "file", &f.Name)
	plain(r, "format", &f.Format)
	field(r, "alignment", &f.Alignment, shared(storedAlignment))
	field(r, "distances", &f.Distances, shared(storedMatrix))
	field(r, "trees", &f.Trees, storedTrees)
	plain(r, "warnings", &f.Warnings)
	field(r, "origin", &f.Origin, storedOrigin)
})

var storedRepair = object(func(r *record, kind *format.Repair) { plain(r, "kind", kind) })

var storedOrigin = object(func(r *record, o *format.Origin) {
	plain(r, "file", &o.File)
	field(r, "repairs", &o.Repairs, listOf(storedRepair))
	plain(r, "aligners", &o.Aligners)
	plain(r, "genes", &o.Genes)
	plain(r, "left_out_taxa", &o.LeftOutTaxa)
	plain(r, "left_out_sites", &o.LeftOutSites)
})

var storedOmission = object(func(r *record, o *Omission) {
	field(r, "whole", &o.Whole, pointerTo(storedData))
	plain(r, "taxa", &o.Taxa)
	plain(r, "ranges", &o.Ranges)
	plain(r, "gappy", &o.Gappy)
	field(r, "max_gaps", &o.MaxGaps, number)
	plain(r, "sites", &o.Sites)
	plain(r, "ignores_assumptions", &o.IgnoresAssumptions)
	r.require(o.Whole != nil && (o.Whole.Alignment != nil || o.Whole.Distances != nil), "something is left out of no data")
	r.require(areSites(o.Sites), "the sites left out are not in ascending order from 0")
})

var storedResult = object(func(r *record, e *Result) {
	plain(r, "title", &e.Title)
	plain(r, "source", &e.Source)
	field(r, "data", &e.Data, pointerTo(storedData))
	field(r, "omission", &e.Omission, pointerTo(storedOmission))
	field(r, "outcome", &e.Outcome, storedOutcome)
	field(r, "question", &e.Question, pointerTo(storedQuestion))
	field(r, "test", &e.Test, shared(storedTest))
	field(r, "pending", &e.Pending, pointerTo(storedAnalysis))
	if r.inRecovery() && e.Pending != nil {
		// Only the name is kept, since the file moves with the work.
		name := checkpointName(e.Pending.Checkpoint)
		if plain(r, "checkpoint", &name); r.reader != nil {
			e.Pending.Checkpoint = checkpointName(name)
		}
	}
	field(r, "trees", &e.Trees, storedTrees)
	plain(r, "shown", &e.Shown)
	field(r, "root", &e.Root, storedRoot)
	field(r, "style", &e.Style, storedStyle)
	plain(r, "caption", &e.Caption)
	plain(r, "unit", &e.Unit)
	field(r, "ancestors", &e.Ancestors, storedAncestors)
	plain(r, "exported", &e.Exported)
	r.require(e.Ancestors == nil || sameShape(e.Root.Tree, e.Ancestors.Result), "ancestors are not those of their result's tree")
	r.require(isPlace(e.Shown, len(e.Trees)), "the tree on show is not one of its result's")
})

func sameShape(t *tree.Tree, r *core.Result) bool {
	return t != nil && r != nil && r.Tree != nil && slices.Equal(t.Flat().Parents, r.Tree.Flat().Parents)
}

const checkpointExtension = ".checkpoint"

// checkpointName returns the last part of a checkpoint's path, or "" for another path.
func checkpointName(path string) string {
	if filepath.Ext(path) != checkpointExtension {
		return ""
	}
	return filepath.Base(path)
}

var storedRoot = object(func(r *record, root *Root) {
	plain(r, "outgroup", &root.Outgroup)
	plain(r, "midpoint", &root.Midpoint)
	field(r, "tree", &root.Tree, storedTree)
})
