package puzzle

import "ramify/core/internal/stored"

// MapKeys lists what a project stores of a Map.
func MapKeys(r *stored.Record, m *Map) {
	stored.Plain(r, "quartets", &m.Quartets)
	stored.Field(r, "points", &m.Points, stored.ListOf(stored.Tuple(func(p *[3]float64) []float64 { return p[:] })))
	stored.Field(r, "regions", &m.Regions, stored.Tuple(func(p *[7]float64) []float64 { return p[:] }))
}
