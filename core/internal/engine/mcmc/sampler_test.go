package mcmc

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"ramify/core/internal/engine/likelihood"
	"ramify/core/tree"
)

var tiny = []string{"AAAACCGTTAGC", "AAAACCGTCAGT", "AAGACCGTCAGC", "AAGATCGTTAGC", "AAAATCGTTAAC"}

func sampled(t *testing.T, parts []likelihood.Part, capacity, cycles int) *Sampler {
	t.Helper()
	s, err := New(t.Context(), parts[0].Patterns, parts, Settings{Seed: 1, Threads: 1, Chains: 2, Heat: 0.5, ESS: 200})
	if err != nil {
		t.Fatal(err)
	}
	defer s.Close()
	for s.capacity = capacity; s.Cycles() < cycles; {
		s.Advance(t.Context(), cycles)
	}
	return s
}

// The reference weights draws from the prior by their likelihood.
func TestPosteriorEqualsImportanceSampling(t *testing.T) {
	parts := partsOf(t, tiny, "K80")
	c, want, total := newChain(t, parts), map[uint64]float64{}, 0.0
	var length, kappa float64
	for i := range 400_000 {
		if i%10 == 0 {
			drawPrior(c, 5)
			c.evaluate(c.engine)
		}
		// Lengths come from an exponential of mean 1, not 10, and are weighted for it.
		top := priorTree(5, c.rng)
		top.MapLengths(func(l float64) float64 { return l / 10 })
		c.engine.SetTree(top)
		weight := math.Exp(c.engine.LogLikelihood() + 0.9*treeLength(top))
		for _, hash := range top.Clades().Hash[5:] {
			want[hash] += weight
		}
		total, length, kappa = total+weight, length+weight*treeLength(top), kappa+weight*shares(c.points[0][:1])[0]
	}

	s := sampled(t, parts, 1<<15, 12_000)
	for hash, weight := range want {
		if got := float64(s.splits[hash].count()) / float64(s.Kept()); math.Abs(got-weight/total) > 0.02 {
			t.Errorf("a split has probability %.3f, want %.3f", got, weight/total)
		}
	}
	if got := s.Summary(1).Mean; math.Abs(got/(length/total)-1) > 0.05 {
		t.Errorf("mean length %.3f, want %.3f", got, length/total)
	}
	got, series := 0.0, s.series(2)
	for _, k := range slices.Concat(series[:]...) {
		got += k / (1 + k) / float64(s.Kept())
	}
	if math.Abs(got-kappa/total) > 0.01 {
		t.Errorf("mean kappa/(1+kappa) %.3f, want %.3f", got, kappa/total)
	}
}

func TestMovesKeepTheLikelihoodOfAFreshEngine(t *testing.T) {
	rows := append(slices.Clone(tiny), "CAGATCGTTAGC", "CAGATCGATAGC", "AAGTTCG-TAGN", "AAGTTCGGTAGA")
	parts := partsOf(t, rows, "GTR+F+I+G4", "HKY")
	c, fresh := newChain(t, parts), newChain(t, parts)
	sizes := []steps{newSteps(c.spaces[0]), newSteps(c.spaces[1])}
	var samples []*Sample
	for cycle := range 300 {
		switch cycle % 3 {
		case 0:
			c.updateParameters(t.Context(), effort{each: true}, sizes, nil)
		case 1:
			c.updateTree(t.Context())
			samples = append(samples, c.sample(cycle))
		default:
			c.jump(t.Context(), newCladeTable(samples))
		}
		fresh.tree, fresh.length, fresh.points = c.tree, treeLength(c.tree), c.points
		if fresh.evaluate(fresh.engine); !(math.Abs(fresh.logLikelihood()-c.logLikelihood()) < 1e-8) {
			t.Fatalf("cycle %d: the chain has %v, a fresh engine %v", cycle, c.logLikelihood(), fresh.logLikelihood())
		}
	}
}

func TestThinnedStoreGivesTheConsensusOfItsTrees(t *testing.T) {
	parts := partsOf(t, []string{"AAAACCGTTAGC", "AAAACCGTCAGT", "GGGACCGTCAGC", "GGGATTATTAGC", "GGAATTATTAAC", "GGAATTATCCAC"}, "JC")
	s := sampled(t, parts, 64, 700)
	var trees []*tree.Tree
	for run := range Runs {
		samples := s.Samples(run)
		if len(samples) != 700/16+1 || s.BurnIn() != len(samples)/4 || samples[5].Cycle != 5*16 {
			t.Fatalf("%d samples, of which %d are burn-in", len(samples), s.BurnIn())
		}
		for _, sample := range samples[s.BurnIn():] {
			trees = append(trees, sample.Tree(s.data.Names))
		}
	}
	want, err := tree.Consensus(trees, tree.ConsensusOptions{})
	if err != nil {
		t.Fatal(err)
	}
	got := s.Consensus()
	if d, err := tree.Compare(got, want); err != nil || d.Shared == 0 || d.RobinsonFoulds != 0 || d.BranchScore > 1e-5 {
		t.Fatalf("the trees differ: %+v, %v", d, err)
	}
	for n := range got.InnerBranches() {
		same := tree.Node(slices.Index(want.Splits(), got.Splits()[n]))
		if p, percent := got.Branch(n).Support[0], want.Branch(same).Support[0]; math.Abs(p-percent/100) > 0.00055 { // each is rounded
			t.Errorf("probability %v for a split in %v%% of the trees", p, percent)
		}
	}
}

// An autoregression with coefficient r has the effective size n(1-r)/(1+r), and
// this one is standard normal.
func TestSummaryOfAnAutoregression(t *testing.T) {
	const n, r = 20_000, 0.8
	series := func(shift float64) (series [Runs][]float64) {
		rng := rand.New(rand.NewPCG(3, 4))
		for run := range series {
			for x := 0.0; len(series[run]) < n; {
				x = r*x + math.Sqrt(1-r*r)*rng.NormFloat64()
				series[run] = append(series[run], x+shift*float64(run))
			}
		}
		return series
	}
	s := summarise(series(0))
	if math.Abs(s.ESS/(Runs*n*(1-r)/(1+r))-1) > 0.1 || math.Abs(s.PSRF-1) > 0.01 || math.Abs(s.Low+1.96) > 0.1 || math.Abs(s.High-1.96) > 0.1 {
		t.Errorf("got %+v", s)
	}
	if s = summarise(series(2)); s.ESS > 100 || math.Abs(s.PSRF-math.Sqrt(3)) > 0.05 {
		t.Errorf("runs that differ gave %+v", s)
	}
}

func TestDeviationTakesInnerSplitsThatReachATenth(t *testing.T) {
	pair := make([]node, 3)
	table := splits{
		1: {counts: [Runs]int{60, 50}, clade: pair}, 2: {counts: [Runs]int{10, 8}, clade: pair},
		3: {counts: [Runs]int{9, 0}, clade: pair}, 4: {counts: [Runs]int{100, 100}, clade: pair[:1]},
	}
	if average, greatest := table.deviation(100, 6); math.Abs(average-0.06/math.Sqrt2) > 1e-12 || math.Abs(greatest-0.1/math.Sqrt2) > 1e-12 {
		t.Errorf("got %v and %v", average, greatest)
	}
}
