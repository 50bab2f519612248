package distance

import (
	"math"

	"ramify/core/internal/engine/model"
	"ramify/core/internal/engine/pattern"
)

// maxDistance is the distance, in substitutions per site, at which the search for
// the likeliest one gives up and calls the pair saturated.
const maxDistance = 10

// cell counts the sites that show one pair of states, in either order.
type cell struct {
	lo, hi int
	sites  float64
}

// pairCounter lists the pairs of states in two sequences. It serves one goroutine.
type pairCounter struct {
	table  *pattern.Table
	packed *packed // nil unless there are four states
	counts []float64
	cells  []cell
}

// pairCounters returns a maker of counters that share t's bit planes.
func pairCounters(t *pattern.Table) func() *pairCounter {
	var p *packed
	if t.States == 4 {
		p = pack(t)
	}
	return func() *pairCounter {
		return &pairCounter{table: t, packed: p, counts: make([]float64, len(t.Sets)*len(t.Sets))}
	}
}

// count returns the cells that have sites. They last until the next call.
func (c *pairCounter) count(i, j int) []cell {
	stride := 4
	if c.packed != nil {
		c.packed.basePairs(i, j, c.counts)
	} else {
		stride = len(c.table.Sets)
		clear(c.counts)
		a, b := c.table.Codes[i], c.table.Codes[j]
		for p, w := range c.table.Weights {
			c.counts[int(a[p])*stride+int(b[p])] += float64(w)
		}
	}
	c.cells = c.cells[:0]
	for hi := range c.table.States {
		for lo := range hi + 1 {
			sites := c.counts[hi*stride+lo]
			if lo != hi {
				sites += c.counts[lo*stride+hi]
			}
			if sites > 0 {
				c.cells = append(c.cells, cell{lo, hi, sites})
			}
		}
	}
	return c.cells
}

// shareChanged returns the number of sites in the cells, and the share that differ.
func shareChanged(cells []cell) (sites, share float64) {
	for _, c := range cells {
		if sites += c.sites; c.lo != c.hi {
			share += c.sites
		}
	}
	return sites, share / max(sites, 1)
}

// process is a model in the form that gives the likelihood of two sequences.
type process struct {
	freqs, values  []float64
	rates, weights []float64
	// spectrum[lo*states+hi][k] is what eigenvalue k adds to P[lo][hi].
	spectrum [][]float64
}

func newProcess(m *model.Model) *process {
	e, n := m.Eigen(), m.States()
	p := &process{freqs: m.Freqs, values: e.Values, spectrum: make([][]float64, n*n)}
	p.rates, p.weights = m.SiteRates()
	for hi := range n {
		for lo := range hi + 1 {
			s := make([]float64, n)
			for k := range s {
				s[k] = e.Left[lo*n+k] * e.Right[k*n+hi]
			}
			p.spectrum[lo*n+hi] = s
		}
	}
	return p
}

// at returns the first two derivatives of the log-likelihood at distance t, and
// adds the log-likelihood itself to logL unless that is nil.
func (p *process) at(cells []cell, t float64, logL *float64) (slope, curvature float64) {
	var decay [32][3]float64 // exp(λt) - 1 and its derivatives, over the rates
	for k, value := range p.values {
		for c, rate := range p.rates {
			speed := value * rate
			change := math.Expm1(speed * t)
			decay[k][0] += p.weights[c] * change
			decay[k][1] += p.weights[c] * (change + 1) * speed
			decay[k][2] += p.weights[c] * (change + 1) * speed * speed
		}
	}
	for _, c := range cells {
		var chance, first, second float64
		for k, s := range p.spectrum[c.lo*len(p.values)+c.hi] {
			chance, first, second = chance+s*decay[k][0], first+s*decay[k][1], second+s*decay[k][2]
		}
		if c.lo == c.hi {
			chance++
		}
		chance = max(chance, 1e-30)
		first /= chance
		slope, curvature = slope+c.sites*first, curvature+c.sites*(second/chance-first*first)
		if logL != nil {
			*logL += c.sites * math.Log(p.freqs[c.lo]*chance)
		}
	}
	return slope, curvature
}

// likeliest returns the distance of greatest likelihood, by Newton's method
// within a shrinking bracket, and its variance from the curvature there.
func (p *process) likeliest(cells []cell) (t, variance float64, o outcome) {
	sites, changed := shareChanged(cells)
	if sites == 0 {
		return 0, 0, unshared
	}
	if changed == 0 {
		return 0, 0, measured
	}
	t = -math.Log1p(-min(changed, 0.9))
	for lo, hi := 0.0, math.Inf(1); ; {
		slope, curvature := p.at(cells, t, nil)
		switch {
		case slope < 0:
			hi = t
		case t == maxDistance:
			return t, 0, saturated
		default:
			lo = t
		}
		next := t - slope/curvature
		if curvature < 0 && math.Abs(next-t) < 1e-6*t {
			return next, -1 / curvature, measured
		}
		if hi-lo < 1e-9*t || t < 1e-15 {
			return t, 0, measured
		}
		if !(curvature < 0 && next > lo && next < hi) {
			next = min((lo+hi)/2, 2*t)
		}
		t = min(next, maxDistance)
	}
}

// likelihoodEstimators returns a maker of estimators of the maximum likelihood distance.
func likelihoodEstimators(t *pattern.Table, m *model.Model) func() estimator {
	p, counters := newProcess(m), pairCounters(t)
	return func() estimator {
		counter := counters()
		return func(i, j int, variance *float64) (float64, outcome) {
			d, v, o := p.likeliest(counter.count(i, j))
			if variance != nil {
				*variance = v
			}
			return d, o
		}
	}
}
