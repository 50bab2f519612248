package project

import (
	"ramify/core"
	"ramify/core/internal/analysis/ancestors"
	"ramify/core/internal/stored"
)

var storedAncestors = stored.Shared(stored.Object(func(r *stored.Record, a *core.Ancestors) {
	stored.Plain(r, "method", &a.Method)
	stored.Field(r, "data", &a.Data, stored.Shared(stored.Alignment))
	stored.Field(r, "outcome", &a.Result, storedOutcome)
	stored.Field(r, "sequences", &a.Alignment, stored.Shared(stored.Alignment))
	var probabilities []float32
	if !r.Reading() {
		probabilities = ancestors.Probabilities(a.Result.Tree, a.Sequence)
		trial := core.Ancestors{Method: a.Method, Result: a.Result, Alignment: a.Alignment, Data: a.Data}
		r.Require(analyses.RestoreAncestors(&trial, probabilities) == nil, "its ancestors would not open again. Export them, and close their pane")
	}
	ancestors.ProbabilityKeys(r, &probabilities)
	if r.Reading() && !r.Failed() {
		if err := analyses.RestoreAncestors(a, probabilities); err != nil {
			r.Require(false, err.Error())
		}
	}
}))
