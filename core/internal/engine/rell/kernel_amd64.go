package rell

import "ramify/core/internal/engine/simd"

func kernelFor(level simd.Level) func(weights, terms []float32, sums *[Batch][width]float32) {
	if level == simd.Go {
		return plainKernel
	}
	return avx2Kernel
}

//go:noescape
func avx2Kernel(weights, terms []float32, sums *[Batch][width]float32)
