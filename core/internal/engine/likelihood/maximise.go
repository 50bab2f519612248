package likelihood

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"ramify/core/internal/engine/model"
)

// maximiser finds the parameters with the greatest weighted sum of site
// log-likelihoods, by Fisher scoring within bounds. The sites' own gradients,
// which come free with the total's, estimate the curvature (Berndt, Hall, Hall
// and Hausman 1974). So the first step is already close to Newton's, and two or
// three gradients do where a quasi-Newton method from scratch needs twenty.
type maximiser struct {
	parameters []model.Parameter
	weights    []float64
	evaluate   evaluation
	// own is nil, or the evaluator behind evaluate. It differentiates the last so many parameters jointly.
	own   *evaluator
	joint int
	// shareOut is nil, or runs count tasks side by side, each with an evaluator that no other is using.
	shareOut func(count int, task func(v *evaluator, i int))
	// noise is the rounding error of a total in single precision, and 0 in double.
	noise float64
	// central is true once a gradient in single precision has to be without bias.
	central bool

	x, siteLogs []float64
	total       float64
	scores      *mat.Dense // by parameter and site: the derivative times the root of the weight
	gradient    []float64
}

// evaluation sets the log-likelihood of each site under some values of the parameters.
type evaluation = func(x, siteLogs []float64)

// Maximise returns the best values found when a step gains less than tolerance,
// or less than a share of the best step, or when ctx ends.
func Maximise(ctx context.Context, parameters []model.Parameter, weights []float64, share, tolerance float64,
	evaluate func(x, siteLogs []float64),
) []float64 {
	return newMaximiser(parameters, weights, evaluate).run(ctx, share, tolerance)
}

func newMaximiser(parameters []model.Parameter, weights []float64, evaluate evaluation) *maximiser {
	m := &maximiser{
		parameters: parameters, weights: weights, evaluate: evaluate,
		siteLogs: make([]float64, len(weights)),
		scores:   mat.NewDense(len(parameters), len(weights), nil),
		gradient: make([]float64, len(parameters)),
	}
	for _, p := range parameters {
		m.x = append(m.x, p.Value)
	}
	return m
}

func (m *maximiser) run(ctx context.Context, share, tolerance float64) []float64 {
	m.evaluate(m.x, m.siteLogs)
	m.total = floats.Dot(m.weights, m.siteLogs)

	const maxSteps = 50
	first := 0.0
	for step := 0; step < maxSteps && m.differentiate(ctx); step++ {
		gain := m.lineSearch(ctx, m.direction(), tolerance)
		first = max(first, gain)
		if gain < first*share || gain < tolerance && (m.noise == 0 || m.central) {
			break
		}
		const nearTheTop = 1.0
		m.central = m.central || m.noise > 0 && gain < max(nearTheTop, tolerance)
	}
	return m.x
}

// maxStep bounds the change of any parameter in one step: a factor of e² for most.
const maxStep = 2

// direction returns the scoring step. A parameter that the step would take out
// of its range is held at the edge, and the others are solved for again.
func (m *maximiser) direction() []float64 {
	n := len(m.x)
	var information mat.SymDense
	information.SymOuterK(1, m.scores)

	step, held := make([]float64, n), make([]bool, n)
	for {
		system, target := mat.NewSymDense(n, nil), mat.NewVecDense(n, slices.Clone(m.gradient))
		for i := range n {
			for j := range n {
				if held[j] {
					target.SetVec(i, target.AtVec(i)-information.At(i, j)*step[j])
				} else if !held[i] {
					system.SetSym(i, j, information.At(i, j))
				}
			}
			// The ridge steadies directions about which the data say little.
			system.SetSym(i, i, information.At(i, i)*(1+1e-6)+math.Abs(m.gradient[i])/(4*maxStep)+1e-3)
		}
		var factors mat.Cholesky
		var solution mat.VecDense
		if !factors.Factorize(system) || factors.SolveVecTo(&solution, target) != nil {
			return step
		}
		worst, room := -1, 1.0 // the parameter that meets its bound first, and at what share of the step
		for i, p := range m.parameters {
			if held[i] {
				continue
			}
			want := solution.AtVec(i)
			step[i] = min(max(want, p.Min-m.x[i], -maxStep), p.Max-m.x[i], maxStep)
			if step[i] != want && step[i]/want < room {
				worst, room = i, step[i]/want
			}
		}
		if worst < 0 {
			return step
		}
		held[worst] = true
	}
}

// lineSearch moves to the best of a few points along the step, each at the top of
// the parabola through the last, and returns the gain.
func (m *maximiser) lineSearch(ctx context.Context, step []float64, tolerance float64) float64 {
	origin, start, slope := slices.Clone(m.x), m.total, floats.Dot(m.gradient, step)
	x, siteLogs := make([]float64, len(step)), make([]float64, len(m.weights))
	const maxPoints = 6
	for point, size := 0, 1.0; point < maxPoints && slope*size > max(tolerance/100, m.noise) && ctx.Err() == nil; point++ {
		for i, p := range m.parameters {
			x[i] = min(max(origin[i]+size*step[i], p.Min), p.Max)
		}
		m.evaluate(x, siteLogs)
		total := floats.Dot(m.weights, siteLogs)
		improved := total > m.total
		if improved {
			m.total = total
			copy(m.x, x)
			copy(m.siteLogs, siteLogs)
		} else if m.total > start {
			break
		}
		next := 3 * size
		if curvature := (start + slope*size - total) / (size * size); curvature > 0 {
			next = min(max(slope/(2*curvature), size/10), next)
		}
		if improved && (math.Abs(next-size) < size/4 || next*floats.Norm(step, math.Inf(1)) > 2*maxStep) {
			break
		}
		size = next
	}
	return m.total - start
}
