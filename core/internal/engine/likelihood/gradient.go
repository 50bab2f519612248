package likelihood

import (
	"context"
	"math"
	"slices"

	"ramify/core/internal/engine/work"
)

// differences returns the two offsets of the i-th parameter between which its slope is taken. Single
// precision needs wide ones. A forward difference is then biased by the curvature, which does no harm
// far from the top, but would stop the fit short along a ridge, such as that of all exchange rates together.
func (m *maximiser) differences(i int) (from, to float64) {
	const exact, forward, central = 1e-6, 4e-4, 5e-3
	p, x, h := m.parameters[i], m.x[i], forward
	switch {
	case m.noise == 0:
		h = exact
	case m.central && x-central >= p.Min && x+central <= p.Max:
		return -central, central
	}
	if x+h > p.Max && x-h >= p.Min {
		h = -h
	}
	return 0, h
}

// differentiate finds the sites' slopes, and reports whether it finished. Any joint task is the longest, and goes first.
func (m *maximiser) differentiate(ctx context.Context) bool {
	separate, joint := len(m.parameters)-m.joint, min(m.joint, 1)
	task := func(v *evaluator, i int) {
		switch {
		case ctx.Err() != nil:
		case i < joint:
			m.differentiateJointly(v, separate)
		case v != nil:
			m.difference(v.evaluate, i-joint)
		default:
			m.difference(m.evaluate, i)
		}
	}
	if m.shareOut != nil {
		m.shareOut(separate+joint, task)
	} else {
		work.InTurn(ctx, separate+joint, func(i int) { task(m.own, i) })
	}
	return ctx.Err() == nil
}

// difference finds the slopes by the i-th parameter from a finite difference.
func (m *maximiser) difference(evaluate evaluation, i int) {
	from, to := m.differences(i)
	x, before, scores := slices.Clone(m.x), m.siteLogs, m.scores.RawRowView(i)
	if from != 0 {
		x[i], before = m.x[i]+from, make([]float64, len(scores))
		evaluate(x, before)
	}
	x[i] = m.x[i] + to
	evaluate(x, scores)
	for s := range scores {
		scores[s] = (scores[s] - before[s]) / (to - from)
	}
	m.weigh(i)
}

func (m *maximiser) differentiateJointly(v *evaluator, first int) {
	var rows [][]float64
	for i := first; i < len(m.parameters); i++ {
		rows = append(rows, m.scores.RawRowView(i))
	}
	v.differentiateRates(m.x, m.siteLogs, rows)
	for i := range rows {
		m.weigh(first + i)
	}
}

// weigh turns the sites' slopes by the i-th parameter into its gradient and its scores.
func (m *maximiser) weigh(i int) {
	gradient, scores := 0.0, m.scores.RawRowView(i)
	for s, w := range m.weights {
		gradient += w * scores[s]
		scores[s] *= math.Sqrt(w)
	}
	m.gradient[i] = gradient
}
