package likelihood

import (
	"context"
	"math"
	"slices"

	"ramify/core/internal/engine/model"
)

// maxRate bounds a part's rate, and its inverse.
const maxRate = 1e3

// partFit says how to fit one part.
type partFit struct {
	withRate bool
	// nearTheTop is true if the values have been fitted before, to much the same lengths.
	nearTheTop bool
	// These are as for [Maximise].
	share, tolerance float64
}

func (e *Engine) fitPart(ctx context.Context, p *part, how partFit) {
	parameters := p.Model.Parameters()
	if how.withRate {
		parameters = append(parameters, model.Parameter{Value: math.Log(p.Rate), Min: -math.Log(maxRate), Max: math.Log(maxRate)})
	}
	if len(parameters) == 0 || ctx.Err() != nil {
		return
	}
	e.activate([]*part{p})
	own := &evaluator{engine: e, part: p, parameters: parameters, withRate: how.withRate, sizes: e.subtreeSizes()}
	m := newMaximiser(parameters, p.counts, own.evaluate)
	m.own, m.joint = own, own.jointCount()
	if p.isSingle() {
		m.noise, m.central = noisePerSite*p.sites, how.nearTheTop
	}
	// A part with few chunks keeps the threads busier if each takes whole parameters. A mixture would take too much memory.
	if threads := e.pool.size; threads > 1 && len(parameters) > 2 && len(p.chunks) < 4*threads && !p.Model.IsMixture() {
		m.shareOut = own.sharer()
	}
	own.apply(m.run(ctx, how.share, how.tolerance))
	e.activate(e.parts)
	if !slices.IsSorted(p.Model.Rates) {
		p.Model.SortRates()
		e.applyModel(p, false)
	}
}

// evaluator gives an engine's active part the values of its parameters.
type evaluator struct {
	engine     *Engine
	part       *part
	parameters []model.Parameter // the model's, and then the logarithm of the rate if withRate
	withRate   bool
	sizes      []int32
	applied    []float64
	room       [][]float64 // for categorySlopes
}

func (v *evaluator) apply(x []float64) {
	matrixChanged := v.applied == nil
	for i, before := range v.applied {
		matrixChanged = matrixChanged || v.parameters[i].InMatrix && x[i] != before
	}
	v.applied = append(v.applied[:0], x...)
	if v.part.Model.SetParameters(x); v.withRate {
		v.part.Rate = math.Exp(x[len(x)-1])
	}
	v.engine.applyModel(v.part, matrixChanged)
}

func (v *evaluator) evaluate(x, siteLogs []float64) {
	v.apply(x)
	v.engine.sweep(v.sizes)
	v.engine.SiteLogs(siteLogs[:0])
}

// sharer returns a [maximiser.shareOut] in which each thread has an engine
// of its own for the part. These give the same bits as the part's.
func (v *evaluator) sharer() func(count int, task func(v *evaluator, i int)) {
	e := v.engine
	helpers := make([]*evaluator, e.pool.size)
	return func(count int, task func(*evaluator, int)) {
		e.pool.run(count, func(worker, i int) {
			if helpers[worker] == nil {
				helpers[worker] = v.helper(&e.rooms[worker])
			}
			task(helpers[worker], i)
		})
	}
}

func (v *evaluator) helper(r *room) *evaluator {
	if r.helper == nil {
		r.helper = New(v.engine.level, 1) // it starts no goroutine, and need not be closed
		r.helper.onlySweeps = true
	}
	h := r.helper
	h.Load([]Part{v.part.Part}, v.engine.tree)
	if h.focusOn(v.engine.focus); v.part.isSingle() {
		h.useScreens((*class).wholeScreen)
	}
	return &evaluator{engine: h, part: h.parts[0], parameters: v.parameters, withRate: v.withRate, sizes: v.sizes}
}
