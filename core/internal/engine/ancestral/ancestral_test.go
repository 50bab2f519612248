package ancestral

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"ramify/core/internal/engine/likelihood"
	"ramify/core/internal/engine/model"
	"ramify/core/internal/engine/pattern"
	"ramify/core/seq"
	"ramify/core/tree"
	"ramify/internal/testkit"
)

// oneSite returns a part in which the tips of t, in order, have the residues.
func oneSite(t *tree.Tree, residues []byte, name string) likelihood.Part {
	a := &seq.Alignment{Type: seq.DNA, Names: t.Taxa(tree.Root), Rows: slices.Collect(slices.Chunk(residues, 1))}
	m, err := model.Parse(name)
	if err != nil {
		panic(err)
	}
	m, _ = m.Standalone(0)
	return likelihood.Part{Patterns: pattern.New(a, nil), Model: m, Rate: 1.3}
}

// everyHistory visits each class and each assignment of states to the inner nodes, with its chance.
func everyHistory(t *tree.Tree, part likelihood.Part, residues []byte, visit func(states []uint8, chance float64)) {
	rates, weights := part.Model.SiteRates()
	rates, weights = append(rates, 0), append(weights, part.Model.PInvariable)
	states := make([]uint8, t.Len())
	for class, rate := range rates {
		var chances [][]float64
		for n := range tree.Node(t.Len()) {
			chances = append(chances, part.Model.Eigen().Transition(t.Branch(n).Length*rate*part.Rate))
		}
		var extend func(n tree.Node, tips []byte, chance float64)
		extend = func(n tree.Node, tips []byte, chance float64) {
			if int(n) == t.Len() {
				visit(states, chance)
				return
			}
			row := part.Model.Freqs
			if n != tree.Root {
				row = chances[n][4*states[t.Parent(n)]:][:4]
			}
			if t.IsTip(n) {
				extend(n+1, tips[1:], chance*model.Share(row, seq.DNA.States(tips[0])))
				return
			}
			for state, p := range row {
				states[n] = uint8(state)
				extend(n+1, tips, chance*p)
			}
		}
		extend(tree.Root, residues, weights[class])
	}
}

func TestMarginalAndJointEqualBruteForce(t *testing.T) {
	testkit.Check(t, func(r *rapid.T) {
		// Any node may have one child or many.
		var b tree.Builder
		length := func() tree.Branch { return tree.Length(rapid.Float64Range(0.001, 1).Draw(r, "length")) }
		b.Add(tree.None, "", tree.Branch{})
		inner := rapid.IntRange(1, 4).Draw(r, "inner")
		for n := 1; n < inner; n++ {
			b.Add(tree.Node(rapid.IntRange(0, n-1).Draw(r, "parent")), "", length())
		}
		for i := range inner + rapid.IntRange(1, 5).Draw(r, "more") {
			b.Add(tree.Node(i%inner), fmt.Sprint("t", i), length())
		}
		top := b.Tree(tree.Root, tree.Given)
		tips := top.TipCount(tree.Root)
		residues := rapid.SliceOfN(rapid.SampledFrom([]byte("AAAACGTRY-")), tips, tips).Draw(r, "residues")
		part := oneSite(top, residues, rapid.SampledFrom([]string{
			"JC", "HKY+F{0.1,0.2,0.3,0.4}+G4{0.3}", "GTR{1,5,2,0.3,9}+F{0.4,0.1,0.3,0.2}+I{0.3}+R2", "K80+I{0.5}",
		}).Draw(r, "model"))

		s := New(top, part, true).Solver()
		history, logBest := s.Joint(0)
		logTotal := s.Marginal(0)
		var total, best, ours float64
		sums := make([][4]float64, top.Len())
		everyHistory(top, part, residues, func(states []uint8, chance float64) {
			total, best = total+chance, max(best, chance)
			same := true
			for n, state := range states {
				sums[n][state] += chance
				same = same && (top.IsTip(tree.Node(n)) || state == history[n])
			}
			if same {
				ours = max(ours, chance)
			}
		})
		near := func(got, want float64) bool { return math.Abs(got-want) < 1e-9 }
		if !near(logTotal, math.Log(total)) || !near(logBest, math.Log(best)) || !near(ours/best, 1) {
			r.Fatalf("likelihood %v, want %v; best history %v and in fact %v, want %v", logTotal, math.Log(total), logBest, math.Log(ours), math.Log(best))
		}
		for n := range tree.Node(top.Len()) {
			for state, p := range s.Posterior(n) {
				if !top.IsTip(n) && !near(p, sums[n][state]/total) {
					r.Fatalf("node %d, state %d: %v, want %v", n, state, p, sums[n][state]/total)
				}
			}
		}
	})
}

func TestNothingUnderflowsOn1500Taxa(t *testing.T) {
	const taxa = 1500
	residues := slices.Concat(slices.Repeat([]byte{'A'}, 700), slices.Repeat([]byte{'C'}, 800))
	for _, star := range []bool{true, false} {
		var b tree.Builder
		fork := b.Add(tree.None, "", tree.Branch{})
		for i := range taxa {
			if b.Add(fork, fmt.Sprint("t", i), tree.Length(map[bool]float64{true: 0.001, false: 3}[star])); !star && i < taxa-2 {
				fork = b.Add(fork, "", tree.Length(0.001))
			}
		}
		top := b.Tree(tree.Root, tree.Given)
		s := New(top, oneSite(top, residues, "JC+I{0.2}+G4{1}"), true).Solver()
		logLikelihood := s.Marginal(0)
		history, _ := s.Joint(0)
		if math.IsInf(logLikelihood, 0) || !(logLikelihood < -750) || !(s.Posterior(fork)[1] > 0.9) || history[fork] != 1 {
			t.Errorf("star %v: ln L %v, last fork %v and state %d", star, logLikelihood, s.Posterior(fork), history[fork])
		}
	}
}
