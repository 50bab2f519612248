package core_test

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"testing"

	"ramify/core"
	"ramify/core/seq"
	"ramify/core/tree"
)

// The figures are from iqtree2 -s primates.fasta -m MF, version 2.0.7.
func TestRankingAgreesWithModelFinder(t *testing.T) {
	r, err := core.RankModels(t.Context(), primateData(t), core.Analysis{}, nil)
	if err != nil {
		t.Fatal(err)
	}
	part := r.Likelihood.Parts[0]
	best := part.Ranking[0]
	if best.Name != "TPM2u+F+G4" || r.Model != best.Name || best.Parameters != 27 || offBy(best.BIC, 11626.862, 0.2) ||
		offBy(best.AIC, 11497.257, 0.2) || offBy(best.AICc, 11498.995, 0.2) {
		t.Errorf("the best is %+v", best)
	}
	const matrices, rateModels = 22, 21
	if !slices.IsSortedFunc(part.Ranking, func(a, b core.ModelScore) int { return cmp.Compare(a.BIC, b.BIC) }) || len(part.Ranking)+part.Skipped != matrices*rateModels {
		t.Errorf("%d models are ranked, out of order, or %d are skipped", len(part.Ranking), part.Skipped)
	}
}

func TestTheCriterionOrdersTheRanking(t *testing.T) {
	r := mustRun(t, primateData(t), core.Analysis{Search: core.Fast, Likelihood: core.LikelihoodOptions{Criterion: core.AIC}})
	ranking := r.Likelihood.Parts[0].Ranking
	if !slices.IsSortedFunc(ranking, func(a, b core.ModelScore) int { return cmp.Compare(a.AIC, b.AIC) }) || r.Model != ranking[0].Name {
		t.Errorf("%s was taken from %+v", r.Model, ranking)
	}
}

func TestMorphologyWithoutConstantSitesGetsASC(t *testing.T) {
	r := mustRun(t, lettered(seq.Standard, "000110", "001110", "111002", "110001", "010012"), core.Analysis{})
	if !strings.HasPrefix(r.Model, "MK+ASC") || !warnsOf(r.Warnings, "+ASC") {
		t.Errorf("the model is %s, with warnings %q", r.Model, r.Warnings)
	}
}

// Entries of PAM250 (Dayhoff, Schwartz and Orcutt 1978).
func TestDayhoffAtTwoAndAHalfIsPAM250(t *testing.T) {
	m := mustRun(t, lettered(seq.Protein, "ARND", "ARNE", "AKNE"), core.Analysis{Model: "Dayhoff"}).Likelihood.Parts[0]
	scores := m.LogOdds(2.5)
	for pair, want := range map[string]float64{"WW": 17, "CC": 12, "AA": 2, "FY": 7, "CW": -8, "DE": 3, "LM": 4, "RK": 3} {
		if got := scores[strings.IndexByte(m.States, pair[0])][strings.IndexByte(m.States, pair[1])]; math.Round(got) != want {
			t.Errorf("%s scores %.2f, want %g", pair, got, want)
		}
	}
}

func codonPositions(models ...string) []seq.Partition {
	partitions := make([]seq.Partition, len(models))
	for i, model := range models {
		partitions[i] = seq.Partition{Name: string(rune('1' + i)), Model: model}
		for site := i; site < 898; site += 3 {
			partitions[i].Sites = append(partitions[i].Sites, site)
		}
	}
	return partitions
}

// The figures are from iqtree2 -s primates.fasta -te TOPOLOGY -p CHARSETS, version 2.0.7.
func TestPartitionsGiveIQTreesLikelihoodAndRates(t *testing.T) {
	a := core.Analysis{Model: "HKY+G4", Likelihood: core.LikelihoodOptions{Partitions: codonPositions("GTR+G4", "K80")}}
	r := mustScore(t, primateData(t), primateTopology, a, false)[0]
	if got := r.Likelihood.LogLikelihood; offBy(got, -5819.2080, 0.05) || !warnsOf(r.Warnings, "299 sites", "other sites") {
		t.Errorf("ln L is %.4f, with warnings %q", got, r.Warnings)
	}
	for i, want := range []float64{1.8491, 0.6904, 0.4577} {
		if got := r.Likelihood.Parts[i].Rate; offBy(got, want, 0.01) {
			t.Errorf("partition %d has rate %.4f, want %.4f", i+1, got, want)
		}
	}
}

func TestEachPartitionChoosesItsOwnModelAndIsResampled(t *testing.T) {
	o := core.LikelihoodOptions{Partitions: codonPositions("", "JC", ""), UFBoot: 100}
	r := mustRun(t, primateData(t), core.Analysis{Search: core.Fast, Bootstrap: 4, Likelihood: o})
	parts := r.Likelihood.Parts
	if len(parts[0].Ranking) == 0 || parts[1].Name != "JC" || parts[1].Ranking != nil || !strings.Contains(r.Caption(), "3 partitions") {
		t.Errorf("%s: %s", r.Caption(), r.Model)
	}
	if support, _ := splitSupport(r.Tree, "M_sylvanus", "M_fascicularis", "M_mulatta", "Macaca_fuscata"); !slices.Equal(support, []float64{100, 100}) {
		t.Errorf("the macaques have support %v", support)
	}
}

// The figures are from iqtree2 -s primates.fasta -m HKY+F+G4 -B 1000 -alrt 1000 -seed 1, version 2.0.7.
func TestQuickSupportAgreesWithIQTree(t *testing.T) {
	want := newickTrees(t, "(Tarsius_syrichta,Lemur_catta,((((((Homo_sapiens,Pan)91.5/90,Gorilla)99.2/100,Pongo)92.1/94,"+
		"Hylobates)99/99,(((Macaca_fuscata,M_mulatta)97.9/96,M_fascicularis)91/92,M_sylvanus)100/100)93.5/94,Saimiri_sciureus)99.9/100);")[0]
	r := mustRun(t, primateData(t), core.Analysis{Model: "HKY+G4", Likelihood: core.LikelihoodOptions{UFBoot: 1000, ALRT: 1000}})
	if !slices.Equal(r.Tree.SupportKinds(), []tree.SupportKind{core.ALRT, core.UltrafastBootstrap}) || len(r.Samples[1].Trees) != 1000 {
		t.Fatalf("the kinds are %v", r.Tree.SupportKinds())
	}
	for k, kind := range r.Tree.SupportKinds() {
		const splits = 9
		gap := 0.0
		for n := range want.InnerBranches() {
			got, _ := splitSupport(r.Tree, want.Taxa(n)...)
			gap += math.Abs(got[k]-want.Branch(n).Support[k]) / splits
		}
		if gap > 3 {
			t.Errorf("%s is %.1f points from IQ-TREE's on average", kind, gap)
		}
	}
}

func TestAutomaticStoppingEndsEarlyOnClearData(t *testing.T) {
	r := mustRun(t, primateData(t), core.Analysis{Method: "nj", Bootstrap: 5000, AutoStop: true})
	if n := r.Samples[0].Replicates; n >= 5000 || n%50 != 0 || r.Stopped {
		t.Errorf("it ran %d replicates", n)
	}
}

func TestTransferSupportIsNeverBelowTheSplitsFrequency(t *testing.T) {
	data := primateSlice(t, []int{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11}, 0, 90)
	plain := mustRun(t, data, core.Analysis{Method: "nj", Bootstrap: 50}).Tree
	transfer, higher := mustRun(t, data, core.Analysis{Method: "nj", Bootstrap: 50, TBE: true}).Tree, false
	for n := range plain.InnerBranches() {
		a, b := plain.Branch(n).Support[0], transfer.Branch(n).Support[0]
		if higher = higher || b > a; b < a {
			t.Errorf("%v: %g against %g", plain.Taxa(n), b, a)
		}
	}
	if !higher || transfer.SupportKinds()[0] != core.TransferBootstrap {
		t.Error("the transfer bootstrap is the plain one")
	}
}
