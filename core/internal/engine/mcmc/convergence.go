package mcmc

import "math"

// Agreement is the average standard deviation of split frequencies to get below.
const Agreement = 0.01

const (
	// A split is in doubt if a run has it, and a run lacks it, in at least one sample of so many.
	doubtfulShare = 10
	// MaxDifference is the most by which a split's frequency may differ between the
	// runs, or between their first agreement and its confirmation.
	MaxDifference = 0.08
)

// Diagnosis says how well the samples after the burn-in describe the posterior.
type Diagnosis struct {
	// Deviation and MaxDeviation are the average and the greatest standard
	// deviation of split frequencies between the runs.
	Deviation, MaxDeviation float64
	// ESS is the least effective sample size, that of the value numbered Slowest.
	ESS     float64
	Slowest int
	// SplitESS is the least effective sample size of a split in doubt, or the
	// number of samples if there is none.
	SplitESS float64
	// ConfirmAt is the cycle from which the runs' agreement counts as confirmed, or
	// 0 if they have yet to agree.
	ConfirmAt int
	Converged bool
}

// agreement is the state of the runs when they first agreed on the splits.
type agreement struct {
	Cycle       int // 0 if they have not
	Frequencies map[uint64]float64
}

// Diagnose describes the samples so far. Only Judge can find that they have converged.
func (s *Sampler) Diagnose() Diagnosis {
	d := Diagnosis{SplitESS: s.splitESS(), Converged: s.converged}
	d.Deviation, d.MaxDeviation = s.splits.deviation(s.Kept()/Runs, len(s.data.Names))
	for value := range s.Samples(0)[0].Values {
		if ess, _ := essAndPSRF(s.series(value)); value == 0 || ess < d.ESS {
			d.ESS, d.Slowest = ess, value
		}
	}
	d.ConfirmAt = s.confirmAt()
	return d
}

// confirmAt is twice the cycle of the first agreement, and so late that most scouts have reported.
func (s *Sampler) confirmAt() int {
	if s.agreed.Cycle == 0 {
		return 0
	}
	return max(2*s.agreed.Cycle, s.minESS*3/2)
}

// Judge applies the stopping rule, at cycles that the data alone fix, ever further
// apart. At other times due is false.
//
// The runs agree once every split is well sampled and has nearly one frequency in
// both. They have converged if, after as many cycles again, they still agree, no
// frequency has moved far, and the parameters are well sampled too.
func (s *Sampler) Judge() (d Diagnosis, due bool) {
	if s.converged {
		return s.Diagnose(), true
	}
	if s.cycles < s.judgeAt || s.cycles%s.stride != 0 {
		return d, false
	}
	s.judgeAt = s.cycles + max(1, s.cycles/25)
	d = s.Diagnose()
	enough, frequencies := float64(s.minESS), s.splits.frequencies(s.Kept())
	agree := s.cycles >= firstAdaptation && d.SplitESS > enough && d.MaxDeviation*math.Sqrt2 < MaxDifference
	if s.agreed.Cycle > 0 && greatestShift(s.agreed.Frequencies, frequencies) > MaxDifference {
		s.agreed = agreement{}
	}
	if s.agreed.Cycle == 0 && agree {
		s.agreed = agreement{s.cycles, frequencies}
	}
	d.ConfirmAt = s.confirmAt()
	s.converged = agree && s.cycles >= d.ConfirmAt && d.Deviation < Agreement && d.ESS > enough
	d.Converged = s.converged
	return d, true
}

// frequencies returns those of the splits that are in at least 1% of so many samples.
func (table splits) frequencies(samples int) map[uint64]float64 {
	frequencies := map[uint64]float64{}
	for hash, s := range table {
		if 100*s.count() >= samples {
			frequencies[hash] = float64(s.count()) / float64(samples)
		}
	}
	return frequencies
}

func greatestShift(before, after map[uint64]float64) (greatest float64) {
	for _, either := range []map[uint64]float64{before, after} {
		for hash := range either {
			greatest = max(greatest, math.Abs(after[hash]-before[hash]))
		}
	}
	return greatest
}

// splitESS returns the least effective size of the series that say, for each split
// in doubt, which samples have it.
func (s *Sampler) splitESS() float64 {
	n := s.Kept() / Runs
	has := map[uint64][]bool{} // run after run
	for hash, split := range s.splits {
		if a, b := split.counts[0], split.counts[1]; doubtfulShare*max(a, b) >= n && doubtfulShare*(n-min(a, b)) >= n {
			has[hash] = make([]bool, Runs*n)
		}
	}
	least := float64(s.Kept())
	if len(has) == 0 {
		return least
	}
	var branches []branch
	for i, r := range s.runs {
		for k, sample := range r.samples[s.burnIn:] {
			branches = sample.branches(branches)
			for _, b := range branches {
				if marks := has[b.clade]; marks != nil {
					marks[i*n+k] = true
				}
			}
		}
	}
	all := make([]float64, Runs*n)
	for _, marks := range has {
		clear(all)
		for k, marked := range marks {
			if marked {
				all[k] = 1
			}
		}
		ess, _ := essAndPSRF([Runs][]float64{all[:n], all[n:]})
		least = min(least, ess)
	}
	return least
}
