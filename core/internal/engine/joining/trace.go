package joining

import (
	"cmp"
	"context"
	"slices"

	"ramify/core/internal/engine/distance"
	"ramify/core/seq"
	"ramify/core/tree"
)

// Stage is a copy of an engine's state before one join, or after the last.
type Stage struct {
	Rows      []int // those in use, ascending
	Distances *seq.Matrix
	// Sums holds neighbour joining's sum of each row. Heights and Sizes are those
	// of a linkage method's clusters.
	Sums, Heights, Sizes []float64
	// Lo and Hi are the rows that are joined, into Hi, by branches of these lengths.
	Lo, Hi             int
	LoLength, HiLength float64
}

// Q returns the criterion of Studier and Keppler (1988) for two rows.
func (s *Stage) Q(i, k int) float64 {
	return float64(len(s.Rows)-2)*s.Distances.At(i, k) - s.Sums[i] - s.Sums[k]
}

func (f *forest) stage(lo, hi int, loLength, hiLength float64) Stage {
	d := seq.NewMatrix(f.d.Names)
	for i := range d.Names {
		copy(d.Row(i), f.d.Row(i))
	}
	return Stage{Rows: slices.Clone(f.live), Distances: d, Lo: lo, Hi: hi, LoLength: loLength, HiLength: hiLength}
}

// TraceNJ watches [NJ]. The last stage has the three clusters that meet at the
// tree's root. It takes O(n³) memory.
func TraceNJ(ctx context.Context, view distance.View) (*tree.Tree, []Stage, error) {
	d, err := view.Copy(ctx)
	if err != nil {
		return nil, nil, err
	}
	var stages []Stage
	j := newJoiner(d)
	j.observe = func(lo, hi int, loLength, hiLength float64) {
		s := j.stage(lo, hi, loLength, hiLength)
		s.Sums = slices.Clone(j.sum)
		stages = append(stages, s)
	}
	t, _, err := j.run(ctx, func(float64) {})
	return t, append(stages, j.stage(0, 0, 0, 0)), err
}

// Trace watches [Linkage.Tree]. Its chain of neighbours finds the joins in no
// useful order, so they are then made again, from the lowest up, by the same code.
func (link Linkage) Trace(ctx context.Context, view distance.View) (*tree.Tree, []Stage, error) {
	var linkers [2]*linker
	for i := range linkers {
		d, err := view.Copy(ctx)
		if err != nil {
			return nil, nil, err
		}
		linkers[i] = link.start(d)
	}
	type found struct {
		pair
		height float64
	}
	var joins []found
	first, again := linkers[0], linkers[1]
	first.observe = func(lo, hi int, _, _ float64) { joins = append(joins, found{pair{lo, hi}, first.heightOf(lo, hi)}) }
	t, _, err := first.run(ctx, func(float64) {})
	slices.SortStableFunc(joins, func(a, b found) int { return cmp.Compare(a.height, b.height) })

	var stages []Stage
	again.observe = func(lo, hi int, loLength, hiLength float64) {
		s := again.stage(lo, hi, loLength, hiLength)
		s.Heights, s.Sizes = slices.Clone(again.height), slices.Clone(again.size)
		stages = append(stages, s)
	}
	for _, j := range joins {
		again.join(j.lo, j.hi)
	}
	again.observe(0, 0, 0, 0)
	return t, stages, err
}
