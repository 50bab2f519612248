package mcmc

import (
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"ramify/core/internal/engine/likelihood"
	"ramify/core/internal/engine/model"
)

// lengthRate is the rate of the exponential prior on the tree's length.
const lengthRate = 0.1

// The prior is cut off where the arithmetic would fail. Less than 0.1% of it is lost.
const (
	minShape    = 1e-3
	maxLogRatio = 20
)

// logSumPrior is the log density, up to a constant, of n positive numbers whose
// sum is exponential and whose shares of it are flat Dirichlet. For branch
// lengths it is the gamma-Dirichlet prior of Rannala, Zhu and Yang (2012).
func logSumPrior(sum float64, n int) float64 {
	return float64(1-n)*math.Log(sum) - lengthRate*sum
}

// Check returns the reason why a model has no prior, or nil.
func Check(m *model.Model) error {
	if m.Variation == model.FreeRate && !m.FixedVariation {
		return errors.New("free rates (+R) have no standard prior, so Bayesian inference cannot sample them. Use +G4, or fix them in braces")
	}
	return nil
}

// space gives a part's free parameters as a point with no bounds. In order: the
// exchange rates and the frequencies as log ratios to the last of their kind,
// the logit of the invariable share, the log of the gamma shape, and the log of
// the tree's length at the part's rate.
type space struct {
	model   *model.Model
	letters string  // of the states
	share   float64 // of all sites
	// How many coordinates each kind has.
	exchanges, freqs, invariable, shape int
}

func newSpace(p likelihood.Part, sites int) space {
	m := p.Model
	s := space{model: m, letters: p.Patterns.Letters(), share: float64(p.Patterns.Sites()) / float64(sites)}
	if !m.FixedExchange {
		s.exchanges = len(m.Exchange)
	}
	if m.FreqSource == model.Counted || m.FreqSource == model.Optimised {
		s.freqs = m.States() - 1
	}
	if m.Invariable && !m.FixedInvariable {
		s.invariable = 1
	}
	if m.Variation == model.Gamma && !m.FixedVariation {
		s.shape = 1
	}
	return s
}

func (s *space) size() int { return s.inMatrix() + s.invariable + s.shape + 1 }

// inMatrix is the number of leading coordinates that change the rate matrix.
func (s *space) inMatrix() int { return s.exchanges + s.freqs }

func (s *space) split(x []float64) (exchanges, freqs, invariable, shape []float64) {
	rest := x[s.inMatrix():]
	return x[:s.exchanges], x[s.exchanges:s.inMatrix()], rest[:s.invariable], rest[s.invariable:][:s.shape]
}

// directions lists, for each parameter, the range of coordinates whose shift
// changes it alone. The last rate and the last frequency move all their ratios.
func (s *space) directions() (ranges [][2]int) {
	for i := range s.size() {
		ranges = append(ranges, [2]int{i, i + 1})
	}
	for _, all := range [][2]int{{0, s.exchanges}, {s.exchanges, s.inMatrix()}} {
		if all[1]-all[0] > 1 {
			ranges = append(ranges, all)
		}
	}
	return ranges
}

// origin returns a plausible point, with the tree's length still to be set.
func (s *space) origin() []float64 {
	x := make([]float64, s.size())
	_, freqs, invariable, _ := s.split(x)
	const pseudo = 0.005
	for i := range freqs {
		freqs[i] = math.Log((s.model.Freqs[i] + pseudo) / (s.model.Freqs[s.freqs] + pseudo))
	}
	for i := range invariable {
		invariable[i] = math.Log((s.model.PInvariable + pseudo) / (1 - s.model.PInvariable))
	}
	return x
}

// shares returns the proportions that have the given log ratios to the last.
func shares(logRatios []float64) []float64 {
	p := make([]float64, 0, len(logRatios)+1)
	for _, x := range logRatios {
		p = append(p, math.Exp(x))
	}
	p = append(p, 1)
	floats.Scale(1/floats.Sum(p), p)
	return p
}

// at returns the model at a point.
func (s *space) at(x []float64) *model.Model {
	m := s.model.Clone()
	exchanges, freqs, invariable, shape := s.split(x)
	for i, v := range exchanges {
		m.Exchange[i] = math.Exp(v)
	}
	if s.freqs > 0 {
		m.Freqs = shares(freqs)
	}
	if s.invariable > 0 {
		m.PInvariable = shares(invariable)[0]
	}
	if s.shape > 0 {
		m.Alpha = math.Exp(shape[0])
	}
	return m
}

// logPrior is the log density at x, Jacobians included, but for logSumPrior of
// the parts' lengths. A flat Dirichlet in log ratios is the product of the shares.
func (s *space) logPrior(x []float64) float64 {
	exchanges, freqs, invariable, shape := s.split(x)
	if floats.Norm(x, math.Inf(1)) > maxLogRatio || s.shape > 0 && shape[0] < math.Log(minShape) {
		return math.Inf(-1)
	}
	log := x[len(x)-1]
	for _, logRatios := range [][]float64{exchanges, freqs, invariable} {
		sum := 1.0
		for _, v := range logRatios {
			log, sum = log+v, sum+math.Exp(v)
		}
		log -= float64(len(logRatios)+1) * math.Log(sum)
	}
	for _, v := range shape {
		log += v - math.Exp(v)
	}
	return log
}

// names lists what values returns.
func (s *space) names() (names []string) {
	switch classes := s.model.Family.RateClasses(); {
	case s.exchanges == 1:
		names = append(names, "kappa")
	case s.exchanges > 1:
		for _, class := range classes {
			names = append(names, "rate("+class+")")
		}
	}
	if s.freqs > 0 {
		for _, letter := range s.letters[:s.freqs+1] {
			names = append(names, "frequency("+string(letter)+")")
		}
	}
	return slices.Concat(names, []string{"invariable"}[:s.invariable], []string{"shape"}[:s.shape])
}

// values appends the parameters at x as users know them.
func (s *space) values(out, x []float64) []float64 {
	exchanges, freqs, invariable, shape := s.split(x)
	switch {
	case s.exchanges == 1:
		out = append(out, math.Exp(exchanges[0]))
	case s.exchanges > 1:
		out = append(out, shares(exchanges)...)
	}
	if s.freqs > 0 {
		out = append(out, shares(freqs)...)
	}
	out = append(out, shares(invariable)[:s.invariable]...)
	for _, v := range shape {
		out = append(out, math.Exp(v))
	}
	return out
}

// Priors states the priors for these parts, in a sentence each.
func Priors(parts []likelihood.Part) []string {
	list := []string{
		"Every unrooted topology is equally probable.",
		"The tree's length is exponential with mean 10, and a flat Dirichlet distribution shares it among the branches (gamma-Dirichlet 1, 0.1, 1, 1).",
	}
	add := func(applies bool, sentence string) {
		if applies && !slices.Contains(list, sentence) {
			list = append(list, sentence)
		}
	}
	for _, p := range parts {
		s := newSpace(p, 1)
		add(s.exchanges == 1, "For the transition/transversion rate ratio, kappa/(1 + kappa) is Beta(1, 1).")
		add(s.exchanges > 1, "The distinct exchange rates, scaled to sum to 1, are flat Dirichlet.")
		add(s.freqs > 0, "The state frequencies are flat Dirichlet.")
		add(s.invariable > 0, "The share of invariable sites is uniform from 0 to 1.")
		add(s.shape > 0, "The gamma shape is exponential with mean 1.")
	}
	add(len(parts) > 1, "Each partition has its own parameters. The partitions' rates, weighted by their shares of the sites, are flat Dirichlet.")
	return list
}
