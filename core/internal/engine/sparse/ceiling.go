package sparse

import "math"

// ceiling returns a score, with the boosts, that no lengths can pass. It needs no fill.
// It counts the sites at which the ends leave the junction's state in no doubt, where only
// the moved subtree's own branch matters. No other site can add to a score.
func (j *junction) ceiling() float64 {
	j.terms = j.terms[:0]
	rate, total := j.exposure[7], logSum{product: 1}
	for _, d := range j.discords {
		x, y, z, p := d.arms[near], d.arms[far], d.arms[moved], d.pattern
		if x.kind != y.kind || x.kind >= missing || z.kind == missing {
			continue
		}
		weight := j.weight[p] + j.added[p]
		value, slope := j.component(z, p, j.state(x, p))
		if rate += j.addTerm(weight, value, slope); slope > 0 {
			total.add(weight, slope)
		} else {
			total.add(weight, value)
		}
	}
	t := j.solve(rate)
	for _, x := range j.terms {
		total.add(x.weight, x.offset+t)
	}
	return total.value() - rate*t
}

// logSum adds up weighted logarithms, and takes few of them.
type logSum struct{ sum, product float64 }

func (s *logSum) add(weight, x float64) {
	if weight != 1 {
		s.sum += weight * math.Log(x)
	} else if s.product *= x; s.product < 1e-200 || s.product > 1e200 {
		s.sum, s.product = s.value(), 1
	}
}

func (s *logSum) value() float64 { return s.sum + math.Log(s.product) }
