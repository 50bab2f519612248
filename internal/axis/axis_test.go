package axis

import (
	"math"
	"strings"
	"testing"
)

func TestTicksAreRoundAndCoverTheRange(t *testing.T) {
	for want, ends := range map[string][2]float64{
		"0 20 40 60 80 100": {3, 97}, "-0.10 -0.05 0.00 0.05 0.10 0.15": {-0.08, 0.12},
		"7.0 7.2 7.4 7.6 7.8 8.0": {7, 7}, "0.0 0.2 0.4 0.6 0.8 1.0": {1, 0}, "": {-math.MaxFloat64, math.MaxFloat64},
	} {
		var labels []string
		for _, label := range Over(ends[0], ends[1]).Ticks {
			labels = append(labels, label)
		}
		if got := strings.Join(labels, " "); got != want {
			t.Errorf("%v has the ticks %q, and not %q", ends, got, want)
		}
	}
}
