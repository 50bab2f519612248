package distance

import (
	"context"
	"math"
	"slices"
	"strconv"
	"strings"
)

// Up to these numbers of taxa, every triple or quartet is tried: some ten million.
const (
	allTriplesUpTo  = 400
	allQuartetsUpTo = 125
)

// mostDigits is how many digits of a computed distance can be trusted.
const mostDigits = 12

// Breach is the group of taxa that comes nearest to breaking a condition, or
// breaks it worst.
type Breach struct {
	Taxa   []int // ascending
	Excess float64
	// Allowed is the excess that rounding can explain.
	Allowed float64
	// Sampled is true if not all groups were tried.
	Sampled bool
}

// Broken reports whether the condition fails.
func (b Breach) Broken() bool { return b.Excess > b.Allowed }

// Conditions says how tree-like a matrix is.
type Conditions struct {
	// Triangle: no side of a triangle exceeds the sum of the others.
	Triangle Breach
	// ThreePoint: the two longest sides of a triangle are equal.
	ThreePoint Breach
	// FourPoint: of the three sums of opposite pairs in a quartet, the two
	// largest are equal (Buneman 1974).
	FourPoint Breach
}

// group is three or four taxa.
type group [4]int

// probe looks for the group with the largest excess.
type probe struct {
	size   int
	excess func(group) float64
	worst  group
	most   float64
}

func (p *probe) try(g group) {
	if e := p.excess(g); e > p.most && p.distinct(g) {
		p.worst, p.most = g, e
	}
}

func (p *probe) distinct(g group) bool {
	for i := range p.size {
		if slices.Contains(g[:i], g[i]) {
			return false
		}
	}
	return true
}

// tryAll tries every group that extends the first chosen taxa of g with taxa below limit.
func (p *probe) tryAll(ctx context.Context, g group, chosen, limit int) {
	for g[chosen] = 0; g[chosen] < limit; g[chosen]++ {
		if chosen == p.size-1 {
			p.try(g)
		} else if ctx.Err() == nil {
			p.tryAll(ctx, g, chosen+1, g[chosen])
		}
	}
}

// climb replaces one taxon of the worst group at a time while that makes it worse.
func (p *probe) climb(ctx context.Context, taxa int) {
	for before := 0.0; p.most > before && ctx.Err() == nil; {
		before = p.most
		for place := range p.size {
			g := p.worst
			for g[place] = 0; g[place] < taxa; g[place]++ {
				p.try(g)
			}
		}
	}
}

// gap returns the largest of three values less the middle one.
func gap(a, b, c float64) float64 {
	if a < b {
		a, b = b, a
	}
	if b < c {
		b = c
	}
	return math.Abs(a - b)
}

// Examine tests the conditions. A large matrix is sampled in O(n²) time: each
// taxon, with its nearest among the earlier ones, is tried against all of those.
// By induction that finds a breach of the three-point condition if there is
// one, and so it does for the four-point condition, with nearness as seen from
// the first taxon. A worse breach than the one returned may exist.
//
// Unless exact is set, the entries may have been rounded to the digits they show.
func Examine(ctx context.Context, d View, exact bool) (Conditions, error) {
	triangle := &probe{size: 3, excess: func(g group) float64 {
		a, b, c := d.At(g[0], g[1]), d.At(g[0], g[2]), d.At(g[1], g[2])
		return 2*max(a, b, c) - (a + b + c)
	}}
	three := &probe{size: 3, excess: func(g group) float64 {
		return gap(d.At(g[0], g[1]), d.At(g[0], g[2]), d.At(g[1], g[2]))
	}}
	four := &probe{size: 4, excess: func(g group) float64 {
		return gap(d.At(g[0], g[1])+d.At(g[2], g[3]), d.At(g[0], g[2])+d.At(g[1], g[3]), d.At(g[0], g[3])+d.At(g[1], g[2]))
	}}

	n, largest := len(d.Names), 0.0
	for i := 1; i < n && ctx.Err() == nil; i++ {
		nearest, sister := 0, 1
		for k := range i {
			if largest = max(largest, d.At(i, k)); d.At(i, k) < d.At(i, nearest) {
				nearest = k
			}
			if k > 0 && d.At(i, k)-d.At(0, k) < d.At(i, sister)-d.At(0, sister) {
				sister = k
			}
		}
		for k := range i {
			triangle.try(group{i, 0, k})
			triangle.try(group{i, nearest, k})
			three.try(group{i, nearest, k})
			four.try(group{i, 0, sister, k})
		}
	}

	slack := largest * math.Pow10(-mostDigits)
	if !exact && largest > 0 {
		slack += roundingError(d, largest)
	}
	finish := func(p *probe, allUpTo int, entries float64) Breach {
		if n <= allUpTo {
			p.tryAll(ctx, group{}, 0, n)
		} else {
			p.climb(ctx, n)
		}
		return Breach{slices.Sorted(slices.Values(p.worst[:p.size])), p.most, entries * slack, n > allUpTo}
	}
	return Conditions{finish(triangle, allTriplesUpTo, 3), finish(three, allTriplesUpTo, 2), finish(four, allQuartetsUpTo, 4)}, ctx.Err()
}

// roundingError returns how far an entry may be from the value it stands for:
// half a unit in the last digit, with as many digits as the longest entry has
// and the size of the largest. Entries with fewer than three decimals or three
// digits, as in a textbook's matrix, are exact.
func roundingError(d View, largest float64) float64 {
	const rowsRead = 200
	digits := 0
	for i := range min(len(d.Names), rowsRead) {
		for j := range i {
			mantissa, _, _ := strings.Cut(strconv.FormatFloat(d.At(i, j), 'e', mostDigits-1, 64), "e")
			digits = max(digits, len(strings.TrimRight(mantissa, "0"))-len("."))
		}
	}
	decimals := digits - 1 - int(math.Floor(math.Log10(largest)))
	if decimals < 3 || digits < 3 {
		return 0
	}
	return math.Pow10(-decimals) / 2
}
