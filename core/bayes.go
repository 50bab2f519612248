package core

import (
	"io"
	"iter"

	"ramify/core/internal/analysis"
	"ramify/core/internal/analysis/bayes"
	"ramify/core/internal/engine/mcmc"
	"ramify/core/tree"
)

// BayesOptions are the settings of Bayesian inference: Chains, Heat, MinESS and MaxCycles.
// A zero asks for the default. Partitions and the criterion come from LikelihoodOptions.
type BayesOptions = bayes.Options

// The defaults of BayesOptions.
const (
	DefaultChains    = bayes.DefaultChains
	DefaultMaxCycles = bayes.DefaultMaxCycles
	DefaultMinESS    = bayes.DefaultMinESS
)

// BayesAgreement is the average standard deviation of split frequencies below
// which two runs agree.
const BayesAgreement = mcmc.Agreement

type (
	// Sampling is the state of Bayesian inference, while it runs or when it has ended.
	Sampling = analysis.Sampling
	// Trace is the course of one value in each run.
	Trace = analysis.Trace
	// SampledPart is a partition and the name of its model.
	SampledPart = bayes.SampledPart
	// Estimate summarises the posterior distribution of one value.
	Estimate = bayes.Estimate
)

// BayesFit is the posterior distribution as it was sampled: its [Sampling], and the
// Estimates, Priors and Parts of its model.
type BayesFit bayes.Fit

// Runs returns the number of runs whose samples can be written. It is 0 for a
// fit that was rebuilt from its exported fields.
func (f *BayesFit) Runs() int { return (*bayes.Fit)(f).Runs() }

// WriteLog writes every sample of a run's parameters, burn-in included, in the
// form that Tracer reads. Runs count from 0.
func (f *BayesFit) WriteLog(w io.Writer, run int) error { return (*bayes.Fit)(f).WriteLog(w, run) }

// WriteTrees writes the trees of the same samples as NEXUS.
func (f *BayesFit) WriteTrees(w io.Writer, run int) error { return (*bayes.Fit)(f).WriteTrees(w, run) }

// Trees yields the sampled trees of both runs after the burn-in: those behind the posterior probabilities.
func (f *BayesFit) Trees() iter.Seq[*tree.Tree] { return (*bayes.Fit)(f).Trees() }
