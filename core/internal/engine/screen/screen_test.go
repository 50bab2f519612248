package screen

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"ramify/core/internal/engine/mismatch"
	"ramify/core/seq"
	"ramify/internal/testkit"
)

func turned(row []byte) []byte {
	out := bytes.Map(func(c rune) rune { return rune("TGCA-"[bytes.IndexRune([]byte("ACGT-"), c)]) }, row)
	slices.Reverse(out)
	return out
}

// relatives returns copies of a random sequence, each with a share of its sites
// drawn afresh and a few deleted, so that they are not aligned.
func relatives(rng *rand.Rand, count, sites int, changed float64, bases string) (names []string, rows [][]byte) {
	ancestor := make([]byte, sites)
	for i := range ancestor {
		ancestor[i] = bases[rng.IntN(len(bases))]
	}
	for i := range count {
		var row []byte
		for _, c := range ancestor {
			if rng.Float64() < changed {
				c = bases[rng.IntN(len(bases))]
			}
			if rng.IntN(300) > 0 {
				row = append(row, c)
			}
		}
		names, rows = append(names, fmt.Sprintf("t%04d", i)), append(rows, row)
	}
	return names, rows
}

func TestReversedFindsJustTheSequencesThatWereTurned(t *testing.T) {
	for why, c := range map[string]struct {
		count, sites int
		changed      float64
		bases        string
	}{
		"short":     {8, 120, 0.03, "ACGT"},
		"divergent": {12, 900, 0.15, "ACGT"},
		"AT-rich":   {30, 1500, 0.1, "AAAATTTTCG"},
		"many":      {2000, 400, 0.05, "ACGT"},
		"genomes":   {7, 500_000, 0.02, "ACGT"},
	} {
		names, rows := relatives(rand.New(rand.NewPCG(1, 2)), c.count, c.sites, c.changed, c.bases)
		if got, _ := Reversed(names, mismatch.Whole(rows)); got != nil {
			t.Errorf("%s: %v were not turned", why, got)
		}
		want := []string{names[0], names[3], names[4]}
		rows[0], rows[3], rows[4] = turned(rows[0]), turned(rows[3]), turned(rows[4])
		for range 2 {
			if got, doubtful := Reversed(names, mismatch.Whole(rows)); !slices.Equal(got, want) || doubtful != nil {
				t.Errorf("%s: got %v and %v", why, got, doubtful)
			}
			slices.Reverse(names)
			slices.Reverse(rows)
		}
	}
}

func TestUnrelatedSequencesHaveNoDirection(t *testing.T) {
	for _, bases := range []string{"ACGT", "AAAATTTTCG"} {
		names, rows := relatives(rand.New(rand.NewPCG(3, 4)), 200, 1000, 1, bases)
		if got, _ := Reversed(names, mismatch.Whole(rows)); got != nil {
			t.Errorf("%s: got %v", bases, got)
		}
	}
}

func TestOfTwoOpposedSequencesBothAreNamed(t *testing.T) {
	names, rows := relatives(rand.New(rand.NewPCG(5, 6)), 2, 300, 0.02, "ACGT")
	rows[1] = turned(rows[1])
	if reversed, doubtful := Reversed(names, mismatch.Whole(rows)); len(reversed) != 1 || len(doubtful) != 1 {
		t.Errorf("got %v and %v", reversed, doubtful)
	}
}

func TestOverlapsAreThoseThatComparingEveryPairGives(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		const sites = 600
		a := &seq.Alignment{Type: seq.DNA}
		var from, to, set []int
		for i := range rapid.IntRange(1, 7).Draw(t, "taxa") {
			start := 50 * rapid.IntRange(0, 11).Draw(t, "from")
			end := min(sites, start+50*rapid.IntRange(0, 4).Draw(t, "length"))
			row := slices.Concat(bytes.Repeat([]byte("-"), start), bytes.Repeat([]byte("R"), end-start), bytes.Repeat([]byte("N"), sites-end))
			a.Names, a.Rows = append(a.Names, fmt.Sprint(i)), append(a.Rows, row)
			from, to, set = append(from, start), append(to, end), append(set, i)
		}
		for range set {
			for i := range set {
				for k := range set {
					if max(from[i], from[k]) < min(to[i], to[k]) {
						set[i] = min(set[i], set[k])
					}
				}
			}
		}
		got, want := map[string][]string{}, map[string][]string{}
		for i, name := range a.Names {
			key := a.Names[set[i]]
			if from[i] == to[i] {
				key = "empty"
			}
			want[key] = append(want[key], name)
		}
		o := Overlaps(a)
		for _, members := range o.Sets {
			got[members[0]] = members
		}
		if o.Empty != nil {
			got["empty"] = o.Empty
		}
		if !reflect.DeepEqual(got, want) {
			t.Fatalf("got %v, want %v", got, want)
		}
	})
}
