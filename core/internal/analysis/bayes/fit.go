package bayes

import (
	"fmt"
	"io"
	"iter"

	"ramify/core/format"
	"ramify/core/internal/analysis"
	"ramify/core/internal/engine/mcmc"
	"ramify/core/tree"
)

// shortfall is the verdict on runs that have not converged, with the aim that they missed.
func shortfall(s *analysis.Sampling, minESS int) string {
	switch {
	case min(s.ESS, s.SplitESS) <= float64(minESS):
		return fmt.Sprintf("%s Each must pass %d.", s.Verdict(), minESS)
	case analysis.SplitDifference(s) >= mcmc.MaxDifference:
		return fmt.Sprintf("%s On one split the runs differ by %.2f (the aim is below %g).", s.Verdict(), analysis.SplitDifference(s), mcmc.MaxDifference)
	case s.Deviation < mcmc.Agreement:
		return s.Verdict() + " These meet their aims, but a longer run has yet to confirm them."
	}
	return s.Verdict()
}

// Fit is the posterior distribution as it was sampled.
type Fit struct {
	analysis.Sampling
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
func (f *Fit) Runs() int { return len(f.runs) }

// WriteLog writes every sample of a run's parameters, burn-in included, in the
// form that Tracer reads. Runs count from 0.
func (f *Fit) WriteLog(w io.Writer, run int) error {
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
func (f *Fit) WriteTrees(w io.Writer, run int) error {
	return format.WriteSampledTrees(w, f.taxa, func(yield func(int, *tree.Tree) bool) {
		for _, s := range f.runs[run] {
			if !yield(s.Cycle, s.Tree(f.taxa)) {
				return
			}
		}
	})
}

// Trees yields the sampled trees of both runs after the burn-in: those behind the posterior probabilities.
func (f *Fit) Trees() iter.Seq[*tree.Tree] {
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
