package core

import (
	"cmp"
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"time"

	"ramify/core/internal/checkpoint"
	"ramify/core/internal/engine/likelihood"
	"ramify/core/internal/engine/quartet"
	"ramify/core/internal/engine/random"
	"ramify/core/internal/engine/search"
	"ramify/core/internal/engine/simd"
	"ramify/core/internal/engine/work"
	"ramify/core/tree"
)

// Puzzle is quartet puzzling.
const Puzzle Method = "puzzle"

// Puzzling is the percentage of the puzzling steps that gave a split.
const Puzzling tree.SupportKind = "quartet puzzling"

// PuzzleOptions are the settings of quartet puzzling.
type PuzzleOptions struct {
	// Steps is the number of trees to put together from the quartets, or 0 for [DefaultPuzzlingSteps].
	Steps int
}

// DefaultPuzzlingSteps is how many trees quartet puzzling builds unless told otherwise.
const DefaultPuzzlingSteps = 1000

const (
	mostPuzzleTaxa = 100
	mostSteps      = 100_000
	replicateSteps = 100
)

// LikelihoodMap shows how much tree-like signal an alignment has (Strimmer and
// von Haeseler 1997). Each quartet is a point in a triangle whose corners are its
// three trees, in random order.
type LikelihoodMap struct {
	Quartets int
	// Points holds the likelihoods of the three trees, scaled to sum to 1, for an
	// even sample of at most 10,000 quartets.
	Points [][3]float64
	// Regions holds the percentage of all quartets in the three corners (resolved),
	// along the sides from corner 0 to 1, 1 to 2 and 2 to 0 (torn between two
	// trees), and in the centre (unresolved).
	Regions [7]float64
}

// Shares returns the percentages of the quartets in the corners, along the sides and in the centre.
func (m *LikelihoodMap) Shares() (resolved, partlyResolved, unresolved float64) {
	r := m.Regions
	return r[0] + r[1] + r[2], r[3] + r[4] + r[5], r[6]
}

// String sums the map up in a sentence.
func (m *LikelihoodMap) String() string {
	resolved, partly, unresolved := m.Shares()
	return fmt.Sprintf("Of the quartets (%d), %.1f%% favour one tree, %.1f%% are torn between two and %.1f%% are unresolved.",
		m.Quartets, resolved, partly, unresolved)
}

func init() {
	register(&method{
		MethodInfo: MethodInfo{
			Method:   Puzzle,
			Name:     "Quartet puzzling",
			Advice:   fmt.Sprintf("Pieces together the likeliest tree of every four taxa, and maps the signal. For up to %d taxa.", mostPuzzleTaxa),
			Citation: "Strimmer and von Haeseler (1996), Mol. Biol. Evol. 13:964-969",
		},
		place: 25, takesPartitions: true, models: likelihoodModels, check: checkPuzzle, memory: likelihoodMemory,
		start: func(j *job) estimator { return &puzzleRun{ml: newLikelihoodRun(j)} },
	})
}

func checkPuzzle(data Data, a Analysis) error {
	switch taxa := len(data.names()); {
	case a.Puzzle.Steps < 0 || a.Puzzle.Steps > mostSteps:
		return settingErrorf("the number of puzzling steps is %d. Choose from 1 to %d", a.Puzzle.Steps, mostSteps)
	case taxa < 4:
		return fmt.Errorf("quartet puzzling needs at least four taxa, and there are %d. Choose ml", taxa)
	case taxa > mostPuzzleTaxa:
		return fmt.Errorf("quartet puzzling fits every set of four taxa, which can be done for up to %d taxa, and there are %d. Choose ml", mostPuzzleTaxa, taxa)
	}
	a.Search = ""
	return checkLikelihood(data, a)
}

// puzzleRun is the estimator of quartet puzzling.
type puzzleRun struct {
	ml    *likelihoodRun
	guide *likelihood.Topology // the quick tree that the models were fitted to
}

func (r *puzzleRun) estimate(ctx context.Context) error {
	ml, a := r.ml, r.ml.analysis
	err := r.fitModels(ctx)
	var steps []*tree.Tree
	if err == nil {
		steps, err = r.puzzle(ctx)
	}
	if len(steps) == 0 {
		ml.warnf("Stopped before any puzzling step. This is the quick tree that the model was fitted to.")
		return err
	}
	if wanted := cmp.Or(a.Puzzle.Steps, DefaultPuzzlingSteps); len(steps) < wanted {
		ml.warnf("Stopped after %d of %d puzzling steps.", len(steps), wanted)
	}
	consensus, failed := tree.Consensus(steps, tree.ConsensusOptions{})
	if failed != nil {
		return failed
	}
	ml.report("Fitting branch lengths", 1, nil)
	fitting := ctx
	if err != nil {
		const grace = 100 * time.Millisecond
		var release func()
		fitting, release = context.WithTimeout(context.WithoutCancel(ctx), grace)
		defer release()
	}
	if failed = ml.score(fitting, consensus.WithoutSupport(), false); err == nil {
		err = failed
	}
	ml.addSupport(Puzzling, steps, ml.tallyOf(ml.result.Tree, steps))
	return err
}

// fitModels chooses and fits the models on a quick tree, which becomes the result so far.
func (r *puzzleRun) fitModels(ctx context.Context) error {
	const tolerance = 0.01
	ml := r.ml
	ml.engine = likelihood.New(simd.Best(), ml.analysis.threads())
	defer ml.release()
	if err := ml.start(ctx); err != nil {
		return err
	}
	search.Run(ctx, ml.engine, ml.reported(), search.Replicate)
	logLikelihood := ml.engine.Fit(ctx, tolerance)
	ml.record(ml.withTwins(ml.engine.Tree()), logLikelihood)
	ml.parts, r.guide = withPatterns(ml.parts, ml.patterns), likelihood.NewTopology(ml.result.Tree, ml.patterns.Names)
	return ctx.Err()
}

// puzzle maps the quartets, and returns the trees of the steps that it finishes.
func (r *puzzleRun) puzzle(ctx context.Context) ([]*tree.Tree, error) {
	ml, a := r.ml, r.ml.analysis
	total := quartet.Count(len(ml.patterns.Names))
	ml.from, ml.to = ml.to, 0.9
	quartets, err := quartet.Evaluate(ctx, quartet.Request{
		Parts: ml.parts, Guide: r.guide, Seed: a.Seed, Threads: a.threads(), Page: ml.page.Sub("quartets"),
		Report: func(done int) {
			ml.report(fmt.Sprintf("Fitting quartets: %d of %d", done, total), float64(done)/float64(total), nil)
		},
	})
	if err != nil {
		return nil, err
	}
	m := &LikelihoodMap{Quartets: total, Points: quartets.Points}
	for region, count := range quartets.Regions {
		m.Regions[region] = 100 * float64(count) / float64(total)
	}
	ml.result.Mapping = m

	steps := make([]*tree.Tree, cmp.Or(a.Puzzle.Steps, DefaultPuzzlingSteps))
	ml.from, ml.to = ml.to, 1
	done := work.NewCounter(func(done int) {
		ml.report(fmt.Sprintf("Puzzling: %d of %d steps", done, len(steps)), float64(done)/float64(len(steps)), nil)
	})
	err = work.Share(ctx, a.threads(), len(steps), func() func(int) {
		return func(i int) {
			steps[i], _ = checkpoint.TreeOnce(ctx, ml.page.Sub("puzzling").Nth(i), func() (*tree.Tree, error) {
				return quartets.Step(random.Stream(a.Seed, random.Puzzling, i)).Tree(ml.patterns.Names), nil
			})
			done.Add()
		}
	})
	return slices.DeleteFunc(steps, func(t *tree.Tree) bool { return t == nil }), err
}

func (r *puzzleRun) replicate(ctx context.Context, weights []int, rng *rand.Rand) (*tree.Tree, error) {
	data := r.ml.patterns.Reweighted(weights)
	quartets, err := quartet.Evaluate(ctx, quartet.Request{Parts: withPatterns(r.ml.parts, data), Guide: r.guide})
	if err != nil {
		return nil, err
	}
	steps := make([]*tree.Tree, replicateSteps)
	for i := range steps {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		steps[i] = quartets.Step(rng).Tree(data.Names)
	}
	t, err := tree.Consensus(steps, tree.ConsensusOptions{})
	if err != nil {
		return nil, err
	}
	return t.WithoutSupport(), nil
}

func (r *puzzleRun) replicateCost() float64 { return 0.7 }
