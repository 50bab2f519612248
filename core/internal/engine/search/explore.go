package search

import (
	"context"

	"ramify/core/internal/checkpoint"
	"ramify/core/internal/engine/likelihood"
	"ramify/core/internal/engine/random"
)

// Collector is shown the plausible trees round the best one.
type Collector[State any] interface {
	// Wants reports whether a tree of this likelihood is worth offering.
	Wants(logLikelihood float64) bool
	// Offer shows a tree, valid for this call only, while the engine holds its
	// site likelihoods.
	Offer(t *likelihood.Topology, logLikelihood float64)
	// Satisfied is asked after each round, with the best tree.
	Satisfied(rounds int, best *likelihood.Topology) bool
	// State returns what Resume needs to go on from here.
	State() State
	Resume(State)
}

// maxOptima is the number of best local optima that an exploration perturbs.
const maxOptima = 5

// explorer is the state of one exploration.
type explorer[State any] struct {
	*searcher
	collector Collector[State]
	exploration
}

// exploration is how far an exploration has come.
type exploration struct {
	Rounds   int
	Surveyed map[uint64]bool // by the key of the topology
	Peaks    []scored
}

type savedExploration[State any] struct {
	Search      state
	Exploration exploration
	Collector   State
}

// Explore climbs by NNIs again and again, in turn from a new starting tree and
// from a perturbed optimum, and shows the collector every tree on the way. It leaves
// the best tree in the engine, and reports whether that is a new one.
func Explore[State any](ctx context.Context, e *likelihood.Engine, p Problem, collector Collector[State]) (improved bool) {
	p.Report = nil
	x := &explorer[State]{searcher: newSearcher(e, p, Standard), collector: collector}
	x.observe = func(logLikelihood float64, apply func(*likelihood.Topology)) {
		if collector.Wants(logLikelihood) {
			collector.Offer(x.after(apply), logLikelihood)
		}
	}

	if saved, ok := checkpoint.Load[savedExploration[State]](p.Page); ok {
		x.restore(saved.Search)
		x.exploration = saved.Exploration
		collector.Resume(saved.Collector)
	} else {
		x.logLikelihood, x.Surveyed = e.LogLikelihood(), map[uint64]bool{}
		x.keepAsBest()
		x.FirstLog = x.BestLog
		x.offerNeighbours(ctx)
		x.regraft(ctx, x.plan.climbSPR)
	}
	for {
		checkpoint.Offer(ctx, p.Page, func() savedExploration[State] {
			return savedExploration[State]{x.state(), x.exploration, collector.State()}
		})
		x.Rounds++
		if x.logLikelihood > x.BestLog+significantGain {
			x.climb(ctx, x.plan.climbSPR)
			x.logLikelihood = e.Smooth(ctx, lengthTolerance)
			x.keepAsBest()
			collector.Offer(e.Tree(), e.LogLikelihood())
		}
		if ctx.Err() != nil || collector.Satisfied(x.Rounds, x.Best) {
			e.SetTree(x.Best)
			return x.BestLog > x.FirstLog
		}
		if rng := random.Stream(x.Seed, random.Ultrafast, -x.Rounds); x.Rounds%2 == 1 {
			x.restart(ctx, rng)
		} else {
			e.SetTree(x.Peaks[rng.IntN(len(x.Peaks))].Tree)
			x.applyRandomNNIs(rng)
		}
		x.fitDifferences(ctx)
		x.interchange(ctx)
		x.fitDifferences(ctx)
		x.offerNeighbours(ctx)
	}
}

// offerNeighbours shows the collector the engine's tree and all its NNI neighbours,
// once for each topology.
func (x *explorer[State]) offerNeighbours(ctx context.Context) {
	e := x.engine
	key := e.Tree().Clades().Key()
	if x.Surveyed[key] || !x.collector.Wants(x.logLikelihood) {
		return
	}
	x.Surveyed[key] = true
	x.collector.Offer(e.Tree(), e.LogLikelihood())
	x.markAll()
	x.interchange(ctx)
	if now := e.Tree().Clades().Key(); now == key || !x.Surveyed[now] {
		x.Surveyed[now] = true
		x.Peaks = append(x.Peaks, scored{e.Tree().Clone(), x.logLikelihood})
		sortBestFirst(x.Peaks)
		x.Peaks = x.Peaks[:min(len(x.Peaks), maxOptima)]
	}
}
