package format

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"testing"

	"ramify/core/internal/engine/mismatch"
	"ramify/core/seq"
	"ramify/internal/packed"
	"ramify/internal/testkit"
)

func TestAPackedFileReadsAsAWholeOneDoes(t *testing.T) {
	const taxa, sites, late = 60, 12_000, 55
	blank := func(row []byte) { copy(row, bytes.Repeat([]byte("N"), len(row))) }
	for name, c := range map[string]struct {
		packs bool
		edit  func(a *seq.Alignment)
	}{
		"an outbreak":   {true, func(*seq.Alignment) {}},
		"small letters": {true, func(a *seq.Alignment) { a.Rows[late] = bytes.ToLower(a.Rows[late]) }},
		"rows to warn of": {true, func(a *seq.Alignment) {
			blank(a.Rows[0])
			blank(a.Rows[1][:sites*2/3])
			a.Rows[late], a.Rows[2] = a.Rows[3], bytes.ReplaceAll(a.Rows[2], []byte("C"), []byte("A"))
		}},
		"the other strand": {true, func(a *seq.Alignment) {
			slices.Reverse(a.Rows[late])
			a.Rows[late] = bytes.Map(func(c rune) rune { return rune("CTGCA"[1+bytes.IndexRune([]byte("ACGT"), c)]) }, a.Rows[late])
		}},
		"two sets": {true, func(a *seq.Alignment) {
			for i, row := range a.Rows {
				blank(row[i%2*sites/2:][:sites/2])
			}
		}},
		"unlike rows": {false, func(a *seq.Alignment) {
			for i, row := range a.Rows[late-5:] {
				rand.New(rand.NewPCG(1, uint64(i))).Shuffle(sites, func(i, j int) { row[i], row[j] = row[j], row[i] })
			}
		}},
		"a short row":     {false, func(a *seq.Alignment) { a.Rows[late] = a.Rows[late][1:] }},
		"a long last row": {false, func(a *seq.Alignment) { a.Rows[taxa-1] = append(a.Rows[taxa-1], 'A') }},
		"an empty row":    {false, func(a *seq.Alignment) { a.Rows[late] = nil }},
		"an empty first":  {false, func(a *seq.Alignment) { a.Rows[0] = nil }},
		"a repeated name": {false, func(a *seq.Alignment) { a.Names[late] = a.Names[0] }},
		"a stray":         {false, func(a *seq.Alignment) { a.Rows[late][500] = '%' }},
		"an amino acid":   {false, func(a *seq.Alignment) { a.Rows[late][500] = 'E' }},
		"uracil":          {false, func(a *seq.Alignment) { a.Rows[late][500] = 'U' }},
		"a dot":           {false, func(a *seq.Alignment) { a.Rows[late][500] = '.' }},
	} {
		a, text := testkit.Outbreak(1, taxa, sites, 2), []byte(nil)
		c.edit(a)
		for i, row := range a.Rows {
			text = fmt.Appendf(text, ">%s\n%s\n%s\n", a.Names[i], row[:len(row)/3], row[len(row)/3:])
		}
		path := filepath.Join(t.TempDir(), "genomes.fasta")
		if err := os.WriteFile(path, text, 0o600); err != nil {
			t.Fatal(err)
		}
		want, wantErr := ReadFile(path)
		got, err := ReadPacked(packed.Key{}, path)
		if packs := err == nil && got.Alignment.Rows == nil; packs != c.packs {
			t.Errorf("%s: packed is %v (%v)", name, packs, err)
		} else if packs {
			whole := &seq.Alignment{Type: got.Alignment.Type, Names: got.Alignment.Names}
			for i := range whole.Names {
				whole.Rows = append(whole.Rows, mismatch.Row(mismatch.RowsOf(got.Alignment), nil, i))
			}
			got.Alignment = whole
		}
		if !reflect.DeepEqual(got, want) || !reflect.DeepEqual(err, wantErr) {
			t.Errorf("%s: the readings differ (%v, %v)", name, err, wantErr)
		}
	}
}
