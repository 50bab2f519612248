package parsimony

import (
	"context"
	"math/rand/v2"
	"slices"

	"ramify/core/internal/checkpoint"
)

// The types here are what a checkpoint keeps of a search.

type chainState struct {
	Round  int // the last that it finished; its start is round 0
	Source *rand.PCG
	Tree   topology
	Length int
}

func (c *chain) state(round int) chainState { return chainState{round, c.source, c.tree, c.length} }

func (saved chainState) chain() chain {
	return chain{saved.Source, rand.New(saved.Source), saved.Tree, saved.Length}
}

func (s *search) chainPage(i int) checkpoint.Page { return s.Page.Sub("chains").Nth(i) }

// step takes the i-th chain through a round, unless the checkpoint has done so.
func (s *search) step(ctx context.Context, c *chain, i, round int, work func()) {
	page := s.chainPage(i)
	if saved, ok := checkpoint.Load[chainState](page); ok && saved.Round == round {
		*c = saved.chain()
		return
	}
	work()
	checkpoint.Save(ctx, page, func() chainState { return c.state(round) })
}

type tiesState struct {
	Length int
	Trees  []topology
	Capped bool
}

func (s *ties) state() tiesState { return tiesState{s.length, s.trees, s.capped} }

// restoreBest takes up the shortest trees, and shows the first.
func (s *search) restoreBest(saved tiesState, stage Stage) {
	s.best = newTies(s.taxa(), s.MaxTrees)
	for _, t := range saved.Trees {
		s.best.add(t, saved.Length)
	}
	s.best.capped = saved.Capped
	s.report(stage, 0, s.best.length, s.best.trees[0])
}

// ratchetState is the ratchet before a round.
type ratchetState struct {
	Round, Idle int
	Chains      []chainState
	Best        tiesState
}

// collectState is the collecting of equally short trees before a batch.
type collectState struct {
	Done, Batch, Spare int
	Best               tiesState
}

// exactState is the finished tasks of an exact search, and the trees of the least length
// so far that they found. An unfinished task finds its own again.
type exactState struct {
	Finished []bool
	Length   int
	Tasks    []int
	Trees    []topology
}

func (p *exactSearch) state() exactState {
	p.mu.Lock()
	defer p.mu.Unlock()
	saved := exactState{Finished: slices.Clone(p.finished), Length: p.longest.Load().length}
	for _, f := range p.found {
		if p.finished[f.task] {
			saved.Tasks, saved.Trees = append(saved.Tasks, f.task), append(saved.Trees, f.tree)
		}
	}
	return saved
}

func (p *exactSearch) restore(saved exactState) {
	for i, t := range saved.Trees {
		p.record(saved.Tasks[i], t, saved.Length)
	}
	if p.finished = saved.Finished; len(saved.Trees) == 0 {
		p.longest.Store(&upperBound{saved.Length, unbounded})
	}
}
