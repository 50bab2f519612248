// Package distancetree builds trees from distances: by joining, by clustering and by least squares.
package distancetree

import (
	"context"
	"slices"

	"golang.org/x/sync/semaphore"

	"ramify/core/internal/analysis"
	"ramify/core/internal/analysis/distances"
	"ramify/core/internal/checkpoint"
	"ramify/core/internal/engine/distance"
	"ramify/core/internal/engine/joining"
	"ramify/core/seq"
	"ramify/core/tree"
	"ramify/internal/catalog"
)

// matrixTask is one tree to be built from distances.
type matrixTask struct {
	d        distance.View
	settings analysis.Settings
	// scratch returns the distances as a matrix that may be overwritten.
	scratch func(context.Context) (*seq.Matrix, error)
	// report takes the stage, the share done and the best tree if it has changed.
	report func(stage string, done float64, best *tree.Tree)
	// isMeasured is true if the distances come from an alignment, and so are not rounded.
	isMeasured bool
	// isReplicate is true if only the splits of one tree are wanted.
	isReplicate bool
	// page keeps the steps of a search.
	page checkpoint.Page
}

// matrixTrees is what a method makes of a task. A method that is stopped
// returns its best so far, if it has any, with the error.
type matrixTrees struct {
	trees    []*tree.Tree
	ties     joining.Ties
	warnings []string
}

// method is a way of building a tree from distances.
type method struct {
	key, name, advice, citation string
	searches                    []analysis.Effort
	// own are the settings that it has beside those of all these methods.
	own   []*catalog.Setting
	build func(context.Context, matrixTask) (matrixTrees, error)
	// copies is the memory that it needs besides the distances, in matrices of
	// their size. With none, it reads the distances once, through scratch.
	copies int64
	// nonNegative is true if it has no negative lengths unless asked to keep them.
	nonNegative bool
	// check, if set, refuses what this method alone cannot do.
	check   func(catalog.Data, analysis.Settings) error
	caption func(*analysis.Result) []string
	// inProse is what a sentence calls it. variant, if set, gives other words and
	// their works for some settings, and nothing for the rest.
	inProse string
	variant func(analysis.Settings) (name string, works []string)
	// tellReplicate is set if replicates are built in another way than the tree.
	tellReplicate func(*analysis.Account)
}

func (m method) described() *analysis.Method {
	settings := []*catalog.Setting{analysis.ModelField.Setting}
	if m.searches != nil {
		settings = append(settings, analysis.SearchField.Setting)
	}
	settings = slices.Concat(settings, analysis.ResamplingFields.Settings(), distances.MeasureFields.Settings(),
		[]*catalog.Setting{distances.NegativeField.Setting}, m.own, analysis.RunFields.Settings())
	return &analysis.Method{
		Kind:     catalog.Kind{Key: m.key, Name: m.name, Advice: m.advice, IsMethod: true, Takes: catalog.Alignment | catalog.Distances, Settings: settings},
		Citation: m.citation, Searches: m.searches,
		Validate: m.validate, Start: func(j *analysis.Job) analysis.Estimator {
			return &run{Job: j, method: m, memory: semaphore.NewWeighted(replicateMemory())}
		},
		Models: distances.Models, Memory: distances.Memory(max(2, 1+m.copies)), Caption: m.caption, Unit: unit,
		Words: analysis.Words{Inference: m.tell, Replicate: m.tellReplicate, Deterministic: true},
	}
}

func (m method) validate(data catalog.Data, a analysis.Settings) error {
	if err := catalog.CheckAll(distances.Fields.Settings(), a.Own); err != nil {
		return err
	}
	if err := distances.Check(data, a); err != nil || m.check == nil {
		return err
	}
	return m.check(data, a)
}

func unit(r *analysis.Result) string {
	if fit := analysis.FitOf[*Fit](r); fit != nil {
		return fit.Unit
	}
	return ""
}
