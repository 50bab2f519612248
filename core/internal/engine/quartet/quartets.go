// Package quartet builds trees by quartet puzzling (Strimmer and von Haeseler
// 1996), and maps the quartets' likelihoods (Strimmer and von Haeseler 1997).
package quartet

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"ramify/core/internal/checkpoint"
	"ramify/core/internal/engine/likelihood"
	"ramify/core/internal/engine/random"
	"ramify/core/internal/engine/simd"
	"ramify/core/internal/engine/work"
)

// mostPoints is the most quartets whose place in the triangle is kept.
const mostPoints = 10_000

// Quartets holds the supported trees of every set of four taxa. Of taxa a < b < c < d,
// tree 0 is ab|cd, tree 1 is ac|bd and tree 2 is ad|bc.
type Quartets struct {
	taxa int
	// best has a bit for each of a quartet's trees that the data leave in the running.
	best []uint8

	// Points holds the weights of the three trees of evenly spaced quartets, and
	// Regions counts all quartets by their region. Here each quartet's trees are
	// in random order, so that the order of the names favours no corner.
	Points  [][3]float64
	Regions [7]int
}

// Count returns the number of quartets of so many taxa.
func Count(taxa int) int { return taxa * (taxa - 1) * (taxa - 2) * (taxa - 3) / 24 }

// index numbers the quartet a < b < c < d.
func index(a, b, c, d int) int { return a + b*(b-1)/2 + c*(c-1)*(c-2)/6 + Count(d) }

// regionTrees gives the trees that each region of the triangle stands for: three
// corners, the sides between corners 0 and 1, 1 and 2, 2 and 0, and the centre.
var regionTrees = [7]uint8{0b001, 0b010, 0b100, 0b011, 0b110, 0b101, 0b111}

// regionOf returns the region whose middle, where its trees weigh alike and the
// others nothing, is nearest to the weights.
func regionOf(weights [3]float64) (region int) {
	least := math.Inf(1)
	for r, trees := range regionTrees {
		distance := 0.0
		for i, w := range weights {
			w -= float64(trees>>i&1) / float64(1+r/3)
			distance += w * w
		}
		if distance < least {
			region, least = r, distance
		}
	}
	return region
}

// Request is what Evaluate works on.
type Request struct {
	// Parts hold four or more taxa. Their models stay as they are.
	Parts []likelihood.Part
	// Guide is a tree whose paths give the starting branch lengths.
	Guide   *likelihood.Topology
	Seed    uint64
	Threads int
	// Report, if set, is told the number of quartets done, from any goroutine.
	Report func(done int)
	// Page keeps the finished tasks.
	Page checkpoint.Page
}

// taskResult is a task's part of the Quartets, as a checkpoint keeps it.
type taskResult struct {
	Best    []uint8
	Points  [][3]float64
	Regions [7]int
}

// Evaluate fits the three trees of every quartet by maximum likelihood.
func Evaluate(ctx context.Context, r Request) (*Quartets, error) {
	taxa := int(r.Guide.Taxa)
	total, paths := Count(taxa), pathLengths(r.Guide)
	stride := (total + mostPoints - 1) / mostPoints
	q := &Quartets{taxa: taxa, best: make([]uint8, total), Points: make([][3]float64, (total+stride-1)/stride)}
	var lastPairs [][2]int // each task is the quartets that end in one pair
	for d := taxa - 1; d >= 3; d-- {
		for c := d - 1; c >= 2; c-- {
			lastPairs = append(lastPairs, [2]int{c, d})
		}
	}
	regions, done := make([][7]int, len(lastPairs)), work.NewCounter(r.Report)
	err := work.Share(ctx, r.Threads, len(lastPairs), func() func(int) {
		j := &fitter{engine: likelihood.New(simd.Best(), 1), parts: r.Parts, paths: paths} // with one thread it has nothing to close
		return func(task int) {
			c, d := lastPairs[task][0], lastPairs[task][1]
			from, to, page := index(0, 1, c, d), index(c-2, c-1, c, d)+1, r.Page.Nth(task)
			best, points := q.best[from:to], q.Points[(from+stride-1)/stride:(to+stride-1)/stride]
			if saved, ok := checkpoint.Load[taskResult](page); ok {
				copy(best, saved.Best)
				copy(points, saved.Points)
				regions[task] = saved.Regions
				done.Skip(len(best))
				return
			}
			rng := random.Stream(r.Seed, random.Mapping, task)
			for b := 1; b < c; b++ {
				for a := 0; a < b && ctx.Err() == nil; a++ {
					i, weights := index(a, b, c, d), j.posteriors(ctx, [4]int{a, b, c, d})
					q.best[i] = regionTrees[regionOf(weights)]
					weights = shuffled(weights, rng)
					if regions[task][regionOf(weights)]++; i%stride == 0 {
						q.Points[i/stride] = weights
					}
					done.Add()
				}
			}
			checkpoint.Save(ctx, page, func() taskResult { return taskResult{best, points, regions[task]} })
		}
	})
	for _, counts := range regions {
		for region, count := range counts {
			q.Regions[region] += count
		}
	}
	return q, err
}

func shuffled(x [3]float64, rng *rand.Rand) [3]float64 {
	rng.Shuffle(len(x), func(i, j int) { x[i], x[j] = x[j], x[i] })
	return x
}

// pathLengths returns the lengths of the paths from each taxon to every node.
func pathLengths(t *likelihood.Topology) [][]float64 {
	paths := slices.Repeat([][]float64{nil}, int(t.Taxa))
	for taxon := range t.Taxa {
		row := make([]float64, len(t.Links))
		t.Walk(taxon, likelihood.None, func(parent int32, l likelihood.Link) { row[l.To] = row[parent] + l.Length })
		paths[taxon] = row
	}
	return paths
}
