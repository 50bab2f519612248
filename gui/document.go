package gui

import (
	"cmp"
	"slices"

	"ramify/core"
	"ramify/core/project"
	"ramify/core/tree"
)

// document is the open file and all that has been made from it.
type document struct {
	*dataset                  // in use
	name     string           // without its folder
	credit   string           // of an example
	path     string           // of its project file, if it has one
	fileless bool             // it was opened from no file that holds it: pasted, aligned, joined or recovered
	saved    *project.Project // its state when it was last all in a file, or nil
	settings *core.Analysis   // as the panel last described them, or nil for the defaults

	results []*result
	current *result      // nil if there are none
	planned rootChoice   // the root for the next tree, while there is no current one
	tests   []*askedTest // oldest first
	history
	typing typing
}

func newDocument(data *dataset, name string) *document {
	d := &document{dataset: data, name: name, planned: rootChoice{outgroup: data.assumed().Outgroup}}
	if len(data.file.Trees) > 0 {
		d.add(&result{title: name, trees: data.file.Trees})
	}
	return d
}

// use puts other data in use, in a way that can be undone. Results keep their own.
func (d *document) use(name string, data *dataset) {
	before := d.dataset
	d.do(edit{name, func() { d.dataset = data }, func() { d.dataset = before }})
}

// showsOtherData reports whether the result on show was made from data that are no longer in use.
func (d *document) showsOtherData() bool { return d.current != nil && d.current.data != d.dataset }

// notes returns what the user should know of the tree on show.
func (d *document) notes() []string {
	notes := d.current.notes()
	if data := d.current.data; data != d.dataset {
		return append([]string{"This tree is of other data: " + data.size() + ". The Data menu can go back to them."}, notes...)
	}
	return notes
}

// tree returns the tree on show, or nil.
func (d *document) tree() *tree.Tree {
	if d.current == nil {
		return nil
	}
	return d.current.rooted().tree
}

// taxa returns the names from which an outgroup can be chosen.
func (d *document) taxa() []string {
	if t := d.tree(); t != nil {
		return t.Taxa(tree.Root)
	}
	return d.summary.Names
}

// add makes r the current result, rooted and styled as the one before it. Unless it has data of its own, it is of those in use.
func (d *document) add(r *result) {
	root := d.root()
	r.data = cmp.Or(r.data, d.dataset)
	leftOut := r.data.leftOutTaxa()
	root.outgroup = slices.DeleteFunc(slices.Clone(root.outgroup), func(name string) bool { return slices.Contains(leftOut, name) })
	if r.root = (rooting{choice: root}); d.current != nil {
		r.look = d.current.look.handedOn()
	}
	d.results, d.current = append(d.results, r), r
}

// drop takes r out of the results.
func (d *document) drop(r *result) {
	d.results = slices.DeleteFunc(d.results, func(other *result) bool { return other == r })
	if d.current == r {
		d.current, d.planned = nil, r.root.choice
		if len(d.results) > 0 {
			d.current = d.results[len(d.results)-1]
		}
	}
}

// remove drops the current result, in a way that can be undone.
func (d *document) remove() {
	r, place := d.current, slices.Index(d.results, d.current)
	d.do(edit{"Remove result", func() { d.drop(r) }, func() {
		d.results, d.current = slices.Insert(d.results, min(place, len(d.results)), r), r
	}})
}

func (d *document) root() rootChoice {
	if d.current == nil {
		return d.planned
	}
	return d.current.root.choice
}

// setRoot roots the current tree, or plans the root if there is none yet.
func (d *document) setRoot(choice rootChoice) error {
	next := rooting{choice: choice}
	if d.tree() != nil {
		var err error
		if next, err = choice.apply(d.current.base()); err != nil {
			return err
		}
	} else if len(choice.outgroup) > 0 {
		if err := tree.CheckOutgroup(d.taxa(), choice.outgroup); err != nil {
			return err
		}
	}
	d.changeRoot(next)
	return nil
}

// rootAbove roots the current tree on a branch. The smaller side counts as the
// outgroup, so that the root keeps its place as the tree changes.
func (d *document) rootAbove(n tree.Node) {
	t := d.tree()
	inside := 2*t.TipCount(n) <= t.TipCount(tree.Root)
	var outgroup []string
	for tip := range tree.Node(t.Len()) {
		if t.IsTip(tip) && (n <= tip && tip < t.End(n)) == inside {
			outgroup = append(outgroup, t.Name(tip))
		}
	}
	d.changeRoot(rooting{choice: rootChoice{outgroup: outgroup}, from: d.current.base(), tree: t.RootAbove(n)})
}

func (d *document) changeRoot(next rooting) {
	r, before := d.current, rooting{choice: d.planned}
	if r != nil {
		before = r.root
	}
	set := func(to rooting) func() {
		return func() {
			// A root planned before there was a tree has passed to the current one.
			if slices.Contains(d.results, r) {
				d.current = r
			}
			if d.planned = to.choice; d.current != nil {
				d.current.root = to
			}
		}
	}
	d.do(edit{"Root", set(next), set(before)})
}

// unexported counts the trees that were built here and are in no file.
func (d *document) unexported() (count int) {
	for _, r := range d.results {
		if r.running || (r.outcome != nil || r.source != "") && !r.exported {
			count++
		}
	}
	return count
}
