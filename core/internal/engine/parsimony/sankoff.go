package parsimony

import "unsafe"

// lanes is the number of patterns in a block of a Sankoff vector. A block has a
// row of that many 32-bit costs for each state.
const lanes = 8

type costRow = [lanes]int32

// sankoff is the plain Go kernel for a matrix of costs.
type sankoff struct {
	*Characters
	blocks  int
	columns []int
	weights []uint32 // of each column; the last block is padded with 0
}

func newSankoff(c *Characters, patterns, weights []int) *sankoff {
	k := &sankoff{Characters: c}
	for _, p := range patterns {
		if weights[p] > 0 {
			k.columns, k.weights = append(k.columns, p), append(k.weights, uint32(weights[p]))
		}
	}
	k.blocks = max(1, (len(k.columns)+lanes-1)/lanes)
	k.weights = append(k.weights, make([]uint32, k.blocks*lanes-len(k.columns))...)
	return k
}

func (k *sankoff) size() int { return k.blocks * k.states * lanes / 2 }

// block returns the rows of one block of v.
func (k *sankoff) block(v vector, index int) []costRow {
	words := k.states * lanes / 2
	return unsafe.Slice((*costRow)(unsafe.Pointer(&v[index*words : (index+1)*words][0])), k.states)
}

func (k *sankoff) tip(codes []uint8) vector {
	v := make(vector, k.size())
	for i, p := range k.columns {
		block := k.block(v, i/lanes)
		for s, cost := range k.reach[codes[p]] {
			block[s][i%lanes] = cost
		}
	}
	return v
}

// cheapest returns the least of a+b over the states, for one lane of a block.
func cheapest(a, b []costRow, lane int) int32 {
	least := a[0][lane] + b[0][lane]
	for s := 1; s < len(a); s++ {
		least = min(least, a[s][lane]+b[s][lane])
	}
	return least
}

func (k *sankoff) join(dst, a, b vector) {
	for i := range k.blocks {
		dst, a, b := k.block(dst, i), k.block(a, i), k.block(b, i)
		for lane := range lanes {
			floor := cheapest(a, b, lane)
			for from, costs := range k.costs {
				least := int32(unreachable)
				for to, cost := range costs {
					least = min(least, cost+a[to][lane]+b[to][lane])
				}
				dst[from][lane] = least - floor
			}
		}
	}
}

func (k *sankoff) meet(dst, a, b vector) {
	for i := range k.blocks {
		dst, a, b := k.block(dst, i), k.block(a, i), k.block(b, i)
		for lane := range lanes {
			floor := cheapest(a, b, lane)
			for s := range dst {
				dst[s][lane] = a[s][lane] + b[s][lane] - floor
			}
		}
	}
}

func (k *sankoff) cost(x, point vector, bound int) int {
	cost := 0
	for i := 0; i < k.blocks && cost <= max(bound, 0); i++ {
		x, point := k.block(x, i), k.block(point, i)
		for lane, w := range k.weights[i*lanes:][:lanes] {
			cost += int(w) * int(cheapest(x, point, lane))
		}
	}
	return cost
}

func (k *sankoff) insert(x, a, b vector, bound int) int {
	cost := 0
	for i := 0; i < k.blocks && cost <= max(bound, 0); i++ {
		x, a, b := k.block(x, i), k.block(a, i), k.block(b, i)
		for lane, w := range k.weights[i*lanes:][:lanes] {
			with := int32(unreachable)
			for s := range x {
				with = min(with, x[s][lane]+a[s][lane]+b[s][lane])
			}
			cost += int(w) * int(with-cheapest(a, b, lane))
		}
	}
	return cost
}

// choose marks the chosen state with 0 and the others as unreachable. Of equally
// good states it takes the nearest to the one above.
func (k *sankoff) choose(dst, above, point vector) int {
	cost := 0
	none := make([]int32, k.states)
	for i, w := range k.weights {
		dst, point, lane := k.block(dst, i/lanes), k.block(point, i/lanes), i%lanes
		changes := none
		if above != nil {
			for s, row := range k.block(above, i/lanes) {
				if row[lane] == 0 {
					changes = k.costs[s]
				}
			}
		}
		best := 0
		for s, change := range changes {
			dst[s][lane] = unreachable
			gain := changes[best] + point[best][lane] - change - point[s][lane]
			if gain > 0 || gain == 0 && change < changes[best] {
				best = s
			}
		}
		dst[best][lane] = 0
		cost += int(w) * int(changes[best])
	}
	return cost
}
