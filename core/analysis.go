// Package core is the public face of Ramify's analyses. Fill in an [Analysis], and
// hand it to [Run] with some [Data]. The window and the command line do the same.
//
// The work is done in core/internal/analysis, which has a package for each analysis.
// Most types here are aliases of theirs, where each field is described.
package core

import (
	"slices"

	"ramify/core/internal/analysis"
	"ramify/core/internal/analysis/bayes"
	"ramify/core/internal/analysis/compare"
	"ramify/core/internal/analysis/distances"
	"ramify/core/internal/analysis/infer"
	"ramify/core/internal/analysis/ml"
	"ramify/core/internal/analysis/mp"
	"ramify/core/internal/analysis/puzzle"
	"ramify/internal/catalog"
)

// Data is what a tree is built from: an Alignment, or else a matrix of Distances.
type Data = catalog.Data

// Effort is how hard a method searches among trees.
type Effort = analysis.Effort

// The efforts. The empty one means Standard.
const (
	Fast     = analysis.Fast
	Standard = analysis.Standard
	Thorough = analysis.Thorough
	Exact    = analysis.Exact
)

// Comparison is a set of other trees that a maximum likelihood tree is held
// against. What they find follows the support values on each of its branches.
type Comparison = compare.Comparison

// The comparisons. The empty one means none.
const (
	// CompareMethods adds a value each for likelihood, neighbour joining and the
	// strict consensus of parsimony: 1 if that tree has the split, and otherwise 0.
	CompareMethods = compare.Methods
	// CompareGenes builds a tree of each partition, and adds two counts: the genes
	// that have the split, and those with the taxa to test it. Without partitions
	// of its own, the analysis takes the alignment's.
	CompareGenes = compare.Genes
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

	// more holds the settings that have no field above.
	more catalog.Values
}

// A SettingError reports settings that no data could satisfy, as opposed to a
// fault in the data.
type SettingError = catalog.SettingError

// Check returns the reason why Run would refuse these settings for this data,
// or nil. It is quick.
func (a Analysis) Check(data Data) error {
	m, err := a.Method.find()
	if err != nil {
		return err
	}
	return infer.Check(m, data, a.settings())
}

// Resumes reports whether Run would go on from work in the analysis's Checkpoint.
func (a Analysis) Resumes(data Data) bool {
	m, err := a.Method.find()
	return err == nil && infer.Resumes(m, data, a.settings())
}

// settings returns the analysis as the analyses' own packages take it.
func (a Analysis) settings() analysis.Settings {
	own := ml.Fields.Write(a.more, a.Likelihood.onto(ml.Fields.Read(a.more)))
	own = distances.Fields.Write(own, a.Distance)
	own = mp.Fields.Write(own, a.Parsimony)
	own = puzzle.Fields.Write(own, a.Puzzle)
	own = bayes.Fields.Write(own, a.Bayes)
	return compare.With(analysis.Settings{
		Method: string(a.Method), Model: a.Model, Search: a.Search, Partitions: a.Likelihood.Partitions,
		Bootstrap: a.Bootstrap, Jackknife: a.Jackknife, Parametric: a.Parametric, AutoStop: a.AutoStop, TBE: a.TBE,
		Outgroup: a.Outgroup, Midpoint: a.Midpoint, Seed: a.Seed, Threads: a.Threads, Checkpoint: a.Checkpoint, Own: own,
	}, a.Compare)
}

// analysisOf undoes settings.
func analysisOf(s analysis.Settings) Analysis {
	o := ml.OptionsIn(s)
	more := ml.Fields.Write(compare.With(s, "").Own, LikelihoodOptions{}.onto(o))
	return Analysis{
		Method: Method(s.Method), Model: s.Model, Search: s.Search, Compare: compare.Of(s),
		Bootstrap: s.Bootstrap, Jackknife: s.Jackknife, Parametric: s.Parametric, AutoStop: s.AutoStop, TBE: s.TBE,
		Outgroup: s.Outgroup, Midpoint: s.Midpoint, Seed: s.Seed, Threads: s.Threads, Checkpoint: s.Checkpoint,
		Likelihood: LikelihoodOptions{o.UFBoot, o.ALRT, o.Searches, o.Criterion, s.Partitions, o.Constraint},
		Distance:   distances.OptionsIn(s), Parsimony: mp.OptionsIn(s), Puzzle: puzzle.OptionsIn(s), Bayes: bayes.OptionsIn(s),
		more: more.Without(slices.Concat(distances.Fields.Settings(), mp.Fields.Settings(), puzzle.Fields.Settings(), bayes.Fields.Settings())),
	}
}
