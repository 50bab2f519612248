package search

import (
	"context"
	"math/rand/v2"

	"ramify/core/internal/engine/likelihood"
)

// perturbation is the way in which a trial gets the tree that it climbs from.
type perturbation int

const (
	restart    perturbation = iota // from a new parsimony tree
	ratchet                        // by NNI and SPR under resampled site weights
	nniRatchet                     // the same by NNI alone
	randomNNI                      // by random NNIs
)

// base is a best tree with its models, as trials start from it.
type base struct {
	Since         int // the number of trials that it took in
	Engine        likelihood.Snapshot
	LogLikelihood float64
}

// trial is one worker's attempt to leave a base and climb to something better. It reads
// nothing that changes while it runs.
type trial struct {
	*worker
	*Problem
	plan *Plan
	from base
}

// begin puts a worker at a base, with the losses of the trials up to one.
func (s *searcher) begin(number int, from base, upTo int) *trial {
	t := &trial{s.workers.at(number), &s.Problem, &s.plan, from}
	t.obey(t.Problem)
	t.hasty = !s.plan.patient
	t.engine.AdoptScreened(from.Engine)
	t.logLikelihood, t.memory, t.caution, t.observe = from.LogLikelihood, newMemory(&s.losses, upTo), climbing, nil
	return t
}

// ending is what a trial found.
type ending struct {
	optimum scored // where its own climb ended
	// improved is nil, or the base with the better parts of the optimum.
	improved *likelihood.Topology
	from     base
	losses   map[uint64]float32
}

// end fuses the engine's tree with the base.
func (t *trial) end(ctx context.Context) ending {
	e := t.engine
	end := ending{optimum: scored{e.Tree().Clone(), t.logLikelihood}, from: t.from, losses: t.memory.own}
	if t.combine(ctx, scored{t.from.Engine.Tree, t.from.LogLikelihood}, nil) {
		t.climb(ctx, t.plan.climbSPR)
		t.smooth(ctx)
		end.improved = e.Tree().Clone()
	}
	return end
}

// perturb puts in the engine the tree that a trial climbs from.
func (t *trial) perturb(ctx context.Context, kind perturbation, rng *rand.Rand) {
	switch kind {
	case restart:
		if start, err := t.newStartingTree(ctx, rng); err == nil {
			t.load(start)
		}
	case ratchet, nniRatchet:
		t.ratchet(ctx, rng, kind == ratchet)
	case randomNNI:
		t.applyRandomNNIs(rng)
	}
}

func (t *trial) newStartingTree(ctx context.Context, rng *rand.Rand) (*likelihood.Topology, error) {
	if t.starter == nil {
		t.starter = t.newStarter()
	}
	return t.start(ctx, t.starter, rng)
}

// load puts a tree in the engine, with the base's branch lengths where it can.
func (t *trial) load(top *likelihood.Topology) {
	borrowLengths(top, t.from.Engine.Tree)
	t.engine.SetTree(top)
}

// ratchet climbs under resampled site weights, which moves just those parts of
// the tree that the data hold loosely (Nixon 1999; Vos 2003).
func (t *trial) ratchet(ctx context.Context, rng *rand.Rand, withSPR bool) {
	e := t.engine
	e.SetWeights(t.Patterns.Bootstrap(rng))
	t.caution, t.memory.frozen = resampled, true
	e.Roughen(true)
	t.smooth(ctx)
	t.markAll()
	t.interchange(ctx)
	if withSPR {
		t.regraft(ctx, narrowSPR)
	}
	e.SetWeights(t.Patterns.Weights)
	e.Roughen(false)
	t.caution, t.memory.frozen = climbing, false
	t.load(e.Tree().Clone())
}

// applyRandomNNIs makes random NNIs, about one for every two inner branches.
func (t *trial) applyRandomNNIs(rng *rand.Rand) {
	top := t.engine.Tree().Clone()
	inner := int(top.Taxa) - 2
	for range max(2, inner*3/4) {
		u := top.Taxa + int32(rng.IntN(inner))
		v := top.Links[u][rng.IntN(3)].To
		if top.IsTip(v) {
			continue
		}
		m := top.Interchanges(u, v)[rng.IntN(2)]
		if top.Swap(m.U, m.A, m.V, m.B); t.allowed != nil && !t.allowed(top) {
			top.Swap(m.U, m.B, m.V, m.A)
		}
	}
	t.engine.SetTree(top)
}

// climbDifferences climbs from the engine's tree, looking only where it differs
// from the best tree: elsewhere that has been done.
func (t *trial) climbDifferences(ctx context.Context) {
	t.fitDifferences(ctx)
	t.interchange(ctx)
	if t.fitDifferences(ctx) {
		t.climb(ctx, t.plan.climbSPR)
		t.fitDifferences(ctx)
	}
}

// fitDifferences fits and marks the branches around those that the best tree lacks,
// and reports whether there are any.
func (t *trial) fitDifferences(ctx context.Context) bool {
	differs := t.markDifferences()
	if !differs {
		t.engine.SetTree(t.from.Engine.Tree)
	}
	t.fitMarked(ctx)
	return differs
}

// markDifferences marks just the surroundings of the branches that the best tree
// lacks, and reports whether there are any.
func (t *trial) markDifferences() bool {
	clear(t.forNNI)
	clear(t.forSPR)
	ours, known, differs := t.engine.Tree().Clades(), t.from.Engine.Tree.Clades().ByHash(), false
	for v := ours.Taxa; int(v) < len(ours.Links); v++ {
		if _, shared := known[ours.Hash[v]]; !shared {
			t.mark(v)
			t.mark(ours.Up[v])
			differs = true
		}
	}
	return differs
}
