package likelihood

import (
	"slices"

	"ramify/core/internal/engine/likelihood/kernel/number"
)

// reference is the tree for which the classes' screens were made. They are kept, since a
// search screens the same tree again for each trial.
type reference struct {
	links [][3]Link // nil once a model has changed
	focus int32
}

// screens is what a survey of the reference found for a class, and the screens that follow from it.
type screens struct {
	shares      shares
	siteLogs    []float64 // of a mixture
	fine, rough *screen   // each is made when it is first needed
}

// Screen makes the engine work about three times as fast, on an approximation that is good
// for comparing trees near the present one. It computes in single precision, and leaves out
// for each site the rate categories and profiles that are negligible on the present tree. Their
// share there is added back as a constant, so that this tree keeps its likelihood.
//
// Screening lasts until [Engine.Exact] is called, or anything that loads or fits a model.
// Morphology, +ASC and PMSF stay exact.
func (e *Engine) Screen() {
	e.ensureSurvey()
	e.useScreens((*class).fineScreen)
}

// ensureSurvey makes a survey, unless the last is of the present tree and models.
func (e *Engine) ensureSurvey() {
	if r := &e.reference; r.focus != e.focus || !slices.Equal(r.links, e.tree.Links) {
		e.survey()
	}
}

// survey makes the engine exact and the present tree the reference, and finds the shares of the classes that
// have any. It stores no message. If any class has shares, the first slot is left with the likelihood.
func (e *Engine) survey() {
	e.Exact()
	var ends [3]message
	for _, c := range e.classes {
		if c.screens = (screens{}); !c.hasShares() {
			continue
		}
		if ends[0].data == nil {
			e.tables.trim()
			ends = e.sweep(e.subtreeSizes())
		}
		if c.screens.shares = e.findShares(c, ends); c.mixture != nil {
			c.screens.siteLogs = slices.Clone(c.siteLogs)
		}
	}
	e.reference = reference{slices.Clone(e.tree.Links), e.focus}
}

func (c *class) fineScreen() *screen {
	switch s := &c.screens; {
	case s.fine != nil:
	case c.mixture != nil:
		s.fine = c.mixtureScreen(number.Single, fineShare)
	case s.shares != nil && !c.isMixed():
		s.fine = s.shares.screen(notNegligible)
	default:
		// The shares of categories with matrices of their own change too much with the tree for any to be left out.
		s.fine = c.wholeScreen()
		s.rough = s.fine
	}
	return c.screens.fine
}

func (c *class) roughScreen() *screen {
	switch s := &c.screens; {
	case s.rough != nil:
	case c.mixture != nil:
		s.rough = c.mixtureScreen(number.Single, roughShare)
	default:
		s.rough = s.shares.screen(likeliest)
	}
	return c.screens.rough
}

// Roughen makes a screening engine two to three times as fast again, or with false takes that back. Most
// sites then have only the one rate category that suited them best on the tree of [Engine.Screen], as under
// the CAT approximation (Stamatakis 2006). That is enough to perturb a tree or to begin a climb.
func (e *Engine) Roughen(rough bool) {
	switch {
	case !e.screening:
	case rough:
		e.useScreens((*class).roughScreen)
	default:
		e.useScreens((*class).fineScreen)
	}
}

// Exact ends any screening.
func (e *Engine) Exact() { e.useScreens(func(*class) *screen { return nil }) }

// useScreens gives each class that can be screened a screen, or nil to make it exact.
func (e *Engine) useScreens(of func(*class) *screen) {
	changed := false
	var converted []*component // to another precision
	e.screening = false
	for _, c := range e.classes {
		if !c.canScreen() {
			continue
		}
		s := of(c)
		if s.isSingle() != c.screen.isSingle() {
			converted = append(converted, c.components...)
		}
		c.screen, e.screening, changed = s, e.screening || s.isSingle(), changed || s != c.screen
	}
	if !changed {
		return
	}
	e.layOut()
	for _, c := range converted {
		c.matrices = slices.Clone(c.matrices) // they may be shared with a Prepared
		for k, m := range c.matrices {
			c.matrices[k] = c.newMatrix(m.Eigen, m.freqs)
		}
	}
	kept := e.reference
	for _, p := range e.parts {
		e.applyModel(p, false)
	}
	e.reference, e.storesNothing = kept, !e.screening
}

func (s *screen) isSingle() bool { return s != nil && s.format == number.Single }

// noisePerSite bounds the rounding error of a site's log-likelihood in single precision.
const noisePerSite = 4e-7

// Noise returns how far rounding may move a log-likelihood while the engine screens, and otherwise 0.
func (e *Engine) Noise() float64 {
	noise := 0.0
	for _, c := range e.classes {
		if c.screen.isSingle() {
			noise += noisePerSite * c.sites
		}
	}
	return noise
}

// canScreen is true where there are kernels for single precision. +ASC needs
// the chance that a site varies, which can be a small difference.
func (c *class) canScreen() bool {
	return (c.Patterns.States == 4 || c.Patterns.States == 20) && !c.ascertained && c.own == nil
}
