package joining

import (
	"context"
	"math"

	"ramify/core/seq"
	"ramify/core/tree"
)

// NJ returns the neighbour-joining tree (Saitou and Nei 1987; Studier and
// Keppler 1988) of three or more taxa.
func NJ(ctx context.Context, d *seq.Matrix, progress func(float64)) (*tree.Tree, Ties, error) {
	return newJoiner(d).run(ctx, progress)
}

// BIONJ returns the tree of Gascuel (1997), which weights the two halves of a
// cluster so that its distances have the least variance.
func BIONJ(ctx context.Context, d *seq.Matrix, progress func(float64)) (*tree.Tree, Ties, error) {
	j := newJoiner(d)
	j.excess = make([]float64, len(d.Names))
	return j.run(ctx, progress)
}

// joiner joins the pair with the least d(i,k) - mean[i] - mean[k].
type joiner struct {
	forest
	bounds
	// sum is that of each cluster's distances, and mean divides it by the number
	// of clusters less two. A row that is out of use has a mean of -Inf.
	sum, mean []float64
	toNew     []float64 // the distances to the latest cluster
	refreshAt int       // the number of clusters at which the sums are next taken afresh
	// excess is nil but for BIONJ, whose variance of d(i,k) always equals
	// d(i,k) + excess[i] + excess[k], and so needs no matrix of its own.
	excess []float64
}

type pair struct{ lo, hi int }

func newJoiner(d *seq.Matrix) *joiner {
	n := len(d.Names)
	return &joiner{
		forest: newForest(d), bounds: newBounds(n), refreshAt: n,
		sum: make([]float64, n), mean: make([]float64, n), toNew: make([]float64, n),
	}
}

func (j *joiner) run(ctx context.Context, progress func(float64)) (*tree.Tree, Ties, error) {
	for len(j.live) > 3 {
		best, err := j.bestPairs(ctx, 2)
		if err != nil {
			return nil, Ties{}, err
		}
		if len(best) > 1 {
			j.noteTie(best[0].lo, best[0].hi, best[1].lo, best[1].hi)
		}
		j.join(best[0])
		progress(j.done())
	}
	return j.finish(), j.ties, nil
}

func (j *joiner) join(p pair) {
	between := j.d.At(p.lo, p.hi)
	loLength := (between + j.mean[p.lo] - j.mean[p.hi]) / 2
	hiLength := between - loLength
	weight := 0.5 // of lo
	if j.excess != nil {
		weight = j.weigh(p, between, loLength, hiLength)
	}
	shift := weight*loLength + (1-weight)*hiLength
	j.merge(p.lo, p.hi, j.snap(loLength), j.snap(hiLength))

	per := 1 / float64(len(j.live)-2)
	sum := 0.0
	loRow, hiRow := j.d.Row(p.lo), j.d.Row(p.hi)
	later := len(j.live)
	for at, k := range j.live {
		var toLo float64
		var toHi *float64
		switch {
		case k < p.lo:
			toLo, toHi = loRow[k], &hiRow[k]
		case k < p.hi:
			toLo, toHi = j.d.Row(k)[p.lo], &hiRow[k]
		case k > p.hi:
			row := j.d.Row(k)
			toLo, toHi = row[p.lo], &row[p.hi]
		default:
			later = at + 1
			continue
		}
		d := weight*toLo + (1-weight)**toHi - shift
		j.sum[k] += d - toLo - *toHi
		*toHi, j.toNew[k], sum = d, d, sum+d
		mean := j.sum[k] * per
		if rise := &j.rise[k/blockSize]; mean-j.mean[k] > *rise {
			*rise = mean - j.mean[k]
		}
		j.mean[k] = mean
	}
	j.sum[p.hi], j.mean[p.hi], j.mean[p.lo] = sum, sum*per, math.Inf(-1)
	j.addRises()
	j.forget(p.hi)
	for _, k := range j.live[later:] {
		j.admit(k, p.hi, j.toNew[k]-j.mean[p.hi])
	}
}

// weigh returns BIONJ's weight for lo, and sets the excess of the new cluster.
func (j *joiner) weigh(p pair, between, loLength, hiLength float64) float64 {
	lo, hi := j.excess[p.lo], j.excess[p.hi]
	variance, weight := between+lo+hi, 0.5
	if math.Abs(variance) > j.tolerance {
		weight = min(1, max(0, 0.5+(j.mean[p.hi]+hi-j.mean[p.lo]-lo)/(2*variance)))
	}
	j.excess[p.hi] = weight*(lo+loLength) + (1-weight)*(hi+hiLength) - weight*(1-weight)*variance
	return weight
}

// snap makes zero of a length that is only rounding error.
func (j *joiner) snap(length float64) float64 {
	if math.Abs(length) <= j.tolerance {
		return 0
	}
	return length
}

// finish joins the last three clusters.
func (j *joiner) finish() *tree.Tree {
	centre := j.builder.Add(tree.None, "", tree.Branch{})
	for at, a := range j.live {
		b, c := j.live[(at+1)%3], j.live[(at+2)%3]
		j.tolerance = max(j.tolerance, tieShare*j.d.At(b, c))
		j.builder.Attach(j.node[a], centre, tree.Length(j.snap((j.d.At(a, b)+j.d.At(a, c)-j.d.At(b, c))/2)))
	}
	return j.builder.Tree(centre, tree.Arbitrary)
}
