package distance

import (
	"math"

	"ramify/core/internal/engine/pattern"
)

// term is -scale ln(1 - slope·x), where x holds the proportion of sites with
// each kind of difference. Every classical correction is a sum of such terms.
type term struct {
	scale float64
	slope [kinds]float64
}

// equalInput is -b ln(1 - p/b), for sequences that differ at a share b of their
// sites once all signal is lost.
func equalInput(b float64) []term {
	return []term{{b, [kinds]float64{1 / b, 1 / b, 1 / b}}}
}

// jukesCantor is from Jukes and Cantor (1969), for any number of states.
func jukesCantor(freq []float64) []term { return equalInput(1 - 1/float64(len(freq))) }

// poisson is -ln(1 - p) (Zuckerkandl and Pauling 1965).
func poisson([]float64) []term { return equalInput(1) }

// felsenstein81 is from Felsenstein (1981) and Tajima and Nei (1984).
func felsenstein81(freq []float64) []term {
	b := 1.0
	for _, f := range freq {
		b -= f * f
	}
	return equalInput(b)
}

// kimura is from Kimura (1980).
func kimura([]float64) []term { return tamura([]float64{0.25, 0.25, 0.25, 0.25}) }

// tamura is from Tamura (1992).
func tamura(freq []float64) []term {
	h := 2 * (freq[1] + freq[2]) * (freq[0] + freq[3])
	return []term{{h, [kinds]float64{1 / h, 1 / h, 1}}, {(1 - h) / 2, [kinds]float64{transversion: 2}}}
}

// felsenstein84 is in the form of McGuire, Prentice and Wright (1999).
func felsenstein84(freq []float64) []term {
	ag, ct, r, y := freq[0]*freq[2], freq[1]*freq[3], freq[0]+freq[2], freq[1]+freq[3]
	a, b, c := ag/r+ct/y, ag+ct, r*y
	return []term{
		{2 * a, [kinds]float64{1 / (2 * a), 1 / (2 * a), (a - b) / (2 * a * c)}},
		{2 * (b + c - a), [kinds]float64{transversion: 1 / (2 * c)}},
	}
}

// tamuraNei is from Tamura and Nei (1993).
func tamuraNei(freq []float64) []term {
	ag, ct, r, y := freq[0]*freq[2], freq[1]*freq[3], freq[0]+freq[2], freq[1]+freq[3]
	return []term{
		{2 * ag / r, [kinds]float64{purineTransition: r / (2 * ag), transversion: 1 / (2 * r)}},
		{2 * ct / y, [kinds]float64{pyrimidineTransition: y / (2 * ct), transversion: 1 / (2 * y)}},
		{2 * (r*y - ag*y/r - ct*r/y), [kinds]float64{transversion: 1 / (2 * r * y)}},
	}
}

// frequencies returns the share of each state among the unambiguous residues.
// An absent state gets a trace, which keeps the formulas finite.
func frequencies(t *pattern.Table) []float64 {
	var counts [256]int
	for _, row := range t.Codes {
		for p, code := range row {
			counts[code] += t.Weights[p]
		}
	}
	freq, total := make([]float64, t.States), 0.0
	for s := range freq {
		freq[s] = max(float64(counts[s]), 1e-6)
		total += freq[s]
	}
	for s := range freq {
		freq[s] /= total
	}
	return freq
}

// nearZero is the argument of a logarithm that is zero but for rounding.
const nearZero = 1e-12

// corrected returns the estimator of a sum of terms. With a gamma shape a above 0,
// each -ln z becomes a(z^(-1/a) - 1) (Jin and Nei 1990). The variance is by the
// delta method.
func corrected(p *packed, terms []term, shape float64) estimator {
	return func(i, j int, variance *float64) (float64, outcome) {
		sites, changes := p.differences(i, j)
		if sites == 0 {
			return 0, unshared
		}
		n := float64(sites)
		x := [kinds]float64{float64(changes[0]) / n, float64(changes[1]) / n, float64(changes[2]) / n}
		var d float64
		var gradient [kinds]float64
		for k := range terms {
			t := &terms[k]
			z := 1 - t.slope[0]*x[0] - t.slope[1]*x[1] - t.slope[2]*x[2]
			if z < nearZero {
				return 0, saturated
			}
			f, growth := -math.Log(z), 1.0
			if shape > 0 {
				f = shape * math.Expm1(f/shape)
				growth += f / shape
			}
			d += t.scale * f
			if variance != nil {
				for c, slope := range t.slope {
					gradient[c] += t.scale * slope * growth / z
				}
			}
		}
		if variance != nil {
			var mean, square float64
			for c, g := range gradient {
				mean, square = mean+g*x[c], square+g*g*x[c]
			}
			*variance = (square - mean*mean) / n
		}
		if !(d < math.MaxFloat32) {
			return 0, saturated
		}
		return max(d, 0), measured
	}
}

// observed returns the estimator of the number of differences, or of their share.
func observed(p *packed, share bool) estimator {
	return func(i, j int, variance *float64) (float64, outcome) {
		sites, changes := p.differences(i, j)
		if sites == 0 {
			return 0, unshared
		}
		n, d, per := float64(sites), float64(changes[0]+changes[1]+changes[2]), 1.0
		if share {
			per = n
		}
		if variance != nil {
			*variance = d * (1 - d/n) / (per * per)
		}
		return d / per, measured
	}
}

// logDet returns the estimator of -ln(det F)/4 - ln 4, where F holds the share of
// each pair of bases (Lockhart, Steel, Hendy and Penny 1994).
func logDet(p *packed) estimator {
	return func(i, j int, variance *float64) (float64, outcome) {
		var f [16]float64
		n := float64(p.basePairs(i, j, f[:]))
		if n == 0 {
			return 0, unshared
		}
		var det float64
		for c := range 4 {
			det += f[c] * cofactor(&f, 0, c)
		}
		if det <= 0 {
			return 0, saturated
		}
		if variance != nil {
			var square float64
			for c, count := range f {
				inverse := cofactor(&f, c/4, c%4) / det
				square += count * inverse * inverse
			}
			*variance = square/16 - 1/n
		}
		return max(0, math.Log(n/4)-math.Log(det)/4), measured
	}
}

// cofactor returns the signed minor of a 4 by 4 matrix. Taking the other rows
// and columns in cyclic order leaves its value as it is.
func cofactor(m *[16]float64, row, column int) float64 {
	at := func(r, c int) float64 { return m[(row+r)&3*4+(column+c)&3] }
	minor := at(1, 1)*(at(2, 2)*at(3, 3)-at(2, 3)*at(3, 2)) -
		at(1, 2)*(at(2, 1)*at(3, 3)-at(2, 3)*at(3, 1)) +
		at(1, 3)*(at(2, 1)*at(3, 2)-at(2, 2)*at(3, 1))
	if (row+column)%2 == 1 {
		return -minor
	}
	return minor
}
