package model

import (
	"errors"
	"fmt"

	"ramify/core/seq"
)

// The ranges of values in braces. They are far wider than those of fitted
// values, and keep every rate and probability within what arithmetic can hold.
const (
	leastShape, greatestShape = 1e-3, 1e6
	greatestRate              = 1e9 // of exchange, or of a category of +R; its inverse bounds those of +R from below
	greatestInvariable        = 0.999999
)

// checkBounds refuses terms, and values in braces, with which nothing could be computed.
func (m *Model) checkBounds() error {
	if m.OwnStates && m.Family.Type != seq.Standard {
		return errors.New("+OWN gives each morphological character its own number of states, so it goes with MK alone. Leave it out")
	}
	for _, rate := range m.Exchange {
		if !(rate <= greatestRate) {
			return fmt.Errorf("an exchange rate is %g times that of G to T. Give rates of at most %g times it", rate, greatestRate)
		}
	}
	if m.PInvariable > greatestInvariable {
		return fmt.Errorf("the proportion of invariable sites is %v. Give one of at most %v", m.PInvariable, greatestInvariable)
	}
	if m.Variation == Gamma && !(m.Alpha >= leastShape && m.Alpha <= greatestShape) {
		return fmt.Errorf("the gamma shape is %g. Give one from %g to a million, or leave out +G for equal rates", m.Alpha, leastShape)
	}
	for c, rate := range m.Rates {
		if m.FixedVariation && !(rate >= 1/greatestRate && rate <= greatestRate && m.Weights[c] >= 1/greatestRate) {
			return fmt.Errorf("category %d of +R is too far from the others. Give weights of at least %g of their sum, "+
				"and rates within a factor of %g of their mean", c+1, 1/greatestRate, greatestRate)
		}
	}
	return nil
}
