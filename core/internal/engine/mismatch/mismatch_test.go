package mismatch

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"ramify/internal/testkit"
)

func TestChangesAndCountsAreThoseOfAPassOverEveryByte(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		const longest = 200
		base := rapid.SliceOfN(rapid.Byte(), longest, longest).Draw(t, "base")
		weights := rapid.SliceOfN(rapid.IntRange(0, 5), longest, longest).Draw(t, "weights")
		rows := make([][]byte, rapid.IntRange(0, 5).Draw(t, "rows"))
		for i := range rows {
			rows[i] = slices.Clone(base)
			for _, p := range rapid.SliceOf(rapid.IntRange(0, longest-1)).Draw(t, "changed") {
				rows[i][p] += byte(p + i)
			}
			rows[i] = rows[i][:longest-rapid.IntRange(0, longest).Draw(t, "cut")]
		}
		var before []byte
		for row, got := range Changes(rows) {
			var want []int32
			for p, c := range row {
				if p >= len(before) || c != before[p] {
					want = append(want, int32(p))
				}
			}
			if before = row; !slices.Equal(got, want) {
				t.Fatalf("got %v, want %v", got, want)
			}
		}
		var totals [256]int
		for i, got := range Counts(Whole(rows), weights) {
			var want [256]int
			for p, c := range rows[i] {
				want[c], totals[c] = want[c]+weights[p], totals[c]+1
			}
			if *got != want {
				t.Fatalf("row %d: got %v, want %v", i, *got, want)
			}
		}
		if got := Totals(rows, nil); got != totals {
			t.Fatalf("got the totals %v, want %v", got, totals)
		}
	})
}
