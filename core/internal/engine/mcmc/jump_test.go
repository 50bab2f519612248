package mcmc

import (
	"math"
	"testing"

	"ramify/core/internal/engine/likelihood"
)

// lopsidedTable learns from trees of the prior that are too few and too short, and
// some of which are counted many times. Jumps must be right with any table.
func lopsidedTable(c *chain, taxa int32, trees int) *cladeTable {
	var samples []*Sample
	for i := range trees {
		drawPrior(c, taxa)
		c.tree.MapLengths(func(t float64) float64 { return t * 7 / c.length })
		for range 1 + i%7/6*5 {
			samples = append(samples, c.sample(0))
		}
	}
	return newCladeTable(samples)
}

// With no other move of the topology, every change of it is a jump's.
func TestJumpsAloneGiveThePosteriorOfImportanceSampling(t *testing.T) {
	const draws, rounds = 300_000, 60_000
	c := newChain(t, partsOf(t, tiny, "JC"))
	want, total, length := map[uint64]float64{}, 0.0, 0.0
	var samples []*Sample
	for i := range draws {
		// Lengths come from an exponential of mean 1, not 10, and are weighted for it.
		top := priorTree(5, c.rng)
		top.MapLengths(func(l float64) float64 { return l / 10 })
		c.engine.SetTree(top)
		weight := math.Exp(c.engine.LogLikelihood() + 0.9*treeLength(top))
		want[top.Key()] += weight
		total, length = total+weight, length+weight*treeLength(top)
		if i < 300 {
			c.setTree(top)
			samples = append(samples, c.sample(0))
		}
	}

	table, got, gotLength := newCladeTable(samples), map[uint64]float64{}, 0.0
	for range rounds {
		c.tour(t.Context(), func(u, v int32) {
			if u > v && c.rng.IntN(2) == 0 {
				c.drawLength(u, v)
			}
		})
		c.jump(t.Context(), table)
		got[c.tree.Key()] += 1.0 / rounds
		gotLength += c.length / rounds
	}
	for key, weight := range want {
		if math.Abs(got[key]-weight/total) > 0.02 {
			t.Errorf("a topology has probability %.3f, want %.3f", got[key], weight/total)
		}
	}
	if len(got) != 15 || math.Abs(gotLength/(length/total)-1) > 0.03 {
		t.Errorf("%d topologies, and the mean length %.3f, want %.3f", len(got), gotLength, length/total)
	}
}

func TestAJumpChangesSeveralSplitsAtOnceAndLeavesATree(t *testing.T) {
	const taxa = 9
	c := newChain(t, partsOf(t, []string{"?", "?", "?", "?", "?", "?", "?", "?", "?"}, "JC"))
	j, most := jumper{chain: c, table: lopsidedTable(c, taxa, 20)}, 0
	j.index()
	for range 2000 {
		next, hastings := j.propose(j.table.pick(c.rng))
		if next == nil {
			continue
		}
		lost, branches := 0, 0
		for _, hash := range next.Clades().Hash[taxa:] {
			if _, ok := j.nodes[hash]; !ok {
				lost++
			}
		}
		next.Walk(0, likelihood.None, func(parent int32, l likelihood.Link) {
			if l.Length > 0 && l.Length == next.Length(l.To, parent) {
				branches++
			}
		})
		if lost != j.newSplits || branches != 2*taxa-3 || math.IsNaN(hastings) {
			t.Fatalf("%d splits changed, not %d, of %d sound branches; the ratio is %v", lost, j.newSplits, branches, hastings)
		}
		most = max(most, lost)
	}
	if most < 4 {
		t.Errorf("no jump changed more than %d splits", most)
	}
}
