package support

import (
	"math/rand/v2"
	"slices"

	"ramify/core/internal/engine/likelihood"
	"ramify/core/internal/engine/rell"
)

// Ballot is the replicates' choices among the trees of one round of an exploration. Rounds
// fill in their ballots side by side, and [Ultrafast.Count] takes them in order.
type Ballot struct {
	of      *Ultrafast
	rng     *rand.Rand
	batch   *batch // nil until a tree is offered
	choices []choice
}

// batch is the trees that wait to be scored together. Its memory passes from ballot to ballot.
type batch struct {
	replicates *rell.Replicates
	scores     [][]float32
	logs       []float64
	waiting    []*candidate
	// trees holds the candidates' trees until they are scored. Few are kept after that.
	trees [rell.Batch]likelihood.Topology
}

// NewBallot returns an empty ballot. It may be called from any goroutine.
func (u *Ultrafast) NewBallot(rng *rand.Rand) *Ballot { return &Ballot{of: u, rng: rng} }

func (u *Ultrafast) spareBatch() *batch {
	if spare, ok := u.spares.Get().(*batch); ok {
		return spare
	}
	return &batch{replicates: u.replicates.Twin(), scores: u.replicates.NewScores()}
}

// Offer scores a tree whose site likelihoods the engine holds.
func (b *Ballot) Offer(e *likelihood.Engine, t *likelihood.Topology, key uint64, logLikelihood float64) {
	if b.batch == nil {
		b.batch, b.choices = b.of.spareBatch(), make([]choice, b.of.replicates.Count())
	}
	batch, k := b.batch, len(b.batch.waiting)
	batch.logs = e.SiteLogs(batch.logs[:0])
	batch.replicates.Set(k, batch.logs, b.of.reference)
	batch.trees[k] = likelihood.Topology{Taxa: t.Taxa, Links: append(batch.trees[k].Links[:0], t.Links...)}
	if batch.waiting = append(batch.waiting, &candidate{key: key, logLikelihood: logLikelihood}); k+1 == rell.Batch {
		b.score()
	}
}

// score lets each replicate weigh the waiting trees against its choice.
func (b *Ballot) score() {
	batch := b.batch
	batch.replicates.Score(batch.scores[:len(batch.waiting)])
	for k, c := range batch.waiting {
		for i, score := range batch.scores[k] {
			if ch := &b.choices[i]; ch.candidate == nil || score > ch.best-tie {
				ch.weigh(choice{c, score, 1}, b.rng)
			}
		}
	}
	for _, ch := range b.choices {
		if ch.tree == nil {
			ch.tree = batch.trees[slices.Index(batch.waiting, ch.candidate)].Clone()
		}
	}
	batch.waiting = batch.waiting[:0]
}

// Close scores the trees that are still waiting. No more may be offered.
func (b *Ballot) Close() {
	if b.batch == nil {
		return
	}
	if len(b.batch.waiting) > 0 {
		b.score()
	}
	b.of.spares.Put(b.batch)
	b.batch = nil
}
