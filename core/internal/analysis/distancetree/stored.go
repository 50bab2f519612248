package distancetree

import "ramify/core/internal/stored"

// FitKeys lists what a project stores of a Fit.
func FitKeys(r *stored.Record, f *Fit) {
	stored.Field(r, "length", &f.Length, stored.Number)
	stored.Plain(r, "unit", &f.Unit)
	stored.Field(r, "sum_of_squares", &f.SumOfSquares, stored.Number)
	stored.Field(r, "percent_deviation", &f.PercentDeviation, stored.Number)
	stored.Plain(r, "ties", &f.Ties)
}
