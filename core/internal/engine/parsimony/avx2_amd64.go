package parsimony

import (
	"slices"

	"ramify/core/internal/engine/simd"
)

//go:generate go run ./gen -out kernels_amd64.s -stubs kernels_amd64.go -pkg parsimony

func (f *fitch) accelerated() kernel {
	switch {
	case simd.Best() == simd.Go:
		return f
	case f.states == 4:
		return fitch4AVX2{f}
	}
	return fitchAVX2{f}
}

// fitchAVX2 serves any number of states.
type fitchAVX2 struct{ *fitch }

func (f fitchAVX2) join(dst, a, b vector) {
	fitchJoin(&dst[0], &a[0], &b[0], len(f.weights), f.states)
}

func (f fitchAVX2) meet(dst, a, b vector) { f.join(dst, a, b) }

func (f fitchAVX2) cost(x, point vector, bound int) int {
	return fitchCost(&x[0], &point[0], &f.weights[0], len(f.weights), bound, f.states)
}

func (f fitchAVX2) insert(x, a, b vector, bound int) int {
	return fitchInsert(&x[0], &a[0], &b[0], &f.weights[0], len(f.weights), bound, f.states)
}

// fitch4AVX2 has the loops over four states unrolled.
type fitch4AVX2 struct{ *fitch }

func (f fitch4AVX2) join(dst, a, b vector) { fitchJoin4(&dst[0], &a[0], &b[0], len(f.weights)) }

func (f fitch4AVX2) meet(dst, a, b vector) { f.join(dst, a, b) }

func (f fitch4AVX2) cost(x, point vector, bound int) int {
	return fitchCost4(&x[0], &point[0], &f.weights[0], len(f.weights), bound)
}

func (f fitch4AVX2) insert(x, a, b vector, bound int) int {
	return fitchInsert4(&x[0], &a[0], &b[0], &f.weights[0], len(f.weights), bound)
}

func (k *sankoff) accelerated() kernel {
	if simd.Best() == simd.Go {
		return k
	}
	wide := sankoffAVX2{sankoff: k}
	for _, row := range k.costs {
		for _, cost := range row {
			wide.changes = append(wide.changes, slices.Repeat([]int32{cost}, lanes)...)
		}
	}
	if k.states == 4 {
		return &sankoff4AVX2{wide}
	}
	return &wide
}

// sankoffAVX2 serves any number of states.
type sankoffAVX2 struct {
	*sankoff
	changes []int32 // the cost matrix, each cell as wide as a register
}

func (k *sankoffAVX2) join(dst, a, b vector) {
	sankoffJoin(&dst[0], &a[0], &b[0], &k.changes[0], k.blocks, k.states)
}

func (k *sankoffAVX2) meet(dst, a, b vector) { sankoffMeet(&dst[0], &a[0], &b[0], k.blocks, k.states) }

func (k *sankoffAVX2) cost(x, point vector, bound int) int {
	return sankoffCost(&x[0], &point[0], &k.weights[0], k.blocks, bound, k.states)
}

func (k *sankoffAVX2) insert(x, a, b vector, bound int) int {
	return sankoffInsert(&x[0], &a[0], &b[0], &k.weights[0], k.blocks, bound, k.states)
}

// sankoff4AVX2 has the loops over four states unrolled.
type sankoff4AVX2 struct{ sankoffAVX2 }

func (k *sankoff4AVX2) join(dst, a, b vector) {
	sankoffJoin4(&dst[0], &a[0], &b[0], &k.changes[0], k.blocks)
}

func (k *sankoff4AVX2) meet(dst, a, b vector) { sankoffMeet4(&dst[0], &a[0], &b[0], k.blocks) }

func (k *sankoff4AVX2) cost(x, point vector, bound int) int {
	return sankoffCost4(&x[0], &point[0], &k.weights[0], k.blocks, bound)
}

func (k *sankoff4AVX2) insert(x, a, b vector, bound int) int {
	return sankoffInsert4(&x[0], &a[0], &b[0], &k.weights[0], k.blocks, bound)
}
