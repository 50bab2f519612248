package packed_test

import (
	"bytes"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"ramify/internal/packed"
	"ramify/internal/testkit"
)

func differing(row, other []byte) (sites []int32) {
	for site := range row {
		if other == nil || row[site] != other[site] {
			sites = append(sites, int32(site))
		}
	}
	return sites
}

func TestPackedRowsAreThoseThatWereAdded(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		const sites = 30
		row := rapid.SliceOfN(rapid.SampledFrom([]byte("AAN-")), sites, sites)
		all, rows := packed.New(row.Draw(t, "reference")), rapid.SliceOfN(row, 1, 6).Draw(t, "rows")
		for _, row := range rows {
			all.Add(row, differing(row, all.Reference()))
		}
		order := rapid.SliceOf(rapid.IntRange(0, len(rows)-1)).Draw(t, "order")
		var before []byte
		k, some := 0, all.Only(order)
		for got, changed := range all.Changes(order) {
			want := rows[order[k]]
			if !bytes.Equal(got, want) || !slices.Equal(changed, differing(want, before)) {
				t.Fatalf("got %s with changes at %v, want %s after %s", got, changed, want, before)
			}
			from := rapid.IntRange(0, sites).Draw(t, "from")
			to := rapid.IntRange(from, 2*sites).Draw(t, "to")
			if stretch := some.Stretch(nil, k, from, to); !bytes.Equal(stretch, want[from:min(to, sites)]) {
				t.Fatalf("sites %d to %d of %s are %s", from, to, want, stretch)
			}
			before, k = got, k+1
		}
		if k != len(order) {
			t.Fatalf("%d rows of %d", k, len(order))
		}
	})
}
