package distances

import (
	"context"
	"errors"
	"fmt"

	"ramify/core/internal/engine/distance"
	"ramify/core/seq"
	"ramify/internal/phrase"
)

// Properties says how tree-like a distance matrix is.
type Properties struct {
	// Metric: no distance is longer than a detour through a third taxon.
	Metric Condition
	// Additive: the distances are the paths of a tree (the four-point condition).
	Additive Condition
	// Ultrametric: they are the paths of a clock tree (the three-point condition).
	Ultrametric Condition
}

// Condition is the verdict on one property of a matrix.
type Condition struct {
	Holds bool
	// Taxa are the three or four that break it worst, and Excess is by how
	// much. They are unset if it holds.
	Taxa   []string
	Excess float64
	// Tolerance is the excess that was put down to rounding in the matrix.
	Tolerance float64
	// Sampled is true if the matrix was too large to try every group of taxa.
	Sampled bool
	// Explanation gives all of this in a sentence or two.
	Explanation string
}

// Examine says whether a matrix is metric, additive and ultrametric.
func Examine(ctx context.Context, m *seq.Matrix) (*Properties, error) {
	if m == nil {
		return nil, errors.New("there is no distance matrix to examine")
	}
	d := distance.Sorted(m)
	c, err := distance.Examine(ctx, d, false)
	if err != nil {
		return nil, err
	}
	return PropertiesOf(d, c), nil
}

// PropertiesOf words the conditions that were found in a matrix.
func PropertiesOf(d distance.View, c distance.Conditions) *Properties {
	sides := func(t []int) string {
		return fmt.Sprintf("are %.6g, %.6g and %.6g apart", d.At(t[0], t[1]), d.At(t[0], t[2]), d.At(t[1], t[2]))
	}
	detour := func(t []int) string { return sides(t) + ", and the longest exceeds the sum of the others" }
	p := &Properties{
		Metric: conditionOf(d, c.Triangle, "metric", "no distance is longer than a detour through a third taxon", detour),
		Ultrametric: conditionOf(d, c.ThreePoint, "ultrametric", "a tree with a molecular clock fits the distances exactly", func(t []int) string {
			return sides(t) + ", and the two longest differ"
		}),
		Additive: conditionOf(d, c.FourPoint, "additive", "a tree fits the distances exactly", func(t []int) string {
			return fmt.Sprintf("have the four-point sums %.6g, %.6g and %.6g, and the two largest differ",
				d.At(t[0], t[1])+d.At(t[2], t[3]), d.At(t[0], t[2])+d.At(t[1], t[3]), d.At(t[0], t[3])+d.At(t[1], t[2]))
		}),
	}
	// The triangle inequality is the four-point condition with a taxon taken twice.
	if p.Additive.Holds && !p.Metric.Holds {
		p.Additive = conditionOf(d, c.Triangle, "additive", "", detour)
	}
	return p
}

func conditionOf(d distance.View, b distance.Breach, property, meaning string, fault func(taxa []int) string) Condition {
	c := Condition{Holds: !b.Broken(), Tolerance: b.Allowed, Sampled: b.Sampled}
	if c.Holds {
		if c.Explanation = fmt.Sprintf("The matrix is %s: %s", property, meaning); b.Excess > b.Allowed/100 {
			c.Explanation += fmt.Sprintf(", but for rounding of up to %.2g", b.Excess)
		}
	} else {
		for _, i := range b.Taxa {
			c.Taxa = append(c.Taxa, d.Names[i])
		}
		c.Excess = b.Excess
		c.Explanation = fmt.Sprintf("The matrix is not %s: %s %s by %.6g", property, phrase.Names(c.Taxa), fault(b.Taxa), b.Excess)
	}
	if c.Explanation += "."; c.Sampled {
		c.Explanation += " As it is large, only a sample of the groups of taxa was tried."
	}
	return c
}
