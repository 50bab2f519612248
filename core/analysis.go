// Package core runs analyses. The window and the command line both fill in an
// [Analysis] and hand it to [Run].
package core

import (
	"errors"
	"fmt"
	"runtime"

	"ramify/core/internal/engine/simd"
	"ramify/core/seq"
	"ramify/core/tree"
)

// Data is what a tree is built from: an alignment or a distance matrix.
type Data struct {
	Alignment *seq.Alignment
	Distances *seq.Matrix
}

func (d Data) names() []string {
	switch {
	case d.Alignment != nil:
		return d.Alignment.Names
	case d.Distances != nil:
		return d.Distances.Names
	}
	return nil
}

// Effort is how hard a method searches among trees.
type Effort string

// The efforts. The empty one means Standard.
const (
	Fast     Effort = "fast"
	Standard Effort = "standard"
	Thorough Effort = "thorough"
	Exact    Effort = "exact"
)

// Analysis is the settings of one run. The zero value asks for a maximum
// likelihood tree under the default model, unrooted and without support.
type Analysis struct {
	Method Method
	// Model is in IQ-TREE's spelling, in any letter case. Empty means "auto".
	Model  string
	Search Effort

	// Bootstrap and Jackknife are numbers of replicates, 0 for none.
	Bootstrap int
	Jackknife int
	// Parametric is the number of replicates that are simulated along the tree.
	Parametric int
	// AutoStop makes those numbers upper limits: replicates end once their
	// support values have settled.
	AutoStop bool
	// TBE gives the bootstrap as the transfer bootstrap expectation, in place of
	// the frequency of each split.
	TBE bool
	// Compare, if set, also builds other trees, and marks where they agree with this one.
	Compare Comparison

	Outgroup []string
	Midpoint bool

	// Seed fixes every random choice.
	Seed uint64
	// Threads is the most processors to use, 0 for all. It never changes the result.
	Threads int
	// Checkpoint is empty, or the path of a file in which Run keeps its finished
	// steps. A run with the same data and settings goes on from them, to the result
	// of an unbroken run. The file stays when the run ends.
	Checkpoint string

	Likelihood LikelihoodOptions
	Distance   DistanceOptions
	Parsimony  ParsimonyOptions
	Puzzle     PuzzleOptions
	Bayes      BayesOptions
}

// A SettingError reports settings that no data could satisfy, as opposed to a
// fault in the data.
type SettingError struct{ error }

func settingErrorf(format string, args ...any) error {
	return SettingError{fmt.Errorf(format, args...)}
}

// Check returns the reason why Run would refuse these settings for this data,
// or nil. It is quick.
func (a Analysis) Check(data Data) error {
	if err := a.checkOnAnyComputer(data); err != nil {
		return err
	}
	runs := []Analysis{a.mainRun(data)}
	if a.Compare == CompareMethods {
		for _, r := range rivals {
			runs = append(runs, a.rival(r.method))
		}
	}
	for _, run := range runs {
		m, _ := run.Method.find() // it has been checked
		if err := run.checkMemory(data, m.memory); err != nil {
			return err
		}
	}
	return nil
}

// checkOnAnyComputer is Check, but for the memory that the run needs.
func (a Analysis) checkOnAnyComputer(data Data) error {
	if a.Compare != "" {
		return a.checkComparison(data)
	}
	m, err := a.Method.find()
	if err != nil {
		return err
	}
	if err := simd.Check(); err != nil {
		return SettingError{err}
	}
	if err := a.checkSettings(); err != nil {
		return err
	}
	if err := a.Method.Check(data); err != nil {
		return err
	}
	if data.Alignment == nil && a.replicates() > 0 {
		return errors.New("support values come from resampling sites, and a distance matrix has none. Open the alignment instead")
	}
	if len(a.Outgroup) > 0 {
		if err := tree.CheckOutgroup(data.names(), a.Outgroup); err != nil {
			return err
		}
	}
	if m.Method != ML {
		unused := a.Likelihood
		if m.takesPartitions {
			unused.Partitions = nil
		}
		if err := unused.checkUnused(m.Name); err != nil {
			return err
		}
	}
	return m.check(data, a)
}

func (a Analysis) checkSettings() error {
	switch a.Search {
	case "", Fast, Standard, Thorough, Exact:
	default:
		return settingErrorf("there is no search called %q. Choose fast, standard, thorough or exact", a.Search)
	}
	switch {
	case a.Bootstrap < 0 || a.Jackknife < 0 || a.Parametric < 0:
		return settingErrorf("the number of replicates cannot be negative")
	case a.AutoStop && a.replicates() == 0:
		return settingErrorf("automatic stopping needs the most bootstrap or jackknife replicates to run, such as 1000")
	case a.TBE && a.Bootstrap == 0:
		return settingErrorf("the transfer bootstrap needs a number of bootstrap replicates, such as 100")
	case a.Threads < 0:
		return settingErrorf("the number of threads cannot be negative")
	case a.Midpoint && len(a.Outgroup) > 0:
		return settingErrorf("a tree has one root. Choose an outgroup or the midpoint, not both")
	}
	return a.checkReplicateCounts()
}

// replicates is the most trees that are built anew for support.
func (a Analysis) replicates() int { return a.Bootstrap + a.Jackknife + a.Parametric }

// wantsSupport reports whether any kind of resampled support is asked for.
func (a Analysis) wantsSupport() bool {
	return a.replicates()+a.Likelihood.UFBoot+a.Likelihood.ALRT > 0
}

func (a Analysis) threads() int {
	if a.Threads > 0 {
		return a.Threads
	}
	return runtime.GOMAXPROCS(0)
}
