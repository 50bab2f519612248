package sparse

import "slices"

// process is the models as the search sees them. Each pattern has one rate, such as its
// posterior mean, and the chance of a change is in proportion to the length of the branch.
type process struct {
	*data
	q       []matrix       // by part
	columns [][states]quad // of q
	freqs   []quad
	fastest []float64 // by part: the highest rate of leaving a state

	weight, rate []float64 // by pattern
	// exposure[p] is the rate at which any site of the patterns before p leaves the consensus.
	exposure []float64
	// relative[class[p]] is, by kind, the rate of leaving a state over that of leaving pattern p's consensus.
	class    []int32
	relative [][uncertain + 2]float64
	// unit is the length of a branch with one change.
	unit float64
}

// process returns the engine's models, with the posterior mean rates.
func (e *Engine) process() *process { return e.processWith(meanRate) }

// processWith is process with other rates for the patterns that vary. Before there is a tree,
// all patterns of a part have its rate.
func (e *Engine) processWith(rates siteRates) *process {
	pr := &process{data: e.data, weight: slices.Clone(e.weight), rate: make([]float64, len(e.weight)), exposure: make([]float64, 1, len(e.weight)+1)}
	for k, part := range e.parts {
		var q matrix
		eigen := part.Model.Eigen()
		spectralSum(&q, eigen, vector(eigen.Values))
		pr.q, pr.freqs = append(pr.q, q), append(pr.freqs, quadOf(vector(part.Model.Freqs)))
		var columns [states]quad
		for s := range states {
			columns[s] = quad{q[0][s], q[1][s], q[2][s], q[3][s]}
			pr.relative = append(pr.relative, [uncertain + 2]float64{q[0][0] / q[s][s], q[1][1] / q[s][s], q[2][2] / q[s][s], q[3][3] / q[s][s], 1})
		}
		pr.columns = append(pr.columns, columns)
		pr.fastest = append(pr.fastest, -min(q[0][0], q[1][1], q[2][2], q[3][3]))

		own, ev := part.Patterns.Len(), (*evaluation)(nil)
		if e.tree != nil {
			ev = e.evaluate(k)
		}
		for i := range own + states {
			p := e.first[k] + i
			if i >= own {
				p = e.constantPattern(k) + i - own
			}
			if pr.rate[p] = part.Rate; ev != nil {
				rate := rates
				if e.shared[p] != 0 {
					rate = meanRate
				}
				pr.weight[p], pr.rate[p] = ev.weights[i], part.Rate*rate(ev, i, own+int(e.consensus[p]))
			}
		}
	}
	for p, s := range e.consensus {
		pr.exposure = append(pr.exposure, pr.exposure[p]-pr.weight[p]*pr.rate[p]*pr.q[pr.part[p]][s][s])
		pr.class = append(pr.class, states*pr.part[p]+int32(s))
	}
	pr.unit = 1 / pr.exposure[len(pr.weight)]
	return pr
}

// saturated returns the t' for which I + Qt' stands in for exp(Qt), where speed is the
// highest rate of leaving a state. It keeps every probability positive, even on a long
// branch or one of no length.
func saturated(t, speed float64) float64 {
	const least = 1e-18
	return t/(1+t*speed) + least
}
