package document

import (
	"slices"
	"strings"

	"ramify/core/tree"
	"ramify/internal/treeset"
)

// Root returns the choice of root for the tree on show, or else for the next.
func (d *Document) Root() treeset.RootChoice {
	if d.Current == nil {
		return d.planned
	}
	return d.Current.Root.choice
}

// SetRoot roots the current tree, or plans the root if there is none yet.
func (d *Document) SetRoot(choice treeset.RootChoice) error {
	next := Rooting{choice: choice}
	if d.Tree() != nil {
		var err error
		if next, err = newRooting(choice, d.Current.Base()); err != nil {
			return err
		}
	} else if len(choice.Outgroup) > 0 {
		if err := tree.CheckOutgroup(d.Taxa(), choice.Outgroup); err != nil {
			return err
		}
	}
	d.changeRoot(next)
	return nil
}

// RootAbove roots the current tree on a branch. The smaller side counts as the
// outgroup, so that the root keeps its place as the tree changes.
func (d *Document) RootAbove(n tree.Node) {
	t := d.Tree()
	inside := 2*t.TipCount(n) <= t.TipCount(tree.Root)
	var outgroup []string
	for tip := range tree.Node(t.Len()) {
		if t.IsTip(tip) && (n <= tip && tip < t.End(n)) == inside {
			outgroup = append(outgroup, t.Name(tip))
		}
	}
	choice, base := treeset.RootChoice{Outgroup: outgroup}, d.Current.Base()
	// Each new root costs such a tree some values, so it is rooted afresh, with a note of the cost.
	if (base.HasAttributes() || base.ByClade()) && d.SetRoot(choice) == nil {
		return
	}
	d.changeRoot(Rooting{choice: choice, from: base, Tree: t.RootAbove(n)})
}

func (d *Document) changeRoot(next Rooting) {
	r, before := d.Current, Rooting{choice: d.planned}
	if r != nil {
		before = r.Root
	}
	set := func(to Rooting) func() {
		return func() {
			// A root planned before there was a tree has passed to the current one.
			if slices.Contains(d.Results, r) {
				d.Current = r
			}
			d.planned = to.choice
			if d.Current != nil {
				d.Current.Root = to
			}
		}
	}
	d.Do(Edit{"Root", set(next), set(before)})
}

// Rooting is a choice of root, and what it made of one tree.
type Rooting struct {
	choice treeset.RootChoice
	from   *tree.Tree
	Tree   *tree.Tree
	note   string // what stood in the way
	misfit bool   // the outgroup is not a clade
}

func newRooting(c treeset.RootChoice, t *tree.Tree) (Rooting, error) {
	rooted, misfit, err := c.Apply(t)
	r := Rooting{choice: c, from: t, Tree: rooted, misfit: misfit != nil}
	if err != nil {
		return r, err
	}
	notes := treeset.RootingNotes(t, rooted)
	if misfit != nil {
		notes = slices.Insert(notes, 0, misfit.String())
	}
	r.note = strings.Join(notes, " ")
	return r, nil
}

// Rooted applies the choice of root again if the tree has changed.
func (r *Result) Rooted() Rooting {
	if t := r.Base(); t != nil && t != r.Root.from {
		var err error
		if r.Root, err = newRooting(r.Root.choice, t); err != nil {
			r.Root.Tree, r.Root.note = t, "The root has not been moved: "+err.Error()+"."
		}
	}
	return r.Root
}
