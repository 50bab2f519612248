package core

import (
	"context"

	"golang.org/x/sync/semaphore"

	"ramify/core/internal/checkpoint"
	"ramify/core/internal/engine/distance"
	"ramify/core/internal/engine/joining"
	"ramify/core/seq"
	"ramify/core/tree"
)

// matrixTask is one tree to be built from distances.
type matrixTask struct {
	d        distance.View
	analysis Analysis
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

// matrixMethod is a way of building a tree from distances.
type matrixMethod struct {
	MethodInfo
	place int
	build func(context.Context, matrixTask) (matrixTrees, error)
	// copies is the memory that it needs besides the distances, in matrices of
	// their size. With none, it reads the distances once, through scratch.
	copies int64
	// nonNegative is true if it has no negative lengths unless asked to keep them.
	nonNegative bool
	// check, if set, refuses what this method alone cannot do.
	check func(Data, Analysis) error
}

func (m matrixMethod) register() {
	register(&method{
		MethodInfo: m.MethodInfo, place: m.place, takesMatrix: true, models: distanceModels,
		check: m.checkAll, memory: matrixMemory(max(2, 1+m.copies)),
		start: func(j *job) estimator {
			return &distanceEstimator{job: j, method: m, memory: semaphore.NewWeighted(replicateMemory())}
		},
	})
}

func (m matrixMethod) checkAll(data Data, a Analysis) error {
	switch o := a.Distance; {
	case o.NegativeLengths != "" && o.NegativeLengths != KeepNegative && o.NegativeLengths != ZeroNegative:
		return settingErrorf("negative lengths cannot be treated as %q. Choose keep or zero", o.NegativeLengths)
	case o.TiedTrees < 0:
		return settingErrorf("the number of tied trees cannot be negative")
	}
	if err := checkDistances(data, a); err != nil || m.check == nil {
		return err
	}
	return m.check(data, a)
}
