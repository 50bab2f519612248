package search

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"ramify/core/internal/checkpoint"
	"ramify/core/internal/engine/likelihood"
	"ramify/core/internal/engine/random"
	"ramify/core/internal/engine/work"
)

// Collector is shown the plausible trees round the best one, by way of a ballot for each round.
type Collector[B Ballot, State any] interface {
	// NewBallot is called from the goroutine of a round. All else is called from Explore's.
	NewBallot(rng *rand.Rand) B
	Count(B)
	// Floor returns the log-likelihood below which a tree is not worth offering.
	Floor() float64
	// Satisfied is asked after each round, with the best tree.
	Satisfied(rounds int, best *likelihood.Topology) bool
	// State returns what Resume needs to go on from here.
	State() State
	Resume(State)
}

// Ballot takes the trees of one round.
type Ballot interface {
	// Offer shows a tree, valid for this call only, while the engine holds its site likelihoods.
	Offer(e *likelihood.Engine, t *likelihood.Topology, key uint64, logLikelihood float64)
	Close()
}

// maxPeaks is the number of best local optima that an exploration perturbs.
const maxPeaks = 5

// explorer is the state of one exploration. Its rounds count as the searcher's trials.
type explorer[B Ballot, State any] struct {
	*searcher
	collector Collector[B, State]
	met       []*likelihood.Topology
	exploration
}

// exploration is how far an exploration has come.
type exploration struct {
	Rounds   int
	Surveyed map[uint64]bool // the peaks that have been ranked, by the key of the topology
	Peaks    []scored
	// Outlooks is how things stood after each of the last rounds, the oldest first.
	Outlooks []outlook
	Ended    bool
}

// outlook is what a round takes from earlier ones, beside its base and the losses.
type outlook struct {
	Floor float64
	Peak  *likelihood.Topology // the one that it is to perturb
}

type savedExploration[State any] struct {
	Search      state
	Exploration exploration
	Collector   State
}

// Explore climbs by NNIs again and again, and shows the collector every tree on the way. The
// first rounds set out from met, the optima that the search came across, and so cost little.
// Later ones set out in turn from a new starting tree and from a perturbed optimum. It leaves
// the best tree in the engine, and reports whether that is a new one.
func Explore[B Ballot, State any](ctx context.Context, e *likelihood.Engine, p Problem, met []*likelihood.Topology, collector Collector[B, State]) (improved bool) {
	p.Report = nil
	x := &explorer[B, State]{searcher: newSearcher(e, p, Standard), collector: collector, met: met}
	defer x.workers.close()
	if saved, ok := checkpoint.Load[savedExploration[State]](p.Page); ok {
		x.restore(saved.Search)
		x.exploration, x.Trials = saved.Exploration, saved.Exploration.Rounds
		collector.Resume(saved.Collector)
		x.engine.SetTree(x.Best)
	} else {
		x.logLikelihood, x.Surveyed = e.LogLikelihood(), map[uint64]bool{}
		x.keepAsBest()
		x.FirstLog = x.BestLog
		x.addPeak(scored{x.Best, x.BestLog})
	}
	if x.Ended {
		collector.Satisfied(x.Rounds, x.Best) // which gives its warnings again
		x.returnToBest()
		return x.BestLog > x.FirstLog
	}
	if x.Bases == nil {
		x.rebase()
		x.addOutlook()
	}
	defer x.workers.takeThreads()()
	if x.Rounds == 0 {
		x.surveyBest(ctx)
	}
	state := func() savedExploration[State] {
		return savedExploration[State]{x.state(), x.exploration, collector.State()}
	}
	work.Relay[roundEnd[B]]{Lag: x.plan.lag, Prepare: x.prepareRound, Take: func(_ int, end roundEnd[B]) bool {
		if x.takeRound(end); ctx.Err() != nil {
			return false
		}
		if x.Ended = collector.Satisfied(x.Rounds, x.Best); x.Ended {
			checkpoint.Save(ctx, p.Page, state)
			return false
		}
		checkpoint.Offer(ctx, p.Page, state)
		return true
	}}.Run(ctx, x.workers.Team, x.Rounds)
	x.returnToBest()
	return x.BestLog > x.FirstLog
}

// surveyBest offers the best tree's neighbours by NNI and SPR, and learns what they lose.
func (x *explorer[B, State]) surveyBest(ctx context.Context) {
	ends, from := make([]roundEnd[B], sweepParts), x.Bases[0]
	x.workers.Share(ctx, sweepParts, func(worker, part int) {
		r := x.beginRound(worker, from, 0, math.Inf(-1), random.Stream(x.Seed, random.Sampling, -1-part))
		r.caution = forgetful
		r.markPart(part)
		r.interchange(ctx)
		r.regraft(ctx, r.plan.climbSPR)
		ends[part] = r.finish(ctx)
	})
	for _, end := range ends {
		if ctx.Err() == nil {
			x.collect(end)
		}
	}
	x.Outlooks[0].Floor = x.collector.Floor()
}

func (x *explorer[B, State]) prepareRound(number int) func(context.Context, int) roundEnd[B] {
	known := max(0, number+1-x.plan.lag)
	from, view := x.baseAfter(known), x.Outlooks[max(0, len(x.Outlooks)-1-(x.Rounds-known))]
	return func(ctx context.Context, worker int) roundEnd[B] {
		rng := random.Stream(x.Seed, random.Ultrafast, -1-number)
		r := x.beginRound(worker, from, known, view.Floor, rng)
		switch {
		case number < len(x.met):
			r.load(x.met[number].Clone())
		case number%2 == 0:
			r.perturb(ctx, restart, rng)
		default:
			r.engine.SetTree(view.Peak)
			r.applyRandomNNIs(rng)
		}
		r.climbAndSurvey(ctx)
		return r.finish(ctx)
	}
}

func (x *explorer[B, State]) beginRound(worker int, from base, upTo int, floor float64, rng *rand.Rand) *round[B] {
	r := &round[B]{x.begin(worker, from, upTo), x.collector.NewBallot(rng), floor, x.FirstLog}
	r.observe = r.offer
	return r
}

func (x *explorer[B, State]) takeRound(end roundEnd[B]) {
	x.Rounds++
	x.Trials = x.Rounds
	x.collect(end)
	x.addOutlook()
}

// collect counts a ballot, and takes in the optimum at which its climb ended.
func (x *explorer[B, State]) collect(end roundEnd[B]) {
	x.collector.Count(end.ballot)
	x.losses.add(end.losses, x.Rounds)
	if end.optimum.LogLikelihood > x.collector.Floor() {
		x.addPeak(end.optimum)
	}
	if end.improved == nil {
		return
	}
	x.returnToBest()
	x.engine.SetTree(end.improved)
	if x.verify(); x.logLikelihood > x.BestLog+significantGain {
		x.keepAsBest()
		x.rebase()
		x.addPeak(scored{x.Best, x.BestLog})
	}
}

// addPeak keeps an optimum if it is among the best.
func (x *explorer[B, State]) addPeak(peak scored) {
	if key := peak.Tree.Key(); !x.Surveyed[key] {
		x.Surveyed[key] = true
		x.Peaks = append(x.Peaks, peak)
		sortBestFirst(x.Peaks)
		x.Peaks = x.Peaks[:min(len(x.Peaks), maxPeaks)]
	}
}

func (x *explorer[B, State]) addOutlook() {
	peak := x.Peaks[random.Scramble(x.Seed+uint64(x.Rounds))%uint64(len(x.Peaks))]
	x.Outlooks = append(x.Outlooks, outlook{x.collector.Floor(), peak.Tree})
	x.Outlooks = slices.Delete(x.Outlooks, 0, max(0, len(x.Outlooks)-x.plan.lag))
}
