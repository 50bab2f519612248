package sparse

import (
	"math"
	"slices"

	"ramify/core/internal/engine/likelihood"
)

// A search gives each pattern one rate. Its posterior mean on the present tree prices one more change
// rightly, but understates the gain from one fewer. A site that the tree explains badly thus passes for
// fast, and gives no reason to explain it better. So searches take other rates too, and end with the means.

// siteRates gives the rate of a pattern that varies. constant is the pattern in which all taxa have its consensus.
type siteRates func(ev *evaluation, pattern, constant int) float64

// variedRates are taken in turn by the starts and the rounds.
var variedRates = [...]siteRates{loweredRate, raisedRate, meanRate, evenRate}

// meanRate is the posterior mean. It is never quite 0.
func meanRate(ev *evaluation, pattern, _ int) float64 { return max(ev.moment(pattern, 1), leastRate) }

// raisedRate is about what the mean would be with one change more.
func raisedRate(ev *evaluation, pattern, constant int) float64 {
	return max(ev.moment(pattern, 2)/meanRate(ev, pattern, constant), leastRate)
}

// loweredRate is about what the mean would be with one change fewer, though at least one.
func loweredRate(ev *evaluation, pattern, constant int) float64 {
	return max(1/ev.moment(pattern, -1), raisedRate(ev, constant, constant))
}

func evenRate(*evaluation, int, int) float64 { return 1 }

const leastRate = 1e-6

// moment returns the posterior mean of a power of a pattern's rate.
func (ev *evaluation) moment(pattern int, power float64) (sum float64) {
	for c, rate := range ev.rates {
		sum += ev.shares[c][pattern] * math.Pow(max(rate, leastRate), power)
	}
	return sum
}

// ratesVary reports whether any part has rates that differ among the sites that change.
func (e *Engine) ratesVary() bool {
	return slices.ContainsFunc(e.parts, func(p likelihood.Part) bool { return p.Model.Categories > 1 })
}
