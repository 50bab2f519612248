// Package mcmc samples trees and model parameters from their posterior distribution by
// Metropolis-coupled Markov chain Monte Carlo.
//
// Work is counted in cycles. In a cycle each chain updates its parameters, makes a
// tour and tries jumps. A tour walks round the tree and proposes a new length and new
// neighbours for every branch. A jump proposes a new arrangement of a whole region,
// drawn from the conditional clade distribution of the trees seen so far. A scout is a
// short chain from a fresh start, which adds other peaks of the posterior to that
// distribution.
package mcmc

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"sync"

	"ramify/core/internal/checkpoint"
	"ramify/core/internal/engine/likelihood"
	"ramify/core/internal/engine/pattern"
	"ramify/core/internal/engine/random"
	"ramify/core/internal/engine/simd"
)

// Runs is the number of runs. They have starts and random numbers of their own, and share the table of clades.
const Runs = 2

// firstAdaptation is the cycle by which the chains have left their starts, and proposals are first fitted.
const firstAdaptation = 24

// Settings are the choices of a sampler.
type Settings struct {
	Seed    uint64
	Threads int
	Chains  int     // in each run
	Heat    float64 // the step in temperature between them, or 0 to suit the data
	ESS     int     // the effective sample size that every value must pass
	// Page keeps the sampler's state and its samples.
	Page checkpoint.Page
}

// Sampler holds the runs and their samples. One goroutine uses it at a time.
type Sampler struct {
	data    *pattern.Table
	spaces  []space
	runs    [Runs]*run
	engines chan *likelihood.Engine // those not in use

	seed    uint64
	minESS  int // Settings.ESS
	cycles  int
	stride  int // cycles in one call of Advance
	adaptAt int // the cycle after which the proposals and the table of clades are next fitted
	judgeAt int // the cycle after which the runs are next judged

	scouted  [][]*Sample     // what each scout found
	clades   *cladeTable     // nil until it is first fitted
	known    map[uint64]bool // the topologies of which it has enough samples
	fittedOn tableSource

	agreed    agreement
	converged bool

	splits                     splits // of the samples after the burn-in
	burnIn, interval, capacity int

	page        checkpoint.Page
	batches     int // of samples on it
	scoutsSaved int
	unsaved     [][Runs]*Sample
}

// engineMemory is the most bytes of messages, beyond those of one engine.
// Past it, threads share the sites of an engine in place of having one each.
const engineMemory = 1 << 30

// New starts the runs for data, whose parts have the given models. The sampler
// must be closed.
func New(ctx context.Context, data *pattern.Table, parts []likelihood.Part, o Settings) (*Sampler, error) {
	s := &Sampler{data: data, seed: o.Seed, minESS: o.ESS, splits: splits{}, interval: 1, capacity: 8192, adaptAt: firstAdaptation, page: o.Page}
	taxa, floats := len(data.Names), 0
	if taxa > 100 {
		s.capacity /= 2
	}
	dimensions := 2*taxa - 3
	for i, p := range parts {
		s.spaces = append(s.spaces, newSpace(p, data.Sites()))
		dimensions += s.spaces[i].size() - 1
		floats += taxa * p.Patterns.Len() * p.Model.Categories * (data.States + 1)
	}
	s.stride = min(max(8_000_000/floats, 1), 25)
	if o.Heat == 0 {
		o.Heat = heatFor(dimensions)
	}

	var chains []*chain
	for i := range s.runs {
		stream := i * (o.Chains + 1)
		source := random.Source(o.Seed, random.Sampling, stream)
		r := &run{source: source, rng: rand.New(source), heat: o.Heat, sizes: make([][]steps, o.Chains)}
		for rank := range o.Chains {
			source := random.Source(o.Seed, random.Sampling, stream+1+rank)
			r.chains = append(r.chains, &chain{source: source, rng: rand.New(source), spaces: s.spaces})
			for _, space := range s.spaces {
				r.sizes[rank] = append(r.sizes[rank], newSteps(space))
			}
		}
		s.runs[i], chains = r, append(chains, r.chains...)
	}
	resumed := s.resume()
	if !resumed {
		if err := chains[0].randomStart(ctx, data); err != nil {
			return nil, err
		}
	}
	engines := min(o.Threads, len(chains), 1+engineMemory/(8*floats))
	s.engines = make(chan *likelihood.Engine, engines)
	for range engines {
		e := likelihood.New(simd.Best(), o.Threads/engines)
		e.Load(parts, chains[0].tree)
		s.engines <- e
	}
	if resumed {
		for _, c := range chains {
			s.withEngine(c.prepare)
		}
		return s, nil
	}
	if err := s.start(ctx, chains); err != nil {
		s.Close()
		return nil, err
	}
	s.record([Runs]*Sample{s.runs[0].chains[0].sample(0), s.runs[1].chains[0].sample(0)})
	return s, nil
}

func (s *Sampler) start(ctx context.Context, chains []*chain) error {
	errs := make([]error, len(chains))
	each(len(chains), cap(s.engines) > 1, func(i int) {
		s.withEngine(func(e *likelihood.Engine) {
			c := chains[i]
			if c.tree == nil {
				errs[i] = c.randomStart(ctx, s.data)
			}
			if errs[i] != nil || ctx.Err() != nil {
				return
			}
			if c.evaluate(e); math.IsNaN(c.logLikelihood()) || math.IsInf(c.logLikelihood(), 0) {
				errs[i] = errors.New("the data are impossible under the model's fixed values. Leave out the values in braces")
			}
		})
	})
	for _, err := range errs {
		if err != nil {
			return err
		}
	}
	return ctx.Err()
}

// Close ends the sampler's goroutines. Its samples can still be read.
func (s *Sampler) Close() {
	for range cap(s.engines) {
		(<-s.engines).Close()
	}
}

// Cycles returns the number of cycles that both runs have finished.
func (s *Sampler) Cycles() int { return s.cycles }

// Heat returns the step in temperature between chains.
func (s *Sampler) Heat() float64 { return s.runs[0].heat }

// Names names a part's entries in Sample.Values. Those of all parts follow the
// log-likelihood and the tree's length.
func (s *Sampler) Names(part int) []string {
	names := s.spaces[part].names()
	if len(s.spaces) > 1 {
		names = append(names, "rate")
	}
	return names
}

// Advance runs a moment's worth of cycles, but not beyond the limit. Once ctx
// has ended it, the samples can be read but the runs cannot go on.
func (s *Sampler) Advance(ctx context.Context, limit int) {
	var taken [Runs][]*Sample
	// All else happens at multiples of the stride, so a limit never changes the course of the runs.
	end := min(s.cycles-s.cycles%s.stride+s.stride, limit)
	each(Runs, cap(s.engines) > 1, func(i int) {
		r := s.runs[i]
		for cycle := s.cycles + 1; cycle <= end; cycle++ {
			each(len(r.chains), cap(s.engines) > Runs, func(rank int) {
				s.withEngine(func(e *likelihood.Engine) { r.advance(ctx, e, cycle, rank, s.clades) })
			})
			if ctx.Err() != nil {
				return
			}
			r.swap(cycle)
			taken[i] = append(taken[i], r.chains[0].sample(cycle))
		}
	})
	for k := range min(len(taken[0]), len(taken[1])) {
		s.cycles++
		s.record([Runs]*Sample{taken[0][k], taken[1][k]})
	}
	if s.cycles%s.stride == 0 && ctx.Err() == nil {
		s.adapt(ctx)
	}
	checkpoint.Offer(ctx, s.page.Sub(statePage), s.state)
}

// adapt sends out scouts and fits the proposals anew. These change ever more
// rarely, which keeps the chains' target.
func (s *Sampler) adapt(ctx context.Context) {
	if s.sendScouts(ctx); s.cycles < s.adaptAt || ctx.Err() != nil {
		return
	}
	s.adaptAt = s.cycles * 4 / 3
	for _, r := range s.runs {
		r.fitProposals()
	}
	s.fitCladeTable(len(s.scouted))
}

func (s *Sampler) withEngine(work func(*likelihood.Engine)) {
	e := <-s.engines
	defer func() { s.engines <- e }()
	work(e)
}

// each calls task for each i below n, at once if parallel. A task's panic is
// repeated in the caller.
func each(n int, parallel bool, task func(i int)) {
	if !parallel {
		for i := range n {
			task(i)
		}
		return
	}
	var tasks sync.WaitGroup
	failures := make([]any, n)
	tasks.Add(n)
	for i := range n {
		go func() {
			defer tasks.Done()
			defer func() { failures[i] = recover() }()
			task(i)
		}()
	}
	tasks.Wait()
	for _, failure := range failures {
		if failure != nil {
			panic(failure)
		}
	}
}
