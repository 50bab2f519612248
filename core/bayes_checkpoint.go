package core

import (
	"context"
	"slices"

	"ramify/core/internal/checkpoint"
	"ramify/core/internal/engine/mcmc"
)

// The pages of a checkpoint that keep the sampler, and the limits that it may have had before.
const samplerPage, limitsPage = "bayes", "bayes-limits"

// noteLimits records the cycles from which and to which a run is resumed. One of
// them may be in the file's identity, which checkpointIdentity must find again.
func (r *bayesRun) noteLimits(ctx context.Context, from, to int) {
	page := r.page.Sub(limitsPage)
	earlier, _ := checkpoint.Load[[]int](page)
	checkpoint.Save(ctx, page, func() []int { return slices.Compact(slices.Sorted(slices.Values(append(earlier, from, to)))) })
}

// checkpointIdentity returns the identity under which to open the analysis's
// checkpoint. The limit on cycles is no part of it, since it only decides where a
// Bayesian run is cut off, and so a run can be continued with a greater one.
//
// The files of release 0.1 have their limit in their identity. Such a file is
// recognised if that was the present limit, the default, or the one that it reached.
func checkpointIdentity(data Data, a Analysis) checkpoint.Identity {
	if a.Method != Bayes {
		return identity(data, a)
	}
	limit := a.Bayes.MaxCycles
	a.Bayes.MaxCycles = 0
	unlimited := identity(data, a)
	found, ok := checkpoint.IdentityOf(a.Checkpoint)
	if !ok || found == unlimited || found.Data != unlimited.Data {
		return unlimited
	}
	limits := []int{limit, DefaultMaxCycles}
	if page, err := checkpoint.Read(found, []string{a.Checkpoint}); err == nil {
		earlier, _ := checkpoint.Load[[]int](page.Sub(limitsPage))
		limits = slices.Concat(limits, earlier, []int{mcmc.SavedCycles(page.Sub(samplerPage))})
	}
	for _, a.Bayes.MaxCycles = range limits {
		if identity(data, a) == found {
			return found
		}
	}
	return unlimited
}
