package core

import (
	"fmt"

	"ramify/core/internal/engine/mcmc"
	"ramify/core/internal/engine/model"
)

// Bayes is Bayesian inference by Markov chain Monte Carlo.
const Bayes Method = "bayes"

// The defaults of BayesOptions.
const (
	DefaultChains    = 4
	DefaultMaxCycles = 100_000
	DefaultMinESS    = 200
)

// BayesAgreement is the average standard deviation of split frequencies below
// which two runs agree.
const BayesAgreement = mcmc.Agreement

// BayesOptions are the settings of Bayesian inference. A zero asks for the
// default. Partitions and the criterion come from LikelihoodOptions.
type BayesOptions struct {
	// Chains is the number of chains in each of the two runs. All but one are heated.
	Chains int
	// Heat raises the likelihood of chain i, from 0, to the power 1/(1 + Heat i).
	// The default suits the number of taxa.
	Heat float64
	// MinESS is the effective sample size that every parameter must pass.
	MinESS int
	// MaxCycles ends runs that have not converged. In a cycle each chain updates
	// its parameters and every branch.
	MaxCycles int
}

func init() {
	register(&method{
		MethodInfo: MethodInfo{
			Method:   Bayes,
			Name:     "Bayesian inference",
			Advice:   "Gives the probability of each group. Slower than maximum likelihood.",
			Citation: "Yang and Rannala (1997), Mol. Biol. Evol. 14:717-724",
		},
		place:           5,
		takesPartitions: true,
		models:          bayesModels,
		check:           checkBayes,
		memory:          likelihoodMemory, // the chains share engines, and take more than one only if those are small
		start:           func(j *job) estimator { return &bayesRun{job: j} },
	})
}

func bayesModels(data Data) []Choice {
	choices := likelihoodModels(data)
	choices[0].Advice = "GTR+F+G4 for DNA, MK+ASC+G4+OWN for morphology, and the best of the models for protein."
	return choices
}

func (o BayesOptions) check() error {
	const maxChains, maxESS, maxHeat = 64, 2000, 10
	switch {
	case o.Chains < 0 || o.Chains > maxChains:
		return settingErrorf("a run takes from 1 to %d chains", maxChains)
	case !(o.Heat >= 0 && o.Heat <= maxHeat):
		return settingErrorf("the heat must be between 0 and %d, such as 0.1", maxHeat)
	case o.MinESS < 0 || o.MinESS > maxESS:
		return settingErrorf("the effective sample size to reach must be from 1 to %d", maxESS)
	case o.MaxCycles < 0:
		return settingErrorf("the number of cycles cannot be negative")
	}
	return nil
}

func checkBayes(data Data, a Analysis) error {
	if a.replicates() > 0 {
		return settingErrorf("Bayesian inference gives its own support, the posterior probability of each group. " +
			"Leave out the replicates, or choose maximum likelihood")
	}
	if err := a.Bayes.check(); err != nil {
		return err
	}
	a.Search = ""
	if err := checkLikelihood(data, a); err != nil {
		return err
	}
	if err := checkPrior(a.Model); err != nil {
		return SettingError{err}
	}
	for _, p := range a.Likelihood.Partitions {
		if err := checkPrior(p.Model); err != nil {
			return fmt.Errorf("partition %q: %w", p.Name, err)
		}
	}
	return nil
}

// checkPrior returns the reason why a model cannot be sampled, or nil.
func checkPrior(name string) error {
	if isAutomatic(name) {
		return nil
	}
	m, err := model.Parse(name)
	if err != nil {
		return err
	}
	return mcmc.Check(m)
}
