package project

import (
	"bufio"
	"math"
	"slices"

	"ramify/core"
	"ramify/core/internal/analysis/bayes"
	"ramify/core/internal/engine/mcmc"
)

var storedBayesFit = object(func(r *record, f *core.BayesFit) {
	plain(r, "cycles", &f.Cycles)
	plain(r, "burn_in", &f.BurnIn)
	plain(r, "samples", &f.Samples)
	field(r, "deviation", &f.Deviation, number)
	field(r, "max_deviation", &f.MaxDeviation, number)
	field(r, "ess", &f.ESS, number)
	plain(r, "slowest", &f.Slowest)
	field(r, "split_ess", &f.SplitESS, number)
	plain(r, "converged", &f.Converged)
	field(r, "traces", &f.Traces, listOf(storedTrace))
	plain(r, "trace_cycles", &f.TraceCycles)
	field(r, "estimates", &f.Estimates, listOf(storedEstimate))
	plain(r, "priors", &f.Priors)
	plain(r, "chains", &f.Chains)
	field(r, "heat", &f.Heat, number)
	field(r, "swap_rate", &f.SwapRate, number)
	plain(r, "scouts", &f.Scouts)
	field(r, "parts", &f.Parts, listOf(storedSampledPart))
	uneven := func(t core.Trace) bool { return !hasShape(t.Runs, mcmc.Runs, len(f.TraceCycles)) }
	r.require(f.Slowest >= 0 && f.Slowest < len(f.Traces) && len(f.Estimates) == len(f.Traces) && !slices.ContainsFunc(f.Traces, uneven),
		"the traces of a Bayesian run do not match one another")

	taxa, runs := bayes.Held((*bayes.Fit)(f))
	plain(r, "taxa", taxa)
	field(r, "runs", runs, listOf(object(func(r *record, samples *[]*mcmc.Sample) {
		bulk(r, "samples", "samples", func(out *bufio.Writer) { writeSamples(out, *samples) }, func(r *reader, part string) {
			*samples = r.readSamples(part, len(*taxa), len(f.Estimates))
		})
	})))
	r.require(len(*runs) == 0 || len(*runs) == mcmc.Runs, "a Bayesian analysis does not have the samples of two runs")
})

var storedTrace = object(func(r *record, t *core.Trace) {
	plain(r, "name", &t.Name)
	field(r, "runs", &t.Runs, listOf(numbers))
})

var storedEstimate = object(func(r *record, e *core.Estimate) {
	plain(r, "name", &e.Name)
	field(r, "mean", &e.Mean, number)
	field(r, "low", &e.Low, number)
	field(r, "high", &e.High, number)
	field(r, "ess", &e.ESS, number)
	field(r, "psrf", &e.PSRF, number)
})

var storedSampledPart = object(func(r *record, p *core.SampledPart) {
	plain(r, "partition", &p.Partition)
	plain(r, "sites", &p.Sites)
	plain(r, "model", &p.Model)
})

func writeSamples(out *bufio.Writer, samples []*mcmc.Sample) {
	for _, sample := range samples {
		s := sample.Stored()
		putWhole(out, s.Cycle)
		for _, x := range s.Values {
			putFloat(out, x)
		}
		for i, taxon := range s.Taxa {
			putWhole(out, max(int(taxon), 0)) // the first taxon is never listed, so 0 is a fork
			putFloat32(out, s.Lengths[i])
		}
	}
}

func (r *reader) readSamples(part string, taxa, values int) (samples []*mcmc.Sample) {
	for c := (cursor{rest: r.whole(part, math.MaxInt)}); c.more(); {
		s := mcmc.Stored{Cycle: c.whole(math.MaxInt), Values: c.floats(values)}
		for range 2*taxa - 3 {
			taxon := int32(c.whole(math.MaxInt32))
			if taxon == 0 {
				taxon = -1
			}
			s.Taxa, s.Lengths = append(s.Taxa, taxon), append(s.Lengths, c.float32())
		}
		sample, ok := s.Sample(taxa)
		if !ok || c.broken {
			r.failf("sample %d of its part %.40q is cut short or garbled", len(samples), part)
			return nil
		}
		samples = append(samples, sample)
	}
	return samples
}
