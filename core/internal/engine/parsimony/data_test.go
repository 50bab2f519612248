package parsimony

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"pgregory.net/rapid"

	"ramify/core/format"
	"ramify/core/internal/engine/pattern"
	"ramify/core/seq"
	"ramify/core/tree"
)

// evolve returns related sequences: each is an earlier one with some residues redrawn.
func evolve(rng *rand.Rand, kind seq.Type, residues string, taxa, sites int, rate float64) *pattern.Table {
	a := &seq.Alignment{Type: kind}
	for i := range taxa {
		row := make([]byte, sites)
		if i > 0 {
			copy(row, a.Rows[rng.IntN(i)])
		}
		for s := range row {
			if i == 0 || rng.Float64() < rate {
				row[s] = residues[rng.IntN(len(residues))]
			}
		}
		a.Names, a.Rows = append(a.Names, fmt.Sprintf("t%03d", i)), append(a.Rows, row)
	}
	return pattern.New(a, nil)
}

// drawTable draws data of any type, with ambiguities and uneven weights.
func drawTable(t *rapid.T, maxTaxa, maxSites int) (*pattern.Table, *rand.Rand) {
	rng := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 1))
	kinds := []struct {
		kind     seq.Type
		residues string
	}{
		{seq.DNA, "ACGTACGTACGTRYB-?"}, {seq.DNA, "ACGT"}, {seq.Protein, "ARNDCQEGHILKMFPSTWYVBZX-"},
		{seq.Standard, "0101?"}, {seq.Standard, "0123456-"},
	}
	k := kinds[rng.IntN(len(kinds))]
	table := evolve(rng, k.kind, k.residues, 3+rng.IntN(maxTaxa-2), 1+rng.IntN(maxSites), rng.Float64()*0.7)
	if limit := []int{0, 3, 1000}[rng.IntN(3)]; limit > 0 {
		for p := range table.Weights {
			table.Weights[p] = rng.IntN(limit)
		}
	}
	return table, rng
}

// naiveLength is Sankoff's recursion as the textbooks give it.
func naiveLength(c *Characters, t *tree.Tree) int {
	row := map[string]int{}
	for i, name := range c.table.Names {
		row[name] = i
	}
	var below func(n tree.Node, p int) []int
	below = func(n tree.Node, p int) []int {
		costs := make([]int, c.states)
		for s := range costs {
			if t.IsTip(n) && c.sets[c.table.Codes[row[t.Name(n)]][p]]>>s&1 == 0 {
				costs[s] = math.MaxInt32
			}
		}
		for child := range t.Children(n) {
			under := below(child, p)
			for s := range costs {
				least := math.MaxInt
				for to, cost := range under {
					least = min(least, cost+int(c.change(s, to)))
				}
				costs[s] += least
			}
		}
		return costs
	}
	length := 0
	for p, w := range c.table.Weights {
		least := math.MaxInt
		for _, cost := range below(tree.Root, p) {
			least = min(least, cost)
		}
		length += w * least
	}
	return length
}

func sumOfBranches(t *tree.Tree) int {
	sum := 0.0
	for n := range tree.Node(t.Len()) {
		sum += t.Branch(n).Length
	}
	return int(sum)
}

// drawCosts returns the distances between random points of a grid.
func drawCosts(rng *rand.Rand, states int) Costs {
	x, y := make([]int32, states), make([]int32, states)
	costs := make(Costs, states)
	for s := range states {
		x[s], y[s] = rng.Int32N(5), rng.Int32N(3)
	}
	for s := range states {
		for to := range states {
			costs[s] = append(costs[s], max(x[s]-x[to], x[to]-x[s])+max(y[s]-y[to], y[to]-y[s]))
		}
	}
	return costs
}

// drawCharacters draws data under equal or unequal costs, with either view of gaps.
func drawCharacters(t *rapid.T, maxTaxa, maxSites int) (*Characters, *rand.Rand) {
	table, rng := drawTable(t, maxTaxa, maxSites)
	gaps := rng.IntN(2)
	var costs Costs
	if rng.IntN(3) == 0 {
		costs = drawCosts(rng, table.States+gaps+rng.IntN(2))
	}
	return New(table, gaps == 1, costs), rng
}

// mustSearch searches under the table's own weights.
func mustSearch(t rapid.TB, c *Characters, plan Plan) *Outcome {
	o, err := c.Search(context.Background(), c.table.Weights, plan)
	if err != nil {
		t.Fatal(err)
	}
	return o
}

// shapes returns the trees as sorted text, without lengths.
func shapes(trees []*tree.Tree) []string {
	var all []string
	for _, t := range trees {
		all = append(all, format.NewickString(t.WithLengths(func(tree.Node) float64 { return 0 }).Centred()))
	}
	slices.Sort(all)
	return all
}
