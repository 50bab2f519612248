package cli

import (
	"errors"
	"io"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"ramify/core"
	"ramify/core/format"
)

// sampleFiles is where the samples of Bayesian inference go.
type sampleFiles struct{ prefix string }

func (f *sampleFiles) addFlag(cmd *cobra.Command) {
	addGroup(cmd, "Bayesian inference", func(flags *pflag.FlagSet) {
		flags.StringVar(&f.prefix, "samples", "", "write each run's samples to `PREFIX`.run1.log, PREFIX.run1.trees and so on")
	})
	onlyFor(cmd, "samples", string(core.Bayes))
}

// paths lists the log and the trees of the first run, and then of the second.
func (f sampleFiles) paths() []string {
	if f.prefix == "" {
		return nil
	}
	return []string{f.prefix + ".run1.log", f.prefix + ".run1.trees", f.prefix + ".run2.log", f.prefix + ".run2.trees"}
}

func (f sampleFiles) check(main *output, inputs []string) error {
	for _, path := range f.paths() {
		if err := main.checkBeside(path, inputs); err != nil {
			return err
		}
	}
	return nil
}

func (f sampleFiles) save(fit *core.BayesFit) error {
	var errs []error
	for i, path := range f.paths() {
		write := [2]func(io.Writer, int) error{fit.WriteLog, fit.WriteTrees}[i%2]
		errs = append(errs, format.Save(path, func(w io.Writer) error { return write(w, i/2) }))
	}
	return errors.Join(errs...)
}

type bayesJSON struct {
	Converged    bool           `json:"converged"`
	Cycles       int            `json:"cycles"`
	BurnIn       int            `json:"burn_in"`
	Samples      int            `json:"samples"`
	Deviation    float64        `json:"asdsf"`
	MaxDeviation float64        `json:"max_sdsf"`
	ESS          float64        `json:"min_ess"`
	SplitESS     float64        `json:"min_split_ess"`
	Scouts       int            `json:"scouts"`
	Chains       int            `json:"chains"`
	Heat         float64        `json:"heat"`
	SwapRate     float64        `json:"swap_rate"`
	Priors       []string       `json:"priors"`
	Parameters   []estimateJSON `json:"parameters"`
}

type estimateJSON struct {
	Name string  `json:"name"`
	Mean float64 `json:"mean"`
	Low  float64 `json:"hpd_low"`
	High float64 `json:"hpd_high"`
	ESS  float64 `json:"ess"`
	PSRF float64 `json:"psrf"`
}

func bayesOf(f *core.BayesFit) *bayesJSON {
	if f == nil {
		return nil
	}
	object := &bayesJSON{
		Converged: f.Converged, Cycles: f.Cycles, BurnIn: f.BurnIn, Samples: f.Samples, Deviation: f.Deviation,
		MaxDeviation: f.MaxDeviation, ESS: f.ESS, SplitESS: f.SplitESS, Scouts: f.Scouts,
		Chains: f.Chains, Heat: f.Heat, SwapRate: f.SwapRate, Priors: f.Priors,
	}
	for _, e := range f.Estimates {
		object.Parameters = append(object.Parameters, estimateJSON(e))
	}
	return object
}
