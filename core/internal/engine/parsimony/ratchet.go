package parsimony

import (
	"context"
	"math/rand/v2"
	"sync"

	"ramify/core/internal/checkpoint"
	"ramify/core/internal/engine/random"
)

// chain is one line of descent from a starting tree. It has its own random
// numbers, so what it finds does not depend on the thread that runs it.
type chain struct {
	source *rand.PCG // behind rng
	rng    *rand.Rand
	tree   topology
	length int
}

// exchangeEvery is the number of rounds between the chains' exchanges of subtrees.
const exchangeEvery = 3

// explore makes the starting trees and ratchets them side by side.
func (s *search) explore(ctx context.Context) error {
	chains := make([]chain, s.Starts)
	round, idle, page := 1, 0, s.Page.Sub("ratchet")
	state := func() ratchetState {
		saved := ratchetState{Round: round, Idle: idle, Best: s.best.state()}
		for _, c := range chains {
			saved.Chains = append(saved.Chains, c.state(round-1))
		}
		return saved
	}
	var err error
	if saved, ok := checkpoint.Load[ratchetState](page); ok {
		for i := range chains {
			chains[i] = saved.Chains[i].chain()
		}
		round, idle = saved.Round, saved.Idle
		s.restoreBest(saved.Best, Ratcheting)
	} else {
		err = s.start(ctx, chains)
		s.keepShortest(chains)
	}
	for ; idle < s.Patience && err == nil; round++ {
		checkpoint.Offer(ctx, page, state)
		donors := make([]topology, len(chains))
		if round%exchangeEvery == 0 && len(chains) > 1 {
			for i := range donors {
				donors[i] = chains[(i+1+round/exchangeEvery%(len(chains)-1))%len(chains)].tree
			}
		}
		err = s.each(ctx, len(chains), func(i int, w *workspace) {
			s.step(ctx, &chains[i], i, round, func() { s.ratchet(ctx, w, &chains[i], donors[i]) })
		})
		shorter := s.keepShortest(chains)
		if idle++; shorter != nil {
			idle = 0
		}
		// A search that is still improving will probably go on for a while.
		left := float64(s.Patience-idle) * (1 + float64(s.Patience-idle)/float64(s.Patience))
		s.report(Ratcheting, float64(round)/(float64(round)+left), s.best.length, shorter)
	}
	checkpoint.Save(ctx, page, state)
	return err
}

func (s *search) start(ctx context.Context, chains []chain) error {
	var mu sync.Mutex
	least, done := unbounded, 0
	show := func(c *chain) {
		mu.Lock()
		defer mu.Unlock()
		var shorter topology
		if done++; c.length < least {
			shorter, least = c.tree, c.length
		}
		s.report(Adding, float64(done)/float64(2*len(chains)), least, shorter)
	}
	one := func(i int, w *workspace) {
		c := &chains[i]
		s.step(ctx, c, i, 0, func() {
			c.source = random.Source(s.Seed, random.Search, i)
			if c.rng = rand.New(c.source); w.randomAddition(ctx, c.rng) != nil {
				return
			}
			c.tree, c.length = w.save(), w.length()
			show(c)
			w.climb(ctx, s.near(), c.rng)
			if s.Patience == 0 {
				w.climb(ctx, s.whole(), c.rng)
			}
			c.tree, c.length = w.save(), w.length()
		})
		if c.tree != nil {
			show(c)
		}
	}
	if s.Fork != nil && len(chains) > 1 {
		s.Fork(len(chains), func(i int) bool { return s.chainPage(i).Filled() }, func(pieces []int) {
			_ = s.each(ctx, len(pieces), func(k int, w *workspace) { one(pieces[k], w) }) // its error is ctx's
		})
	}
	return s.each(ctx, len(chains), one)
}

// keepShortest keeps the chains' trees that are as short as any so far, which may be
// on different islands (Maddison 1991). It returns a tree that is shorter than the
// best so far, or nil.
func (s *search) keepShortest(chains []chain) (shorter topology) {
	for _, c := range chains {
		if c.tree == nil {
			continue
		}
		if c.length < s.best.length {
			shorter = c.tree
		}
		s.best.add(c.tree, c.length)
	}
	return shorter
}

// ratchet climbs under disturbed weights and then under the true ones (Nixon
// 1999). The chain moves on if the tree is no longer than before, and takes
// any better parts of the other tree and of the donor, which may be nil.
func (s *search) ratchet(ctx context.Context, w *workspace, c *chain, donor topology) {
	w.use(s.pack(s.informative, s.ratchetWeights(c.rng)))
	w.load(c.tree)
	w.sweep(ctx, s.near(), c.rng)
	w.use(s.data)
	w.load(w.back)
	w.sweep(ctx, s.near(), c.rng)
	found, length := w.save(), w.length()
	if length <= c.length {
		found, c.tree, c.length = c.tree, found, length
	}
	c.tree, c.length = w.fuse(ctx, c.tree, found, c.length)
	if donor != nil {
		c.tree, c.length = w.fuse(ctx, c.tree, donor, c.length)
	}
}

// ratchetWeights returns the weights with 15 to 60% of the patterns left out.
func (s *search) ratchetWeights(rng *rand.Rand) []int {
	weights := make([]int, len(s.weights))
	share := 0.15 + 0.45*rng.Float64()
	for _, p := range s.informative {
		if rng.Float64() >= share {
			weights[p] = s.weights[p]
		}
	}
	return weights
}
