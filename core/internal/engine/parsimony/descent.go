package parsimony

import "context"

// descent is one thread's walk through one task of an exact search.
type descent struct {
	*exactSearch
	w    *workspace
	task int
	// children is a stack of the places still to try, at every depth.
	children []child
}

// child is a branch for the next taxon, and the tree's length with it there.
type child struct {
	onto   end
	length int
}

func (p *exactSearch) newDescent(w *workspace, task int) *descent {
	return &descent{exactSearch: p, w: w, task: task}
}

// visit goes through the trees that grow from the workspace's, which has so
// many taxa and the given length.
func (d *descent) visit(ctx context.Context, taxa, length int) {
	switch {
	case taxa == len(d.order):
		if length <= d.limit(d.task) {
			d.record(d.task, d.w.save(), length)
		}
	case ctx.Err() == nil:
		d.eachChild(taxa, length, func(length int) { d.visit(ctx, taxa+1, length) })
	}
}

// eachChild calls try with the next taxon on each branch where it is worth
// adding. try must leave the tree as it was, but may spoil the views.
func (d *descent) eachChild(taxa, length int, try func(length int)) {
	w, first, fork := d.w, len(d.children), d.w.forkFor(taxa)
	d.findChildren(taxa, length)
	w.back.link(d.order[taxa], fork)
	for _, c := range d.children[first:] {
		w.splice(w.back, fork, c.onto)
		try(c.length)
		w.unsplice(w.back, fork)
	}
	d.children = d.children[:first]
}

func (d *descent) findChildren(taxa, length int) {
	w, ends, room := d.w, d.branches[:2*taxa-3], d.limit(d.task)-length
	w.refresh(d.order[0])
	var share vector
	var spare int
	switch {
	case d.bounds != nil:
		b := &d.bounds[taxa]
		if spare = b.spare(w, ends, room); spare < 0 {
			return
		}
		if room -= d.bounds[taxa+1].novel; b.shares != nil {
			share = b.shares[0]
		}
	case taxa+1 < len(d.order):
		room = unbounded
	}
	for _, e := range ends {
		if share != nil && w.addition(share, e, spare) > spare {
			continue
		}
		if added := w.addition(w.view[d.order[taxa]], e, room); added <= room {
			d.children = append(d.children, child{e, length + added})
		}
	}
}
