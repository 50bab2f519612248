package project

import (
	"ramify/core/format"
	"ramify/core/internal/stored"
	"ramify/internal/catalog"
)

// finding is one of a project's findings, with its data if those are not the project's.
type finding struct {
	outcome *catalog.Outcome
	data    *format.File
}

// findingKeys stores each finding together with its data.
func findingKeys(r *stored.Record, p *Project) {
	var all []finding
	for _, o := range p.Findings {
		all = append(all, finding{o, p.FindingData[o]})
	}
	if stored.Field(r, "findings", &all, stored.ListOf(storedFinding)); !r.Reading() {
		return
	}
	for _, f := range all {
		p.Findings = append(p.Findings, f.outcome)
		if f.data == nil {
			continue
		}
		if p.FindingData == nil {
			p.FindingData = map[*catalog.Outcome]*format.File{}
		}
		p.FindingData[f.outcome] = f.data
	}
}

var storedFinding = stored.Object(func(r *stored.Record, f *finding) {
	stored.Field(r, "outcome", &f.outcome, stored.Outcome)
	stored.Field(r, "data", &f.data, stored.PointerTo(storedData))
	r.Require(f.outcome != nil, "a finding has no outcome")
})
