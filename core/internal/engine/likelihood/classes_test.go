package likelihood

import (
	"math"
	"math/rand/v2"
	"testing"

	"pgregory.net/rapid"

	"ramify/core/internal/engine/model"
	"ramify/core/internal/engine/pattern"
	"ramify/core/internal/engine/simd"
	"ramify/core/seq"
	"ramify/core/tree"
	"ramify/internal/testkit"
)

// naiveCharacter is the log-likelihood of one column under an Mk model that is made for it alone.
func naiveCharacter(top *Topology, like *model.Model, column []seq.StateSet, states int, ordered bool) float64 {
	exchanges := func([]float64) []float64 {
		matrix := make([]float64, states*states)
		for i := range matrix {
			if apart := max(i/states-i%states, i%states-i/states); apart == 1 || apart > 1 && !ordered {
				matrix[i] = 1
			}
		}
		return matrix
	}
	m := model.Custom("Mk", make([]float64, states), nil, exchanges)
	m.Variation, m.Categories, m.Alpha, m.PInvariable = like.Variation, like.Categories, like.Alpha, like.PInvariable
	part, variable := Part{Model: m, Rate: 1}, 1.0
	for s := 0; like.Ascertained && s < states; s++ {
		variable -= math.Exp(naiveSite(top, part, func(int32) seq.StateSet { return 1 << s }))
	}
	return naiveSite(top, part, func(taxon int32) seq.StateSet { return column[taxon] }) - math.Log(variable)
}

func TestEachCharacterIsPrunedInItsOwnSpace(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		tr := testkit.Tree(t, rapid.IntRange(3, 5).Draw(t, "taxa"))
		rng := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		m, _ := model.Parse(rapid.SampledFrom([]string{"MK", "MK+ASC+G2{0.7}", "MK+I{0.2}"}).Draw(t, "model"))
		m.OwnStates = rng.IntN(3) > 0

		const sites = 5
		a := &seq.Alignment{Type: seq.Standard, Names: tr.Taxa(tree.Root)}
		a.Rows = make([][]byte, len(a.Names))
		var own [sites]int
		var ordered [sites]bool
		for s := range sites {
			own[s], ordered[s] = 2+rng.IntN(4), rng.IntN(2) == 0
			for i := range a.Rows {
				residue := "?01234"[rng.IntN(own[s]+1)]
				if i == 0 || i == 1 && m.Ascertained {
					residue = "01234"[(own[s]-1)*(1-i)]
				}
				a.Rows[i] = append(a.Rows[i], residue)
			}
			if ordered[s] {
				a.Assumptions.Ordered = append(a.Assumptions.Ordered, s)
			}
		}
		data := pattern.New(a, nil)
		m, _ = m.Bind(data)
		top := NewTopology(tr, data.Names)
		var want [sites]float64
		total := 0.0
		for s := range sites {
			var column []seq.StateSet
			for _, row := range pattern.Order(a.Names) {
				column = append(column, a.Type.States(a.Rows[row][s]))
			}
			if !m.OwnStates {
				own[s] = data.States
			}
			want[s] = naiveCharacter(top, m, column, own[s], ordered[s])
			total += want[s]
		}
		for _, level := range simd.Levels() {
			e := loaded(level, []Part{{data, m, 1}}, top)
			if got := e.LogLikelihood(); !near(got, total, 1e-6) {
				t.Fatalf("%s gives %.9f, and naive pruning %.9f", level, got, total)
			}
			logs := e.SiteLogs(nil)
			for s, p := range data.Site {
				if !near(logs[p], want[s], 1e-6) {
					t.Fatalf("%s gives site %d %.9f, and naive pruning %.9f", level, s, logs[p], want[s])
				}
			}
			e.Use(0, e.Prepare(0, m, nil), 1)
			if got := e.PartSweeper()(0); !near(got, total, 1e-6) {
				t.Fatalf("%s gives a sampler %.9f, and naive pruning %.9f", level, got, total)
			}
		}
	})
}
