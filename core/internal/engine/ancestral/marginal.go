package ancestral

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"ramify/core/tree"
)

// Marginal computes the posterior probability of each state at each inner node,
// summed over the categories of rate (Yang, Kumar and Nei 1995), for Posterior
// to give. It returns the log-likelihood of the pattern.
func (s *Solver) Marginal(pattern int) float64 {
	clear(s.posterior)
	// The posteriors are summed in units of the likeliest class so far.
	unit, total := math.Inf(-1), 0.0
	for i := range s.classes {
		c := &s.classes[i]
		logChance := c.logWeight + s.prune(c, pattern)
		const negligible = 50
		if math.IsInf(logChance, -1) || logChance < unit-negligible {
			continue
		}
		if logChance > unit {
			shrink := math.Exp(unit - logChance)
			floats.Scale(shrink, s.posterior)
			unit, total = logChance, total*shrink
		}
		s.descend(c)
		weight := math.Exp(logChance - unit)
		floats.AddScaled(s.posterior, weight, s.inClass)
		total += weight
	}
	if total > 0 {
		floats.Scale(1/total, s.posterior)
	}
	return unit + math.Log(total)
}

// Posterior returns an inner node's probabilities from the last call of Marginal.
func (s *Solver) Posterior(n tree.Node) []float64 { return s.at(s.posterior, n) }

// prune fills in the scaled likelihood of each clade, given the state at its top
// and at its parent. It returns the log-likelihood of the pattern in one class.
func (s *Solver) prune(c *class, pattern int) float64 {
	t, logScale := s.tree, 0.0
	for n := tree.Node(t.Len() - 1); n >= tree.Root; n-- {
		below, message := s.at(s.below, n), s.at(s.message, n)
		if t.IsTip(n) {
			s.tipMessage(message, c.chance[n], s.data.Sets[s.codes[n][pattern]])
			continue
		}
		if logScale += s.gather(n, below); math.IsInf(logScale, -1) {
			return logScale
		}
		for i := 0; i < s.states && n > tree.Root; i++ {
			message[i] = dot(c.chance[n][i*s.states:], below)
		}
	}
	return logScale + math.Log(dot(s.freqs, s.at(s.below, tree.Root)))
}

func dot(a, b []float64) (sum float64) {
	for i, x := range b {
		sum += a[i] * x
	}
	return sum
}

// gather sets out to the product of the messages of n's children, scaled to a
// greatest value near 1, and returns the logarithm of the scale.
func (s *Solver) gather(n tree.Node, out []float64) float64 {
	const mostFactors = 3
	children := 1
	copy(out, s.at(s.message, n+1))
	for child := s.tree.End(n + 1); child < s.tree.End(n); child = s.tree.End(child) {
		if children++; children > mostFactors {
			return s.gatherLogs(n, out)
		}
		floats.Mul(out, s.at(s.message, child))
	}
	top := slices.Max(out)
	if top < 0x1p-1000 {
		return s.gatherLogs(n, out)
	}
	_, exponent := math.Frexp(top)
	floats.Scale(math.Ldexp(1, -exponent), out)
	return float64(exponent) * math.Ln2
}

// gatherLogs is gather for a polytomy, where the first children could make a
// state underflow that the others favour.
func (s *Solver) gatherLogs(n tree.Node, out []float64) float64 {
	clear(out)
	for child := range s.tree.Children(n) {
		for i, x := range s.at(s.message, child) {
			out[i] += math.Log(x)
		}
	}
	top := slices.Max(out)
	for i := range out {
		out[i] = math.Exp(out[i] - top)
	}
	return top
}

// descend follows prune and gives the posteriors within the class. A child is in
// state j, if its parent is in i, with chance P[i][j] below[j] / message[i].
func (s *Solver) descend(c *class) {
	t, root := s.tree, s.at(s.inClass, tree.Root)
	floats.MulTo(root, s.freqs, s.at(s.below, tree.Root))
	floats.Scale(1/floats.Sum(root), root)
	for n := tree.Root + 1; int(n) < t.Len(); n++ {
		if t.IsTip(n) {
			continue
		}
		out, message := s.at(s.inClass, n), s.at(s.message, n)
		clear(out)
		for i, above := range s.at(s.inClass, t.Parent(n)) {
			if above > 0 {
				floats.AddScaled(out, above/message[i], c.chance[n][i*s.states:][:s.states])
			}
		}
		floats.Mul(out, s.at(s.below, n))
	}
}
