package infer

import (
	"ramify/core/internal/analysis"
	"ramify/core/internal/analysis/compare"
	"ramify/internal/catalog"
)

// Report describes the result of [Run], with the sentences that say how it was made.
func Report(r *analysis.Result, on catalog.Occasion) catalog.TreeOutcome {
	o, a := r.StartReport(on)
	a.TellInference()
	a.TellSupport()
	compare.Tell(a)
	a.TellStop()
	if len(r.Compared) > 0 {
		o.Tables = append(o.Tables, compare.Table(r, on.OnShow))
	}
	return o
}
