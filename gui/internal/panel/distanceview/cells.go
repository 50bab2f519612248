package distanceview

import (
	"cmp"
	"math"
	"slices"

	"ramify/core"
	"ramify/core/seq"
	"ramify/gui/internal/wording"
	"ramify/widgets"
)

// fullShade is the distance that gets the strongest colour: the 95th percentile
// among evenly spaced taxa, so that a few saturated pairs do not pale the rest.
func fullShade(m *seq.Matrix) float64 {
	var sample []float64
	step := 1 + len(m.Names)/200
	for i := step; i < len(m.Names); i += step {
		for j := 0; j < i; j += step {
			sample = append(sample, m.At(i, j))
		}
	}
	slices.Sort(sample)
	return cmp.Or(sample[len(sample)*95/100], sample[len(sample)-1], 1)
}

func distanceCells(table *core.DistanceTable, withErrors bool) widgets.Cells {
	full := fullShade(table.Matrix)
	decimals := min(max(3-int(math.Floor(math.Log10(full))), 0), 7) // four digits of a large distance
	c := widgets.Cells{Rows: table.Matrix.Names, Columns: table.Matrix.Names, Width: 66}
	if withErrors {
		c.Width = float32(56 + 14*max(decimals, 4))
	}
	errors := map[[2]int]string{} // each takes a pass over two sequences
	c.At = func(i, j int) (string, float64) {
		if i == j {
			return "", 0
		}
		d, pair := table.Matrix.At(i, j), [2]int{min(i, j), max(i, j)}
		if _, known := errors[pair]; withErrors && !known {
			errors[pair] = " ± ?"
			if se, ok := table.StandardError(i, j); ok {
				errors[pair] = " ± " + wording.Decimal(se, decimals)
			}
		}
		return wording.Decimal(d, decimals) + errors[pair], d / full
	}
	return c
}
