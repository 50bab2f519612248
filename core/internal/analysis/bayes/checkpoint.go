package bayes

import (
	"context"
	"slices"

	"ramify/core/internal/analysis"
	"ramify/core/internal/checkpoint"
	"ramify/core/internal/engine/mcmc"
	"ramify/internal/catalog"
)

// The pages of a checkpoint that keep the sampler, and the limits that it may have had before.
const samplerPage, limitsPage = "bayes", "bayes-limits"

// noteLimits records the cycles from which and to which a run is resumed. One of
// them may be in the file's identity, which checkpointIdentity must find again.
func (r *run) noteLimits(ctx context.Context, from, to int) {
	page := r.Page.Sub(limitsPage)
	earlier, _ := checkpoint.Load[[]int](page)
	checkpoint.Save(ctx, page, func() []int { return slices.Compact(slices.Sorted(slices.Values(append(earlier, from, to)))) })
}

// checkpointIdentity returns the identity under which to open the analysis's
// checkpoint. The limit on cycles is no part of it, since it only decides where a
// Bayesian run is cut off, and so a run can be continued with a greater one.
//
// The files of release 0.1 have their limit in their identity. Such a file is
// recognised if that was the present limit, the default, or the one that it reached.
func checkpointIdentity(data catalog.Data, a analysis.Settings) checkpoint.Identity {
	o := OptionsIn(a)
	limit := o.MaxCycles
	limited := func(cycles int) checkpoint.Identity {
		o.MaxCycles = cycles
		a.Own = Fields.Write(a.Own, o)
		return analysis.IdentityOf(data, a)
	}
	unlimited := limited(0)
	found, ok := checkpoint.IdentityOf(a.Checkpoint)
	if !ok || found == unlimited || found.Data != unlimited.Data {
		return unlimited
	}
	limits := []int{limit, DefaultMaxCycles}
	if page, err := checkpoint.Read(found, []string{a.Checkpoint}); err == nil {
		earlier, _ := checkpoint.Load[[]int](page.Sub(limitsPage))
		limits = slices.Concat(limits, earlier, []int{mcmc.SavedCycles(page.Sub(samplerPage))})
	}
	for _, cycles := range limits {
		if limited(cycles) == found {
			return found
		}
	}
	return unlimited
}
