package parsimony

import (
	"context"
	"sync"
	"sync/atomic"

	"ramify/core/internal/checkpoint"
	"ramify/core/internal/engine/work"
	"ramify/core/tree"
)

// Swap is a kind of rearrangement.
type Swap int

// The rearrangements. Each reaches more trees than the next.
const (
	TBR Swap = iota // tree bisection and reconnection
	SPR             // subtree pruning and regrafting
	NNI             // nearest-neighbour interchange
)

// Proof is a way of making sure that no tree is shorter.
type Proof int

// The proofs.
const (
	NoProof Proof = iota
	BranchAndBound
	Enumeration
)

// Plan is the settings of a search.
type Plan struct {
	Swap Swap
	// Starts is the number of trees made by random addition, at least 1.
	Starts int
	// Patience is how many rounds of the ratchet may find nothing shorter
	// before it ends. 0 leaves the ratchet out.
	Patience int
	// NearOnly keeps the final rearrangements as near as the ratchet's.
	NearOnly bool
	Proof    Proof
	// MaxTrees caps the equally short trees that are kept. It is at least 1.
	MaxTrees int
	Seed     uint64
	// Threads never changes the outcome.
	Threads int
	// Report may be nil. It is called from several goroutines.
	Report func(Status)
	// Page keeps the search's finished steps.
	Page checkpoint.Page
	// Fork is nil, or lets other processes make the starting trees.
	Fork work.Fork
}

// Stage is a part of a search.
type Stage int

// The stages, in order. A search ends with either of the last two.
const (
	Adding Stage = iota
	Ratcheting
	Collecting
	Proving
)

// Status is the state of a search.
type Status struct {
	Stage    Stage
	Fraction float64 // of the stage
	Length   int
	// Tree makes the best tree so far. It is nil if that has not changed.
	Tree func() *tree.Tree
}

// Outcome is the shortest trees that a search found.
type Outcome struct {
	Length int
	// Trees are binary and unrooted, with lengths in changes.
	Trees []*tree.Tree
	// Capped is true if there are more than MaxTrees.
	Capped bool
	// Firm is set if Capped is. It has only the branches that all the trees
	// keep under every rearrangement that leaves them as short, and no lengths.
	Firm *tree.Tree
}

// search is one search in progress.
type search struct {
	*Characters
	Plan
	weights     []int
	data        *packed
	fixed       int          // the length of the patterns that are not in data
	workspaces  []*workspace // one for each thread, made when first needed
	allPatterns func() *packed
	best        *ties
}

// Search looks for the shortest trees under the given weights of the table's
// patterns. When ctx ends it returns ctx's error with the best so far, which is
// nil if there is no tree yet.
func (c *Characters) Search(ctx context.Context, weights []int, plan Plan) (*Outcome, error) {
	s := &search{
		Characters: c, Plan: plan, weights: weights,
		data: c.pack(c.informative, weights), fixed: c.fixedLength(weights),
		workspaces:  make([]*workspace, max(1, plan.Threads)),
		allPatterns: sync.OnceValue(func() *packed { return c.pack(c.variable, weights) }),
		best:        newTies(c.taxa(), plan.MaxTrees),
	}
	err := s.explore(ctx)
	switch {
	case err != nil:
	case plan.Proof == NoProof:
		err = s.collect(ctx)
	default:
		err = s.searchExactly(ctx)
	}
	if len(s.best.trees) == 0 {
		return nil, err
	}
	return s.outcome(ctx, err)
}

// stoppedTips bounds the tips of all the trees that a stopped search returns,
// so that it returns promptly.
const stoppedTips = 10_000

func (s *search) outcome(ctx context.Context, err error) (*Outcome, error) {
	o := &Outcome{Length: s.best.length + s.fixed, Capped: s.best.capped}
	if o.Capped && err == nil {
		o.Firm, err = s.stableConsensus(ctx)
	}
	w := newWorkspace(s.allPatterns())
	for i, t := range s.best.trees {
		if i > 0 && i*s.taxa() > stoppedTips && ctx.Err() != nil {
			o.Trees, o.Capped, o.Firm = o.Trees[:max(1, stoppedTips/s.taxa())], false, nil
			return o, ctx.Err()
		}
		o.Trees = append(o.Trees, w.tree(t, s.table.Names))
	}
	return o, err
}

// report tells of the stage. shorter is the new best tree, or nil.
func (s *search) report(stage Stage, fraction float64, length int, shorter topology) {
	if s.Report == nil {
		return
	}
	status := Status{Stage: stage, Fraction: fraction, Length: length + s.fixed}
	if shorter != nil {
		status.Tree = func() *tree.Tree { return newWorkspace(s.allPatterns()).tree(shorter, s.table.Names) }
	}
	s.Report(status)
}

// each does the jobs from 0 to count-1, starting them in order, until ctx ends.
// A job that changes its workspace's data must change it back.
func (s *search) each(ctx context.Context, count int, job func(i int, w *workspace)) error {
	var threads atomic.Int64
	return work.Share(ctx, len(s.workspaces), count, func() func(int) {
		w := &s.workspaces[threads.Add(1)-1]
		if *w == nil {
			*w = newWorkspace(s.data)
		}
		return func(i int) { job(i, *w) }
	})
}

// fewTaxa is the size up to which a search can afford wide neighbourhoods. The
// whole of TBR takes cubic time.
const fewTaxa = 200

// near is the neighbourhood of the ratchet: the moves that most often help.
func (s *search) near() neighbourhood {
	if s.taxa() > fewTaxa {
		return s.Swap.within(neighbourhood{radius: 10, reroot: 2})
	}
	return s.Swap.within(neighbourhood{radius: 20, reroot: 2})
}

// whole is the neighbourhood in which the final trees are shortest.
func (s *search) whole() neighbourhood {
	switch {
	case s.NearOnly:
		return s.near()
	case s.taxa() > fewTaxa:
		return s.Swap.within(neighbourhood{radius: s.taxa(), reroot: 12})
	}
	return s.Swap.within(neighbourhood{radius: s.taxa(), reroot: s.taxa()})
}

// within returns the part of a neighbourhood that is of this kind.
func (s Swap) within(n neighbourhood) neighbourhood {
	return [...]neighbourhood{TBR: n, SPR: {radius: n.radius}, NNI: {radius: 1}}[s]
}
