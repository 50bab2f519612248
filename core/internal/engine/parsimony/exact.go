package parsimony

import (
	"context"
	"math/rand/v2"
	"slices"
	"sync"
	"sync/atomic"

	"ramify/core/internal/checkpoint"
)

// leastTasks is how many partial trees the exact search is divided among. They
// are taken in a shuffled order, so the share that is done tells the time left.
const leastTasks = 900

// exactSearch goes through all trees by adding the taxa in a fixed order on every
// branch. Branch and bound (Hendy and Penny 1982) skips each partial tree that
// cannot lead to one as short as the best so far.
type exactSearch struct {
	*search
	order []end
	// The first 2k-3 branches are one end of each branch of a tree of k taxa.
	branches []end
	bounds   []levelBound // by the number of taxa in the tree; nil for enumeration

	mu       sync.Mutex
	found    []foundTree // the first MaxTrees+1 of the least length, in the order of their tasks
	finished []bool      // by task
	longest  atomic.Pointer[upperBound]
}

type foundTree struct {
	task int
	tree topology
}

// upperBound is the greatest length that is still of interest.
type upperBound struct {
	length int
	// From this task on, there is no room for more trees of that length.
	fullFrom int
}

// limit returns the greatest length that a task need look at.
func (p *exactSearch) limit(task int) int {
	b := p.longest.Load()
	if task >= b.fullFrom {
		return b.length - 1
	}
	return b.length
}

// searchExactly replaces the shortest trees so far by the shortest of all.
func (s *search) searchExactly(ctx context.Context) error {
	p := &exactSearch{search: s}
	p.longest.Store(&upperBound{s.best.length, unbounded})
	s.report(Proving, 0, s.best.length, nil)
	if err := p.prepare(ctx); err != nil {
		return err
	}
	tasks, err := p.divide(ctx)
	if err != nil {
		return err
	}
	page := s.Page.Sub("proof")
	p.finished = make([]bool, len(tasks))
	if saved, ok := checkpoint.Load[exactState](page); ok && len(saved.Finished) == len(tasks) {
		p.restore(saved)
	}
	var done atomic.Int64
	err = s.each(ctx, len(tasks), func(i int, w *workspace) {
		if !p.finished[i] {
			copy(w.back, tasks[i].tree)
			p.newDescent(w, i).visit(ctx, tasks[i].taxa, tasks[i].length)
			p.mu.Lock()
			p.finished[i] = ctx.Err() == nil
			p.mu.Unlock()
			checkpoint.Offer(ctx, page, p.state)
		}
		s.report(Proving, float64(done.Add(1))/float64(len(tasks)), p.longest.Load().length, nil)
	})
	if checkpoint.Save(ctx, page, p.state); err == nil {
		s.best = newTies(s.taxa(), s.MaxTrees)
	}
	for _, f := range p.found {
		s.best.add(f.tree, p.longest.Load().length)
	}
	return err
}

func (p *exactSearch) prepare(ctx context.Context) (err error) {
	w := newWorkspace(p.data)
	if p.order, err = w.additionOrder(ctx); err != nil {
		return err
	}
	p.branches = []end{p.order[0]}
	for i := 2; i < len(p.order); i++ {
		p.branches = append(p.branches, p.order[i], w.forkFor(i)+2)
	}
	if p.Proof == BranchAndBound {
		p.bounds, err = p.levelBounds(ctx, p.order)
	}
	return err
}

// partial is a tree of the first so many taxa of the order.
type partial struct {
	tree         topology
	taxa, length int
}

// divide returns partial trees that between them lead to all that matter.
func (p *exactSearch) divide(ctx context.Context) ([]partial, error) {
	w := newWorkspace(p.data)
	d := p.newDescent(w, 0)
	w.back.link(p.order[0], p.order[1])
	tasks := []partial{{w.save(), 2, w.cost(w.view[p.order[0]], w.view[p.order[1]], unbounded)}}
	for taxa := 2; len(tasks) < leastTasks && taxa < len(p.order)-1; taxa++ {
		var longer []partial
		for _, t := range tasks {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			copy(w.back, t.tree)
			d.eachChild(taxa, t.length, func(length int) { longer = append(longer, partial{w.save(), taxa + 1, length}) })
		}
		tasks = longer
	}
	rand.New(rand.NewPCG(1, 1)).Shuffle(len(tasks), func(i, j int) { tasks[i], tasks[j] = tasks[j], tasks[i] })
	return tasks, nil
}

// record keeps a whole tree if there is still room for it.
func (p *exactSearch) record(task int, t topology, length int) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if length > p.limit(task) {
		return
	}
	if length < p.longest.Load().length {
		p.found = nil
		p.report(Proving, 0, length, t)
	}
	at := len(p.found)
	for at > 0 && p.found[at-1].task > task {
		at--
	}
	p.found = slices.Insert(p.found, at, foundTree{task, t})
	next := &upperBound{length, unbounded}
	if len(p.found) > p.MaxTrees {
		p.found = p.found[:p.MaxTrees+1]
		next.fullFrom = p.found[p.MaxTrees].task
	}
	p.longest.Store(next)
}
