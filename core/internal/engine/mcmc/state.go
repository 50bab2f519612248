package mcmc

import (
	"context"
	"math/rand/v2"

	"gonum.org/v1/gonum/mat"

	"ramify/core/internal/checkpoint"
	"ramify/core/internal/engine/likelihood"
)

// state is a sampler between two cycles, as a checkpoint keeps it. The samples are
// apart from it, in batches that are each written once.
type state struct {
	Cycles, LearnAt, JudgeAt, Batches int
	Runs                              [Runs]runState
	Scouts                            int // each has a page of its own
	Learnt                            tableSource
	Agreed                            agreement
	Converged                         bool
}

type runState struct {
	Source       *rand.PCG
	Chains       []chainState
	Steps        [][]stepsState // by rank and part
	Guides       []fittedProposalState
	Tried, Swaps int
}

type chainState struct {
	Source *rand.PCG
	Tree   *likelihood.Topology
	Length float64
	Points [][]float64
	Logs   []float64
}

// stepsState has the steps of each direction, and then the joint one.
type stepsState struct {
	Logs  []float64
	Tries []int
}

type fittedProposalState struct{ Mean, Root []float64 }

// batch is the samples that were recorded between two states.
type batch [][Runs]Stored

// The book writes its pages in this order, so no state is there without its samples.
const batchesPage, scoutsPage, statePage = "samples", "scouts", "state"

// SavedCycles returns how far the sampler on a page had got.
func SavedCycles(page checkpoint.Page) int {
	saved, _ := checkpoint.Load[state](page.Sub(statePage))
	return saved.Cycles
}

// Save puts the sampler in its checkpoint.
func (s *Sampler) Save(ctx context.Context) { checkpoint.Save(ctx, s.page.Sub(statePage), s.state) }

// state saves the new samples, and returns the rest.
func (s *Sampler) state() state {
	if len(s.unsaved) > 0 {
		checkpoint.Save(context.Background(), s.page.Sub(batchesPage).Nth(s.batches), func() (b batch) {
			for _, pair := range s.unsaved {
				b = append(b, [Runs]Stored{pair[0].Stored(), pair[1].Stored()})
			}
			return b
		})
		s.batches, s.unsaved = s.batches+1, nil
	}
	for ; s.scoutsSaved < len(s.scouted); s.scoutsSaved++ {
		checkpoint.Save(context.Background(), s.page.Sub(scoutsPage).Nth(s.scoutsSaved), func() (trees []Stored) {
			for _, sample := range s.scouted[s.scoutsSaved] {
				trees = append(trees, sample.Stored())
			}
			return trees
		})
	}
	saved := state{
		Cycles: s.cycles, LearnAt: s.adaptAt, JudgeAt: s.judgeAt, Batches: s.batches,
		Scouts: s.scoutsSaved, Learnt: s.fittedOn, Agreed: s.agreed, Converged: s.converged,
	}
	for i, r := range s.runs {
		saved.Runs[i] = r.state()
	}
	return saved
}

func (r *run) state() runState {
	saved := runState{Source: r.source, Steps: make([][]stepsState, len(r.chains)), Tried: r.tried, Swaps: r.swaps}
	for rank, c := range r.chains {
		saved.Chains = append(saved.Chains, chainState{c.source, c.tree, c.length, c.points, c.logs})
		for part := range r.sizes[rank] {
			var steps stepsState
			for _, s := range r.sizes[rank][part].all() {
				steps.Logs, steps.Tries = append(steps.Logs, s.log), append(steps.Tries, s.tries)
			}
			saved.Steps[rank] = append(saved.Steps[rank], steps)
		}
	}
	for _, g := range r.proposals {
		saved.Guides = append(saved.Guides, fittedProposalState{g.mean, g.root.RawTriangular().Data})
	}
	return saved
}

func (s *steps) all() (all []*step) {
	for i := range s.single {
		all = append(all, &s.single[i])
	}
	return append(all, &s.joint)
}

// resume takes up the state in the checkpoint, and reports whether there is one.
func (s *Sampler) resume() bool {
	saved, ok := checkpoint.Load[state](s.page.Sub(statePage))
	var pairs [][Runs]*Sample
	for k := 0; k < saved.Batches && ok; k++ {
		var b batch
		b, ok = checkpoint.Load[batch](s.page.Sub(batchesPage).Nth(k))
		for _, stored := range b {
			first, firstOK := stored[0].Sample(len(s.data.Names))
			second, secondOK := stored[1].Sample(len(s.data.Names))
			pairs, ok = append(pairs, [Runs]*Sample{first, second}), ok && firstOK && secondOK
		}
	}
	if !ok || !s.loadScouts(saved.Scouts) {
		return false
	}
	// Recording them again, thinning included, gives the splits' sums and the table
	// of clades to the last bit.
	for ; len(pairs) > 0 && pairs[0][0].Cycle <= saved.Learnt.Cycles; pairs = pairs[1:] {
		s.record(pairs[0])
	}
	if s.cycles = saved.Learnt.Cycles; s.cycles > 0 {
		s.fitCladeTable(saved.Learnt.Scouts)
	}
	for _, pair := range pairs {
		s.record(pair)
	}
	s.agreed, s.converged = saved.Agreed, saved.Converged
	s.cycles, s.adaptAt, s.judgeAt, s.batches, s.unsaved = saved.Cycles, saved.LearnAt, saved.JudgeAt, saved.Batches, nil
	for i, r := range s.runs {
		r.restore(saved.Runs[i])
	}
	return true
}

// loadScouts reads the finds of so many scouts, and reports whether all are there.
func (s *Sampler) loadScouts(count int) bool {
	scouted := make([][]*Sample, count)
	for k := range scouted {
		trees, ok := checkpoint.Load[[]Stored](s.page.Sub(scoutsPage).Nth(k))
		for i := 0; ok && i < len(trees); i++ {
			var sample *Sample
			sample, ok = trees[i].Sample(len(s.data.Names))
			scouted[k] = append(scouted[k], sample)
		}
		if !ok {
			return false
		}
	}
	s.scouted, s.scoutsSaved = scouted, count
	return true
}

// restore leaves the chains without their models, which prepare makes.
func (r *run) restore(saved runState) {
	*r.source, r.tried, r.swaps = *saved.Source, saved.Tried, saved.Swaps
	for rank, c := range r.chains {
		from := saved.Chains[rank]
		*c.source, c.tree, c.length, c.points, c.logs = *from.Source, from.Tree, from.Length, from.Points, from.Logs
		for part, steps := range saved.Steps[rank] {
			for k, s := range r.sizes[rank][part].all() {
				*s = step{steps.Logs[k], steps.Tries[k]}
			}
		}
	}
	for _, g := range saved.Guides {
		r.proposals = append(r.proposals, &fittedProposal{g.Mean, *mat.NewTriDense(len(g.Mean), mat.Lower, g.Root)})
	}
}
