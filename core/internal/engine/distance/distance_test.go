package distance

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"ramify/core/internal/engine/pattern"
	"ramify/core/seq"
	"ramify/internal/testkit"
)

// related returns sequences that each copy an earlier one, with some changes.
func related(seed uint64, t seq.Type, letters string, taxa, sites int, change float64) *pattern.Table {
	rng := rand.New(rand.NewPCG(seed, 0))
	a := &seq.Alignment{Type: t}
	for i := range taxa {
		row := make([]byte, sites)
		if i > 0 {
			copy(row, a.Rows[rng.IntN(i)])
		}
		for s := range row {
			if i == 0 || rng.Float64() < change {
				row[s] = letters[rng.IntN(len(letters))]
			}
		}
		a.Names, a.Rows = append(a.Names, fmt.Sprintf("t%05d", i)), append(a.Rows, row)
	}
	return pattern.New(a, nil)
}

func TestBitPlanesCountWhatASiteBySiteLoopCounts(t *testing.T) {
	letters := map[seq.Type]string{seq.DNA: "ACGTACGT-RN", seq.Protein: seq.Protein.Letters() + "-BX", seq.Standard: "01?"}
	testkit.Check(t, func(t *rapid.T) {
		kind := rapid.SampledFrom([]seq.Type{seq.DNA, seq.Protein, seq.Standard}).Draw(t, "type")
		table := related(rapid.Uint64().Draw(t, "seed"), kind, letters[kind], 6, rapid.IntRange(1, 400).Draw(t, "sites"), 0.5)
		table = table.Reweighted(rapid.SliceOfN(rapid.IntRange(0, 300), table.Len(), table.Len()).Draw(t, "weights"))
		var wantSites int
		var want [kinds]int
		wantPairs := make([]float64, 16)
		for p, w := range table.Weights {
			a, b := int(table.Codes[5][p]), int(table.Codes[1][p])
			if a >= table.States || b >= table.States {
				continue
			}
			wantSites += w
			wantPairs[a%4*4+b%4] += float64(w)
			switch {
			case a == b:
			case kind == seq.DNA && a%2 == b%2:
				want[a%2] += w
			default:
				want[transversion] += w
			}
		}
		p := pack(table)
		if sites, got := p.differences(5, 1); sites != wantSites || got != want {
			t.Fatalf("got %v of %d, want %v of %d", got, sites, want, wantSites)
		}
		if got := make([]float64, 16); kind == seq.DNA && (p.basePairs(5, 1, got) != wantSites || !slices.Equal(got, wantPairs)) {
			t.Fatalf("got %v, want %v", got, wantPairs)
		}
	})
}

func meterFor(t testing.TB, table *pattern.Table, name string) *Meter {
	t.Helper()
	m, err := Parse(name, table.Type)
	if err == nil {
		err = m.Fit(t.Context(), table)
	}
	if err != nil {
		t.Fatal(err)
	}
	return NewMeter(table, table.Weights, m, 1)
}

func TestStandardErrorsMatchTheSpreadOfBootstrapReplicates(t *testing.T) {
	table := related(1, seq.DNA, "AACGTT", 2, 3000, 0.4)
	for _, name := range []string{"p", "count", "JC+G{0.5}", "F81+G{0.5}", "T92+G{2}", "logdet", "HKY{1}+G4{1}"} {
		const replicates = 600
		rng, meter := rand.New(rand.NewPCG(1, 2)), meterFor(t, table, name)
		d, _ := meter.estimators()(1, 0, nil)
		var squares float64
		for range replicates {
			other, _ := meterFor(t, table.Reweighted(table.Bootstrap(rng)), name).estimators()(1, 0, nil)
			squares += (other - d) * (other - d)
		}
		// The spread of 600 replicates is itself uncertain by 3%.
		if se, ok := meter.StandardError(0, 1); !ok || math.Abs(se/math.Sqrt(squares/replicates)-1) > 0.1 {
			t.Errorf("%s: standard error %v, replicates %v", name, se, math.Sqrt(squares/replicates))
		}
	}
}

func TestNoDistanceIsEverNaNOrNegative(t *testing.T) {
	names := []string{"HKY", "GTR+FO+I+G4", "K80+G{0.001}", "HKY{0}+R2"}
	for _, f := range Formulas {
		if f.Check(seq.DNA) == nil {
			names = append(names, f.Name)
		}
	}
	testkit.Check(t, func(rt *rapid.T) {
		letters := rapid.SampledFrom([]string{"A", "AC", "AG", "AT-", "ACG---", "ACGT", "-"}).Draw(rt, "letters")
		table := related(rapid.Uint64().Draw(rt, "seed"), seq.DNA, letters, 5, rapid.IntRange(1, 12).Draw(rt, "sites"), 0.7)
		d, _, err := meterFor(t, table, rapid.SampledFrom(names).Draw(rt, "name")).Matrix(t.Context(), 1, func(float64) {})
		if err == nil {
			_, err = InOrder(d).Copy(t.Context())
		}
		if err != nil {
			rt.Fatal(err)
		}
	})
}

func TestSamplingALargeMatrixFindsOneWrongEntry(t *testing.T) {
	d := testkit.NoisyMatrix(1, allTriplesUpTo+1, 0)
	if c, _ := Examine(t.Context(), InOrder(d), false); c.Triangle.Broken() || c.FourPoint.Broken() || !c.ThreePoint.Broken() || !c.FourPoint.Sampled {
		t.Fatalf("an additive matrix gave %+v", c)
	}
	for _, p := range [][2]int{{0, 1}, {0, 400}, {17, 233}, {399, 400}} {
		was := d.At(p[0], p[1])
		d.Set(p[0], p[1], was+1e-4)
		c, _ := Examine(t.Context(), InOrder(d), false)
		if b := c.FourPoint; !b.Broken() || !slices.Contains(b.Taxa, p[0]) || !slices.Contains(b.Taxa, p[1]) {
			t.Errorf("with %v changed: %+v", p, b)
		}
		d.Set(p[0], p[1], was)
	}
}

func TestRoundingDoesNotBreakAdditivity(t *testing.T) {
	for _, layout := range []string{"%.4f", "%.6f", "%.5g", "%.15g"} {
		d := testkit.NoisyMatrix(2, 20, 0)
		for i := range d.Names {
			for j, value := range d.Row(i) {
				if _, err := fmt.Sscan(fmt.Sprintf(layout, value), &d.Row(i)[j]); err != nil {
					t.Fatal(err)
				}
			}
		}
		if c, _ := Examine(t.Context(), InOrder(d), false); c.FourPoint.Broken() || c.FourPoint.Allowed > 3e-4 {
			t.Errorf("%s: %+v", layout, c.FourPoint)
		}
	}
}

func BenchmarkMatrix1000By1000(b *testing.B) {
	for name, kind := range map[string]seq.Type{"K80": seq.DNA, "logdet": seq.DNA, "HKY": seq.DNA, "Poisson": seq.Protein, "WAG": seq.Protein} {
		b.Run(name, func(b *testing.B) {
			table := related(1, kind, kind.Letters(), 1000, 1000, 0.02)
			for b.Loop() {
				if _, _, err := meterFor(b, table, name).Matrix(b.Context(), 1, func(float64) {}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
