package mp

import "ramify/core/internal/stored"

// FitKeys lists what a project stores of a Fit.
func FitKeys(r *stored.Record, f *Fit) {
	stored.Field(r, "score", &f.Score, stored.Number)
	stored.Field(r, "consistency_index", &f.ConsistencyIndex, stored.Number)
	stored.Field(r, "retention_index", &f.RetentionIndex, stored.Number)
	stored.Plain(r, "informative_sites", &f.InformativeSites)
	stored.Plain(r, "proven", &f.Proven)
	stored.Plain(r, "capped", &f.Capped)
	r.Require(stored.AreSites(f.InformativeSites), "the informative sites are not in ascending order from 0")
}
