package support

import (
	"math"
	"math/rand/v2"

	"ramify/core/internal/engine/likelihood"
	"ramify/core/internal/engine/rell"
)

// Ultrafast is the ultrafast bootstrap (Minh et al. 2013; Hoang et al. 2018).
// Each replicate takes, of all the trees that a search meets, the one that its
// resampled site likelihoods favour.
type Ultrafast struct {
	engine     *likelihood.Engine
	replicates *rell.Replicates
	source     *rand.PCG
	rng        *rand.Rand
	reference  []float64 // site log-likelihoods of the first tree

	seen    map[uint64]float64 // the best likelihood at which each topology was scored
	batch   []*candidate
	scores  [][]float32
	logs    []float64
	choices []choice
	floor   float64 // trees less likely than this are not scored
}

type candidate struct {
	tree          *likelihood.Topology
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

// NewUltrafast starts with no trees. The engine holds the best one.
func NewUltrafast(e *likelihood.Engine, replicates *rell.Replicates, rng *rand.Rand) *Ultrafast {
	source := rand.NewPCG(rng.Uint64(), rng.Uint64())
	u := &Ultrafast{
		engine: e, replicates: replicates, source: source, rng: rand.New(source), seen: map[uint64]float64{},
		scores: replicates.NewScores(), choices: make([]choice, replicates.Count()),
		floor: math.Inf(-1),
	}
	logLikelihood := e.LogLikelihood()
	u.reference = e.SiteLogs(nil)
	u.Offer(e.Tree(), logLikelihood)
	return u
}

// Wants reports whether a tree of this likelihood could be any replicate's choice.
func (u *Ultrafast) Wants(logLikelihood float64) bool { return logLikelihood > u.floor }

// Offer scores a tree whose site likelihoods the engine holds.
func (u *Ultrafast) Offer(t *likelihood.Topology, logLikelihood float64) {
	key := t.Clades().Key()
	if before, ok := u.seen[key]; ok && logLikelihood < before+tie {
		return
	}
	u.seen[key] = logLikelihood
	u.logs = u.engine.SiteLogs(u.logs[:0])
	u.replicates.Set(len(u.batch), u.logs, u.reference)
	if u.batch = append(u.batch, &candidate{t.Clone(), logLikelihood}); len(u.batch) == rell.Batch {
		u.flush()
	}
}

func (u *Ultrafast) flush() {
	u.replicates.Score(u.scores[:len(u.batch)])
	for k, c := range u.batch {
		for i, score := range u.scores[k] {
			switch ch := &u.choices[i]; {
			case ch.candidate == nil || score > ch.best+tie:
				*ch = choice{c, score, 1}
			case score > ch.best-tie:
				if ch.ties++; u.rng.IntN(ch.ties) == 0 {
					ch.candidate = c
				}
				ch.best = max(ch.best, score)
			}
		}
	}
	u.batch = u.batch[:0]
}

// Trees returns each replicate's choice so far. Replicates share their trees.
func (u *Ultrafast) Trees() []*likelihood.Topology {
	u.flush()
	trees, least := make([]*likelihood.Topology, len(u.choices)), math.Inf(1)
	for i, ch := range u.choices {
		trees[i], least = ch.tree, min(least, ch.logLikelihood)
	}
	const slack = 5
	u.floor = least - slack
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

// State returns what Resume needs. Scoring the batch early changes no choice.
func (u *Ultrafast) State() UltrafastState {
	u.flush()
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
	*u.source, u.seen, u.floor, u.batch = *state.Source, state.Seen, state.Floor, nil
	candidates := make([]candidate, len(state.Candidates))
	for i, c := range state.Candidates {
		candidates[i] = candidate{c.Tree, c.LogLikelihood}
	}
	for i, ch := range state.Choices {
		u.choices[i] = choice{&candidates[ch.Candidate], ch.Best, ch.Ties}
	}
}
