package core

import (
	"fmt"
	"io"
	"iter"
	"math"

	"ramify/core/format"
	"ramify/core/internal/engine/mcmc"
	"ramify/core/tree"
)

// Sampling is the state of Bayesian inference, while it runs or when it has
// ended. It never changes once it is reported.
type Sampling struct {
	// Cycles is how far each run has got. Samples before the cycle BurnIn are
	// left out of all figures, and Samples counts the rest in both runs together.
	Cycles, BurnIn, Samples int
	// Deviation is the average standard deviation of split frequencies between
	// the runs, and MaxDeviation the greatest.
	Deviation, MaxDeviation float64
	// ESS is the least effective sample size, which is that of Traces[Slowest].
	ESS     float64
	Slowest int
	// SplitESS is the least effective sample size of a split whose frequency is
	// from 10% to 90%, or Samples if there is none. It is 0 if it is not known.
	SplitESS float64
	// Converged is true once Deviation is below BayesAgreement, ESS and SplitESS
	// are enough, and the splits' frequencies have held while the runs doubled in length.
	Converged bool

	// Traces holds the log-likelihood, the tree's length and then the parameters,
	// at up to 500 evenly spaced cycles from the start. TraceCycles lists those.
	Traces      []Trace
	TraceCycles []int
}

// Trace is the course of one value.
type Trace struct {
	Name string // such as "shape", or "gene1:shape" in a partition
	// Runs holds, for each run, a value for each of Sampling.TraceCycles.
	Runs [][]float64
}

// Verdict says in a sentence whether the runs have converged, with the figures.
func (s *Sampling) Verdict() string {
	figures := fmt.Sprintf(" after %d cycles: the average standard deviation of split frequencies is %.4f (the aim is below %g), "+
		"and the least effective sample size is %.0f, for %s.", s.Cycles, s.Deviation, BayesAgreement, s.ESS, s.Traces[s.Slowest].Name)
	if s.SplitESS > 0 {
		figures += fmt.Sprintf(" That of a split is at least %.0f.", s.SplitESS)
	}
	switch {
	case s.Converged:
		return "The two runs agree" + figures
	case s.Deviation >= BayesAgreement || s.difference() >= mcmc.MaxDifference:
		return "The two runs did not agree" + figures
	}
	return "The two runs have too few samples" + figures
}

// difference returns the most by which a split's frequency differs between the runs.
func (s *Sampling) difference() float64 { return s.MaxDeviation * math.Sqrt2 }

// shortfall is the verdict on runs that have not converged, with the aim that they missed.
func (s *Sampling) shortfall(minESS int) string {
	switch {
	case min(s.ESS, s.SplitESS) <= float64(minESS):
		return fmt.Sprintf("%s Each must pass %d.", s.Verdict(), minESS)
	case s.difference() >= mcmc.MaxDifference:
		return fmt.Sprintf("%s On one split the runs differ by %.2f (the aim is below %g).", s.Verdict(), s.difference(), mcmc.MaxDifference)
	case s.Deviation < BayesAgreement:
		return s.Verdict() + " These meet their aims, but a longer run has yet to confirm them."
	}
	return s.Verdict()
}

// BayesFit is the posterior distribution as it was sampled.
type BayesFit struct {
	Sampling
	// Estimates has an entry for each of Traces.
	Estimates []Estimate
	// Priors states the prior distributions, in a sentence each.
	Priors []string
	// Chains and Heat are those used, with defaults resolved. SwapRate is the
	// share of the swaps offered to the cold chains that they took.
	Chains         int
	Heat, SwapRate float64
	// Scouts is the number of short chains, from fresh starts, that looked for peaks to jump to.
	Scouts int
	// Parts has an entry for each partition, or one for the whole alignment.
	Parts []SampledPart

	taxa []string
	runs [][]*mcmc.Sample
}

func init() {
	mcmc.Held = func(fit any) (*[]string, *[][]*mcmc.Sample) {
		f := fit.(*BayesFit)
		return &f.taxa, &f.runs
	}
}

// SampledPart is a partition and the name of its model.
type SampledPart struct {
	Partition string // empty for the whole alignment
	Sites     int
	Model     string
}

// Estimate summarises the posterior distribution of one value.
type Estimate struct {
	Name string
	Mean float64
	// Low and High bound the 95% interval of highest posterior density.
	Low, High float64
	// ESS is the effective sample size of both runs together. PSRF is the potential
	// scale reduction factor, near 1 if they agree. Both are 0 with too few samples.
	ESS, PSRF float64
}

// Runs returns the number of runs whose samples can be written. It is 0 for a
// fit that was rebuilt from its exported fields.
func (f *BayesFit) Runs() int { return len(f.runs) }

// WriteLog writes every sample of a run's parameters, burn-in included, in the
// form that Tracer reads. Runs count from 0.
func (f *BayesFit) WriteLog(w io.Writer, run int) error {
	var names []string
	for _, e := range f.Estimates {
		names = append(names, e.Name)
	}
	return format.WriteTrace(w, names, func(yield func(int, []float64) bool) {
		for _, s := range f.runs[run] {
			if !yield(s.Cycle, s.Values) {
				return
			}
		}
	})
}

// WriteTrees writes the trees of the same samples as NEXUS.
func (f *BayesFit) WriteTrees(w io.Writer, run int) error {
	return format.WriteSampledTrees(w, f.taxa, func(yield func(int, *tree.Tree) bool) {
		for _, s := range f.runs[run] {
			if !yield(s.Cycle, s.Tree(f.taxa)) {
				return
			}
		}
	})
}

// Trees yields the sampled trees of both runs after the burn-in: those behind the posterior probabilities.
func (f *BayesFit) Trees() iter.Seq[*tree.Tree] {
	return func(yield func(*tree.Tree) bool) {
		for _, run := range f.runs {
			for _, s := range run {
				if s.Cycle >= f.BurnIn && !yield(s.Tree(f.taxa)) {
					return
				}
			}
		}
	}
}
