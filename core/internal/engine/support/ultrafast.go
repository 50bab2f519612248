package support

import (
	"math"
	"math/rand/v2"
	"slices"
	"sync"

	"ramify/core/internal/engine/likelihood"
	"ramify/core/internal/engine/rell"
)

// Ultrafast is the ultrafast bootstrap (Minh et al. 2013; Hoang et al. 2018).
// Each replicate takes, of all the trees that a search meets, the one that its
// resampled site likelihoods favour.
type Ultrafast struct {
	replicates *rell.Replicates
	source     *rand.PCG
	rng        *rand.Rand
	reference  []float64 // site log-likelihoods of the first tree
	spares     sync.Pool // of batches

	seen    map[uint64]float64 // the best likelihood at which each topology has been on a ballot
	choices []choice
	floor   float64
}

type candidate struct {
	tree          *likelihood.Topology
	key           uint64 // of its topology
	logLikelihood float64
}

// choice is one replicate's tree, drawn evenly from those tied with the best.
type choice struct {
	*candidate
	best float32
	ties int
}

// tie is the difference in a replicate's log-likelihood that counts for nothing.
// It keeps branches of no length from gathering support (Hoang et al. 2018).
const tie = 0.5

// weigh makes c the choice among its own trees and those of another.
func (c *choice) weigh(other choice, rng *rand.Rand) {
	switch {
	case c.candidate == nil || other.best > c.best+tie:
		*c = other
	case other.best > c.best-tie:
		if c.ties += other.ties; rng.IntN(c.ties) < other.ties {
			c.candidate = other.candidate
		}
		c.best = max(c.best, other.best)
	}
}

// NewUltrafast starts with the engine's tree, which is the best one.
func NewUltrafast(e *likelihood.Engine, replicates *rell.Replicates, rng *rand.Rand) *Ultrafast {
	source := rand.NewPCG(rng.Uint64(), rng.Uint64())
	u := &Ultrafast{replicates: replicates, source: source, rng: rand.New(source), floor: math.Inf(-1)}
	first := &candidate{e.Tree().Clone(), e.Tree().Key(), e.LogLikelihood()}
	u.reference, u.seen = e.SiteLogs(nil), map[uint64]float64{first.key: first.logLikelihood}
	u.choices = slices.Repeat([]choice{{first, 0, 1}}, replicates.Count())
	return u
}

// Count takes in the choices of a closed ballot. Rounds that ran side by side may have met
// the same tree, which counts once.
func (u *Ultrafast) Count(b *Ballot) {
	isNew, least := map[*candidate]bool{}, math.Inf(1)
	for i, ch := range b.choices {
		if ch.best > u.choices[i].best-tie {
			before, seen := u.seen[ch.key]
			if isNew[ch.candidate] || !seen || ch.logLikelihood >= before+tie {
				isNew[ch.candidate], u.seen[ch.key] = true, ch.logLikelihood
				u.choices[i].weigh(ch, u.rng)
			}
		}
		least = min(least, u.choices[i].logLikelihood)
	}
	const slack = 5
	if b.choices != nil {
		u.floor = least - slack
	}
}

// Floor returns the log-likelihood below which no replicate is likely to choose a tree.
func (u *Ultrafast) Floor() float64 { return u.floor }

// Trees returns each replicate's choice so far. Replicates share their trees.
func (u *Ultrafast) Trees() []*likelihood.Topology {
	trees := make([]*likelihood.Topology, len(u.choices))
	for i, ch := range u.choices {
		trees[i] = ch.tree
	}
	return trees
}

// UltrafastState is an ultrafast bootstrap as a checkpoint keeps it.
type UltrafastState struct {
	Source     *rand.PCG
	Seen       map[uint64]float64
	Floor      float64
	Candidates []SavedCandidate
	Choices    []SavedChoice
}

// SavedCandidate is a tree that some replicate has chosen.
type SavedCandidate struct {
	Tree          *likelihood.Topology
	LogLikelihood float64
}

// SavedChoice is a replicate's choice, by its place among the candidates.
type SavedChoice struct {
	Candidate, Ties int
	Best            float32
}

// State returns what Resume needs.
func (u *Ultrafast) State() UltrafastState {
	state, places := UltrafastState{Source: u.source, Seen: u.seen, Floor: u.floor}, map[*candidate]int{}
	for _, ch := range u.choices {
		if _, ok := places[ch.candidate]; !ok {
			places[ch.candidate] = len(state.Candidates)
			state.Candidates = append(state.Candidates, SavedCandidate{ch.tree, ch.logLikelihood})
		}
		state.Choices = append(state.Choices, SavedChoice{places[ch.candidate], ch.ties, ch.best})
	}
	return state
}

// Resume puts a new ultrafast bootstrap where an earlier one of the same run stood.
func (u *Ultrafast) Resume(state UltrafastState) {
	*u.source, u.seen, u.floor = *state.Source, state.Seen, state.Floor
	candidates := make([]candidate, len(state.Candidates))
	for i, c := range state.Candidates {
		candidates[i] = candidate{c.Tree, c.Tree.Key(), c.LogLikelihood}
	}
	for i, ch := range state.Choices {
		u.choices[i] = choice{&candidates[ch.Candidate], ch.Best, ch.Ties}
	}
}
