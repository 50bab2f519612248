package likelihood

import "ramify/core/internal/engine/model"

// part is a Part with its patterns divided by their state space. Its classes
// share the model's values and the rate.
type part struct {
	Part
	classes    []*class
	components []*component // of all its classes
	chunks     []*chunk     // of all its classes
	counts     []float64    // the weight of each pattern
	sites      float64
}

func newPart(given Part) *part {
	p := &part{Part: given, counts: make([]float64, given.Patterns.Len())}
	p.Model = given.Model.Clone()
	for _, c := range p.Model.Classes(given.Patterns) {
		class := newClass(c, p.Model)
		p.classes, p.components = append(p.classes, class), append(p.components, class.components...)
	}
	p.setWeights(given.Patterns.Weights)
	return p
}

// applyModel brings the engine up to date with the part's model and rate.
func (e *Engine) applyModel(p *part, matrixChanged bool) {
	rates, mix := p.Model.SiteRates()
	for _, c := range p.classes {
		m := p.Model.In(c.Space)
		if matrixChanged {
			c.setMatrices(c.decompose(m))
		}
		if c.mix = mix; c.mixture != nil {
			c.mixture.Weights = m.ProfileWeights
		}
		for _, component := range c.components {
			component.setRates(rates, p.Rate)
		}
		freqs := m.InvariableFreqs()
		for i, states := range c.constant {
			if states != 0 {
				c.invariable[i] = m.PInvariable * model.Share(freqs, states)
			}
		}
		c.putInvariable()
	}
	e.reference.links = nil
	e.tables.reset()
	clear(e.fresh)
}

// isSingle reports whether the part is computed in single precision. One with several classes never is.
func (p *part) isSingle() bool { return p.classes[0].screen.isSingle() }

func (p *part) setWeights(weights []int) {
	p.sites = 0
	for _, c := range p.classes {
		c.sites = 0
		for i := range c.Patterns.Len() {
			w := float64(weights[c.Place(i)])
			c.counts[i], p.counts[c.Place(i)] = w, w
			c.sites += w
		}
		p.sites += c.sites
	}
}

// activate makes programs cover these parts: one, or all.
func (e *Engine) activate(parts []*part) {
	if e.active = parts; len(parts) == 1 {
		e.activeClasses, e.activeComponents = parts[0].classes, parts[0].components
	} else {
		e.activeClasses, e.activeComponents = e.classes, e.components
	}
}

// Of returns one of the part's classes as a part of its own, whose model has just the class's space.
func (p Part) Of(c model.Class) Part { return Part{c.Patterns, p.Model.In(c.Space), p.Rate} }

// alone returns a part that holds one pattern of p, at weight 1.
func (p Part) alone(pattern int) Part {
	space := p.Model.SpaceOf(p.Patterns, pattern)
	only := p.Patterns.Select([]int{pattern}, space.States)
	only.Weights[0] = 1
	return p.Of(model.Class{Space: space, Patterns: only})
}
