package mcmc

import "ramify/core/tree"

// BurnIn returns how many of each run's samples are left out: the first quarter.
func (s *Sampler) BurnIn() int { return s.burnIn }

// Samples returns a run's samples, burn-in included. They stay as they are.
func (s *Sampler) Samples(run int) []*Sample { return s.runs[run].samples }

// Kept returns the number of samples after the burn-in, in both runs together.
func (s *Sampler) Kept() int { return Runs * (len(s.Samples(0)) - s.burnIn) }

// record adds a sample of each run, and moves the burn-in on. A full store drops
// every second sample, and those to come are taken half as often.
func (s *Sampler) record(samples [Runs]*Sample) {
	if samples[0].Cycle%s.interval != 0 {
		return
	}
	if s.page.Keeps() {
		s.unsaved = append(s.unsaved, samples)
	}
	for i, r := range s.runs {
		r.samples = append(r.samples, samples[i])
		s.splits.add(samples[i], i, 1)
	}
	for ; s.burnIn < len(s.Samples(0))/4; s.burnIn++ {
		for i, r := range s.runs {
			s.splits.add(r.samples[s.burnIn], i, -1)
		}
	}
	if len(s.Samples(0)) <= s.capacity {
		return
	}
	for i, r := range s.runs {
		var thinned []*Sample
		for k, sample := range r.samples {
			if k%2 == 0 {
				thinned = append(thinned, sample)
			} else if k >= s.burnIn {
				s.splits.add(sample, i, -1)
			}
		}
		r.samples = thinned
	}
	s.interval, s.burnIn = 2*s.interval, (s.burnIn+1)/2
}

// series returns the samples of one value after the burn-in.
func (s *Sampler) series(value int) (series [Runs][]float64) {
	for i, r := range s.runs {
		series[i] = make([]float64, len(r.samples)-s.burnIn)
		for k, sample := range r.samples[s.burnIn:] {
			series[i][k] = sample.Values[value]
		}
	}
	return series
}

// Summary describes the value with the given place in Sample.Values.
func (s *Sampler) Summary(value int) Summary { return summarise(s.series(value)) }

// Consensus returns the majority consensus of the samples after the burn-in.
func (s *Sampler) Consensus() *tree.Tree { return s.splits.consensus(s.Kept(), s.data.Names) }

// SwapRate returns the share of the offered swaps that the cold chains took.
func (s *Sampler) SwapRate() float64 {
	return float64(s.runs[0].swaps+s.runs[1].swaps) / float64(max(1, s.runs[0].tried+s.runs[1].tried))
}
