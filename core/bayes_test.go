package core_test

import (
	"bytes"
	"context"
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"ramify/core"
	"ramify/core/format"
	"ramify/core/seq"
	"ramify/core/tree"
)

func runBayes(t *testing.T, data core.Data, a core.Analysis) *core.Result {
	t.Helper()
	a.Method = core.Bayes
	r, err := core.Run(t.Context(), data, a, nil)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

// The figures are those of MrBayes 3.2.7 after
//
//	set seed=1 swapseed=1; lset nst=6 rates=gamma;
//	mcmc ngen=40000 nruns=2 nchains=4 samplefreq=100; sumt;
//
// with the means and standard deviations of its .p files after a 25% burn-in.
func TestBayesAgreesWithMrBayesOnPrimates(t *testing.T) {
	const newick = "(Tarsius_syrichta,Lemur_catta,(Saimiri_sciureus,((Hylobates,(Pongo,(Gorilla,(Homo_sapiens,Pan)1)1)0.997)1," +
		"(M_sylvanus,(M_fascicularis,(Macaca_fuscata,M_mulatta)1)0.997)1)1)1);"
	means := map[string][2]float64{
		"log_likelihood": {-5723.51, 3.69}, "tree_length": {3.231, 0.293}, "shape": {0.3799, 0.0335},
		"rate(AC)": {0.0416, 0.0076}, "rate(AG)": {0.4837, 0.0418}, "rate(AT)": {0.0358, 0.0076},
		"rate(CG)": {0.0278, 0.0127}, "rate(CT)": {0.3953, 0.0391}, "rate(GT)": {0.0159, 0.0104},
		"frequency(A)": {0.3552, 0.0131}, "frequency(C)": {0.3215, 0.0107}, "frequency(G)": {0.0809, 0.0064}, "frequency(T)": {0.2424, 0.0108},
	}
	file, err := format.Read("MrBayes", strings.NewReader(newick))
	if err != nil {
		t.Fatal(err)
	}
	r, want := runBayes(t, primateData(t), core.Analysis{Seed: 1}), file.Trees[0]
	if !r.Bayes.Converged || r.Model != "GTR+F+G4" || len(r.Warnings) > 0 || len(r.Bayes.Estimates) != len(means) {
		t.Fatalf("%s: %s %v", r.Caption(), r.Bayes.Verdict(), r.Warnings)
	}
	for n := range want.InnerBranches() {
		ours := tree.Node(slices.Index(r.Tree.Splits(), want.Splits()[n]))
		if ours < 0 || offBy(r.Tree.Branch(ours).Support[0], want.Branch(n).Support[0], 0.05) {
			t.Errorf("%v differs in %s", want.Taxa(n), format.NewickString(r.Tree))
		}
	}
	for _, e := range r.Bayes.Estimates {
		if m := means[e.Name]; offBy(e.Mean, m[0], 0.4*m[1]) || offBy((e.High-e.Low)/3.92, m[1], 0.25*m[1]) || e.ESS <= 200 {
			t.Errorf("got %+v, want mean and deviation %v", e, m)
		}
	}
}

func samplesOf(t *testing.T, r *core.Result) (log, trees string) {
	t.Helper()
	var a, b bytes.Buffer
	if err := errors.Join(r.Bayes.WriteLog(&a, 1), r.Bayes.WriteTrees(&b, 1)); err != nil {
		t.Fatal(err)
	}
	return a.String(), b.String()
}

func TestBayesIsTheSameAtAnyThreadCountAndRowOrder(t *testing.T) {
	data := primateData(t)
	a := core.Analysis{Seed: 7, Threads: 1, Bayes: core.BayesOptions{MaxCycles: 40, Chains: 2}}
	a.Likelihood.Partitions = []seq.Partition{{Name: "a gene", Sites: []int{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11}, Model: "HKY+I"}}
	first := runBayes(t, data, a)
	wantLog, wantTrees := samplesOf(t, first)
	if !strings.HasPrefix(wantLog, "state\tlog_likelihood\ttree_length\ta_gene:kappa\t") || strings.Count(wantLog, "\n") != 42 {
		t.Errorf("the log is %.200q", wantLog)
	}
	if first.Bayes.Converged || !warnsOf(first.Warnings, "Each must pass 200. The probabilities are not reliable") || !strings.Contains(first.Caption(), "not converged") {
		t.Errorf("a short run gave %q and %q", first.Caption(), first.Warnings)
	}
	slices.Reverse(data.Alignment.Names)
	slices.Reverse(data.Alignment.Rows)
	for _, a.Threads = range []int{2, 3, 8} {
		r := runBayes(t, data, a)
		if log, trees := samplesOf(t, r); log != wantLog || trees != wantTrees || format.NewickString(r.Tree) != format.NewickString(first.Tree) {
			t.Errorf("%d threads gave other samples", a.Threads)
		}
	}
}

func TestStoppedBayesKeepsItsSamplesAndTraces(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	var seen *core.Sampling
	a := core.Analysis{Method: core.Bayes, Bayes: core.BayesOptions{MinESS: 2000}}
	r, err := core.Run(ctx, primateData(t), a, func(p core.Progress) {
		if p.Sampling != nil && p.Sampling.Samples > 20 {
			seen = p.Sampling
			stop()
		}
	})
	if err != nil || !r.Stopped || r.Bayes.Converged || !slices.Equal(r.Tree.SupportKinds(), []tree.SupportKind{tree.Posterior}) {
		t.Fatalf("got %+v, %v", r, err)
	}
	if trace := seen.Traces[0]; len(trace.Runs) != 2 || len(trace.Runs[1]) != len(seen.TraceCycles) || trace.Runs[0][0] == trace.Runs[1][0] {
		t.Errorf("the traces are %+v", trace)
	}
	_, trees := samplesOf(t, r)
	if file, err := format.Read("samples", strings.NewReader(trees)); err != nil || len(file.Trees) != r.Bayes.Cycles+1 {
		t.Errorf("the trees of %d cycles do not read back: %v", r.Bayes.Cycles, err)
	}
}

func TestBayesTakesEveryKindOfData(t *testing.T) {
	for name, data := range map[string]core.Data{
		"three taxa": lettered(seq.DNA, "ACGTAC", "ACGTAA", "ACCTAA"),
		"identical":  lettered(seq.DNA, "AAAA", "AAAA", "AAAA", "AAAA", "AAAA"),
		"all gaps":   lettered(seq.DNA, "ACGT", "----", "ACGA", "NNNN"),
		"protein":    lettered(seq.Protein, "MKVLAW", "MKVLSW", "MRVISW", "MRIISF"),
		"morphology": lettered(seq.Standard, "0010", "0011", "1101", "1200"),
	} {
		r := runBayes(t, data, core.Analysis{Bayes: core.BayesOptions{MaxCycles: 60, Chains: 2}})
		for _, e := range r.Bayes.Estimates {
			if sum := e.Mean + e.ESS + e.PSRF; math.IsNaN(sum) || math.IsInf(sum, 0) || e.Low >= e.High {
				t.Errorf("%s: %+v", name, e)
			}
		}
		if r.Tree.TipCount(tree.Root) != len(data.Alignment.Names) {
			t.Errorf("%s: %s", name, format.NewickString(r.Tree))
		}
	}
}

func TestBayesRefusesWhatItCannotHonour(t *testing.T) {
	for want, a := range map[string]core.Analysis{
		"its own support":   {Bootstrap: 100},
		"ultrafast":         {Likelihood: core.LikelihoodOptions{UFBoot: 1000}},
		"no standard prior": {Model: "GTR+R3"},
		"chains":            {Bayes: core.BayesOptions{Chains: -1}},
		"heat":              {Bayes: core.BayesOptions{Heat: math.NaN()}},
	} {
		a.Method = core.Bayes
		if err := a.Check(primateData(t)); !errors.As(err, &core.SettingError{}) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want a refusal with %q", err, want)
		}
	}
}
