// Package random gives each independent piece of work its own random numbers,
// so that results do not depend on which thread does the work, or when.
package random

import (
	"encoding/binary"
	"math/rand/v2"
)

// Purpose separates the streams of different kinds of work. The values are part
// of what a seed means, so new ones go at the end.
type Purpose uint64

// The kinds of work.
const (
	Search Purpose = iota
	Bootstrap
	Jackknife
	Perturb
	Ultrafast
	ALRT
	Sampling
	Simulation
	Parametric
	Mapping
	Puzzling
	TopologyTest
)

// Stream returns the random numbers for the index-th piece of work of a purpose.
func Stream(seed uint64, purpose Purpose, index int) *rand.Rand {
	return rand.New(Source(seed, purpose, index))
}

// Source is the generator behind Stream, for work that saves its state.
func Source(seed uint64, purpose Purpose, index int) *rand.PCG {
	var key [32]byte
	binary.LittleEndian.PutUint64(key[0:], seed)
	binary.LittleEndian.PutUint64(key[8:], uint64(purpose))
	binary.LittleEndian.PutUint64(key[16:], uint64(index))
	mixer := rand.NewChaCha8(key)
	return rand.NewPCG(mixer.Uint64(), mixer.Uint64())
}

// Scramble is the output function of SplitMix64 (Steele, Lea and Flood 2014), for hashes.
func Scramble(x uint64) uint64 {
	x += 0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}
