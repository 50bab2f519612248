// Package mismatch finds where rows of bytes differ, many bytes at a time. A pass over an
// alignment that looks only at those places takes little time when the rows are alike.
package mismatch

import (
	"encoding/binary"
	"iter"
	"math/bits"
)

// Append adds to a list the places at which a row differs from another, or lies beyond its end.
func Append(places []int32, row, other []byte) []int32 {
	const block, word = 64, 8
	shared, at := min(len(row), len(other)), 0
	for ; at+block <= shared; at += block {
		a, b := row[at:at+block], other[at:at+block]
		if string(a) == string(b) {
			continue
		}
		for w := 0; w < block; w += word {
			for x := binary.LittleEndian.Uint64(a[w:]) ^ binary.LittleEndian.Uint64(b[w:]); x != 0; {
				i := bits.TrailingZeros64(x) / 8
				places, x = append(places, int32(at+w+i)), x&^(0xff<<(8*i))
			}
		}
	}
	for ; at < len(row); at++ {
		if at >= shared || row[at] != other[at] {
			places = append(places, int32(at))
		}
	}
	return places
}

// Changes yields each row with the places at which it differs from the row before, which
// are all those of the first. So every byte that occurs in a column is met at least once.
// The places are valid until the next row.
func Changes(rows [][]byte) iter.Seq2[[]byte, []int32] {
	return func(yield func([]byte, []int32) bool) {
		var before []byte
		var places []int32
		for _, row := range rows {
			if places = Append(places[:0], row, before); !yield(row, places) {
				return
			}
			before = row
		}
	}
}

// Counts yields each row's number with how often it has each byte. A place counts as often
// as its weight, or once if weights is nil. The counts are valid until the next row.
func Counts(rows Rows, weights []int) iter.Seq2[int, *[256]int] {
	weight := func(place int) int {
		if weights == nil {
			return 1
		}
		return weights[place]
	}
	return func(yield func(int, *[256]int) bool) {
		var counts [256]int
		var before []byte
		i := 0
		for row, places := range rows.Changes(InOrder(rows)) {
			for _, p := range places {
				w := weight(int(p))
				if counts[row[p]] += w; int(p) < len(before) {
					counts[before[p]] -= w
				}
			}
			for p := len(row); p < len(before); p++ {
				counts[before[p]] -= weight(p)
			}
			if !yield(i, &counts) {
				return
			}
			before, i = row, i+1
		}
	}
}

// Totals returns the sum of all rows' [Counts].
func Totals(rows [][]byte, weights []int) [256]int { return TotalsOf(Whole(rows), weights) }

// TotalsOf is [Totals] for any [Rows].
func TotalsOf(rows Rows, weights []int) (totals [256]int) {
	for _, counts := range Counts(rows, weights) {
		for c, n := range counts {
			totals[c] += n
		}
	}
	return totals
}
