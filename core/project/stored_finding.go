package project

import (
	"ramify/core/internal/stored"
	"ramify/internal/catalog"
)

var storedFinding = stored.Object(func(r *stored.Record, f *catalog.Finding) {
	stored.Field(r, "outcome", &f.Outcome, stored.Outcome)
	stored.Field(r, "data", &f.Data, stored.PointerTo(storedData))
	r.Require(f.Outcome != nil, "a finding has no outcome")
})
