package likelihood

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"ramify/core/internal/engine/likelihood/kernel"
	"ramify/core/internal/engine/likelihood/kernel/number"
)

// screen is how a class is approximated.
type screen struct {
	format       *number.Format
	arrangements []arrangement // by component
	shortfalls   []float64     // by pattern: the log-likelihood that is left out
}

// arrangement is the patterns and the categories that a component computes.
type arrangement struct {
	order []int32 // the pattern in each lane, if the class is screened
	kept  []uint8 // as Span.Categories
}

func (a arrangement) blockCount() int { return len(a.kept) / 2 }

func (a arrangement) categoriesOf(block int) categoryRange {
	first := int(a.kept[2*block])
	return categoryRange{first, first + int(a.kept[2*block+1]) - 1}
}

// negligibleShare is the most of a pattern's likelihood that its slowest
// categories may hold and be left out, and likewise its fastest.
const negligibleShare = 1e-4

// shares is each category's share of each pattern's likelihood on some tree. For a mixture, a pattern has those of
// one component after another, still to be multiplied by its weight. It is nil for a class that must keep all its categories.
type shares [][]float64

// hasShares reports whether a survey finds the class's shares.
func (c *class) hasShares() bool { return c.isMixed() || c.canScreen() && c.categories > 1 }

// isMixed reports whether the class has several matrices: one for each component, or for each category.
func (c *class) isMixed() bool { return c.mixture != nil || len(c.components[0].matrices) > 1 }

func matrixOf(rows, columns int) [][]float64 {
	return slices.AppendSeq(make([][]float64, 0, rows), slices.Chunk(make([]float64, rows*columns), columns))
}

// findShares is given the exact messages at the focus, from which the last likelihood was computed.
// Under +ASC it goes on through the blocks of the constant patterns.
func (e *Engine) findShares(c *class, ends [3]message) shares {
	patterns, n := c.Patterns.Len(), c.kernels.States
	if c.ascertained {
		patterns = c.blocks * kernel.RowSize
	}
	all := matrixOf(patterns, len(c.components)*c.categories)
	e.pool.run(len(c.chunks), func(_, i int) {
		ch, product := c.chunks[i], make([]float64, n)
		first := slices.Index(c.components, ch.component) * c.categories
		meeting := slices.DeleteFunc(slices.Clone(ends[:]), ch.isBlank)
		for p := ch.lo * kernel.RowSize; p < min(ch.hi*kernel.RowSize, len(all)); p++ {
			for category := range c.categories {
				copy(product, ch.stationary[category*n:])
				scale := 0.0
				for _, m := range meeting {
					scale += e.multiplyBy(product, ch.component, m, p, category)
				}
				const mostExponent = 700
				all[p][first+category] = floats.Sum(product) * math.Exp(min(scale*math.Ln2-c.siteLogs[p], mostExponent))
			}
		}
	})
	return all
}

// multiplyBy multiplies x by one category of one pattern of an exact message, and returns the scale of that.
func (e *Engine) multiplyBy(x []float64, c *component, m message, pattern, category int) (scale float64) {
	k := &c.kernels
	if e.tree.IsTip(m.from) {
		table, code := m.data[c.tableStart+category*k.TableSize():], int(e.codesOf(m.from)[c.firstPattern+pattern])
		for state := range x {
			x[state] *= table[k.Index(state, code)]
		}
		return 0
	}
	const lanes = kernel.RowSize
	cell := m.data[c.messageStart+(pattern/lanes*c.categories+category)*k.CellSize()+pattern%lanes:]
	for state := range x {
		x[state] *= cell[state*lanes]
	}
	return cell[k.States*lanes]
}

// wholeScreen keeps every category of a class of one component.
func (c *class) wholeScreen() *screen {
	whole := arrange(number.Single, slices.Repeat([]categoryRange{{0, c.categories - 1}}, c.Patterns.Len()))
	return &screen{number.Single, []arrangement{whole}, make([]float64, c.Patterns.Len())}
}

// categoryRange is the first and the last rate category that a pattern needs. If it needs none, the last is the lesser.
type categoryRange struct{ first, last int }

func (r categoryRange) with(s categoryRange) categoryRange {
	return categoryRange{min(r.first, s.first), max(r.last, s.last)}
}

// notNegligible is the range of a fine screen, given a pattern's shares.
func notNegligible(shares []float64) categoryRange {
	first, last := 0, len(shares)-1
	for below := shares[first]; first < last && below < negligibleShare; below += shares[first] {
		first++
	}
	for above := shares[last]; first < last && above < negligibleShare; above += shares[last] {
		last--
	}
	return categoryRange{first, last}
}

// likeliest is the range of a rough screen.
func likeliest(shares []float64) categoryRange {
	best := floats.MaxIdx(shares)
	return categoryRange{best, best}
}

// screen keeps the categories that each pattern needs, and notes what the others held.
func (all shares) screen(needs func(shares []float64) categoryRange) *screen {
	needed := make([]categoryRange, len(all))
	for p, own := range all {
		needed[p] = needs(own)
	}
	a, shortfalls := arrange(number.Single, needed), make([]float64, len(all))
	for lane, p := range a.order {
		kept, own := a.categoriesOf(lane/number.Single.Lanes()), all[p]
		shortfalls[p] = -math.Log1p(-floats.Sum(own[:kept.first]) - floats.Sum(own[kept.last+1:]))
	}
	return &screen{number.Single, []arrangement{a}, shortfalls}
}

// arrange sorts the patterns that need any category, so that those of a block need much the same ones.
func arrange(format *number.Format, needed []categoryRange) arrangement {
	a := arrangement{order: make([]int32, 0, len(needed))}
	for p, own := range needed {
		if own.first <= own.last {
			a.order = append(a.order, int32(p))
		}
	}
	slices.SortFunc(a.order, func(p, q int32) int {
		a, b := needed[p], needed[q]
		return cmp.Or(a.first+a.last-b.first-b.last, a.first-b.first, int(p-q))
	})
	for block := range slices.Chunk(a.order, format.Lanes()) {
		kept := needed[block[0]]
		for _, p := range block {
			kept = kept.with(needed[p])
		}
		a.kept = append(a.kept, uint8(kept.first), uint8(kept.last+1-kept.first))
	}
	return a
}
