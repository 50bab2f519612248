package joining

import (
	"context"
	"math"
	"slices"
)

// blockSize is the number of columns that share a bound.
const blockSize = 64

// bounds lets neighbour joining find its best pair exactly while reading little
// of the matrix.
//
// Reading part of row i gives the least d(i,k) - mean[k] there. Distances
// between surviving clusters never change, so that value can later fall by no
// more than the means have risen. A drift sums the largest rise of any mean over
// all joins, and a floor is the value read plus the drift at the time, so floor
// less drift is always a lower bound. There is one for each row, and a tighter
// one for each block of columns in it, which takes 1/64 of the matrix's memory.
// Only what might beat the best pair so far is read again.
type bounds struct {
	rowFloor   []float64
	drift      float64
	blockFloor [][]float64
	blockDrift []float64
	rise       []float64 // the largest in each block, during a join
	contenders []int     // the rows that may hold a best pair
}

func newBounds(n int) bounds {
	blocks := n/blockSize + 1
	b := bounds{rowFloor: make([]float64, n), blockDrift: make([]float64, blocks), rise: slices.Repeat([]float64{math.Inf(-1)}, blocks)}
	for i := range n {
		b.blockFloor = append(b.blockFloor, make([]float64, i/blockSize+1))
	}
	return b
}

// addRises moves the rises of a join into the drifts.
func (b *bounds) addRises() {
	b.drift += slices.Max(b.rise)
	for block, rise := range b.rise {
		if !math.IsInf(rise, -1) {
			b.blockDrift[block] += rise
		}
		b.rise[block] = math.Inf(-1)
	}
}

// forget makes sure that row i is read again.
func (b *bounds) forget(i int) {
	b.rowFloor[i] = math.Inf(-1)
	for block := range b.blockFloor[i] {
		b.blockFloor[i][block] = math.Inf(-1)
	}
}

// admit lowers row i's bounds to cover a new value in column k.
func (b *bounds) admit(i, k int, value float64) {
	if floor := value + b.drift; floor < b.rowFloor[i] {
		b.rowFloor[i] = floor
	}
	if floor := value + b.blockDrift[k/blockSize]; floor < b.blockFloor[i][k/blockSize] {
		b.blockFloor[i][k/blockSize] = floor
	}
}

// refresh sums the rows, which rids the sums of rounding error, and forgets the bounds.
func (j *joiner) refresh(ctx context.Context) error {
	clear(j.sum)
	for at, i := range j.live {
		if err := ctx.Err(); err != nil {
			return err
		}
		row, sum, largest := j.d.Row(i), 0.0, 0.0
		for _, k := range j.live[:at] {
			sum += row[k]
			j.sum[k] += row[k]
			if row[k] > largest {
				largest = row[k]
			}
		}
		j.sum[i], j.tolerance = sum, max(j.tolerance, tieShare*largest)
	}
	for _, i := range j.live {
		j.mean[i] = j.sum[i] / float64(len(j.live)-2)
		j.forget(i)
	}
	clear(j.blockDrift)
	j.drift, j.refreshAt = 0, len(j.live)/2
	return nil
}

func (j *joiner) bound(i int) float64 { return j.rowFloor[i] - j.drift - j.mean[i] }

// improve returns the lower of best and the least criterion in row i.
func (j *joiner) improve(i int, best float64) float64 {
	row, floors := j.d.Row(i), j.blockFloor[i]
	drifts, floor := j.blockDrift[:len(floors)], math.Inf(1)
	limit := best + j.mean[i] - j.tolerance/4
	for block, drift := range drifts {
		least := floors[block] - drift
		if least < limit {
			part := row[block*blockSize : min(i, (block+1)*blockSize)]
			least = leastDifference(part, j.mean[block*blockSize:])
			if floors[block] = least + drift; least-j.mean[i] < best {
				best, limit = least-j.mean[i], least-j.tolerance/4
			}
		}
		if least < floor {
			floor = least
		}
	}
	j.rowFloor[i] = floor + j.drift
	return best
}

// leastDifference returns the least a[k] - b[k]. Four minima at a time keep the
// processor busy without a branch to guess.
func leastDifference(a, b []float64) float64 {
	w := math.Inf(1)
	x, y, z := w, w, w
	for ; len(a) >= 4 && len(b) >= 4; a, b = a[4:], b[4:] {
		w, x, y, z = min(w, a[0]-b[0]), min(x, a[1]-b[1]), min(y, a[2]-b[2]), min(z, a[3]-b[3])
	}
	for k := range a {
		w = min(w, a[k]-b[k])
	}
	return min(w, x, y, z)
}

// bestPairs returns the first pairs, up to limit, that tie for the best join.
func (j *joiner) bestPairs(ctx context.Context, limit int) ([]pair, error) {
	if len(j.live) <= j.refreshAt {
		if err := j.refresh(ctx); err != nil {
			return nil, err
		}
	}
	// The row that was best placed gives a good mark for the others to beat.
	likeliest, lowest := j.live[1], math.Inf(1)
	for _, i := range j.live[1:] {
		if b := j.bound(i); b < lowest && !math.IsInf(b, -1) {
			likeliest, lowest = i, b
		}
	}
	best := j.improve(likeliest, math.Inf(1))
	j.contenders = j.contenders[:0]
	for _, i := range j.live {
		if j.bound(i) < best-j.tolerance/4 {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			best = j.improve(i, best)
		}
		if j.bound(i) <= best+j.tolerance {
			j.contenders = append(j.contenders, i)
		}
	}
	return j.pairsWithin(best+j.tolerance, limit), ctx.Err()
}

// pairsWithin lists the contenders' first pairs whose criterion is at most worst.
func (j *joiner) pairsWithin(worst float64, limit int) (pairs []pair) {
	for _, i := range j.contenders {
		// Among four clusters a pair and its complement are one join, so the
		// pairs without the last cluster cover all three.
		if j.bound(i) > worst || len(j.live) == 4 && i == j.live[3] {
			continue
		}
		row := j.d.Row(i)
		for block, floor := range j.blockFloor[i] {
			if floor-j.blockDrift[block]-j.mean[i] > worst {
				continue
			}
			for k := block * blockSize; k < min(i, (block+1)*blockSize); k++ {
				if row[k]-j.mean[k]-j.mean[i] <= worst {
					if pairs = append(pairs, pair{k, i}); len(pairs) == limit {
						return pairs
					}
				}
			}
		}
	}
	return pairs
}
