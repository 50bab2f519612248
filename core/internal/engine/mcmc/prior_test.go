package mcmc

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"

	"ramify/core/internal/engine/likelihood"
	"ramify/core/internal/engine/model"
	"ramify/core/internal/engine/pattern"
	"ramify/core/internal/engine/simd"
	"ramify/core/seq"
)

// partsOf returns a part for each model, of taxa named A, B and so on. The k-th
// part has the rows k times over, so that the parts differ in size.
func partsOf(t *testing.T, rows []string, models ...string) (parts []likelihood.Part) {
	t.Helper()
	for k, name := range models {
		a := &seq.Alignment{Type: seq.DNA}
		for i, row := range rows {
			a.Names, a.Rows = append(a.Names, string(rune('A'+i))), append(a.Rows, []byte(strings.Repeat(row, k+1)))
		}
		data := pattern.New(a, nil)
		m, err := model.Parse(name)
		if err == nil {
			m, err = m.Bind(data)
		}
		if err != nil {
			t.Fatal(err)
		}
		parts = append(parts, likelihood.Part{Patterns: data, Model: m, Rate: 1})
	}
	return parts
}

// priorTree draws a tree by random addition, which makes topologies equally
// likely, with lengths from the prior and links in random order.
func priorTree(taxa int32, rng *rand.Rand) *likelihood.Topology {
	branches := [][2]int32{{0, taxa}, {1, taxa}, {2, taxa}}
	for tip := int32(3); tip < taxa; tip++ {
		i, joint := rng.IntN(len(branches)), taxa+tip-2
		branches = append(branches, [2]int32{tip, joint}, [2]int32{branches[i][1], joint})
		branches[i][1] = joint
	}
	rng.Shuffle(len(branches), func(i, j int) { branches[i], branches[j] = branches[j], branches[i] })
	t := likelihood.Unlinked(taxa)
	for _, b := range branches {
		t.Connect(b[0], b[1], rng.ExpFloat64())
	}
	scale := 10 * rng.ExpFloat64() / treeLength(t)
	t.MapLengths(func(length float64) float64 { return length * scale })
	return t
}

// drawPrior gives the chain an exact draw from the prior. Normalised exponentials are flat Dirichlet.
func drawPrior(c *chain, taxa int32) {
	c.points = nil
	rates, sum := make([]float64, len(c.spaces)), 0.0
	for i, s := range c.spaces {
		x := make([]float64, s.size())
		exchanges, freqs, invariable, shape := s.split(x)
		for _, logRatios := range [][]float64{exchanges, freqs, invariable} {
			last := c.rng.ExpFloat64()
			for j := range logRatios {
				logRatios[j] = math.Log(c.rng.ExpFloat64() / last)
			}
		}
		for j := range shape {
			shape[j] = math.Log(minShape + c.rng.ExpFloat64())
		}
		rates[i] = c.rng.ExpFloat64()
		c.points, sum = append(c.points, x), sum+rates[i]
	}
	c.setTree(priorTree(taxa, c.rng))
	for i, x := range c.points {
		x[len(x)-1] += math.Log(rates[i] / sum / c.spaces[i].share)
	}
}

func newChain(t *testing.T, parts []likelihood.Part) *chain {
	c, sites := &chain{rng: rand.New(rand.NewPCG(1, 2)), power: 1}, 0
	for _, p := range parts {
		sites += p.Patterns.Sites()
	}
	for _, p := range parts {
		c.spaces = append(c.spaces, newSpace(p, sites))
	}
	drawPrior(c, int32(len(parts[0].Patterns.Names)))
	e := likelihood.New(simd.Best(), 1)
	t.Cleanup(e.Close)
	e.Load(parts, c.tree)
	c.evaluate(e)
	return c
}

// tally collects independent values whose means are known.
type tally struct {
	values map[string][]float64
	want   map[string]float64
}

func newTally() tally { return tally{map[string][]float64{}, map[string]float64{}} }

func (y tally) add(name string, value, want float64) {
	y.values[name], y.want[name] = append(y.values[name], value), want
}

// check allows four standard errors.
func (y tally) check(t *testing.T) {
	t.Helper()
	for name, values := range y.values {
		if mean, sd := stat.MeanStdDev(values, nil); !(math.Abs(mean-y.want[name]) < 4*sd/math.Sqrt(float64(len(values)))) {
			t.Errorf("%s has mean %.4f, want %.4f", name, mean, y.want[name])
		}
	}
}

func square(x float64) float64 { return x * x }

func indicator(is bool) float64 {
	if is {
		return 1
	}
	return 0
}

var noData = []string{"?", "?", "?", "?", "?", "?"}

// Each move starts from exact draws of the prior, and must leave them so.
func TestEachTreeMoveKeepsThePrior(t *testing.T) {
	moves := map[string]func(c *chain, u, v int32){
		"scaled length":  func(c *chain, u, v int32) { c.moveLength(u, v, c.proposeMultiplier) },
		"matched length": func(c *chain, u, v int32) { c.moveLength(u, v, c.proposeGamma) },
		"interchange": func(c *chain, u, v int32) {
			if u > v && !c.tree.IsTip(v) {
				c.interchange(u, v, 0)
			}
		},
		"regraft 1": func(c *chain, u, v int32) { c.regraft(u, v, 1) },
		"regraft 2": func(c *chain, u, v int32) { c.regraft(u, v, nearRadius) },
		"regraft 4": func(c *chain, u, v int32) { c.regraft(u, v, farRadius) },
		"jump":      nil, // it is no part of a tour
	}
	for name, move := range moves {
		t.Run(name, func(t *testing.T) {
			const draws, topologies = 4200, 105
			c, y, counts, moved := newChain(t, partsOf(t, noData, "JC")), newTally(), map[uint64]float64{}, 0
			table := lopsidedTable(c, 6, 400)
			for range draws {
				drawPrior(c, 6)
				key, length := c.tree.Key(), c.length
				if move != nil {
					c.tour(t.Context(), func(u, v int32) { move(c, u, v) })
				} else {
					c.load()
					for range 4 {
						c.jump(t.Context(), table)
					}
				}
				if c.tree.Key() != key || math.Abs(c.length-length) > 1e-9 {
					moved++
				}
				counts[c.tree.Key()]++
				var cherries, tips, squares float64
				c.tree.Walk(0, likelihood.None, func(_ int32, l likelihood.Link) { squares += square(l.Length / c.length) })
				for tip, links := range c.tree.Links[:6] {
					a, b := c.tree.Others(links[0].To, int32(tip))
					cherries, tips = cherries+indicator(a.To < 6 || b.To < 6)/2, tips+links[0].Length/c.length
				}
				y.add("three cherries", cherries-2, 15.0/105)
				y.add("length", c.length, 10)
				y.add("log length", math.Log(c.length), math.Log(10)-0.5772)
				y.add("share of the tips", tips, 6.0/9)
				y.add("squared shares", squares, 2.0/10)
			}
			y.check(t)
			chiSquare := 0.0
			for _, count := range counts {
				chiSquare += square(count-draws/topologies) / (draws / topologies)
			}
			if len(counts) != topologies || chiSquare > 160 || moved < draws/2 { // 160 is passed with chance 0.0003
				t.Errorf("%d topologies, chi-square %.0f, %d trees moved", len(counts), chiSquare, moved)
			}
		})
	}
}

func TestEachParameterMoveKeepsThePrior(t *testing.T) {
	for name, work := range map[string]effort{"single": {each: true}, "joint": {joint: 6}} {
		t.Run(name, func(t *testing.T) {
			const draws = 1500
			c, y, moved := newChain(t, partsOf(t, noData[:4], "GTR+F", "K80+I+G2")), newTally(), 0
			// Proposals that fit badly must do no harm.
			var proposals []*fittedProposal
			for _, s := range c.spaces {
				points := mat.NewDense(15, s.size(), nil)
				points.Apply(func(int, int, float64) float64 { return 0.5 + 1.5*c.rng.NormFloat64() }, points)
				proposals = append(proposals, newFittedProposal(points))
			}
			c.power = 0.8
			for range draws {
				drawPrior(c, 4)
				c.evaluate(c.engine)
				before := c.length
				c.updateParameters(t.Context(), work, []steps{newSteps(c.spaces[0]), newSteps(c.spaces[1])}, proposals)
				if math.Abs(c.length-before) > 1e-9 {
					moved++
				}
				v := c.sample(0).Values
				rates, freqs, rate, kappa, invariable, shape := v[2:8], v[8:12], v[12], v[13], v[14], v[15]
				y.add("length", treeLength(c.tree), 10)
				y.add("log length", math.Log(v[1]), math.Log(10)-0.5772)
				y.add("first rate", rates[0], 1.0/6)
				y.add("log last rate", math.Log(rates[5]), -137.0/60) // digamma(1) - digamma(6)
				y.add("log frequency", math.Log(freqs[1]), -11.0/6)
				y.add("last frequency", freqs[3], 0.25)
				y.add("partition rate", rate/3, 0.5) // it has a third of the sites
				y.add("squared partition rate", rate*rate/9, 1.0/3)
				y.add("kappa", kappa/(1+kappa), 0.5)
				y.add("squared kappa", square(kappa/(1+kappa)), 1.0/3)
				y.add("log invariable", math.Log(invariable), -1)
				y.add("shape", shape, 1)
			}
			if y.check(t); moved < draws/2 {
				t.Errorf("only %d draws moved", moved)
			}
		})
	}
}
