package parsimony

import "math/bits"

// A Fitch vector is a run of blocks of 256 sites. A block has four words for
// each state, with a bit set where the state is among the site's cheapest.
const (
	blockWords = 4
	blockSites = 64 * blockWords
)

// fitch is the plain Go kernel for equal costs.
type fitch struct {
	states  int
	sets    []stateSet
	columns []int // the pattern of each bit; the last block is padded with -1
	weights []int // of each block
}

// newFitch writes each weight as a sum of powers of two and gives each power
// its own blocks. What would fill under half a block moves down a power, twice.
func newFitch(c *Characters, patterns, weights []int) *fitch {
	f := &fitch{states: c.states, sets: c.sets}
	all := 1
	for _, p := range patterns {
		all |= weights[p]
	}
	var level []int
	for power := 1 << (bits.Len(uint(all)) - 1); power > 0; power /= 2 {
		for _, p := range patterns {
			if weights[p]&power != 0 {
				level = append(level, p)
			}
		}
		for len(level) > blockSites/2 || power == 1 && (len(level) > 0 || f.weights == nil) {
			taken := min(len(level), blockSites)
			f.columns, level = append(f.columns, level[:taken]...), level[taken:]
			for range blockSites - taken {
				f.columns = append(f.columns, -1)
			}
			f.weights = append(f.weights, power)
		}
		level = append(level, level...)
	}
	return f
}

func (f *fitch) size() int { return len(f.weights) * f.states * blockWords }

func (f *fitch) tip(codes []uint8) vector {
	v := make(vector, f.size())
	padding := len(f.sets)
	shown := make([]uint64, padding+1) // the sites of one word that show each code
	for word := range len(f.columns) / 64 {
		clear(shown)
		for bit, p := range f.columns[word*64:][:64] {
			code := padding
			if p >= 0 {
				code = int(codes[p])
			}
			shown[code] |= 1 << (bit & 63)
		}
		planes := v[word/blockWords*f.states*blockWords+word%blockWords:]
		planes[0] = shown[padding]
		for code, set := range f.sets {
			for ; set != 0 && shown[code] != 0; set &= set - 1 {
				planes[bits.TrailingZeros64(set)*blockWords] |= shown[code]
			}
		}
	}
	return v
}

// block returns one block of v.
func (f *fitch) block(v vector, index int) vector {
	size := f.states * blockWords
	return v[index*size : (index+1)*size]
}

// disjoint marks the sites of a block at which a and b share no state.
func disjoint(a, b vector) (d0, d1, d2, d3 uint64) {
	for len(a) >= blockWords && len(b) >= blockWords {
		d0, d1, d2, d3 = d0|a[0]&b[0], d1|a[1]&b[1], d2|a[2]&b[2], d3|a[3]&b[3]
		a, b = a[blockWords:], b[blockWords:]
	}
	return ^d0, ^d1, ^d2, ^d3
}

func ones(w0, w1, w2, w3 uint64) int {
	return bits.OnesCount64(w0) + bits.OnesCount64(w1) + bits.OnesCount64(w2) + bits.OnesCount64(w3)
}

// merge is Fitch's rule: the intersection, or the union where that is empty.
func merge(a, b, empty uint64) uint64 { return a&b | (a|b)&empty }

func (f *fitch) join(dst, a, b vector) {
	for i := range f.weights {
		dst, a, b := f.block(dst, i), f.block(a, i), f.block(b, i)
		d0, d1, d2, d3 := disjoint(a, b)
		for len(dst) >= blockWords && len(a) >= blockWords && len(b) >= blockWords {
			dst[0], dst[1] = merge(a[0], b[0], d0), merge(a[1], b[1], d1)
			dst[2], dst[3] = merge(a[2], b[2], d2), merge(a[3], b[3], d3)
			dst, a, b = dst[blockWords:], a[blockWords:], b[blockWords:]
		}
	}
}

func (f *fitch) meet(dst, a, b vector) { f.join(dst, a, b) }

func (f *fitch) cost(x, point vector, bound int) int {
	cost := 0
	for i, w := range f.weights {
		if cost += w * ones(disjoint(f.block(x, i), f.block(point, i))); cost > bound {
			break
		}
	}
	return cost
}

func (f *fitch) insert(x, a, b vector, bound int) int {
	cost := 0
	for i, w := range f.weights {
		x, a, b := f.block(x, i), f.block(a, i), f.block(b, i)
		d0, d1, d2, d3 := disjoint(a, b)
		var m0, m1, m2, m3 uint64
		for len(x) >= blockWords && len(a) >= blockWords && len(b) >= blockWords {
			m0, m1 = m0|x[0]&merge(a[0], b[0], d0), m1|x[1]&merge(a[1], b[1], d1)
			m2, m3 = m2|x[2]&merge(a[2], b[2], d2), m3|x[3]&merge(a[3], b[3], d3)
			x, a, b = x[blockWords:], a[blockWords:], b[blockWords:]
		}
		if cost += w * ones(^m0, ^m1, ^m2, ^m3); cost > bound {
			break
		}
	}
	return cost
}

// choose keeps the state from above where the point allows it, and otherwise
// takes the point's first.
func (f *fitch) choose(dst, above, point vector) int {
	if above == nil {
		above = make(vector, len(point))
	}
	cost := 0
	for i, w := range f.weights {
		dst, above, point := f.block(dst, i), f.block(above, i), f.block(point, i)
		d0, d1, d2, d3 := disjoint(above, point)
		cost += w * ones(d0, d1, d2, d3)
		open := [blockWords]uint64{d0, d1, d2, d3}
		for k, allowed := range point {
			dst[k] = allowed & (above[k] | open[k%blockWords])
			open[k%blockWords] &^= allowed
		}
	}
	return cost
}
