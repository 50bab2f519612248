package distance

import (
	"math/bits"
	"slices"

	"ramify/core/internal/engine/pattern"
)

// packed holds the sequences as bit planes, 64 patterns to a word. Each word of
// a sequence is a mask of its unambiguous residues and then one plane for each
// bit of the state. For DNA, bit 0 marks the pyrimidines.
type packed struct {
	planes  int   // the mask included
	weights []int // the sites that one bit of each word stands for
	rows    [][]uint64
}

// pack enters a pattern once for each power of two in its weight, so that a
// long alignment of few patterns takes few words.
func pack(t *pattern.Table) *packed {
	p := &packed{planes: 1 + max(2, bits.Len(uint(t.States-1))), rows: make([][]uint64, len(t.Codes))}
	var columns, waiting []int
	for level := bits.Len(uint(t.Sites())) - 1; level >= 0; level-- {
		// What did not fill a word goes in twice at half the weight.
		waiting = slices.Repeat(waiting, 2)
		for column, w := range t.Weights {
			if w>>level&1 == 1 {
				waiting = append(waiting, column)
			}
		}
		for len(waiting) >= 64 || level == 0 && len(waiting) > 0 {
			taken := min(64, len(waiting))
			columns, waiting = append(columns, waiting[:taken]...), waiting[taken:]
			p.weights = append(p.weights, 1<<level)
		}
	}
	for i, codes := range t.Codes {
		row := make([]uint64, p.planes*len(p.weights))
		for k, column := range columns {
			if int(codes[column]) >= t.States {
				continue
			}
			value, word := uint64(codes[column])<<1|1, row[k/64*p.planes:][:p.planes]
			for plane := range word {
				word[plane] |= (value >> plane & 1) << (k % 64)
			}
		}
		p.rows[i] = row
	}
	return p
}

// The kinds of difference. Outside DNA, all count as the last.
const (
	purineTransition = iota
	pyrimidineTransition
	transversion
	kinds
)

// differences counts the sites at which both sequences are known, and the
// differences of each kind among them.
func (p *packed) differences(i, j int) (sites int, changes [kinds]int) {
	a, b := p.rows[i], p.rows[j]
	var all, tv, pyrimidine int
	if p.planes == 3 {
		for k, w := range p.weights {
			x, y := (*[3]uint64)(a[3*k:]), (*[3]uint64)(b[3*k:])
			known := x[0] & y[0]
			across := (x[1] ^ y[1]) & known
			differ := (x[2]^y[2])&known | across
			sites += w * bits.OnesCount64(known)
			all += w * bits.OnesCount64(differ)
			tv += w * bits.OnesCount64(across)
			pyrimidine += w * bits.OnesCount64(differ&x[1]&y[1])
		}
		return sites, [kinds]int{all - tv - pyrimidine, pyrimidine, tv}
	}
	for k, w := range p.weights {
		x, y := a[k*p.planes:][:p.planes], b[k*p.planes:][:p.planes]
		var differ uint64
		for plane := 1; plane < len(x); plane++ {
			differ |= x[plane] ^ y[plane]
		}
		known := x[0] & y[0]
		sites += w * bits.OnesCount64(known)
		all += w * bits.OnesCount64(differ&known)
	}
	return sites, [kinds]int{transversion: all}
}

// basePairs fills counts[4x+y] with the sites at which DNA sequence i has base x
// and j has base y, and returns their sum.
func (p *packed) basePairs(i, j int, counts []float64) (sites int) {
	bases := func(w []uint64) [4]uint64 {
		return [4]uint64{w[0] &^ (w[1] | w[2]), w[1] &^ w[2], w[2] &^ w[1], w[1] & w[2]}
	}
	var sums [4][4]int
	for k, w := range p.weights {
		b := bases(p.rows[j][3*k:])
		for x, a := range bases(p.rows[i][3*k:]) {
			sums[x][0] += w * bits.OnesCount64(a&b[0])
			sums[x][1] += w * bits.OnesCount64(a&b[1])
			sums[x][2] += w * bits.OnesCount64(a&b[2])
			sums[x][3] += w * bits.OnesCount64(a&b[3])
		}
	}
	for c := range 16 {
		counts[c] = float64(sums[c/4][c%4])
		sites += sums[c/4][c%4]
	}
	return sites
}
