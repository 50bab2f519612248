package mismatch

import (
	"iter"
	"math"

	"ramify/core/seq"
	"ramify/internal/packed"
)

// Rows are those of an alignment, whether it holds them [Whole] or as [packed.Rows], whose methods these are.
type Rows interface {
	Len() int
	Stretch(room []byte, i, from, to int) []byte
	Changes(order []int) iter.Seq2[[]byte, []int32]
}

// RowsOf returns an alignment's rows.
func RowsOf(a *seq.Alignment) Rows {
	if rows := a.Packed(packed.Key{}); rows.Len() > 0 {
		return rows
	}
	return Whole(a.Rows)
}

// Row returns all of row i. room is nil, or what the call before returned, which is then no longer valid.
func Row(rows Rows, room []byte, i int) []byte { return rows.Stretch(room, i, 0, math.MaxInt) }

// InOrder returns the numbers of all the rows.
func InOrder(rows Rows) []int {
	order := make([]int, rows.Len())
	for i := range order {
		order[i] = i
	}
	return order
}

// Whole are rows with a byte for each site. They may differ in length.
type Whole [][]byte

// Len implements [Rows].
func (w Whole) Len() int { return len(w) }

// Stretch implements [Rows], and needs no room.
func (w Whole) Stretch(_ []byte, i, from, to int) []byte { return w[i][from:min(to, len(w[i]))] }

// Changes implements [Rows].
func (w Whole) Changes(order []int) iter.Seq2[[]byte, []int32] {
	ordered := make([][]byte, len(order))
	for k, i := range order {
		ordered[k] = w[i]
	}
	return Changes(ordered)
}
