package distance

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"ramify/core/seq"
	"ramify/internal/phrase"
)

const (
	// leastSaturated is the least substitute for a saturated pair, in
	// substitutions per site. It is JC's distance when 73.6% of sites differ.
	leastSaturated = 3
	// linkNeighbours is how many of a taxon's nearest neighbours are tried as a
	// link to a taxon that it shares no site with.
	linkNeighbours = 32
	pairsNamed     = 5
)

// mark is what a matrix holds for a pair while it waits for a substitute.
func (o outcome) mark() float64 { return -float64(o) }

// Pairs counts pairs of taxa and names the first few.
type Pairs struct {
	Count int
	first []string
}

func (p *Pairs) add(a, b string) {
	if p.Count++; p.Count <= pairsNamed {
		p.first = append(p.first, fmt.Sprintf(`"%s" and "%s"`, min(a, b), max(a, b)))
	}
}

func (p Pairs) String() string {
	list := strings.Join(p.first, "; ")
	if p.Count > pairsNamed {
		list += fmt.Sprintf("; and %d more", p.Count-pairsNamed)
	}
	return list
}

// Undefined tells of the pairs that had no distance.
type Undefined struct {
	Saturated, Unshared Pairs
	ceiling             float64 // what saturated pairs were given
}

// Warnings says what was done with the pairs, under the named measure.
func (u Undefined) Warnings(measure string) []string {
	var warnings []string
	if p := u.Saturated; p.Count > 0 {
		warnings = append(warnings, fmt.Sprintf("The %s distance is undefined for %s of sequences too different to correct (saturated): %s. "+
			"It was set to %.4g, which no other distance exceeds. Check the alignment, or use the p distance.",
			measure, phrase.Count(p.Count, "pair"), p, u.ceiling))
	}
	if p := u.Unshared; p.Count > 0 {
		warnings = append(warnings, fmt.Sprintf("There are no shared sites in %s of sequences: %s. "+
			"Each distance was estimated through the taxon nearest to both, or set to the largest distance if there is none. "+
			"Remove the most incomplete sequences to avoid this.", phrase.Count(p.Count, "pair"), p))
	}
	return warnings
}

// substitute replaces the marks in d. A saturated pair gets the largest distance.
// A pair without shared sites gets the least, over third taxa k, of
// max(d(i,k), d(j,k)), the ultrametric estimate (De Soete 1984).
func substitute(ctx context.Context, d *seq.Matrix, scale float64) (Undefined, error) {
	var u Undefined
	var largest float64
	isolated := make([]bool, len(d.Names))
	for i, name := range d.Names {
		if err := ctx.Err(); err != nil {
			return u, err
		}
		for j, value := range d.Row(i) {
			switch largest = max(largest, value); value {
			case saturated.mark():
				u.Saturated.add(name, d.Names[j])
			case unshared.mark():
				u.Unshared.add(name, d.Names[j])
				isolated[i], isolated[j] = true, true
			}
		}
	}
	u.ceiling = max(largest, leastSaturated*scale)

	near := make([][]neighbour, len(d.Names))
	for i := range near {
		if err := ctx.Err(); err != nil {
			return u, err
		}
		if isolated[i] {
			near[i] = nearest(d, i)
		}
	}
	// Substitutes stay negative until all are made, so that none rests on another.
	for i := range d.Names {
		if err := ctx.Err(); err != nil {
			return u, err
		}
		row := d.Row(i)
		for j, value := range row {
			switch value {
			case saturated.mark():
				row[j] = -u.ceiling
			case unshared.mark():
				row[j] = math.Copysign(through(d, near[j], i, through(d, near[i], j, largest)), -1)
			}
		}
	}
	for i := 0; i < len(d.Names) && ctx.Err() == nil; i++ {
		row := d.Row(i)
		for j, value := range row {
			row[j] = math.Abs(value)
		}
	}
	return u, ctx.Err()
}

type neighbour struct {
	taxon    int
	distance float64
}

// nearest returns the closest taxa that have a distance to i, nearest first.
func nearest(d *seq.Matrix, i int) []neighbour {
	near := make([]neighbour, 0, linkNeighbours+1)
	for k := range d.Names {
		candidate := neighbour{k, d.At(i, k)}
		if k == i || candidate.distance < 0 || len(near) == linkNeighbours && candidate.distance > near[linkNeighbours-1].distance {
			continue
		}
		at, _ := slices.BinarySearchFunc(near, candidate, func(a, b neighbour) int {
			return cmp.Or(cmp.Compare(a.distance, b.distance), cmp.Compare(d.Names[a.taxon], d.Names[b.taxon]))
		})
		near = slices.Insert(near, at, candidate)
		near = near[:min(len(near), linkNeighbours)]
	}
	return near
}

// through lowers best to the estimate of the distance to j by way of a neighbour.
func through(d *seq.Matrix, near []neighbour, j int, best float64) float64 {
	for _, k := range near {
		if k.distance >= best {
			break
		}
		if onward := d.At(k.taxon, j); !math.Signbit(onward) {
			best = min(best, max(k.distance, onward))
		}
	}
	return best
}
