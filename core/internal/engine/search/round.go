package search

import (
	"context"

	"ramify/core/internal/engine/likelihood"
	"ramify/core/internal/engine/random"
)

// round is a trial of an exploration, which offers the trees that it fits.
type round[B Ballot] struct {
	*trial
	ballot B
	floor  float64
	zero   float64 // the log-likelihood from which the losses of whole trees are counted
}

// roundEnd is what a round found.
type roundEnd[B Ballot] struct {
	ending
	ballot B
}

// offer puts a tree on the ballot, unless it is too unlikely, or has been there before with lengths as good.
func (r *round[B]) offer(logLikelihood float64, apply func(*likelihood.Topology)) {
	const better = 0.5 // log-likelihood units
	if logLikelihood <= r.floor {
		return
	}
	t := r.after(apply)
	key, units := t.Key(), r.zero-logLikelihood
	if before, ok := r.memory.lossOf(key); !ok || units < before-better {
		r.memory.keep(key, units)
		r.ballot.Offer(r.engine, t, key, logLikelihood)
	}
}

func unchanged(*likelihood.Topology) {}

// climbAndSurvey climbs by NNIs, and then offers all the NNIs of the optimum, if no round has.
func (r *round[B]) climbAndSurvey(ctx context.Context) {
	r.caution = exploring
	if !r.fitDifferences(ctx) {
		return
	}
	r.interchange(ctx)
	if !r.fitDifferences(ctx) {
		return
	}
	surveyed := random.Scramble(r.engine.Tree().Key())
	if _, ok := r.memory.lossOf(surveyed); ok || r.logLikelihood <= r.floor {
		return
	}
	r.memory.keep(surveyed, 0)
	r.offer(r.logLikelihood, unchanged)
	r.markAll()
	r.interchange(ctx)
}

// finish ends the round. An optimum that beats the base is climbed from by SPR too.
func (r *round[B]) finish(ctx context.Context) roundEnd[B] {
	end := ending{optimum: scored{r.engine.Tree().Clone(), r.logLikelihood}, from: r.from, losses: r.memory.own}
	if r.logLikelihood > r.from.LogLikelihood+significantGain && r.markDifferences() {
		r.climb(ctx, r.plan.climbSPR)
		r.smooth(ctx)
		r.offer(r.logLikelihood, unchanged)
		end.improved = r.engine.Tree().Clone()
	}
	r.ballot.Close()
	return roundEnd[B]{end, r.ballot}
}
