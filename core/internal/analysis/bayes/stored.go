package bayes

import (
	"bufio"
	"fmt"
	"math"
	"slices"

	"ramify/core/internal/analysis"
	"ramify/core/internal/engine/mcmc"
	"ramify/core/internal/stored"
)

// FitKeys lists what a project stores of a Fit.
func FitKeys(r *stored.Record, f *Fit) {
	stored.Plain(r, "cycles", &f.Cycles)
	stored.Plain(r, "burn_in", &f.BurnIn)
	stored.Plain(r, "samples", &f.Samples)
	stored.Field(r, "deviation", &f.Deviation, stored.Number)
	stored.Field(r, "max_deviation", &f.MaxDeviation, stored.Number)
	stored.Field(r, "ess", &f.ESS, stored.Number)
	stored.Plain(r, "slowest", &f.Slowest)
	stored.Field(r, "split_ess", &f.SplitESS, stored.Number)
	stored.Plain(r, "converged", &f.Converged)
	stored.Field(r, "traces", &f.Traces, stored.ListOf(storedTrace))
	stored.Plain(r, "trace_cycles", &f.TraceCycles)
	stored.Field(r, "estimates", &f.Estimates, stored.ListOf(storedEstimate))
	stored.Plain(r, "priors", &f.Priors)
	stored.Plain(r, "chains", &f.Chains)
	stored.Field(r, "heat", &f.Heat, stored.Number)
	stored.Field(r, "swap_rate", &f.SwapRate, stored.Number)
	stored.Plain(r, "scouts", &f.Scouts)
	stored.Field(r, "parts", &f.Parts, stored.ListOf(storedSampledPart))
	uneven := func(t analysis.Trace) bool { return !stored.HasShape(t.Runs, mcmc.Runs, len(f.TraceCycles)) }
	r.Require(f.Slowest >= 0 && f.Slowest < len(f.Traces) && len(f.Estimates) == len(f.Traces) && !slices.ContainsFunc(f.Traces, uneven),
		"the traces of a Bayesian run do not match one another")

	stored.Plain(r, "taxa", &f.taxa)
	stored.Field(r, "runs", &f.runs, stored.ListOf(stored.Object(func(r *stored.Record, samples *[]*mcmc.Sample) {
		stored.Binary(r, "samples", "samples", func(out *bufio.Writer) { writeSamples(out, *samples) }, func(c *stored.Cursor) (err error) {
			*samples, err = readSamples(c, len(f.taxa), len(f.Estimates))
			return err
		})
	})))
	r.Require(len(f.runs) == 0 || len(f.runs) == mcmc.Runs, "a Bayesian analysis does not have the samples of two runs")
}

var storedTrace = stored.Object(func(r *stored.Record, t *analysis.Trace) {
	stored.Plain(r, "name", &t.Name)
	stored.Field(r, "runs", &t.Runs, stored.ListOf(stored.Numbers))
})

var storedEstimate = stored.Object(func(r *stored.Record, e *Estimate) {
	stored.Plain(r, "name", &e.Name)
	stored.Field(r, "mean", &e.Mean, stored.Number)
	stored.Field(r, "low", &e.Low, stored.Number)
	stored.Field(r, "high", &e.High, stored.Number)
	stored.Field(r, "ess", &e.ESS, stored.Number)
	stored.Field(r, "psrf", &e.PSRF, stored.Number)
})

var storedSampledPart = stored.Object(func(r *stored.Record, p *SampledPart) {
	stored.Plain(r, "partition", &p.Partition)
	stored.Plain(r, "sites", &p.Sites)
	stored.Plain(r, "model", &p.Model)
})

func writeSamples(out *bufio.Writer, samples []*mcmc.Sample) {
	for _, sample := range samples {
		s := sample.Stored()
		stored.PutWhole(out, s.Cycle)
		for _, x := range s.Values {
			stored.PutFloat(out, x)
		}
		for i, taxon := range s.Taxa {
			stored.PutWhole(out, max(int(taxon), 0)) // the first taxon is never listed, so 0 is a fork
			stored.PutFloat32(out, s.Lengths[i])
		}
	}
}

func readSamples(c *stored.Cursor, taxa, values int) (samples []*mcmc.Sample, err error) {
	for c.More() {
		s := mcmc.Stored{Cycle: c.Whole(math.MaxInt), Values: c.Floats(values)}
		for range 2*taxa - 3 {
			taxon := int32(c.Whole(math.MaxInt32))
			if taxon == 0 {
				taxon = -1
			}
			s.Taxa, s.Lengths = append(s.Taxa, taxon), append(s.Lengths, c.Float32())
		}
		sample, ok := s.Sample(taxa)
		if !ok || c.Broken() {
			return nil, fmt.Errorf("sample %d is cut short or garbled", len(samples))
		}
		samples = append(samples, sample)
	}
	return samples, nil
}
