package distance

import (
	"cmp"
	"context"
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/diff/fd"
	"gonum.org/v1/gonum/optimize"

	"ramify/core/internal/engine/model"
	"ramify/core/internal/engine/pattern"
	"ramify/core/internal/engine/random"
)

const (
	// pairsPooled is the most pairs of sequences that rates are estimated from.
	pairsPooled = 2000
	// poolCount is the most groups that they are pooled in. Each has a distance
	// of its own: with one for all, the faster changes would be underestimated.
	poolCount = 32
)

// pools returns the summed cells of groups of about equally different pairs.
func pools(ctx context.Context, t *pattern.Table) [][]cell {
	type pair struct {
		cells   []cell
		changed float64
	}
	var pairs []pair
	n, counter := len(t.Names), pairCounters(t)()
	rng := random.Stream(0, random.Sampling, 0)
	for i, j, k := 1, 0, 0; i < n && k < pairsPooled && ctx.Err() == nil; k++ {
		if n*(n-1)/2 > pairsPooled {
			i, j = rng.IntN(n), rng.IntN(n)
		}
		cells := counter.count(i, j)
		if _, changed := shareChanged(cells); changed > 0 {
			pairs = append(pairs, pair{slices.Clone(cells), changed})
		}
		if j++; j == i && n*(n-1)/2 <= pairsPooled {
			i, j = i+1, 0
		}
	}
	slices.SortStableFunc(pairs, func(a, b pair) int { return cmp.Compare(a.changed, b.changed) })

	var all [][]cell
	for group := range slices.Chunk(pairs, 1+len(pairs)/poolCount) {
		sums := make([]cell, t.States*t.States)
		for _, p := range group {
			for _, c := range p.cells {
				c.sites += sums[c.lo*t.States+c.hi].sites
				sums[c.lo*t.States+c.hi] = c
			}
		}
		all = append(all, slices.DeleteFunc(sums, func(c cell) bool { return c.sites == 0 }))
	}
	return all
}

// fitExchange sets the free values of m's rate matrix to those under which the
// pooled pairs are likeliest, and fixes the exchange rates at four digits, so
// that the model's name gives the same distances again.
func fitExchange(ctx context.Context, m *model.Model, t *pattern.Table) error {
	parameters := m.Parameters()
	if len(parameters) == 0 {
		return nil
	}
	pooled, total := pools(ctx, t), 1.0
	for _, cells := range pooled {
		sites, _ := shareChanged(cells)
		total += sites
	}
	set := func(x []float64) {
		x = slices.Clone(x)
		for i, p := range parameters {
			x[i] = min(max(x[i], p.Min), p.Max)
		}
		m.SetParameters(x)
	}
	best, lowest := make([]float64, len(parameters)), 0.0
	for i, p := range parameters {
		best[i] = p.Value
	}
	cost := func(x []float64) float64 {
		if ctx.Err() != nil || slices.ContainsFunc(x, math.IsNaN) {
			return lowest
		}
		set(x)
		p, logL := newProcess(m), 0.0
		for _, cells := range pooled {
			d, _, _ := p.likeliest(cells)
			p.at(cells, d, &logL)
		}
		if -logL/total < lowest {
			lowest = -logL / total
			copy(best, x)
		}
		return -logL / total
	}
	lowest = math.Inf(1)
	gradient := func(g, x []float64) { fd.Gradient(g, cost, x, &fd.Settings{Formula: fd.Central, Step: 1e-4}) }
	// A line search that fails at the limit of precision is no fault: the best
	// point seen is kept either way.
	_, _ = optimize.Minimize(optimize.Problem{Func: cost, Grad: gradient}, slices.Clone(best),
		&optimize.Settings{GradientThreshold: 1e-9, MajorIterations: 200}, &optimize.BFGS{})
	set(best)
	for i, rate := range m.Exchange {
		if !m.FixedExchange {
			m.Exchange[i] = fourDigits(rate)
		}
	}
	m.FixedExchange = true
	return ctx.Err()
}

func fourDigits(x float64) float64 {
	x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'g', 4, 64), 64)
	return x
}
