package ancestors

import (
	"context"
	"math"
	"slices"
	"strings"
	"sync"

	"gonum.org/v1/gonum/floats"

	"ramify/core/internal/analysis"
	"ramify/core/internal/analysis/ml"
	"ramify/core/internal/engine/ancestral"
	"ramify/core/internal/engine/likelihood"
	"ramify/core/internal/engine/work"
	"ramify/core/tree"
)

// shortestBranch stands in for a length of zero, across which no change could happen.
const shortestBranch = 1e-9

// posteriors is the ancestorSource of likelihood.
type posteriors struct {
	tree    *tree.Tree // with the lengths that are computed with
	classes []ancestorClass
	letters string // of the states of all classes
	places  []sitePlace
	chosen  [][]float32 // by node and site: the probability of the state in the sequence

	// All states' probabilities would take too much room, so Site computes them anew.
	mu     sync.Mutex
	solver *ancestral.Solver
	class  int32 // that the solver is for
}

// ancestorClass is the sites of a part that share a state space.
type ancestorClass struct {
	likelihood.Part
	sites [][]int // by pattern
}

type sitePlace struct{ class, pattern int32 }

func withoutZeroLengths(t *tree.Tree) *tree.Tree {
	return t.WithLengths(func(n tree.Node) float64 { return max(t.Branch(n).Length, shortestBranch) })
}

// newPosteriors leaves chosen to be filled in.
func newPosteriors(j *analysis.Job, t *tree.Tree, parts []likelihood.Part) *posteriors {
	p := &posteriors{
		tree:   withoutZeroLengths(t),
		places: make([]sitePlace, j.Data.Alignment.Sites()), chosen: make([][]float32, t.Len()),
	}
	for i, part := range parts {
		byPattern := j.SitesByPattern(i)
		for _, class := range part.Model.Classes(part.Patterns) {
			sites := make([][]int, class.Patterns.Len())
			for pattern := range sites {
				sites[pattern] = byPattern[class.Place(pattern)]
				for _, site := range sites[pattern] {
					p.places[site] = sitePlace{int32(len(p.classes)), int32(pattern)}
				}
			}
			p.classes = append(p.classes, ancestorClass{part.Of(class), sites})
		}
	}
	for _, letter := range j.Patterns.Type.Letters() {
		if slices.ContainsFunc(parts, func(part likelihood.Part) bool { return strings.ContainsRune(part.Patterns.Letters(), letter) }) {
			p.letters += string(letter)
		}
	}
	for n := range tree.Node(t.Len()) {
		if !t.IsTip(n) {
			p.chosen[n] = make([]float32, len(p.places))
		}
	}
	return p
}

// likelyAncestors fits the models to t, and fills in the rows of its inner nodes.
func likelyAncestors(ctx context.Context, j *analysis.Job, t *tree.Tree, o Options, rows [][]byte) (source, error) {
	const fitShare = 0.8
	r := ml.NewRun(j)
	r.To = fitShare
	r.Report("Fitting the model", 0, nil)
	if err := analysis.CheckLengths(t); err != nil && o.FixedLengths {
		return nil, err
	}
	start := t
	if o.FixedLengths {
		start = withoutZeroLengths(t)
	}
	if err := r.Score(ctx, start, o.FixedLengths); err != nil {
		return nil, err
	}
	if !o.FixedLengths {
		t = analysis.WithLengthsOf(t, j.Result.Tree)
	}
	j.Result.Tree = t

	p := newPosteriors(j, t, r.Parts)
	r.From, r.To = fitShare, 1
	done := work.NewCounter(func(done int) { r.Report("Reconstructing ancestors", float64(done)/float64(j.Patterns.Len()), nil) })
	for _, class := range p.classes {
		if err := p.solve(ctx, j, class, o.Method == Joint, rows, done); err != nil {
			return nil, err
		}
	}
	return p, nil
}

// solve reconstructs the sites of one class.
func (p *posteriors) solve(ctx context.Context, j *analysis.Job, class ancestorClass, joint bool, rows [][]byte, done *work.Counter) error {
	sites, letters := class.sites, class.Patterns.Letters()
	m := ancestral.New(p.tree, class.Part, joint)
	return work.Share(ctx, j.Settings.ThreadCount(), len(sites), func() func(int) {
		solver := m.Solver()
		return func(pattern int) {
			if math.IsInf(solver.Marginal(pattern), -1) {
				j.Warnf("Some sites cannot arise under this model on this tree. Their ancestral states have probability 0 and mean nothing.")
			}
			var history []uint8
			if joint {
				history, _ = solver.Joint(pattern)
			}
			for n, chosen := range p.chosen {
				if chosen == nil {
					continue
				}
				posterior := solver.Posterior(tree.Node(n))
				state := floats.MaxIdx(posterior)
				if joint {
					state = int(history[n])
				}
				for _, site := range sites[pattern] {
					rows[n][site], chosen[site] = letters[state], float32(posterior[state])
				}
			}
			done.Add()
		}
	})
}

func (p *posteriors) probabilities(n tree.Node) []float64 {
	all := make([]float64, len(p.chosen[n]))
	for site, x := range p.chosen[n] {
		all[site] = float64(x)
	}
	return all
}

func (p *posteriors) describe(site int, h *SiteHistory) {
	p.mu.Lock()
	defer p.mu.Unlock()
	place := p.places[site]
	class := p.classes[place.class]
	if p.solver == nil || p.class != place.class {
		p.solver, p.class = ancestral.New(p.tree, class.Part, false).Solver(), place.class
	}
	p.solver.Marginal(int(place.pattern))
	h.Letters = p.letters
	for n := range tree.Node(p.tree.Len()) {
		if p.tree.IsTip(n) {
			continue
		}
		h.Nodes[n].Probabilities = make([]float64, len(p.letters))
		for s, chance := range p.solver.Posterior(n) {
			h.Nodes[n].Probabilities[strings.IndexByte(p.letters, class.Patterns.Letters()[s])] = chance
		}
	}
}
