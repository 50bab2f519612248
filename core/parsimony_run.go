package core

import (
	"context"
	"math/rand/v2"
	"strconv"

	"ramify/core/internal/engine/parsimony"
	"ramify/core/tree"
	"ramify/internal/phrase"
)

// parsimonyRun is the estimator and the scorer of parsimony.
type parsimonyRun struct {
	*job
	options    ParsimonyOptions
	characters *parsimony.Characters
	// scale is the engine's whole-number lengths over the user's, and costScale the factor of it that is for the costs.
	scale, costScale float64
	weights          []int // of each pattern's characters, as whole numbers; nil if they have none
	rounded          bool  // the weights are not just as given
}

func newParsimonyRun(j *job) *parsimonyRun {
	o := j.analysis.Parsimony
	costs, scale := o.wholeCosts(j.patterns.Type, j.patterns.States)
	weights, weightScale, exact := wholeWeights(j.patterns)
	r := &parsimonyRun{job: j, options: o, scale: scale * weightScale, costScale: scale, weights: weights, rounded: !exact}
	r.characters = parsimony.New(j.patterns.Reweighted(r.weigh(j.patterns.Weights)), o.gapIsState(), costs)
	return r
}

func (r *parsimonyRun) estimate(ctx context.Context) error {
	a := r.analysis
	plan := r.options.plan(a.Search, false)
	plan.Seed, plan.Threads, plan.Report, plan.Page = a.Seed, a.threads(), r.report, r.page.Sub("parsimony")
	plan.Fork = r.fork
	outlook := a.ExactOutlook(r.data)
	if a.Search == Exact && outlook.Hopeless {
		r.warnf("%s", outlook.Sentence)
	}
	found, stopped := r.characters.Search(ctx, r.weigh(r.patterns.Weights), plan)
	if found == nil {
		return stopped
	}
	fit := r.describe(found.Length)
	fit.Capped, fit.Proven = found.Capped, a.Search == Exact && stopped == nil
	for _, t := range found.Trees {
		r.result.Trees = append(r.result.Trees, r.unscaled(t))
	}
	r.result.Tree = r.result.Trees[0]

	switch count := len(found.Trees); {
	case fit.Capped:
		r.warnf("More trees are equally short than the %d kept. Raise the number of trees to keep to see more of them.", count)
	case stopped != nil && a.Search == Exact:
		r.warnf("The exact search was stopped before its end, so there may be shorter trees.")
	}
	if r.options.Consensus != "" {
		var err error
		if r.result.Tree, err = consensusOfTies(r.result.Trees, found.Firm, r.options.Consensus); err != nil {
			return err
		}
	} else if len(found.Trees) > 1 || fit.Capped {
		r.warnf("This is one of several equally short trees. Their strict consensus shows what they agree on.")
	}
	return stopped
}

// consensusOfTies is the consensus of equally short trees. firm, which may be
// nil, stands in a strict one for the trees that were not kept.
func consensusOfTies(trees []*tree.Tree, firm *tree.Tree, rule tree.ConsensusRule) (*tree.Tree, error) {
	if rule == tree.Strict && firm != nil {
		trees = append([]*tree.Tree{firm}, trees...)
	}
	t, err := tree.Consensus(trees, tree.ConsensusOptions{Rule: rule})
	if err == nil && rule == tree.Strict {
		t = t.WithoutSupport() // 100 on every branch would pass for bootstrap support
	}
	return t, err
}

func (r *parsimonyRun) replicate(ctx context.Context, weights []int, rng *rand.Rand) (*tree.Tree, error) {
	plan := r.options.plan(r.analysis.Search, true)
	plan.Seed = rng.Uint64()
	found, err := r.characters.Search(ctx, r.weigh(weights), plan)
	if err != nil {
		return nil, err
	}
	t, err := consensusOfTies(found.Trees, found.Firm, tree.Strict)
	if err != nil {
		return nil, err
	}
	return r.unscaled(t), nil
}

func (r *parsimonyRun) replicateCost() float64 {
	whole, part := r.options.plan(r.analysis.Search, false), r.options.plan(r.analysis.Search, true)
	if part.Proof != parsimony.NoProof {
		return 1
	}
	const start = 4 // a starting tree and the final rearrangements, in rounds of the ratchet
	return float64(part.Starts*(start+part.Patience)) / float64(whole.Starts*(start+whole.Patience))
}

func (r *parsimonyRun) score(ctx context.Context, t *tree.Tree, fixedLengths bool) error {
	counted, length, err := r.characters.Score(ctx, t)
	if err != nil {
		return err
	}
	r.describe(length)
	if r.result.Tree = t; !fixedLengths {
		r.result.Tree = r.unscaled(counted)
	}
	return nil
}

// describe fills in the result's fit and model for a tree of the given length.
func (r *parsimonyRun) describe(length int) *ParsimonyFit {
	ratio := func(part, whole int) float64 {
		if whole == 0 {
			return 1
		}
		return float64(part) / float64(whole)
	}
	least, most := r.characters.Range()
	least = min(least, length) // it can be too high for costs among many states
	fit := &ParsimonyFit{
		Score:            float64(length) / r.scale,
		ConsistencyIndex: ratio(least, length),
		RetentionIndex:   ratio(most-length, most-least),
	}
	for site, p := range r.patterns.Site {
		if r.characters.Informative(int(p)) {
			fit.InformativeSites = append(fit.InformativeSites, site)
		}
	}
	if fit.InformativeSites == nil {
		r.warnf("No site is informative for parsimony, so all trees are equally short. Add sites, or choose another method.")
	}
	if model := r.analysis.Model; !isAutomatic(model) {
		r.warnf("Parsimony uses no substitution model, so %q had no effect.", model)
	}
	r.warnOfAssumptions()
	r.result.Parsimony, r.result.Model = fit, r.options.label()
	return fit
}

// unscaled returns the engine's tree with lengths in the user's costs.
func (r *parsimonyRun) unscaled(t *tree.Tree) *tree.Tree {
	return t.WithLengths(func(n tree.Node) float64 { return t.Branch(n).Length / r.scale })
}

// parsimonyStages gives each stage's name, and the share of a search that is
// done at its start and its end.
var parsimonyStages = map[parsimony.Stage]struct {
	name     string
	from, to float64
}{
	parsimony.Adding:     {"Making starting trees", 0, 0.1},
	parsimony.Ratcheting: {"Searching", 0.1, 0.85},
	parsimony.Collecting: {"Collecting equally short trees", 0.85, 1},
	parsimony.Proving:    {"Exact search", 0, 1},
}

func (r *parsimonyRun) report(s parsimony.Status) {
	stage := parsimonyStages[s.Stage]
	fraction := stage.from + s.Fraction*(stage.to-stage.from)
	switch {
	case r.analysis.Search == Exact && s.Stage != parsimony.Proving:
		fraction = 0
	case r.options.NoRatchet && s.Stage == parsimony.Adding:
		fraction = s.Fraction * parsimonyStages[parsimony.Collecting].from
	}
	length := phrase.Count(s.Length, "step")
	if r.options.weighted() || r.weights != nil {
		length = "cost " + strconv.FormatFloat(float64(s.Length)/r.scale, 'f', -1, 64)
	}
	var best func() *tree.Tree
	if s.Tree != nil {
		best = func() *tree.Tree { return r.unscaled(s.Tree()) }
	}
	r.progress.report(stage.name+": "+length, fraction, best)
}
