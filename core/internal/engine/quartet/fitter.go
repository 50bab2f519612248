package quartet

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"ramify/core/internal/engine/likelihood"
	"ramify/core/internal/engine/pattern"
)

// fitter fits the three trees of a quartet. One goroutine uses it at a time.
type fitter struct {
	engine *likelihood.Engine
	parts  []likelihood.Part
	// classes is the parts divided by state space. No model is fitted here, so they need not stay together.
	classes []likelihood.Part
	paths   [][]float64
	// slots gives, for each column of four codes, its pattern plus 1. It is zero between uses.
	slots []int32
}

// arrangements gives the taxa of each tree, the first two against the others.
var arrangements = [3][4]int32{{0, 1, 2, 3}, {0, 2, 1, 3}, {0, 3, 1, 2}}

// posteriors returns the posterior probabilities of a quartet's three trees, which
// are equally likely beforehand: their likelihoods, scaled to sum to 1.
func (j *fitter) posteriors(ctx context.Context, taxa [4]int) (weights [3]float64) {
	var parts []likelihood.Part
	if j.classes == nil {
		for _, part := range j.parts {
			for _, class := range part.Model.Classes(part.Patterns) {
				j.classes = append(j.classes, part.Of(class))
			}
		}
	}
	for _, part := range j.classes {
		if part.Patterns = j.columns(part, taxa); part.Patterns.Len() > 0 {
			parts = append(parts, part)
		}
	}
	if parts != nil {
		j.fit(ctx, parts, taxa, weights[:])
	}
	total := floats.LogSumExp(weights[:])
	for i := range weights {
		weights[i] = math.Exp(weights[i] - total)
	}
	return weights
}

// A tree is fitted roughly, and then closely unless it is so far behind the best
// that its weight is nil.
const (
	roughTolerance = 1.0
	closeTolerance = 0.01
	farBehind      = 15.0
)

// fit sets logs to the log-likelihoods of the three trees.
func (j *fitter) fit(ctx context.Context, parts []likelihood.Part, taxa [4]int, logs []float64) {
	var trees [3]*likelihood.Topology
	for i, order := range arrangements {
		if t := j.start(taxa, order); i == 0 {
			j.engine.Load(parts, t)
		} else {
			j.engine.SetTree(t)
		}
		logs[i], trees[i] = j.engine.Smooth(ctx, roughTolerance), j.engine.Tree().Clone()
	}
	contenders := slices.DeleteFunc([]int{0, 1, 2}, func(i int) bool { return logs[i] < slices.Max(logs)-farBehind })
	if len(contenders) == 1 {
		return
	}
	for _, i := range contenders {
		j.engine.SetTree(trees[i])
		logs[i] = j.engine.Smooth(ctx, closeTolerance)
	}
}

// start returns a tree with lengths that match the guide's paths by least squares.
func (j *fitter) start(taxa [4]int, order [4]int32) *likelihood.Topology {
	const shortest = 1e-4
	bounded := func(length float64) float64 { return min(max(length, shortest), likelihood.MaxLength) }
	d := func(x, y int) float64 { return j.paths[taxa[order[x]]][taxa[order[y]]] }
	t := likelihood.Unlinked(4)
	for x, tip := range order {
		twin, y, z := x^1, x^2, x^3
		t.Connect(tip, int32(4+x/2), bounded(d(x, twin)/2+(d(x, y)+d(x, z)-d(twin, y)-d(twin, z))/4))
	}
	t.Connect(4, 5, bounded((d(0, 2)+d(0, 3)+d(1, 2)+d(1, 3))/4-(d(0, 1)+d(2, 3))/2))
	return t
}

// columns returns the distinct columns of four taxa. Under +ASC it leaves out
// those that are constant among them, as the correction assumes.
func (j *fitter) columns(part likelihood.Part, taxa [4]int) *pattern.Table {
	data := part.Patterns
	out := &pattern.Table{Type: data.Type, States: data.States, Sets: data.Sets, Codes: make([][]uint8, 4)}
	for _, taxon := range taxa {
		out.Names = append(out.Names, data.Names[taxon])
	}
	n := len(data.Sets)
	if len(j.slots) < n*n*n*n {
		j.slots = make([]int32, n*n*n*n)
	}
	slot := func(a, b, c, d uint8) *int32 { return &j.slots[((int(a)*n+int(b))*n+int(c))*n+int(d)] }
	a, b, c, d := data.Codes[taxa[0]], data.Codes[taxa[1]], data.Codes[taxa[2]], data.Codes[taxa[3]]
	for p, weight := range data.Weights {
		if weight == 0 || part.Model.Ascertained && data.Sets[a[p]]&data.Sets[b[p]]&data.Sets[c[p]]&data.Sets[d[p]] != 0 {
			continue
		}
		s := slot(a[p], b[p], c[p], d[p])
		if *s == 0 {
			out.Weights = append(out.Weights, 0)
			if *s = int32(out.Len()); data.Characters != nil {
				out.Characters = append(out.Characters, data.Characters[p])
			}
			for i, taxon := range taxa {
				out.Codes[i] = append(out.Codes[i], data.Codes[taxon][p])
			}
		}
		out.Weights[*s-1] += weight
	}
	for p := range out.Weights {
		*slot(out.Codes[0][p], out.Codes[1][p], out.Codes[2][p], out.Codes[3][p]) = 0
	}
	return out
}
