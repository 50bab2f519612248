package mcmc

import (
	"context"
	"math"
	"slices"

	"ramify/core/internal/engine/likelihood"
	"ramify/core/internal/engine/random"
)

// cyclesPerScout is the least number of cycles from one scout to the next.
const cyclesPerScout = 3

// scoutsDue returns how many scouts there should have been after so many cycles:
// one in every few cycles at first, and ever fewer.
func scoutsDue(cycles int) int {
	const early = 48
	cycles = max(0, cycles-firstAdaptation)
	return min(cycles/cyclesPerScout, early+int(math.Sqrt(float64(cycles))))
}

// Scouts returns how many scouts have looked for peaks.
func (s *Sampler) Scouts() int { return len(s.scouted) }

// sendScouts runs the scouts that are due. If ctx ends, their finds are dropped.
func (s *Sampler) sendScouts(ctx context.Context) {
	// A checkpoint without scouts catches up by degrees.
	found := make([][]*Sample, min(scoutsDue(s.cycles)-len(s.scouted), 1+s.stride/cyclesPerScout))
	each(len(found), cap(s.engines) > 1, func(i int) {
		s.withEngine(func(e *likelihood.Engine) { found[i] = s.scout(ctx, e, len(s.scouted)+i) })
	})
	if ctx.Err() == nil {
		s.scouted = append(s.scouted, found...)
	}
}

// scout climbs from a start of its own to a peak, and returns a few trees from
// there. It borrows a cold chain's parameters. It returns none if it comes to a
// topology that is known already, as it soon does where there is one peak.
func (s *Sampler) scout(ctx context.Context, e *likelihood.Engine, number int) (found []*Sample) {
	const firstStream = 1 << 16            // beyond those of the chains
	const warm, climbing, kept = 4, 10, 10 // tours
	const warmPower = 0.3
	cold := s.runs[number%Runs].chains[0]
	c := &chain{rng: random.Stream(s.seed, random.Sampling, firstStream+number), spaces: s.spaces}
	if c.randomStart(ctx, s.data) != nil { // only ctx can fail what the chains' starts have passed
		return nil
	}
	c.tree.MapLengths(func(t float64) float64 { return t * (cold.length / c.length) })
	c.engine, c.length, c.models, c.logs = e, cold.length, cold.models, slices.Clone(cold.logs)
	for i, x := range cold.points {
		copy(c.points[i], x)
	}
	for tour := 0; tour < warm+climbing+kept && ctx.Err() == nil; tour++ {
		c.power = 1
		if tour < warm {
			c.power = warmPower
		}
		c.updateTree(ctx)
		if here := (&Sample{nodes: c.sample(0).nodes}); tour >= warm+climbing {
			found = append(found, here)
		} else if s.known[here.topology()] {
			return nil
		}
	}
	return found
}

// topology identifies the sample's tree, whatever its lengths.
func (s *Sample) topology() (key uint64) {
	for _, b := range s.branches(nil) {
		key += random.Scramble(b.clade)
	}
	return key
}

// fitCladeTable makes the table for jumps from the samples of both runs and the
// finds of the first so many scouts.
func (s *Sampler) fitCladeTable(scouts int) {
	const most = 1024 // from each run
	trees := slices.Concat(s.scouted[:scouts]...)
	for _, r := range s.runs {
		for k := firstAdaptation / 2; k < len(r.samples); k += 1 + len(r.samples)/most {
			trees = append(trees, r.samples[k])
		}
	}
	// A topology counts as known once its lengths can be estimated.
	const enough = 5
	counts := map[uint64]int{}
	s.known = map[uint64]bool{}
	for _, t := range trees {
		key := t.topology()
		if counts[key]++; counts[key] == enough {
			s.known[key] = true
		}
	}
	s.clades, s.fittedOn = newCladeTable(trees), tableSource{s.cycles, scouts}
}

// tableSource says what a table of clades was made from.
type tableSource struct{ Cycles, Scouts int }
