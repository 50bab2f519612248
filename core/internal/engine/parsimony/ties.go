package parsimony

import (
	"context"
	"slices"

	"ramify/core/internal/checkpoint"
	"ramify/core/internal/engine/random"
	"ramify/core/tree"
)

// ties is the distinct trees of the least length so far, in the order found.
type ties struct {
	forks
	limit  int
	length int
	trees  []topology
	seen   map[uint64]bool
	capped bool // a further tree was turned away
}

func newTies(taxa, limit int) *ties {
	return &ties{forks: newForks(taxa), limit: limit, length: unbounded, seen: map[uint64]bool{}}
}

// add keeps t if it is short enough, new, and there is room.
func (s *ties) add(t topology, length int) {
	if length < s.length {
		s.length, s.trees, s.capped = length, nil, false
		clear(s.seen)
	}
	if length > s.length {
		return
	}
	switch shape := s.shape(t, t[0]); {
	case s.seen[shape]:
	case len(s.trees) == s.limit:
		s.capped = true
	default:
		s.seen[shape], s.trees = true, append(s.trees, t)
	}
}

// shape hashes the subtree on e's side, however its forks are numbered.
func (f forks) shape(t topology, e end) uint64 {
	h := uint64(e)
	if !f.isTip(e) {
		a, b := f.others(e)
		h = f.shape(t, t[a]) + f.shape(t, t[b])
	}
	return random.Scramble(h)
}

// moved returns a copy of t after a move.
func (f forks) moved(t topology, m move) topology {
	t = slices.Clone(t)
	for side, e := range [2]end{m.end, t[m.end]} {
		if m.onto[side] != stay {
			f.unsplice(t, e)
			f.splice(t, e, m.onto[side])
		}
	}
	return t
}

// swapBatch is how many trees collect rearranges side by side. It is fixed, so
// that the outcome does not depend on the threads.
const swapBatch = 4

// spareSwaps is how many more trees collect rearranges, in the hope of a
// shorter one, once it has no room for more.
const spareSwaps = 4

// collect rearranges the shortest trees in turn, and keeps their equals. A
// shorter tree starts it afresh.
func (s *search) collect(ctx context.Context) error {
	type found struct {
		trees  []topology
		length int
	}
	done, batch, spare, page := 0, 0, spareSwaps, s.Page.Sub("collect")
	state := func() collectState { return collectState{done, batch, spare, s.best.state()} }
	if saved, ok := checkpoint.Load[collectState](page); ok {
		done, batch, spare = saved.Done, saved.Batch, saved.Spare
		s.restoreBest(saved.Best, Collecting)
	}
	for ; done < len(s.best.trees) && spare > 0; batch++ {
		checkpoint.Offer(ctx, page, state)
		length, trees := s.best.length, s.best.trees[done:min(done+swapBatch, len(s.best.trees))]
		finds := make([]found, len(trees))
		err := s.each(ctx, len(trees), func(i int, w *workspace) {
			w.load(trees[i])
			equals, shorter := s.neighbours(ctx, w)
			if finds[i] = (found{equals, length}); shorter {
				w.climb(ctx, s.whole(), random.Stream(s.Seed, random.Perturb, batch*swapBatch+i))
				finds[i] = found{[]topology{w.save()}, w.length()}
			}
		})
		for _, f := range finds {
			for _, t := range f.trees {
				s.best.add(t, f.length)
			}
		}
		if err != nil {
			return err
		}
		if done += len(trees); s.best.capped {
			spare -= len(trees)
		}
		var shorter topology
		if s.best.length < length {
			shorter, done, spare = s.best.trees[0], 0, spareSwaps
		}
		s.report(Collecting, float64(done)/float64(len(s.best.trees)), s.best.length, shorter)
	}
	checkpoint.Save(ctx, page, state)
	return nil
}

// neighbours returns the trees one move from the workspace's that are as short,
// one more than the cap at most, unless it meets a shorter one.
func (s *search) neighbours(ctx context.Context, w *workspace) (equals []topology, shorter bool) {
	kept, slack := newTies(s.taxa(), s.MaxTrees+1), 0
	for e, other := range w.back {
		if end(e) > other || shorter || ctx.Err() != nil {
			continue
		}
		w.reconnect(ctx, end(e), s.whole(), slack, func(m move, added int) int {
			if added < 0 {
				shorter = true
				return -unbounded
			}
			if kept.add(w.moved(w.back, m), 0); kept.capped {
				slack = -1
			}
			return slack
		})
	}
	return kept.trees, shorter
}

// stableConsensusTrees is how many of the shortest trees stableConsensus rearranges.
const stableConsensusTrees = 4

// stableConsensus returns the strict consensus of the first few shortest trees and all
// their equally short neighbours (Goloboff and Farris 2001). The kept trees
// alone would agree on branches that the trees beyond the cap do not have.
func (s *search) stableConsensus(ctx context.Context) (*tree.Tree, error) {
	collapsed := make([]*tree.Tree, min(stableConsensusTrees, len(s.best.trees)))
	err := s.each(ctx, len(collapsed), func(i int, w *workspace) {
		w.load(s.best.trees[i])
		collapsed[i] = w.collapsed(ctx, s.near(), s.table.Names)
	})
	if err != nil {
		return nil, err
	}
	return tree.Consensus(collapsed, tree.ConsensusOptions{Rule: tree.Strict})
}

// collapsed returns the tree without the branches that some move removes at no
// cost. Those are the branches that a moved end passes over.
func (w *workspace) collapsed(ctx context.Context, n neighbourhood, names []string) *tree.Tree {
	soft := make([]bool, len(w.back))
	for e, other := range w.back {
		if end(e) > other || ctx.Err() != nil {
			continue
		}
		w.reconnect(ctx, end(e), n, 0, func(m move, _ int) int {
			for side, from := range [2]end{m.end, w.back[m.end]} {
				for at := m.onto[side]; at != stay && w.next[at] != from && w.next[from] != at; {
					passed := w.cut.entry[at]
					at = w.back[passed]
					soft[passed], soft[at] = true, true
				}
			}
			return 0
		})
	}
	var b tree.Builder
	var descend func(e end, parent tree.Node)
	descend = func(e end, parent tree.Node) {
		if w.isTip(e) {
			b.Add(parent, names[e], tree.Branch{})
			return
		}
		if !soft[e] {
			parent = b.Add(parent, "", tree.Branch{})
		}
		left, right := w.others(e)
		descend(w.back[left], parent)
		descend(w.back[right], parent)
	}
	descend(w.back[0], tree.None)
	b.Add(tree.Root, names[0], tree.Branch{})
	return b.Tree(tree.Root, tree.Arbitrary)
}
