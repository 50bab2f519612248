package main

import (
	"encoding/json"
	"fmt"
	"io"
	"log"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"ramify/core/format"
	"ramify/core/tree"
)

// peaksScript runs MrBayes under JC with its default priors, runs and chains.
const peaksScript = `#NEXUS
begin mrbayes;
set autoclose=yes nowarn=yes seed=%[1]d swapseed=%[1]d;
execute mb.nex;
lset nst=1;
prset statefreqpr=fixed(equal);
mcmc ngen=%[2]d samplefreq=500;
quit;
end;
`

// posterior holds the probability of each split, under the sorted names of its
// side without the first taxon.
type posterior map[string]float64

func splitKey(side []string) string { return strings.Join(slices.Sorted(slices.Values(side)), "\n") }

// readPosterior reads a JSON list of objects with the keys taxa and posterior.
func readPosterior(path string) posterior {
	var splits []struct {
		Taxa      []string `json:"taxa"`
		Posterior float64  `json:"posterior"`
	}
	check(json.Unmarshal(must(os.ReadFile(path)), &splits))
	p := posterior{}
	for _, s := range splits {
		p[splitKey(s.Taxa)] = s.Posterior
	}
	return p
}

// sampledSplits holds, for each sample of a run, the keys of its splits.
type sampledSplits [][]string

func readSampledSplits(path string) (run sampledSplits) {
	for _, t := range must(format.ReadFile(path)).Trees {
		all := t.Taxa(tree.Root)
		first := slices.Min(all)
		var keys []string
		for n := range t.InnerBranches() {
			side := t.Taxa(n)
			if clade := side; slices.Contains(clade, first) {
				side = slices.DeleteFunc(slices.Clone(all), func(name string) bool { return slices.Contains(clade, name) })
			}
			keys = append(keys, splitKey(side))
		}
		run = append(run, keys)
	}
	return run
}

// errorOf returns the greatest error of a split's frequency in the first n samples
// of two runs, of which a quarter are burn-in.
func (p posterior) errorOf(runs [2]sampledSplits, n int) (greatest float64) {
	differences := posterior{}
	for key, probability := range p {
		differences[key] = -probability
	}
	kept := slices.Concat(runs[0][n/4:n], runs[1][n/4:n])
	for _, keys := range kept {
		for _, key := range keys {
			differences[key] += 1 / float64(len(kept))
		}
	}
	for _, d := range differences {
		greatest = max(greatest, math.Abs(d))
	}
	return greatest
}

// shareNeeded returns the share of the runs after which their error stays below
// the bound. It is infinite if they end above it.
func (p posterior) shareNeeded(runs [2]sampledSplits, bound float64) float64 {
	const step = 20 // samples
	last, share := len(runs[0])-1, math.Inf(1)
	for n := last; n >= step && p.errorOf(runs, n) < bound; n -= step {
		share = float64(n) / float64(last)
	}
	return share
}

func (b *bench) peaks() {
	if b.posteriors == "" {
		log.Print("The peaks table is left out, because -posteriors names no folder.")
		return
	}
	t := table{
		title:  "Bayesian inference on several peaks, against MrBayes at the same accuracy",
		header: "Data | Seed | Ramify, s | Its greatest error | MrBayes, s to stay within 0.1 | Within 0.05",
	}
	for _, d := range b.named("ds1", "ds4") {
		want := readPosterior(filepath.Join(b.posteriors, d.name+".json"))
		f := must(format.ReadFile(d.path))
		check(format.Save(b.scratch("mb.nex"), func(w io.Writer) error { return format.Write(w, f, format.NEXUS) }))
		both := func(layout string) (runs [2]sampledSplits) {
			for i := range runs {
				runs[i] = readSampledSplits(b.scratch(fmt.Sprintf(layout, i+1)))
			}
			return runs
		}
		for seed := 1; seed <= b.seeds; seed++ {
			_, ours := b.ours("infer", d.path, "--method", "bayes", "--model", "JC", "--seed", strconv.Itoa(seed), "--samples", fmt.Sprint(d.name, "-", seed))
			ourRuns := both(fmt.Sprint(d.name, "-", seed, ".run%d.trees"))
			theirs := b.execute("mb", b.save("script.nex", fmt.Sprintf(peaksScript, seed, b.generations)))
			theirRuns := both("mb.nex.run%d.t")
			t.row("%s | %d | %.1f | %.3f | %.0f | %.0f", d.name, seed, ours.seconds, want.errorOf(ourRuns, len(ourRuns[0])),
				theirs.seconds*want.shareNeeded(theirRuns, 0.1), theirs.seconds*want.shareNeeded(theirRuns, 0.05))
		}
	}
}
